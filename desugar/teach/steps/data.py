"""Steps as JSON. docs/steps.md describes each field."""

from __future__ import annotations

import json
from typing import Any, TextIO

from desugar.teach.steps.matches import Matched
from desugar.teach.steps.recording import Recording
from desugar.teach.steps.replay import Replay, Step, View


def write_json(recording: Recording, out: TextIO) -> None:
    """An array with one step on each line."""
    out.write("[")
    for step in Replay(recording).steps():
        out.write("," * (step.number > 1) + "\n" + json.dumps(_step(step), ensure_ascii=False))
    out.write("\n]\n" if recording.length else "]\n")


def explanation(step: Step) -> dict[str, Any]:
    """The fields that say what a step did, apart from its code."""
    return {
        "within": step.within and step.within.step,
        "matches": [_match(match) for match in step.matches],
        "more_matches": step.more_matches,
        "renamed": [renamed._asdict() for renamed in step.renamed],
    }


def _step(step: Step) -> dict[str, Any]:
    line, column = step.span.source.locate(step.span.start)
    return {
        "step": step.number,
        "rule": step.rule,
        "file": step.span.source.name,
        "line": line,
        "column": column,
        "before": step.before.text,
        "after": step.after.text,
        "changed": {"before": _change(step.before), "after": _change(step.after)},
        "excerpt": step.before.is_excerpt or step.after.is_excerpt,
        "reason": step.reason,
        "section": step.section,
        **explanation(step),
    }


def _change(view: View) -> dict[str, Any]:
    return {"text": view.change(), "start": view.start, "end": view.end}


def _match(match: Matched) -> dict[str, Any]:
    return {
        "set": match.rule_set,
        "number": match.number,
        "pattern": match.pattern,
        "template": match.template,
        "bindings": match.bindings,
        "refused": [refusal._asdict() for refusal in match.refused],
    }
