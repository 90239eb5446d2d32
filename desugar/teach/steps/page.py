"""Steps as one web page: the files in `assets/`, with the data that their script shows."""

from __future__ import annotations

import html
import json
import re
from collections import Counter
from collections.abc import Callable
from itertools import compress, count
from operator import ne
from pathlib import Path, PurePath
from typing import Any

from desugar.diagnostics import diagnostics_of
from desugar.printer.text import pieces_of
from desugar.rewrite.catalog import rule_for, rule_name
from desugar.rewrite.units import Unit
from desugar.teach.steps.data import explanation
from desugar.teach.steps.links import Links
from desugar.teach.steps.provenance import HYGIENE
from desugar.teach.steps.recording import History, Recording
from desugar.teach.steps.replay import FormReplay, Replay, Step, View
from desugar.teach.steps.stamps import Stamps
from desugar.teach.steps.text import omission

ASSETS = Path(__file__).parent / "assets"

_STYLES = ("base", "stepper")
_SCRIPTS = ("dom", "words", "pane", "listing", "card", "stepper", "page")  # each after its imports
_MODULE_SYNTAX = re.compile(r"^import .*\n|^export ", re.MULTILINE)
_QUOTED_LINES = 13
_SCALE = 8  # a step here repeats only the lines that it changes, so larger forms can be whole


def page(recording: Recording, on_step: Callable[[], object] = lambda: None) -> str:
    def asset(name: str) -> str:
        return (ASSETS / name).read_text(encoding="utf-8")

    names = dict.fromkeys(PurePath(unit.record.source.name).name for unit in recording.units)
    data = json.dumps(page_data(recording, on_step), separators=(",", ":"), ensure_ascii=False)
    parts = {
        "title": html.escape(", ".join(names)),
        "style": "\n".join(asset(f"{name}.css") for name in _STYLES),
        "stepper": asset("stepper.html"),
        # With no `<`, nothing in a program can end the element that holds it.
        "data": data.replace("<", "\\u003c"),
        "script": _MODULE_SYNTAX.sub("", "\n".join(asset(f"{name}.js") for name in _SCRIPTS)),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda match: parts[match[1]], asset("page.html"))


def page_data(recording: Recording, on_step: Callable[[], object] = lambda: None) -> dict[str, Any]:
    """Each form is a list of lines as it was written, and each step is a splice in such a list."""
    replay = Replay(recording)
    links = Links([unit.record.source for unit in recording.units], replay.provenance)
    forms: list[dict[str, Any]] = []
    steps: list[dict[str, Any]] = []
    rules = rules_of(recording)
    numbers = {(rule["name"], not rule["macro"]): number for number, rule in enumerate(rules)}
    ends: dict[Unit, int] = {}
    comments = ""
    for history in recording.histories:
        form = FormReplay(replay, history, links.place)
        first, lines = None, []
        for step in form.steps(_SCALE):
            if first is None:
                first = step.before.stamped
                lines = first.split("\n")
            before, lines = lines, step.after.stamped.split("\n")
            place = {"rule": numbers[step.rule, step.is_built_in], "form": len(forms)}
            steps.append(_step(step, links) | place | {"splice": _splice(before, lines)})
            on_step()
        first = form.result() if first is None else first
        listing = links.listing(first, form.stamps)
        if recording.line is None:
            comments = re.sub(r"\n{3,}", "\n\n", comments + _comments_before(history, ends))
        if first:
            comments = comments if forms else comments.lstrip()
            forms.append({"before": comments + " " * form.column, **listing})
            comments = ""
    errors = diagnostics_of(recording.error) if recording.error else ()
    return {
        "sources": [{"name": source.name, "text": source.text} for source in links.sources],
        "links": list(links.links),
        "forms": forms,
        "rules": rules,
        "steps": steps,
        "hygiene": HYGIENE,
        "error": "\n".join(
            [omission(history) for history in recording.histories if history.omitted]
            + [error.render() for error in errors]
        ),
        "errorAt": links.range(errors[0].span.written()) if errors else None,
    }


def expansion_data(recording: Recording) -> dict[str, Any]:
    """One file's result alone, as forms that together make the text that `expand` prints."""
    replay = Replay(recording)
    links = Links([unit.record.source for unit in recording.units], replay.provenance)
    (unit,) = recording.units
    *pieces, (tail, _) = pieces_of(unit)
    forms = []
    for history, (gap, text) in zip(recording.histories, pieces, strict=True):
        form = FormReplay(replay, history, links.place)
        stamped = form.result()
        if form.stamps.plain(stamped) != text:  # an untouched form keeps even blanks at line ends
            stamped = form.stamps.around(text, links.place(history.span, []))
        forms.append({"before": gap, **links.listing(stamped, form.stamps)})
    forms.append({"before": tail.removesuffix("\n"), **links.listing("", Stamps(""))})
    steps = [author.rule for author in replay.provenance.steps]
    return {"links": list(links.links), "forms": forms, "steps": steps}


def rules_of(recording: Recording) -> list[dict[str, Any]]:
    """The rules and macros of the steps, in the order of their first use."""
    counts = Counter(
        (rule_name(rewrite.rule or ""), rewrite.built_in)
        for history in recording.histories
        for rewrite in history.steps
    )
    rules = []
    for (name, built_in), steps in counts.items():
        rule = rule_for(name, built_in)
        about = {"reason": rule.reason, "section": rule.manual}
        rules.append({"name": name, "macro": not built_in, "count": steps, **about})
    return rules


def _step(step: Step, links: Links) -> dict[str, Any]:
    return {
        "line": step.span.line,
        "source": links.range(step.span),
        "before": _side(step.before),
        "after": _side(step.after),
        **{key: value for key, value in explanation(step).items() if value},
    }


def _side(view: View) -> dict[str, Any]:
    side = {"text": view.change(_QUOTED_LINES), "range": (view.start, view.end)}
    return side | {"excerpt": True} if view.is_excerpt else side


def _splice(old: list[str], new: list[str]) -> list[Any]:
    """Where, how many lines go, and the lines that come."""
    most = min(len(old), len(new))
    head = next(compress(count(), map(ne, old, new)), most)
    tail = min(next(compress(count(), map(ne, reversed(old), reversed(new))), most), most - head)
    return [head, len(old) - tail - head, new[head : len(new) - tail]]


def _comments_before(history: History, ends: dict[Unit, int]) -> str:
    """The lines between this form and the one before. `ends` has where that one ended."""
    record, span = history.unit.record, history.span
    is_first = history.unit not in ends
    gap = record.source.text[ends.get(history.unit, record.start) : span.start]
    ends[history.unit] = span.end
    return "".join(f"{line.rstrip()}\n" for line in gap.split("\n")[not is_first : -1])
