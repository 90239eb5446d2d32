"""What is said of the token under the pointer, as Markdown."""

from __future__ import annotations

import re
from pathlib import Path

from core.library.exports import shape_of
from core.source import Span
from desugar.editor.declarations import Declaration, declarations_of, text_of
from desugar.editor.pointing import Point, meaning_at, rewrite_at
from desugar.macros.macro import SpecialForm
from desugar.modules.module import ModuleBinding
from desugar.pipeline.in_place import expand_in_place
from desugar.pipeline.program import Program
from desugar.printer.naming import Namer
from desugar.printer.text import Writer
from desugar.reader.forms import part_of
from desugar.rewrite.catalog import ANY_MACRO, built_in_rules, rule_for, rule_name
from desugar.rewrite.observer import Rewrite
from desugar.rewrite.units import Unit

_MAX_LINES = 200  # of an expansion
_MAX_RULE_LINES = 20
_MAX_DEFINITIONS = 6
_CORE_WORDS = (":=", "begin", "block", "if", "let", "local", "method")


def hover_text(point: Point) -> str | None:
    rewrite = rewrite_at(point)
    parts = _of_rewrite(rewrite, point) if rewrite else _of_core_form(point) or _of_name(point)
    return "\n\n".join(filter(None, parts)) or None


def _of_rewrite(rewrite: Rewrite, point: Point) -> list[str]:
    name = rule_name(rewrite.rule or "")
    shown = _code(_expansion(rewrite, point) or "// nothing", _MAX_LINES)
    rule = rule_for(name, rewrite.built_in)
    if rule is not ANY_MACRO or not rewrite.matches:
        return [shown, f"**{name}**: {rule.reason}", _citation(rule.manual)]
    match = rewrite.matches[0]
    left, right = match.rule.left, match.rule.right
    rule_text = text_of(Span(left.source, left.start, max(left.end, right.end), None))
    place = f"{Path(left.source.name).name}:{left.line}"
    meaning = meaning_at(point)
    macros = [each for each in declarations_of(meaning, point) if not each.core] if meaning else []
    return [
        shown,
        f"Rule {len(match.refused) + 1} of `{rewrite.rule}` matched, at {place}:",
        _code(rule_text, _MAX_RULE_LINES),
        *[_prose(macro.comment) for macro in macros],
    ]


def _expansion(rewrite: Rewrite, point: Point) -> str:
    span, unit, all_macros = rewrite.before.span, point.unit, not rewrite.built_in
    in_place = expand_in_place(unit, span.start, span.end, all_macros)
    faults = [d.span.written() for d in point.analysis.diagnostics if d.severity == "error"]
    if not in_place and not any(span.start <= fault.start < span.end for fault in faults):
        # The rest of its form has a fault, or a call around it makes a string of its text.
        alone = Unit(part_of(unit.record, span.start, span.end), unit.module)
        Program().lower([alone])
        in_place = expand_in_place(alone, span.start, span.end, all_macros)
    return in_place.text if in_place else Writer(Namer(unit.module)).form(rewrite.after)


def _of_core_form(point: Point) -> list[str]:
    key = point.token.key
    if key not in _CORE_WORDS or point.in_macro_definition:
        return []
    rule = built_in_rules().get(rule_name(key))
    return [
        f"This `{key}` is a core form: it stays as it is written.",
        _citation(rule.manual) if rule else "",
    ]


def _of_name(point: Point) -> list[str]:
    meaning = meaning_at(point)
    if meaning is None:
        return []
    binding = meaning.binding
    found = list(declarations_of(meaning, point))
    parts = [text for each in found[:_MAX_DEFINITIONS] for text in _of_declaration(each)]
    if len(found) > _MAX_DEFINITIONS:
        parts.append(f"... and {len(found) - _MAX_DEFINITIONS} more")
    if not isinstance(binding, ModuleBinding):
        return [*parts, f"`{binding.name}` is a local variable."]
    if binding.builtin and not isinstance(binding.macro, SpecialForm):
        origin = f"`{binding.name}` is built in, in module `{binding.module.name}`."
        return [_built_in_signature(binding.name), origin, *parts]
    if binding.defined and not binding.builtin and binding.module is not point.unit.module:
        parts.append(f"`{binding.name}` is from module `{binding.module.name}`.")
    return parts


def _built_in_signature(name: str) -> str:
    """The parameters of a function in Python have no names that would mean anything here."""
    shape = shape_of(name)
    if shape is None:
        return ""
    words = ["define", *sorted(shape.adjectives), shape.kind.replace("type", "constant"), name]
    if shape.kind == "class":
        words.append(f"({', '.join(shape.superclasses)})")
    elif shape.kind in ("function", "generic"):
        keys = [] if shape.keys is None else [f"#key {', '.join(sorted(shape.keys))}".strip()]
        rest, others = ["#rest _"] * shape.rest, ["#all-keys"] * shape.all_keys
        words.append(f"({', '.join([*'_' * shape.required, *rest, *keys, *others])})")
    return _code(" ".join(words), 1)


def _of_declaration(declaration: Declaration) -> list[str]:
    return [_code(declaration.signature, _MAX_RULE_LINES), _prose(declaration.comment)]


def _citation(section: str) -> str:
    return f"*The Dylan Reference Manual*, {section}"


def as_plain_text(markdown: str) -> str:
    return re.sub(r"(?m)^```+(dylan)?(\n|\Z)|^\*\*?([^*\n]+)\*\*?(?=[:,])", r"\3", markdown)


def _code(text: str, most: int) -> str:
    lines = text.split("\n")
    if len(lines) > most:
        lines[most:] = [f"// ... {len(lines) - most:,} more lines"]
    fence = "`" * max([3, *[len(run) + 1 for run in re.findall("`+", text)]])
    return "\n".join([fence + "dylan", *lines, fence])


def _prose(comment: str) -> str:
    """Markdown would take a class's name for a tag, and a variable's for emphasis."""
    return re.sub(r"`[^`\n]*`|(<[^\s<>`]+>|\*[^\s*`]+\*)", _quoted, comment)


def _quoted(match: re.Match[str]) -> str:
    return f"`{match[1]}`" if match[1] else match[0]
