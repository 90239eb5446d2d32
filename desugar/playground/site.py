"""Builds the site. npm supplies Pyodide and CodeMirror, and `web/build.js` does what needs them."""

from __future__ import annotations

import gzip
import html
import json
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from importlib.metadata import distribution
from importlib.util import find_spec
from pathlib import Path

from desugar.teach.lessons.shelf import lessons
from desugar.teach.steps.page import ASSETS
from desugar.version import VERSION

WEB = Path(__file__).parent / "web"
STAGES = 4

_DEPENDENCIES = ("parsimonious", "pyrsistent")  # the others serve only a terminal or an editor
_NEEDLESS = shutil.ignore_patterns(
    *("__pycache__", "*.pyi", "tests", "web", "assets", "lessons", "cli", "editor", "listener")
)
_MARK = '<meta name="generator" content="desugar'


class BuildError(Exception):
    """The message says what to do about it."""


def build(folder: Path, begin: Callable[[str], object] = lambda stage: None) -> None:
    """`begin` hears of each of the stages. Nothing is put in `folder` unless they all succeed."""
    index = folder / "index.html"
    if index.exists() and _MARK not in index.read_text("utf-8", "replace"):
        raise BuildError(f"{index} is not a playground, and would be lost\ngive another folder")
    node = _tools()[1]
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as temporary:
        work = Path(temporary)
        site, python = work / "site", work / "python"
        site.mkdir()
        begin("fetching Pyodide and CodeMirror")
        modules = install(work)
        begin("compiling Python for Pyodide")
        _copy_packages(python)
        _call(work, node, "build.js", "python", python, site)
        begin("packing it")
        (site / "desugar.bin").write_bytes(_archive(python))
        begin("bundling the page")
        _call(work, node, "build.js", "page", WEB, site)
        (site / "index.html").write_text(_index(), encoding="utf-8")
        (site / "licences.txt").write_text(_licences(modules), encoding="utf-8")
        for made in site.iterdir():
            shutil.copyfile(made, folder / made.name)


def install(folder: Path) -> Path:
    """Put the pinned packages in `folder`, and give their place. None of their scripts is run."""
    for name in ("package.json", "package-lock.json", "build.js"):
        shutil.copy(WEB / name, folder)
    options = ("--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund")
    _call(folder, _tools()[0], "ci", "--include=optional", *options)
    return folder / "node_modules"


def _tools() -> tuple[str, str]:
    npm, node = shutil.which("npm"), shutil.which("node")
    if npm is None or node is None:
        raise BuildError(
            "the playground takes Pyodide and CodeMirror from npm, and"
            f" `{'node' if npm else 'npm'}` is not on PATH\n"
            "install Node.js 18 or later, which includes npm; the finished site needs neither"
        )
    return npm, node


def _call(folder: Path, *command: str | Path) -> None:
    done = subprocess.run(
        command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, errors="replace"
    )
    if done.returncode:
        last_lines = [line[:200] for line in (done.stdout + done.stderr).splitlines()[-15:]]
        words = f"{Path(command[0]).stem} {command[1]}"
        raise BuildError(
            "\n".join([f"`{words}` failed with status {done.returncode}", *last_lines])
        )


def _copy_packages(target: Path) -> None:
    for package in ("desugar", "core", *_DEPENDENCIES):
        spec = find_spec(package)
        assert spec is not None and spec.origin is not None
        shutil.copytree(Path(spec.origin).parent, target / package, ignore=_NEEDLESS)


def _archive(root: Path) -> bytes:
    """A line of JSON with the size of each file by its path, and then the files, all gzipped."""
    paths = sorted(path for path in root.rglob("*") if path.is_file())
    files = {path.relative_to(root).as_posix(): path.read_bytes() for path in paths}
    sizes = json.dumps({name: len(content) for name, content in files.items()})
    return gzip.compress(b"".join([sizes.encode(), b"\n", *files.values()]), 6, mtime=0)


def _index() -> str:
    shelf = [
        {"name": each.name, "heading": each.heading, "title": each.title, "code": each.text}
        for each in lessons().values()
    ]
    parts = {
        "version": VERSION,
        "stepper": (ASSETS / "stepper.html").read_text(encoding="utf-8"),
        "example": html.escape((WEB / "example.dylan").read_text(encoding="utf-8")),
        "lessons": json.dumps(shelf).replace("<", "\\u003c"),
    }
    template = (WEB / "index.html").read_text(encoding="utf-8")
    return re.sub(r"\{\{(\w+)\}\}", lambda match: parts[match[1]], template)


def _licences(modules: Path) -> str:
    """The notices of what the site includes."""
    pyodide = json.loads((modules / "pyodide" / "package.json").read_text(encoding="utf-8"))
    terms = "Version {version}, under {license}. Its source is at {homepage}\n".format(**pyodide)
    notices = {"pyodide": terms + "It includes CPython, under the PSF License.\n"}
    for path in sorted([*modules.glob("*/LICENSE"), *modules.glob("@*/*/LICENSE")]):
        name = path.parent.relative_to(modules).as_posix()
        if not name.startswith(("@types/", "ws")):  # these serve only the build
            notices[name] = path.read_text(encoding="utf-8")
    for name in _DEPENDENCIES:
        files = [file for file in distribution(name).files or () if "LICENSE" in file.name]
        notices[name] = "\n".join(file.read_text(encoding="utf-8") for file in files)
    return "\n".join(f"==> {name} <==\n{text}" for name, text in notices.items())
