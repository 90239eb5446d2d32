"""Decides: `same` takes a proof, `different` takes two real runs that differ."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from typing import Literal, NamedTuple

from core.probe.sandbox import Sandbox
from core.probe.values import (
    is_a,
)
from core.source import Source
from core.syntax import Global
from desugar.modules.bundled import BundledModule
from desugar.modules.module import ModuleBinding
from desugar.teach.equiv.fragments import Fragment, Fragments
from desugar.teach.equiv.hints import world_like
from desugar.teach.equiv.proof.prover import Assumptions, prove
from desugar.teach.equiv.proof.renaming import alike
from desugar.teach.equiv.search.comparison import Comparison, compare_in, depends_on_literals
from desugar.teach.equiv.search.searcher import Searcher

Answer = Literal["same", "different", "unknown"]

_FUEL_FOR_ONE_WORLD = 1_200_000  # for fragments that leave nothing open
_ATOMS = ("<boolean>", "<character>", "<empty-list>", "<number>", "<symbol>")
# These look at the rest of the program, or change it.
_WORLDLY = (
    *("add-method", "remove-method", "find-method", "generic-function-methods"),
    *("sorted-applicable-methods", "applicable-method?", "direct-subclasses", "<class>"),
    *("<generic-function>", "do-handlers", "object-hash", "merge-hash-codes", "break"),
)

_PROVISOS = {
    "no call assigns a free variable": Assumptions(free_names_are_constant=True),
    "the setter returns its new value": Assumptions(setters_give_the_new_value=True),
    "the setter returns its new value, and no call assigns a free variable": Assumptions(
        free_names_are_constant=True, setters_give_the_new_value=True
    ),
}


class Verdict(NamedTuple):
    """With a `witness`, the `reason` is empty: the two runs give it."""

    answer: Answer
    reason: str
    notes: Sequence[str] = ()
    witness: Comparison | None = None


_UP_TO_LITERALS = Verdict(
    "unknown",
    "it depends on whether equal literals are one object",
    ("The manual leaves that to each implementation.",),
)


def decide(a: Source, b: Source) -> Verdict:
    """Raises `DylanError` for a fault in either fragment."""
    fragments = Fragments(Fragment(a), Fragment(b))
    if not fragments.a.forms or not fragments.b.forms:
        note = "A macro is compared by its uses: follow its definition with one."
        return Verdict("unknown", "a fragment has nothing to run", (note,))
    if alike(fragments.a.forms, fragments.b.forms):
        return Verdict("same", "both have the same core, up to the names of local variables")
    attempt = prove(fragments, Assumptions())
    if not attempt.doubts:
        cases = f", in each of {attempt.cases:,} cases" if attempt.cases > 1 else ""
        return Verdict("same", f"the same calls in the same order, and the same values{cases}")
    if _is_closed(fragments) and (verdict := _by_running(fragments)):
        return verdict
    if not prove(fragments, Assumptions(equal_literals_are_one=True)).doubts:
        return _UP_TO_LITERALS
    if name := next((g.name for g in fragments.globals if _is_bundled(g)), None):
        return Verdict("unknown", f"no proof was found, and trial runs cannot use `{name}`")
    searcher = Searcher(fragments)
    witness = searcher.witness([world_like(case) for case in attempt.doubts])
    provisos = (words for words, more in _PROVISOS.items() if not prove(fragments, more).doubts)
    notes = [f"They are the same if {words}." for words in islice(provisos, 1)]
    if witness is not None:
        return Verdict("different", "", notes, witness)
    if any(runs.doubt == "literals" for runs in searcher.tried):
        return _UP_TO_LITERALS
    if len(searcher.tried) > 1:
        notes.append(f"{len(searcher.tried):,} trial runs showed no difference, which is no proof.")
    obstacle = attempt.obstacle or "no proof was found, and no case that separates them"
    return Verdict("unknown", obstacle, notes)


def _is_bundled(binding: Global) -> bool:
    return isinstance(binding, ModuleBinding) and isinstance(binding.module, BundledModule)


def _is_closed(fragments: Fragments) -> bool:
    """Whether the fragments run alike in every program, so that one run of each tells all."""
    return not (fragments.a.definitions or fragments.b.definitions) and all(
        isinstance(binding, ModuleBinding)
        and binding.builtin
        and (binding.module.name == "dylan" or binding.name == "format-out")
        and binding.name not in _WORLDLY
        for binding in fragments.globals
    )


def _by_running(fragments: Fragments) -> Verdict | None:
    runs = compare_in({}, fragments, _FUEL_FOR_ONE_WORLD)
    if runs.parting is not None:
        return Verdict("different", "", (), runs)
    if runs.doubt == "chance":
        return None
    if runs.doubt or depends_on_literals(runs, fragments, _FUEL_FOR_ONE_WORLD):
        return _UP_TO_LITERALS
    for outcome in (runs.a, runs.b):
        if outcome.results is None or any(x.kind not in ("output", "end") for x in outcome.lines):
            return None
        with Sandbox().running():
            if not all(any(is_a(value, atom) for atom in _ATOMS) for value in outcome.results):
                return None
    return Verdict("same", "they have no free names, and both print and give the same when run")
