"""Makes the recorded rewrites again, one at a time, and prints the form after each."""

from __future__ import annotations

from collections.abc import Iterator
from os.path import commonprefix
from typing import NamedTuple

from core.source import Span
from core.syntax import Binder, Node
from core.tree import walk
from desugar.printer.comments import comments_in
from desugar.printer.naming import Namer, place_of
from desugar.printer.text import namers_of
from desugar.reader import lines
from desugar.rewrite.catalog import rule_for, rule_name
from desugar.rewrite.observer import Rewrite
from desugar.rewrite.units import Unit
from desugar.teach.steps.cells import Cell
from desugar.teach.steps.excerpts import Excerpts
from desugar.teach.steps.listing import Lister, Placer
from desugar.teach.steps.matches import Matched, described
from desugar.teach.steps.provenance import Author, Provenance, Renamed
from desugar.teach.steps.recording import History, Recording
from desugar.teach.steps.stamps import Stamps

# Repeating a whole form after each of its steps is quadratic. Past either size, steps are excerpts.
LARGEST_FORM = 5_000
LARGEST_FORM_TIMES_STEPS = 400_000


class View(NamedTuple):
    """The form on one side of a step. What the step changes is `text[start:end]`."""

    stamped: str
    stamps: Stamps
    start: int
    end: int
    is_excerpt: bool

    @property
    def text(self) -> str:
        return self.stamps.plain(self.stamped)

    def change(self, most_lines: int = -1) -> str:
        """The changed part, with its later lines as far left as its first."""
        margin = self.start - self.stamped.rfind("\n", 0, self.start) - 1
        first, *later = self.stamped[self.start : self.end].split("\n", most_lines)
        if len(later) == most_lines:
            later[-1] = " " * margin + "…"
        margin = min([margin, *[len(line) - len(line.lstrip()) for line in later if line]])
        return self.stamps.plain("\n".join([first, *[line[margin:] for line in later]]))


class Step(NamedTuple):
    number: int
    rule: str
    is_built_in: bool
    reason: str
    section: str  # of the manual
    span: Span  # the user's own text that it comes from
    within: Author | None  # the earlier step that made what this one rewrites
    before: View
    after: View
    matches: list[Matched]
    more_matches: int
    renamed: list[Renamed]


class Replay:
    """Replays a program's forms."""

    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.provenance = Provenance(recording)
        self._namers: dict[Unit, list[Namer]] = {}

    def steps(self) -> Iterator[Step]:
        for history in self.recording.histories:
            yield from FormReplay(self, history).steps()

    def namer(self, history: History) -> Namer:
        """Each variable is spelled from the start as it is in the end."""
        unit = history.unit
        if history.form is None:
            return Namer(unit.module)
        if unit not in self._namers:
            self._namers[unit] = namers_of(unit)
        return self._namers[unit][history.index]


class FormReplay:
    def __init__(self, replay: Replay, history: History, place: Placer | None = None) -> None:
        self.replay = replay
        self.history = history
        self.stamps = Stamps(history.unit.record.source.text)
        self.lister = Lister(replay.namer(history), self.stamps, place)
        self.excerpts = Excerpts(history.unit.module)
        self.root = Cell(history.node)
        view = history.form.view if history.form else None
        self.lister.keeps_blank_lines = as_written = view is not None and view.keeps_layout
        is_indented = as_written and lines.begins_line(history.span)
        self.column = lines.column(history.span) if is_indented else 0

    def result(self) -> str:
        """The form as it ends, with stamps."""
        form = self.history.form
        return self._listed(form.shown if form else self.history.node, {})

    def steps(self, scale: int = 1) -> Iterator[Step]:
        """`scale` allows larger forms to be shown whole."""
        targets = self._targets()
        target = next(targets, None)
        if target is None:
            return
        in_excerpts = self._is_large(scale)
        before = self._views(target[0])[0]
        while target is not None:
            cell, rewrite = target
            cell.replace(rewrite.after)
            target = next(targets, None)
            if in_excerpts and (target or not self.history.form):
                after, following = self._excerpt(cell), target and self._excerpt(target[0])
            elif target:
                after, following = self._views(cell, target[0], near=before.start)
            else:
                after, following = self._last_view(cell, before), None
            yield self._step(rewrite, before, after)
            before = following or before

    def _step(self, rewrite: Rewrite, before: View, after: View) -> Step:
        provenance, matches = self.replay.provenance, rewrite.matches
        number, rule = provenance.number(rewrite), rule_name(rewrite.rule or "")
        built_in = rewrite.built_in
        if built_in:  # its auxiliary rules are the prelude's own business
            matches = matches[:1]
        shown = described(matches, self.replay.namer(self.history), self.excerpts)
        declared = rule_for(rule, built_in)
        return Step(
            number=number,
            rule=rule,
            is_built_in=built_in,
            reason=declared.reason,
            section=declared.manual,
            span=provenance.written(rewrite.before.span),
            within=provenance.author(rewrite.before.span.origin),
            before=before,
            after=after,
            matches=shown,
            more_matches=len(matches) - len(shown),
            renamed=provenance.newly_renamed(self.lister.newly_renamed(), number),
        )

    def _targets(self) -> Iterator[tuple[Cell, Rewrite]]:
        """Each step's rewrite and its cell. The kept text that leads there has been opened up."""
        cell = self.root
        for rewrite in self.history.rewrites:
            cell = cell.find(rewrite.before)
            if rewrite.rule is None:
                cell.replace(rewrite.after)
            else:
                yield cell, rewrite

    def _is_large(self, scale: int) -> bool:
        size = peak = self.excerpts.size(self.history.node)
        steps = self.history.steps
        for rewrite in steps:
            size += self.excerpts.size(rewrite.after) - self.excerpts.size(rewrite.before)
            peak = max(peak, size)
            if peak > LARGEST_FORM * scale or peak * len(steps) > LARGEST_FORM_TIMES_STEPS * scale:
                return True
        return False

    def _views(self, *cells: Cell, near: int = 0) -> list[View]:
        """The whole form, once for each cell. One that prints as nothing is put `near` here."""
        anchors = {self.stamps.new_focus(): cell.anchors() for cell in cells}
        form = self.root.current()
        foci = {focus: [cell.current() for cell in each] for focus, each in anchors.items()}
        text = self._listed(form, foci)
        near = min(near, len(text))
        extents = [self.stamps.extent(text, focus) or (near, near) for focus in foci]
        return [View(text, self.stamps, *extent, False) for extent in extents]

    def _last_view(self, cell: Cell, before: View) -> View:
        if self.lister.comments:
            self.lister.forget()
        (view,) = self._views(cell, near=before.start)
        form = self.history.form
        if form and _may_be_misspelled(form.shown, self.lister.namer):
            result = view._replace(stamped=self.result())
            if result.text != view.text:
                start = len(commonprefix([view.text[: view.start], result.text]))
                tail = len(commonprefix([view.text[view.end :][::-1], result.text[start:][::-1]]))
                return result._replace(start=start, end=len(result.text) - tail)
        return view

    def _excerpt(self, cell: Cell) -> View:
        excerpt, anchors = self.excerpts.around(cell)
        focus = self.stamps.new_focus()
        text = self.lister.stage(excerpt, {focus: anchors})
        return View(text, self.stamps, *(self.stamps.extent(text, focus) or (0, 0)), True)

    def _listed(self, node: Node, foci: dict[int, list[Node]]) -> str:
        history = self.history
        comments = comments_in(history.span, history.unit.module)
        text = self.lister.stage(node, foci, comments, self.column)
        return text and text + ";" * bool(history.form and history.form.semicolon)


def _may_be_misspelled(shown: Node, namer: Namer) -> bool:
    """A stage knows a name only by where it was written, and its copies may be two variables."""
    binders = (node for node in walk(shown) if type(node) is Binder) if namer.global_places else ()
    return bool(namer.locals) or any(place_of(each.name) in namer.global_places for each in binders)
