"""How the libraries that are written in Dylan are found, loaded and shown."""

import pytest

import desugar
from desugar.modules.workspace import Workspace
from desugar.pipeline.inputs import units_of
from desugar.pipeline.libraries import LibraryLoader
from desugar.pipeline.program import Program
from desugar.reader.decode import from_text
from desugar.rewrite.catalog import library_rules, rule_name
from desugar.rewrite.units import Unit
from tests.libraries.tables import both_engines, program
from tests.support import is_core, output


def loaded(modules, code):
    """The libraries that were read, and the files that gave a definition."""
    workspace = Workspace(running=True)
    units = units_of([from_text("program", program(modules, code))], workspace)
    Program(running=True).lower(units)
    forms = LibraryLoader(workspace).needed_by(form.core for form in units[0].forms)
    read = {library.name for library in workspace.builtins.bundled if library.definitions}
    return read, {form.span.written().source.name.rpartition("/")[2] for form in forms}


def test_a_program_that_uses_none_reads_none():
    assert loaded("", "1") == (set(), set())


def test_a_module_that_is_used_in_name_only_is_not_read():
    assert loaded("date file-system", "define constant own = 1") == (set(), set())


def test_only_what_is_reached_is_loaded():
    assert loaded("date file-system", "local-time-zone-name()")[1] == {"dates.dylan"}
    _, files = loaded("date locators", 'as(<file-locator>, "a")')
    assert "file-locators.dylan" in files
    assert not files & {"web-locators.dylan", "dates.dylan", "files.dylan"}


def test_every_definition_is_sound_and_every_export_is_defined():
    workspace = Workspace(running=True)
    libraries = workspace.builtins.bundled
    for library in libraries:
        library.open()
    checked = Program(running=True)
    checked.lower([Unit(d.record, d.module) for each in libraries for d in each.definitions])
    assert [diagnostic.render() for diagnostic in checked.diagnostics] == []
    assert [v.name.key for v in checked.names.undefined if not v.binding.defined] == []
    modules = [m for each in libraries for m in each.modules.values() if m.definition]
    exported = [
        (module, name.key)
        for module in modules
        for clause in module.definition.clauses
        for name in (clause.names if clause.word != "use" else ())
    ]
    assert len(exported) > 200
    assert [key for module, key in exported if not module.exported(key).defined] == []
    macros = [key for module, key in exported if module.exported(key).macro]
    assert [key for key in macros if rule_name(key) not in library_rules()] == []


MACROS = """
    define locked variable *count* = 0;
    with-lock (make(<lock>))
      format-out("%=", collecting (as <vector>) collect(atomic-increment!(*count*)) end)
    end
"""


@pytest.mark.parametrize("view", [{}, {"only": ["with-lock"]}, {"keep": ["collecting"]}], ids=str)
def test_their_macros_expand_to_a_program_that_runs(view):
    expansion = desugar.expand(program("threads collectors", MACROS), **view)
    assert "with-lock" not in expansion
    assert is_core(expansion) == (not view)
    assert output(expansion) == "#[1]"


@both_engines
def test_an_error_inside_one_is_reported_at_the_users_line(engine):
    code = "define function f ()\n  encode-date(2023, 2, 30, 0, 0, 0);\n  1\nend;\nf()"
    with pytest.raises(desugar.DylanError) as caught:
        desugar.run(program("date", code), engine=engine)
    assert caught.value.line == 3
    assert "prelude" not in str(caught.value)


@both_engines
@pytest.mark.filterwarnings("ignore")  # a compiler would refuse it
def test_a_program_may_use_their_words_for_itself(engine):
    code = """
    define class <pet> (<object>) slot owner-name, init-keyword: owner:; slot owned? end;
    define method sleep (pet :: <pet>) "zzz" end;
    define method release (pet :: <pet>) "free" end;
    define method date-year (text :: <string>) text end;
    define class <duration> (<object>) end;
    let pet = make(<pet>, owner: "me");
    values(pet.owner-name, sleep(pet), release(pet), date-year("none"),
           current-date().date-month > 0)
    """
    results = desugar.run(program("threads date operating-system", code), engine=engine)
    assert results == ("me", "zzz", "free", "none", True)


def test_the_listener_loads_more_as_it_goes(cli):
    entries = b""":use collections
    collecting () collect(1) end
    bit-count(make(<bit-vector>, size: 3, fill: 1))
    """
    assert cli("repl", stdin=entries).out.split()[-2:] == ["#(1)", "3"]


@both_engines
def test_a_program_may_extend_their_open_generic_functions(engine):
    code = """
    define class <open-door> (<lock>) end;
    define method wait-for (door :: <open-door>, #key timeout) => (in? :: <boolean>) #t end;
    define method release (door :: <open-door>, #key) => () format-out("out") end;
    with-lock (make(<lock>)) with-lock (make(<open-door>)) format-out("in ") end end
    """
    assert output(program("threads", code), engine=engine) == "in out"
