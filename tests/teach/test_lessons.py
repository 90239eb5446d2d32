"""What each lesson states is so, and `explain` shows it."""

import re

import pytest

from core.host.stack import with_deep_stack
from desugar.teach.lessons.reading import Equivalence, Example, Expansion, read_lesson
from desugar.teach.lessons.shelf import lesson_name, lessons
from tests.support import ROOT, output, squeezed

NAMES = list(lessons())


def parts_of(text, engine="reference"):
    return with_deep_stack(lambda: list(read_lesson("lesson", text, engine)))


def false_claims(parts):
    def holds(part):
        match part:
            case Expansion():
                return part.stated in (None, squeezed(part.live))
            case Equivalence():
                return part.live.startswith(part.stated + ":")
            case Example():
                return part.stated == part.live
        return True

    return [part for part in parts if not holds(part)]


def test_every_file_is_listed():
    assert sorted(path.stem for path in (ROOT / "spec-examples").iterdir()) == sorted(NAMES)


@pytest.mark.parametrize("engine", ["reference", "compiled"])
@pytest.mark.parametrize("name", NAMES)
def test_what_a_lesson_states_is_so(name, engine):
    text = lessons()[name].text
    parts = parts_of(text, engine)
    assert false_claims(parts) == []
    assert output(text, engine=engine).splitlines() == re.findall(r"(?m)^// prints: (.*)", text)
    # No claim escapes checking by being mistyped or misplaced.
    claims = sum(
        len(part.stated) if isinstance(part, Example) else isinstance(part, Expansion | Equivalence)
        for part in parts
    )
    assert claims == len(re.findall(r"(?m)^// *(expand:|same:|different:|prints:|=>)", text))
    assert {Expansion, Equivalence, Example} <= set(map(type, parts))
    assert re.match(r"// .*\n// Manual: .*chapter \d+", text)


def test_a_false_claim_is_caught():
    text = "// expand: a.b\n//     to: a(b)\n// same: f()\n//   as: g()\n\n1 + 1;\n// => 3\n"
    assert list(map(type, false_claims(parts_of(text)))) == [Expansion, Equivalence, Example]


@pytest.mark.parametrize(
    "name, spellings",
    {
        "assign": [":=", "\\:=", "ASSIGN", "setter"],
        "or": ["|"],
        "and": ["&"],
        "element": ["[]", "[ ]", "aref"],
        "slot": ["."],
        "operator": ["+", "-", "\\+", "~==", "negative"],
        "let-handler": ["let handler", "handler"],
        "elseif": ["if", "else if"],
        "function": ["define function", "define-function"],
        "macro": ["define macro"],
        "block": ["cleanup", "exception"],
        "hygiene": ["?="],
    }.items(),
)
def test_spellings(name, spellings):
    assert [lesson_name(spelling) for spelling in spellings] == [name] * len(spellings)


def test_the_list(cli):
    result = cli("explain")
    assert result.status == 0
    assert re.findall(r"(?m)^  (\S+)  ", result.out) == list(NAMES)


def test_a_lesson_shows_live_expansions_and_results(cli):
    result = cli("explain", "|")
    assert result.status == 0
    assert result.out.startswith("or: ")
    assert "  expands to\n    begin\n      let temp = a;\n" in result.out
    assert '  prints: looking it up\n  => "Bee"\n' in result.out
    assert (
        "(`a` is called once by the first, and twice by the second, when a() is true)" in result.out
    )
    assert "//" not in result.out


def test_a_macro_with_no_lesson_gets_its_reason(cli):
    assert cli("explain", "assert").out.startswith("assert: A false test signals an error")
    assert cli("explain", "with-lock").out.startswith("with-lock: ")


def test_an_unknown_name_lists_the_known_ones(cli):
    result = cli("explain", "asign")
    assert result.status == 2
    assert "did you mean `assign`?" in result.err and "hygiene" in result.err
