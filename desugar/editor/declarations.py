"""Where a name is defined, and how that definition begins."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from core.source import Source, Span, Token
from core.syntax import Binder, Local, Node, Slot
from core.tree import walk
from desugar.diagnostics import DylanError
from desugar.editor.pointing import Meaning, Point, meaning_at
from desugar.macros.macro import Macro
from desugar.modules.homes import home
from desugar.printer.naming import Namer
from desugar.printer.text import Writer
from desugar.reader import kinds
from desugar.reader.lexer import tokenize

_FUNCTION = re.compile(r"(?i)define\s+(?:[\w-]+\s+){0,3}function\s")
_OPENERS = ("(", "[", "{", kinds.LITERAL_GROUP)


class Declaration(NamedTuple):
    name: Token
    whole: Span  # the definition, slot or binder
    core: Node | None = None

    @property
    def place(self) -> Span:
        """The name where it is written, or else the call that made it."""
        name, whole = self.name, self.whole.written()
        is_spelled = name.source.text[name.start : name.end].lower().lstrip("\\") == name.key
        return name if is_spelled and name.origin is None else whole

    @property
    def signature(self) -> str:
        """As it is written. What a macro made is printed, under the first line of the call."""
        written = self.whole.written()
        if isinstance(self.core, Binder):
            return self._binding_line()
        text = text_of(written)
        if self.whole.origin is None or _FUNCTION.match(text):
            return text if isinstance(self.core, Slot) else _head(text, self.name)
        call = "// made by " + text.partition("\n")[0]
        if isinstance(self.core, Slot):
            return f"{call}\nslot {self.core.getter.name.text}"
        if self.core is None:
            return f"{call}\ndefine macro {self.name.text}"
        printed = Writer(Namer(home(self.name))).form(self.core)
        return f"{call}\n{_head(printed, self.name)}"

    def _binding_line(self) -> str:
        place = self.place
        text, line = place.source.text, place.source.line_text(place.line).strip()
        if place is self.name and re.search(
            r"(?i)\b(method|local)\s+\Z", text[: place.start][-20:]
        ):
            rest = text_of(Span(place.source, place.start, place.start + 1000, None))
            return "local method " + _head(rest, self.name)
        return line

    @property
    def comment(self) -> str:
        """The comment that stands directly above it, without its marks."""
        written = self.whole.written()
        text = written.source.text
        if isinstance(self.core, Binder) and not self.signature.lower().startswith(
            ("let", "local")
        ):
            return ""  # the comment above a parameter is its method's
        above = text[max(written.start - 4000, 0) : text.rfind("\n", 0, written.start) + 1]
        if re.search(r"\*/[ \t]*\n\Z", above) and "/*" in above:
            inside = above[above.rindex("/*") + 2 : above.rindex("*/")]
            return re.sub(r"(?m)^[ \t]*\*?[ \t]?", "", inside).strip()
        lines = above.split("\n")[:-1]
        count = next((n for n, s in enumerate(lines[::-1]) if s.lstrip()[:2] != "//"), len(lines))
        comment = [line.strip().lstrip("/") for line in lines[len(lines) - count :]]
        return textwrap.dedent("\n".join(comment)).strip().removeprefix("Reason: ")


def declarations_at(point: Point) -> list[Declaration]:
    """For a generic function, its `define generic` and all its methods."""
    meaning = meaning_at(point)
    return list(declarations_of(meaning, point)) if meaning else []


def declarations_of(meaning: Meaning, point: Point) -> Iterator[Declaration]:
    binding = meaning.binding
    if isinstance(binding, Local):
        forms = [meaning.form or (), *[form.core for form in point.unit.forms]]
        nodes = (node for form in forms if isinstance(form, Node) for node in walk(form))
        binders = (node for node in nodes if isinstance(node, Binder) and node.binding is binding)
        if binder := next(binders, None):
            name = binder.name
            if point.in_macro_definition:  # seen from there, it is bound in the template
                name = replace(name, origin=None)
            yield Declaration(name, name if name.origin is None else binder.span, binder)
    elif isinstance(binding.macro, Macro):
        try:
            definition = binding.macro.definition
        except DylanError:
            return
        if definition.items and isinstance(word := definition.items[0], Token):
            yield Declaration(word, definition)
    elif point.analysis.index:
        point.analysis.index.is_complete(binding.module.library)  # this reads what macros define
        sites = point.analysis.index.definitions_of(binding)
        if binding.builtin:  # every open project may have methods of its own
            libraries = point.unit.module.library.with_all_used()
            ours = {record.source for library in libraries for record in library.surveyed}
            sites = [site for site in sites if site.name.written().source in ours]
        for site in sorted(sites, key=lambda site: not site.explicit):
            yield Declaration(site.name, site.node.span, site.node)


def namespace_at(point: Point) -> Span | None:
    """The definition of the module or library that a `use` clause names."""
    words, library = [token.key for token in point.before], point.unit.module.library
    if words[-1:] != ["use"] or words[:2] not in (["define", "module"], ["define", "library"]):
        return None
    key = point.token.key
    used = library.find_module(key) if words[1] == "module" else library.found.get(key)
    return used.definition.span.written() if used and used.definition else None


def text_of(span: Span) -> str:
    """With its later lines moved left as far as the first is."""
    line, _ = span.source.locate(span.start)
    first = span.source.line_text(line)
    margin = first[: len(first) - len(first.lstrip())]
    return span.source.text[span.start : span.end].replace("\n" + margin, "\n")


def _head(text: str, name: Token) -> str:
    """A definition up to its body: through its parameters and results, or one line of a value."""
    tokens = tokenize(Source("", text), 0, len(text), name.module)
    start = next((n for n, token in enumerate(tokens) if token.key == name.key), 0)
    kinds_after = [token.kind for token in tokens[start + 1 : start + 4]]
    if kinds_after == ["=", kinds.NAME, "("] and tokens[start + 2].key == "method":
        start += 2
    elif kinds_after[:1] != ["("]:
        first, _, rest = text.partition("\n")
        is_short = rest.count("\n") < 3 and "macro" not in first.lower().split()
        return text if is_short else first
    end = _after_group(tokens, start + 1)
    if [token.kind for token in tokens[end : end + 2]] == [kinds.ARROW, "("]:
        end = _after_group(tokens, end + 1)
    elif tokens[end:] and tokens[end].kind == kinds.ARROW:
        end = next((n for n in range(end, len(tokens)) if tokens[n].kind == ";"), len(tokens))
    return text[: tokens[end - 1].end]


def _after_group(tokens: list[Token], opener: int) -> int:
    depth = 0
    for index in range(opener, len(tokens)):
        depth += (tokens[index].kind in _OPENERS) - (tokens[index].kind == kinds.CLOSER)
        if depth == 0:
            return index + 1
    return len(tokens)
