"""What the front end sees of a running program."""

import pytest

import desugar
from core.machine import Exit, Unhandled
from tests.engines.harness import ENGINES, Running, core_of

pytestmark = pytest.mark.parametrize("engine", ENGINES)


def failure(source, engine):
    running = Running(engine)
    with pytest.raises(Unhandled) as caught:
        running.run(core_of(source), final=True)
    frames = [(frame.name, frame.span.written().line) for frame in caught.value.frames]
    return caught.value.message, frames, running.stdout.getvalue()


def test_backtrace_names_each_call_once(engine):
    source = """define method inner (row)
                  block () 1 + row[5] cleanup 0 end
                end;
                define function outer ()
                  for (i from 0 below 3)
                    let handler <warning> = method (c, next) 0 end;
                    map(method (row)
                          1 + inner(row)
                        end, #[#[1]])
                  end
                end;
                1 + outer();"""
    message, frames, _ = failure(source, engine)
    assert "the index 5 is out of range" in message
    assert frames == [("inner", 2), ("an anonymous method", 8), ("outer", 7), ("top level", 12)]


def test_backtrace_shows_a_local_method_that_became_a_loop(engine):
    source = """define function f ()
                  local method count (n) if (n = 0) head(n) else count(n - 1) end end;
                  let result = count(3);
                  result
                end;
                list(f());"""
    assert failure(source, engine)[1] == [("count", 2), ("f", 3), ("top level", 6)]


def test_a_faulty_definition_is_its_own_place(engine):
    message, frames, _ = failure("define method f (x) x end;\ndefine method f () 1 end;", engine)
    assert "not congruent" in message
    assert frames == [("top level", 2)]


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("floof(1)", "`floof` is not defined"),
        ("define constant $a = $b; define constant $b = $a;", "is not defined"),
        ("define method list (x) x end", "not a generic function"),
        ('begin let handler <error> = method (c, n) 1 end; error("x") end', "a handler returned"),
        ("begin let handler <error> = method (c, n) head(1) end; head(1) end", "is not of type"),
        ("define class <a> (<object>) slot x; slot x; end", "two slots named x"),
        ("define class <a> (<object>) inherited slot size = 1; end", "inherits no slot"),
        ("define class <a> (<object>) slot x = 1, init-value: 2; end", "more than one default"),
        ("define variable v :: 3 = 3", "as a type must be"),
        ("method () 1/2 end ()", "ratios such as 1/2"),
    ],
)
def test_messages(source, words, engine):
    assert words in failure(source, engine)[0]


@pytest.mark.parametrize(
    "source",
    [
        "begin 1;\nlet handler size = identity; 2 end",
        "define method f (a,\nb :: 3) 1 end",
        "define function f (a,\n#key k :: size) 1 end",
    ],
)
def test_what_is_no_type_is_reported_where_it_stands(source, engine):
    message, frames, _ = failure(source, engine)
    assert "is not of type <type>" in message
    assert frames[0][1] == 2


def test_an_unhandled_error_stops_the_program_where_it_is(engine):
    source = 'block (k) format-out("a"); error("stop") cleanup format-out("b"); k() end'
    message, _, output = failure(source, engine)
    assert (message, output) == ("stop", "a")


def test_exit_runs_exit_functions_and_no_cleanups(engine):
    running = Running(engine)
    source = """register-application-exit-function(method () format-out("bye") end);
                block () exit-application(3) cleanup format-out("cleanup") end"""
    with pytest.raises(Exit) as caught:
        running.run(core_of(source), final=True)
    assert (caught.value.status, running.stdout.getvalue()) == (3, "bye")


def test_an_error_after_the_last_form_has_a_place(engine):
    source = '1;\nregister-application-exit-function(curry(error, "late"))'
    assert failure(source, engine)[:2] == ("late", [("top level", 2)])


def test_later_input_changes_what_earlier_code_does(engine):
    first, second, third, *later = core_of("""
        define method kind (x) "thing" end;
        define function both (x) list(kind(x), x + 1) end;
        both(1);
        define method kind (x :: <string>) "text" end;
        define method \\+ (x :: <string>, y) y end;
        both("a");""")
    running = Running(engine)
    assert running.run([first, second, third]) == ['#("thing", 2)']
    assert running.run(later) == ['#("text", 1)']


def test_variables_outlast_an_error(engine):
    let, fail, read = core_of("let x = 1; begin x := 2; head(x) end; method () x end ()")
    running = Running(engine)
    with pytest.raises(Unhandled):
        running.run([let, fail])
    assert running.run([read]) == ["2"]


def test_programs_share_nothing(engine):
    first = 'define method size (n :: <integer>) n end; as(<string>, #"Mixed"); size(3)'
    assert desugar.run(first, engine=engine) == (3,)
    assert desugar.run('as(<string>, #"mixed")', engine=engine) == ("mixed",)
    with pytest.raises(desugar.DylanError, match="no method of size"):
        desugar.run("size(3)", engine=engine)


@pytest.mark.parametrize("name", ["__builtins__", "program", "variables", "intercept", "len"])
def test_no_name_reaches_python(name, engine):
    assert failure(f"method () {name} end ()", engine)[0] == f"`{name}` is not defined"


def test_python_names_are_ordinary_variables(engine):
    source = """define variable type = 1;
                define function f (None, scratch, raised) block () type + None + raised end end;
                f(1, 2, 3)"""
    assert desugar.run(source, engine=engine) == (5,)


def test_a_local_and_a_module_variable_of_one_name_stay_apart(engine):
    source = """define variable depth = 1000;
                define macro outer-depth { outer-depth() } => { depth } end;
                method () let depth = 1; depth := 2; list(outer-depth(), depth) end ()"""
    assert desugar.run(source, engine=engine) == ([1000, 2],)


def test_values_as_python_data(engine):
    source = """define table $t = { #"a" => 'b', 1 => #[1.5, #(2)] };
                values($t, "text", pair(1, 2), #t)"""
    table, text, dotted, flag = desugar.run(source, engine=engine)
    assert [(repr(key), item) for key, item in table.items()] == [('#"a"', "b"), ("1", [1.5, [2]])]
    assert (text, repr(dotted), flag) == ("text", "#(1 . 2)", True)
