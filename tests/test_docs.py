"""Runs the examples in the README and the docs, and checks what they say of the code."""

import doctest
import re
import shlex

import pytest

from desugar import limits
from desugar.pipeline.expanding import built_in_rules
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def commands(page):
    for block in blocks(page, "console"):
        yield from re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if any(commands(page))], ids=lambda p: p.name
)
def test_console_examples(cli, write, page):
    """`$ cat FILE` makes the file that it shows."""
    for command, expected in commands(page):
        program, *arguments = shlex.split(command)
        if program == "cat":
            write({arguments[0]: expected})
        else:
            assert program == "desugar"
            result = cli(*arguments)
            assert result.err + result.out == expected, command


def test_python_examples():
    examples = [block for page in PAGES for block in blocks(page, "pycon")]
    test = doctest.DocTestParser().get_doctest("\n".join(examples), {}, "docs", None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert (failed, attempted > 0) == (0, True)


def test_the_readmes_first_command(cli):
    (first, *_) = blocks(ROOT / "README.md", "sh")
    calls = re.findall(r"\.venv/bin/desugar ([^&\\\n]*)", first)
    assert len(calls) == 2
    for call in calls:
        *words, path = call.split()
        result = cli(*words, ROOT / path)
        assert (result.status, result.err, bool(result.out)) == (0, "", True)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_architecture_page_has_every_folder():
    text = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    packages = [*ROOT.glob("desugar/*/__init__.py"), *ROOT.glob("core/*/__init__.py")]
    folders = [f"`{package.parent.relative_to(ROOT)}/`" for package in packages]
    assert [folder for folder in folders if folder not in text] == []


def test_every_limit_is_stated():
    text = (ROOT / "docs" / "limits.md").read_text("utf-8")
    numbers = [number for name, number in vars(limits).items() if name.isupper()]
    assert [number for number in numbers if f"| {number:,}" not in text] == []


def test_every_rule_is_listed():
    text = (ROOT / "docs" / "rules.md").read_text("utf-8")
    assert [rule for rule in built_in_rules() if f"`{rule}`" not in text] == []
