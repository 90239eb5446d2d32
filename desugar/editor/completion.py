"""The names that are in scope at a place in a file."""

from __future__ import annotations

import re
from itertools import pairwise

from core.source import Source, Span, Token
from core.syntax import Local
from desugar.editor.pointing import stretch_at
from desugar.modules.checkpoint import Checkpoint
from desugar.modules.module import ModuleBinding
from desugar.pipeline.documents import Analysis
from desugar.pipeline.program import Program
from desugar.reader import kinds, lexer
from desugar.reader.fragments import renamed
from desugar.reader.header import records
from desugar.rewrite.scope import Resolver, Scope
from desugar.rewrite.units import Unit

_NAME_SO_FAR = re.compile(rf"{lexer.NAME_CHARACTER}*\Z")
_REST_OF_NAME = re.compile(rf"{lexer.NAME_CHARACTER}*")
_PROBE = "%the-name-being-written"
_ENDINGS = ("", ";", ");", "));", ") end;", "end;")  # what may be missing after it
_BEFORE_LOCAL = ("let", "local", "method", "(", ",", "#rest", "#key", "#next")
_WITHOUT_LOCALS = [["define", word] for word in ("library", "macro", "module")]


def name_so_far(source: Source, offset: int) -> Span:
    line_start = source.text.rfind("\n", 0, offset) + 1
    (typed, *_) = _NAME_SO_FAR.findall(source.text, max(line_start, offset - 200), offset)
    return Span(source, offset - len(typed), offset, None)


def names_in_scope(analysis: Analysis, typed: Span) -> dict[str, str]:
    """Each with its kind: `local`, or the word after its `define`."""
    unit = analysis.unit_at(typed.start)
    if unit is None or typed.start < unit.record.code_start:
        return {}
    module = unit.module
    names = {key: module.lookup(key).kind or "" for key in sorted(module.known_names())}
    if re.search(r"(?i)\bdefine\s+(\w+\s+)*\Z", typed.source.text[: typed.start][-60:]):
        definers = [key for key in names if key.endswith("-definer")]
        names |= {key.removesuffix("-definer"): "macro" for key in definers}
    return names | dict.fromkeys(_locals(unit, typed), "local")


def _locals(unit: Unit, typed: Span) -> list[str]:
    """Lower the form with a probe in the name's place, and see what scope the pass finds it in."""
    stretch, text = stretch_at(unit, typed.start), typed.source.text
    tokens = lexer.tokenize(typed.source, stretch.code_start, typed.start, unit.module)
    if [token.key for token in tokens[:2]] in _WITHOUT_LOCALS:
        return []
    before = text[stretch.code_start : typed.start]
    after = _REST_OF_NAME.sub("", text[typed.end : stretch.end], count=1)
    for ending in _ENDINGS:
        (record, *_) = records(Source(typed.source.name, f";{before} {_PROBE} {ending} {after}"))
        trial, program, names = Unit(record, unit.module), Program(), _ProbeFinder()
        program.names, trial.scope = names, unit.scope
        checkpoint = Checkpoint(unit.module.library)
        try:
            program.lower([trial])
        finally:
            checkpoint.restore()
        if names.found is not None:
            return names.found
    # The form is too far from whole: take the unknown names that stand where one can be bound.
    words = [b.key for a, b in pairwise(tokens) if b.kind == kinds.NAME and a.key in _BEFORE_LOCAL]
    return [key for key in words if not unit.module.lookup(key).defined]


class _ProbeFinder(Resolver):
    found: list[str] | None = None

    def lookup(self, name: Token, scope: Scope) -> Local | ModuleBinding:
        if name.key == _PROBE:
            # A name that a template binds is out of the caller's sight.
            keys = {local.name for local in scope.values()} - {_PROBE}
            self.found = [
                k for k in keys if isinstance(self.lookup(renamed(name, k), scope), Local)
            ]
        return super().lookup(name, scope)
