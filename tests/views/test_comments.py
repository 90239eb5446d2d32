from textwrap import dedent

import pytest

import desugar

TWICE = "define macro twice { twice(?e:expression) } => { list(?e, ?e) } end;\n"
DROP = "define macro drop { drop(?e:expression) } => { #f } end;\n"


def expands(source, expected, **filter):
    text = desugar.expand(dedent(source), **filter)
    assert text == dedent(expected).lstrip("\n")
    if not filter:
        assert desugar.expand(text) == text


def test_comments_stay_above_beside_and_below_their_code():
    expands(
        """
        define method f (a, // the first
                         b)
          // before
          unless (a) // why
            g(a.x, /* size */ 2); // after
            // last
          end;
          if (b)
            // nothing yet
          end
        end;
        """,
        """
        define method f
            (a, // the first
             b)
          // before
          if (a)
            #f
          else // why
            g(x(a), /* size */ 2) // after
            // last
          end;
          if (b)
            // nothing yet
          end
        end;
        """,
    )


def test_each_clause_of_a_chain_keeps_its_own():
    expands(
        """
        case
          a => 1; // one
          // about b
          b => 2;
        end
        """,
        """
        if (a)
          1 // one
        else if (b)
          // about b
          2
        end end
        """,
    )


@pytest.mark.parametrize(
    "source",
    [
        "define class <a> (<object>) // mine\n  // first\n  slot x; // one\n  // done\nend;\n",
        "define module m\n  // for output\n  use io;\n  export a, // old\n         b;\nend;\n",
        "begin\n  /* two\n     lines */\n  f();\n  g()\nend;\n",
        "f(\"// no comment\", a//b, '/');\n",
    ],
)
def test_core_comes_back_with_its_comments(source):
    assert desugar.expand(source) == source


@pytest.mark.parametrize("filter", [{}, {"macros": True}, {"keep": ["slot"]}], ids=str)
@pytest.mark.parametrize("call", ["twice(f(1, // once\n 2))", "drop(f(1, // once\n 2))"])
def test_a_comment_appears_once_however_often_its_code_does(call, filter):
    assert desugar.expand(TWICE + DROP + call, **filter).count("// once") == 1


def test_a_comment_cannot_swallow_the_semicolon():
    expands("begin f() // why\nend; g();", "// why\nf();\ng();\n")
