"""Makes the recorded rewrites again, one at a time, and prints the form after each."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from core.source import Span
from core.syntax import Node
from core.tree import walk
from desugar.printer.naming import Renaming
from desugar.printer.text import first_declaration, print_forms, print_together
from desugar.reader.sugar import MacroCall
from desugar.rewrite.catalog import rule_for, rule_name
from desugar.rewrite.observer import Rewrite
from desugar.rewrite.units import Unit
from desugar.teach.steps.cells import Cell
from desugar.teach.steps.excerpts import Excerpts
from desugar.teach.steps.listing import Lister, Listing
from desugar.teach.steps.matches import Matched, described, is_built_in
from desugar.teach.steps.provenance import Author, Provenance, Renamed
from desugar.teach.steps.recording import History

# Printing a whole form after each of its steps is quadratic. Past either size, steps are excerpts.
LARGEST_FORM = 5_000
LARGEST_FORM_TIMES_STEPS = 400_000


class View(NamedTuple):
    """The form on one side of a step. What the step changes is `text[start:end]`."""

    listing: Listing
    start: int
    end: int
    is_excerpt: bool

    @property
    def text(self) -> str:
        return self.listing.text

    @property
    def change(self) -> str:
        """The changed part, with its later lines as far left as its first."""
        margin = self.start - self.text.rfind("\n", 0, self.start) - 1
        first, *later = self.text[self.start : self.end].split("\n")
        margin = min([margin, *[len(line) - len(line.lstrip()) for line in later if line]])
        return "\n".join([first, *[line[margin:] for line in later]])


class Step(NamedTuple):
    number: int
    rule: str
    reason: str
    section: str  # of the manual
    span: Span  # the user's own text that it comes from
    within: Author | None  # the earlier step that made what this one rewrites
    before: View
    after: View
    matches: list[Matched]
    more_matches: int
    renamed: list[Renamed]


class _File:
    """What the forms of one file share."""

    def __init__(self, unit: Unit) -> None:
        cores = [form.core for form in unit.forms]
        self.lister = Lister(unit.module, unit.record.source.text)
        self.expansions = print_forms(cores, unit.module)
        first = first_declaration(cores)
        starts = [form.span.start for form in unit.forms]
        self.renamings: dict[int, list[Renaming]] = {}  # by the form of the later of the two names
        for renaming in print_together(cores[first:], unit.module).renamings:
            later = max(renaming.binder.written().start, renaming.other.written().start)
            self.renamings.setdefault(bisect_right(starts, later) - 1, []).append(renaming)


class Replay:
    """Replays a program's forms in order. With `every_place`, listings place all their nodes."""

    def __init__(self, every_place: bool = False) -> None:
        self.every_place = every_place
        self.provenance = Provenance()
        self.count = 0
        self._files: dict[Unit, _File] = {}

    def steps(self, history: History) -> Iterator[Step]:
        if any(rewrite.rule for rewrite in history.rewrites):
            yield from _FormReplay(self, history).steps()

    def unchanged(self, history: History) -> Listing:
        """A form that has no steps."""
        core = history.form.core if history.form else history.node
        listing = self.file(history).lister.list(core, None, _ending(history))
        return self.as_expanded(listing, history)

    def as_expanded(self, listing: Listing, history: History) -> Listing:
        """A form's last listing, with the spellings that it has among the other forms."""
        if history.form is None:
            return listing
        renamings = self.file(history).renamings.get(history.index, listing.renamings)
        return listing.respelled(self.expansion(history))._replace(renamings=renamings)

    def expansion(self, history: History) -> str:
        text = self.file(history).expansions[history.index]
        return text and text + _ending(history)

    def file(self, history: History) -> _File:
        if history.unit not in self._files:
            self._files[history.unit] = _File(history.unit)
        return self._files[history.unit]


class _FormReplay:
    def __init__(self, replay: Replay, history: History) -> None:
        self.replay = replay
        self.history = history
        self.lister = replay.file(history).lister
        self.excerpts = Excerpts(history.unit.module)
        self.root = Cell(history.node)

    def steps(self) -> Iterator[Step]:
        in_excerpts = self._is_large()
        targets = self._targets()
        target = next(targets, None)
        assert target is not None
        before = self._views(target[0])[0]
        while target is not None:
            cell, rewrite = target
            within = self.replay.provenance.author(rewrite.before.span.origin)
            cell.replace(rewrite.after)
            target = next(targets, None)
            if in_excerpts and (target or not self.history.form):
                after, following = self._excerpt(cell), target and self._excerpt(target[0])
            elif target:
                after, following = self._views(cell, target[0], near=before.start)
            else:
                after, following = self._views(cell, near=before.start, last=True)[0], None
            yield self._step(rewrite, within, before, after)
            before = following or before

    def _step(self, rewrite: Rewrite, within: Author | None, before: View, after: View) -> Step:
        replay, matches = self.replay, rewrite.matches
        replay.count += 1
        rule = rule_name(rewrite.rule or "")
        replay.provenance.note(rewrite, Author(replay.count, rule))
        built_in = not matches or is_built_in(matches[0].rule)
        if built_in:  # its auxiliary rules are the prelude's own business
            matches = matches[:1]
        shown = described(matches, self.history.unit.module, self.excerpts)
        declared = rule_for(rule, built_in)
        return Step(
            number=replay.count,
            rule=rule,
            reason=declared.reason,
            section=declared.manual,
            span=replay.provenance.written(rewrite.before.span),
            within=within,
            before=before,
            after=after,
            matches=shown,
            more_matches=len(matches) - len(shown),
            renamed=replay.provenance.newly_renamed(after.listing.renamings),
        )

    def _targets(self) -> Iterator[tuple[Cell, Rewrite]]:
        """Each step's rewrite and its cell. The kept calls that lead there have been opened up."""
        rewrites = self.history.rewrites
        kept: dict[Span, MacroCall] = {}
        if self.history.form and not all(rewrite.rule for rewrite in rewrites):
            kept = {n.call: n for n in walk(self.history.form.core) if isinstance(n, MacroCall)}
        cell = self.root
        as_written: set[Node] = set()  # what is in the pieces that no rule changes
        for rewrite in rewrites:
            if rewrite.rule is not None:
                cell = cell.find(rewrite.before)
                yield cell, rewrite
            elif rewrite.before in as_written:
                as_written.update(walk(rewrite.after))
            elif isinstance(opened := rewrite.after, MacroCall):
                cell = cell.find(rewrite.before)
                cell.replace(call := _as_it_ends(opened, kept.get(opened.call)))
                for piece in set(opened.pieces) - set(call.pieces):
                    as_written.update(walk(piece))

    def _is_large(self) -> bool:
        size = peak = self.excerpts.size(self.history.node)
        steps = [rewrite for rewrite in self.history.rewrites if rewrite.rule]
        for _, before, after, _ in steps:
            size += self.excerpts.size(after) - self.excerpts.size(before)
            peak = max(peak, size)
            if peak > LARGEST_FORM or peak * len(steps) > LARGEST_FORM_TIMES_STEPS:
                return True
        return False

    def _views(self, *cells: Cell, near: int = 0, last: bool = False) -> list[View]:
        """The whole form, once for each cell. One that prints as nothing is put `near` here."""
        anchors = [cell.anchors() for cell in cells]
        form = self.root.current()
        nodes = [[anchor.current() for anchor in each] for each in anchors]
        listing = self._list(form, [node for each in nodes for node in each], _ending(self.history))
        if last:
            listing = self.replay.as_expanded(listing, self.history)
        near = min(near, len(listing.text))
        return [View(listing, *(listing.extent(each) or (near, near)), False) for each in nodes]

    def _excerpt(self, cell: Cell) -> View:
        excerpt, anchors = self.excerpts.around(cell)
        listing = self._list(excerpt, anchors, "")
        return View(listing, *(listing.extent(anchors) or (0, 0)), True)

    def _list(self, node: Node, anchors: list[Node], ending: str) -> Listing:
        return self.lister.list(node, None if self.replay.every_place else anchors, ending)


def _as_it_ends(opened: MacroCall, final: MacroCall | None) -> MacroCall:
    """A kept call prints its pieces as they were written unless some rule changes them."""
    if final is None:
        return opened
    changed = {piece.within[piece.first] for piece in final.pieces}
    pieces = tuple(piece for piece in opened.pieces if piece.within[piece.first] in changed)
    return replace(opened, pieces=pieces, binds=final.binds)


def _ending(history: History) -> str:
    return ";" if history.form and history.form.semicolon else ""
