import pytest

from desugar.modules.workspace import Workspace
from desugar.pipeline.expanding import lower
from desugar.pipeline.in_place import expand_in_place
from desugar.pipeline.inputs import units_of
from desugar.reader.decode import from_text
from desugar.rewrite.catalog import EVERYTHING

MACROS = """\
define macro add { add(?a:expression, ?b:expression) } => { ?a + ?b } end;
define macro twice { twice(?e:expression) } => { add(?e, ?e) } end;
define macro wrap { wrap(?e:expression) } => { list(?e) } end;
define macro show { show(?e:expression) } => { print(?"e", ?e) } end;
"""


def edited(code, call, all_macros=False):
    """What the call becomes, and the code with the edit made."""
    source = MACROS + code
    (unit,) = units_of([from_text("buffer", source)], Workspace())
    lower([unit], EVERYTHING, print)
    start = source.index(call, len(MACROS))
    result = expand_in_place(unit, start, start + len(call), all_macros)
    if result is None:
        return None
    first, last, text = result.edit
    return result.text, (source[:first] + text + source[last:]).removeprefix(MACROS)


@pytest.mark.parametrize(
    ("code", "call", "all_macros", "text", "result"),
    [
        ("f(  twice(x) );", "twice(x)", False, "add(x, x)", "f(  add(x, x) );"),
        ("2 * twice(x);", "twice(x)", True, "x + x", "2 * (x + x);"),
        ("twice(x);", "twice(x)", True, "x + x", "x + x;"),
        ("wrap(a.b[1]);", "a.b", False, "b(a)", "wrap(b(a)[1]);"),
        ("wrap(twice(1));", "twice(1)", True, "1 + 1", "wrap(1 + 1);"),
        (
            "f(when (a) wrap(b) end);",
            "when (a) wrap(b) end",
            True,
            "when (a) list(b) end",
            "f(when (a) list(b) end);",
        ),
        (
            "method (list) wrap(list) end;",
            "wrap(list)",
            False,
            "list(list-1)",
            "method (list-1) list(list-1) end;",
        ),
        (
            "let list = 1;\nwrap(2);\nlist;",
            "wrap(2)",
            False,
            "list(2)",
            "let list-1 = 1;\nlist(2);\nlist-1;",
        ),
    ],
)
def test_the_edit_means_the_same(code, call, all_macros, text, result):
    assert edited(code, call, all_macros) == (text, result)


def test_there_is_no_edit_where_a_macro_quotes_the_text():
    assert edited("show(a.b);", "a.b") is None
