"""Steps as one web page: the files in `assets/`, with the data that their script shows."""

from __future__ import annotations

import html
import json
import re
from importlib.resources import files
from pathlib import PurePath
from typing import Any

from desugar.diagnostics import diagnostics_of
from desugar.rewrite.units import Unit
from desugar.teach.steps.data import explanation
from desugar.teach.steps.links import Links, utf16_length
from desugar.teach.steps.provenance import HYGIENE
from desugar.teach.steps.recording import History, Recording
from desugar.teach.steps.replay import Replay, Step, View
from desugar.teach.steps.text import omission

_SCRIPTS = ("pane.js", "card.js", "page.js")
_QUOTED_LINES = 14


def page(recording: Recording) -> str:
    def asset(name: str) -> str:
        return (files(__package__) / "assets" / name).read_text(encoding="utf-8")

    names = dict.fromkeys(PurePath(unit.record.source.name).name for unit in recording.units)
    parts = {
        "title": html.escape(", ".join(names)),
        "style": asset("page.css"),
        # With no `<`, nothing in a program can end the element that holds it.
        "data": json.dumps(_data(recording), separators=(",", ":")).replace("<", "\\u003c"),
        "script": "\n".join(map(asset, _SCRIPTS)),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda match: parts[match[1]], asset("page.html"))


def _data(recording: Recording) -> dict[str, Any]:
    """Each form is a list of numbers of lines, and each step is a splice in such a list."""
    replay = Replay(every_place=True)
    links = Links([unit.record.source for unit in recording.units], replay.provenance)
    forms: list[dict[str, Any]] = []
    steps: list[dict[str, Any]] = []
    ends: dict[Unit, int] = {}
    comments = ""
    for history in recording.histories:
        first = lines = None
        for step in replay.steps(history):
            if lines is None:
                first = lines = links.lines(step.before.listing)
            before, lines = lines, links.lines(step.after.listing)
            steps.append(
                _step(step, links) | {"form": len(forms), "splice": _splice(before, lines)}
            )
        if first is None:
            first = links.lines(replay.unchanged(history))
        if recording.line is None:
            comments = re.sub(r"\n{3,}", "\n\n", comments + _comments_before(history, ends))
        if first:
            forms.append({"comments": comments if forms else comments.lstrip(), "lines": first})
            comments = ""
    errors = diagnostics_of(recording.error) if recording.error else ()
    return {
        "sources": [{"name": source.name, "text": source.text} for source in links.sources],
        "links": list(links.links),
        "lines": list(links.known_lines),
        "forms": forms,
        "steps": steps,
        "hygiene": HYGIENE,
        "error": "\n".join(
            [omission(history) for history in recording.histories if history.omitted]
            + [error.render() for error in errors]
        ),
        "errorAt": links.range(errors[0].span.written()) if errors else None,
    }


def _step(step: Step, links: Links) -> dict[str, Any]:
    return {
        "rule": step.rule,
        "line": step.span.line,
        "source": links.range(step.span),
        "reason": step.reason,
        "section": step.section,
        "before": _side(step.before),
        "after": _side(step.after),
        **{key: value for key, value in explanation(step).items() if value},
    }


def _side(view: View) -> dict[str, Any]:
    lines = view.change.split("\n")
    quoted = lines if len(lines) <= _QUOTED_LINES else [*lines[: _QUOTED_LINES - 1], "…"]
    range = [utf16_length(view.text[:offset]) for offset in (view.start, view.end)]
    return {"text": "\n".join(quoted), "range": range} | (
        {"excerpt": True} if view.is_excerpt else {}
    )


def _splice(old: list[int], new: list[int]) -> list[Any]:
    """Where, the lines that go, and the lines that come."""
    most = min(len(old), len(new))
    head = next((i for i in range(most) if old[i] != new[i]), most)
    tail = next((i for i in range(most - head) if old[-1 - i] != new[-1 - i]), most - head)
    return [head, old[head : len(old) - tail], new[head : len(new) - tail]]


def _comments_before(history: History, ends: dict[Unit, int]) -> str:
    """The lines between this form and the one before. `ends` has where that one ended."""
    record, span = history.unit.record, history.span
    is_first = history.unit not in ends
    gap = record.source.text[ends.get(history.unit, record.start) : span.start]
    ends[history.unit] = span.end
    return "".join(f"{line.rstrip()}\n" for line in gap.split("\n")[not is_first : -1])
