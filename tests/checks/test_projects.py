"""Warnings that depend on other files and libraries, and the command itself."""

import multiprocessing

import pytest

from desugar.pipeline import trees, workers


def library(name, uses="", module="", **files):
    """A library with one module of its name. Each file is given without its header."""
    libraries = "".join(f"use {each};" for each in ["common-dylan", *uses.split()])
    return {
        f"{name}/{name}.lid": f"Library: {name}\nFiles: library {' '.join(files)}\n",
        f"{name}/library.dylan": f"Module: dylan-user\n\ndefine library {name} {libraries}"
        f" export {name} end;\ndefine module {name} {libraries} {module} end;\n",
        **{f"{name}/{file}.dylan": f"Module: {name}\n\n{code}" for file, code in files.items()},
    }


def headlines(found):
    return [f"{place} {text.splitlines()[0].removeprefix('warning: ')}" for place, text in found]


PATH = ("--library-path", ".")
DEFINERS = """
define macro pair-definer
  { define pair ?:name } => { define function ?name ## "-of" (a, b) end }
end;
define macro declare { declare(?:name) } => { define constant ?name = 1 } end;
define class <box> (<object>) slot width end;
define pair sum;
declare($one);
define function double (n) end;
"""


@pytest.mark.parametrize("target", ["app", "app/main.dylan", "app/app.lid"])
def test_a_file_sees_all_that_its_library_defines(check, target):
    main = (
        "sum-of(1, 2).width := $one;\nsum-of(1);\ndouble();\nwidht(1);\ndefine constant <box> = 1"
    )
    assert headlines(check(library("app", base=DEFINERS, main=main), target)) == [
        "app/main.dylan:4 `sum-of` takes 2 arguments, but this call gives it 1",
        "app/main.dylan:5 `double` takes 1 argument, but this call gives it 0",
        "app/main.dylan:6 `widht` is not defined",
        "app/main.dylan:7 `<box>` is defined twice",
    ]


@pytest.mark.parametrize("target", ["app", "app/main.dylan"])
def test_an_unexpanded_call_may_define_any_name(check, target):
    found = check(library("app", base="define widget w end;", main="w-size();"), target)
    assert [text for _, text in found if "not defined" in text] == []


def test_a_missing_library_excuses_only_the_names_that_it_could_give(check):
    module = 'use absent, prefix: "a/"; use absent, import: { b }'
    files = library("app", module=module, main="a/f(b);\nc;")
    files["app/library.dylan"] = files["app/library.dylan"].replace("export", "use absent; export")
    assert headlines(check(files)) == ["app/main.dylan:4 `c` is not defined"]


def test_loose_files_may_belong_together(check):
    files = {"a.dylan": "define class <a> (<object>) slot x end", "b.dylan": "<a>.x;\ny"}
    assert headlines(check(files, "a.dylan", "b.dylan")) == ["b.dylan:2 `y` is not defined"]
    files = {"m/l.dylan": "define module m use elsewhere end", "m/m.dylan": "Module: m\n\nf()"}
    assert check(files, "m") == []


BASE = """
define class <shut> (<object>) end;
define open class <s> (<object>) end;
define open class <t> (<object>) sealed slot side end;
define generic closed (x);
define open generic side (x);
define open generic m (x);
define method m (x :: <s>) end;
define sealed domain m (<t>);
define open generic n (x, #key);
define sealed method n (x :: <t>, #key) end;
"""


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("define class <a> (<shut>) end", "`<shut>` is sealed, so only library `base` may"),
        ("define method closed (x) end", "`closed` is sealed, so only library `base` may"),
        ("define class <a> (<t>) end; define method m (x :: <a>) end", "inside a domain of `m`"),
        ("define class <a> (<t>) end; define method n (x :: <a>, #key) end", "a domain of `n`"),
        ("define class <a> (<t>) end; define method side (x :: <a>) end", "a domain of `side`"),
        ("define class <c> (<s>, <t>) end", "brings a method of `m` into a sealed domain"),
        ("closed(1, 2)", "`closed` takes 1 argument"),
        ("define class <a> (<s>) end; define method m (x :: <a>) end; n(1, later: 2)", None),
    ],
)
def test_what_another_library_declares(check, code, message):
    base = library("base", module="export <shut>, <s>, <t>, closed, side, m, n", code=BASE)
    found = check(base | library("app", "base", main=code), "app", *PATH)
    assert [message in text for _, text in found] == ([True] if message else [])


def test_libraries_may_not_use_each_other(check):
    found = headlines(check(library("a", "b", x="") | library("b", "a", x=""), "a", *PATH))
    assert (
        "a/library.dylan:3 library `b` leads back to `a`, and uses may not go in a circle" in found
    )


def test_run_warns_only_of_the_users_own_files(cli, write):
    faulty = "define function {} () size(1, 2); missing end; define class <{}> () end;"
    write(library("base", code=faulty.format("f", "a")))
    write(library("app", "base", main=faulty.format("g", "b")))
    result = cli("run", "app/app.lid", *PATH)
    places = [line.split(":")[0] for line in result.err.splitlines() if "warning" in line]
    assert (result.status, places) == (0, ["app/main.dylan"] * 3)


def test_strict_fails_on_a_warning(cli, write):
    write({"good.dylan": "size(1)", "bad.dylan": "size()"})
    commands = [["bad.dylan"], ["--strict", "good.dylan"], ["--strict", "bad.dylan"]]
    assert [cli("check", *command).status for command in commands] == [0, 0, 1]


def test_a_lid_that_names_a_missing_file_is_an_error(cli, write):
    write(library("app", main="") | {"app/app.lid": "Library: app\nFiles: library main gone\n"})
    for target in ("app", "app/app.lid"):
        result = cli("check", target)
        assert (result.status, result.err[:24]) == (1, "app/app.lid:2:21: error:")


RUNAWAY = "define macro r { r() } => { r() } end; r();"


@pytest.mark.parametrize(
    "broken",
    [
        "f(1, 2;",
        'f("open);',
        "f(1));",
        "“;",
        "if (#t)\n  f(1);",
        "define method m ()\n  if (#t) 1\nend;",
        "define macro m { m( } => { end;",
        "define class <a> (<object>)\n  slot x slot y\nend;",
        RUNAWAY,
    ],
)
@pytest.mark.parametrize("after", ["size();", "define constant $c = size();"])
def test_a_broken_form_hides_no_other(check, broken, after):
    found = check(f"size();\n{broken}\n{after}\ndefine function f (x) end;")
    kinds = [(int(place.split(":")[1]), text.split(":")[0]) for place, text in found]
    assert kinds[0] == (1, "warning")
    assert [kind for _, kind in kinds[1:-1]] == ["error"]
    assert kinds[-1] == (3 + broken.count("\n"), "warning")


def test_what_a_broken_form_defines_is_not_undefined(check):
    found = check("define class <a> (<object>)\n  slot x slot y\nend;\n<a>.x := y;\nz")
    assert headlines(found)[1:] == ["a.dylan:5 `z` is not defined"]


@pytest.mark.parametrize("start", [workers.START_METHOD, "spawn", "impossible"])
def test_all_cores_say_what_one_does(cli, write, monkeypatch, start):
    write(library("base", module="export double", code=DEFINERS))
    for number in range(4):
        write(library(f"app-{number}", "base", main="double();\n" * (number + 1), other="f(;"))
    monkeypatch.setattr(trees, "BATCH_BYTES", 1)
    monkeypatch.setattr(workers, "START_METHOD", start)
    alone = cli("check", ".", *PATH, "--jobs", "1")
    assert alone.out == "14 files, 4 errors in 4 files, 10 warnings, 0 calls left unexpanded\n"
    if start != "impossible":
        parent, check = workers.os.getpid(), workers.Checker.check
        monkeypatch.setattr(
            workers.Checker, "check", lambda *a: workers.os.getpid() != parent and check(*a)
        )
    assert cli("check", ".", *PATH, "--jobs", "2") == alone
    assert not multiprocessing.active_children()  # or Python's exit would race with their pool


@pytest.mark.parametrize(("library", "warnings"), [("dylan", 0), ("other", 1)])
def test_only_the_dylan_librarys_sources_may_subclass_its_sealed_classes(
    cli, write, library, warnings
):
    write(
        {
            "a.lid": f"Library: {library}\nFiles: a\n",
            "a.dylan": "Module: dylan-user\n\ndefine class <v> (<simple-vector>) end;\n",
        }
    )
    assert cli("check", "a.lid").err.count("is sealed") == warnings
