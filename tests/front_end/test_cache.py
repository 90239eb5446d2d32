"""The core of used libraries is kept between runs, and that never shows."""

import pytest

from desugar.pipeline.program import Program

PADDING = "// " + "." * 3000 + "\n"
FILES = {
    "base.lid": "Library: base\nFiles: base\n",
    "base.dylan": "Module: base\n\ndefine library base export base; end;\n"
    "define module base use dylan; export \\scaled; end;\n"
    "define macro scaled { scaled(?e:expression) } => { ?e * 10 } end;\n",
    "lib.lid": "Library: lib\nFiles: lib\n",
    "lib.dylan": f"""Module: lib

{PADDING}define library lib use base; export lib; end;
define module lib use common-dylan; use base; export <box>, content, last, fail, \\twice; end;
define class <box> (<object>) slot content = scaled(4) end;
define macro hiding-definer {{ define hiding ?:name }} => {{ define constant ?name = "own" }} end;
define hiding last;
define macro twice {{ twice(?e:expression) }} => {{ list(?e, ?e) }} end;
define function fail (x) when (x) scaled(x) end end;
""",
    "app.dylan": """Module: app

define library app use lib; end;
define module app use common-dylan, exclude: { last }; use format-out; use lib; end;
format-out("%= %s", twice(make(<box>).content), last);
fail("x")
""",
}


@pytest.fixture
def run(cli, write, monkeypatch, tmp_path):
    """Gives the result, and whether `lib` was lowered whole."""
    write(FILES)
    monkeypatch.setenv("DESUGAR_CACHE", str(tmp_path / "cache"))
    lowered, lower = [], Program.lower

    def watched(program, units, *more, **options):
        lowered.extend(unit.module.name for unit in units)
        lower(program, units, *more, **options)

    def call(module="lib"):
        lowered.clear()
        return cli("run", "app.dylan"), module in lowered

    monkeypatch.setattr(Program, "lower", watched)
    return call


def test_a_second_run_is_the_same_without_lowering(run):
    first, was_lowered = run()
    assert (first.out, was_lowered) == ("#(40, 40) own", True)
    assert "lib.dylan:10" in first.err and "in the expansion of `scaled`" in first.err
    assert run() == (first, False)


@pytest.mark.parametrize(
    ("file", "old", "new"), [("lib.dylan", "(4)", "(8)"), ("base.dylan", "10", "20")]
)
def test_a_change_to_the_library_or_to_one_that_it_uses_is_seen(run, write, file, old, new):
    run()
    write({file: FILES[file].replace(old, new)})
    assert run()[0].out == "#(80, 80) own"


def test_a_damaged_file_is_replaced(run, tmp_path):
    first, _ = run()
    (file,) = (tmp_path / "cache").glob("[0-9a-f]" * 8 + "*")
    file.write_bytes(file.read_bytes().replace(b"own", b"bad"))
    assert [run(), run()] == [(first, True), (first, False)]


def test_a_fault_is_reported_every_time(run, write):
    write({"lib.dylan": FILES["lib.dylan"] + "1 +;"})
    assert "lib.dylan:11" in run()[0].err
    assert "lib.dylan:11" in run()[0].err


def test_a_macro_that_is_defined_twice_keeps_its_later_meaning(run, write):
    again = "define macro twice { twice(?e:expression) } => { ?e + ?e } end;"
    write({"lib.dylan": FILES["lib.dylan"] + again})
    assert [run()[0].out, run()[0].out] == ["80 own", "80 own"]


@pytest.mark.parametrize("folder", ["", "app.dylan/cache"])
def test_it_may_be_turned_off_or_impossible_to_write(run, monkeypatch, tmp_path, folder):
    monkeypatch.setenv("DESUGAR_CACHE", folder)
    run()
    result, was_lowered = run()
    assert (result.out, was_lowered) == ("#(40, 40) own", True)
    assert {path.name for path in tmp_path.iterdir()} == FILES.keys()


def test_the_built_in_libraries_are_kept_too(run, write):
    dated = FILES["app.dylan"].replace("use format-out;", "use format-out; use date;")
    date = "encode-date(2001, 2, 3, 4, 5, 6, time-zone-offset: 0)"
    write({"app.dylan": dated.replace('fail("x")', f"format-out(as-iso8601-string({date}))")})
    first, was_lowered = run("system-internals")
    assert "20010203" in first.out.replace("-", "") and was_lowered
    assert run("system-internals") == (first, False)
