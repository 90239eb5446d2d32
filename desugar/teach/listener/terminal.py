"""Entries from a person: editing over several lines, history, completion and colours."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.lexers import PygmentsLexer
from prompt_toolkit.output import ColorDepth
from prompt_toolkit.styles import Style
from pygments.lexers.dylan import DylanLexer

from desugar.teach.listener.commands import COMMANDS

PROMPT, CONTINUATION = "? ", "  "
_NAME_SO_FAR = re.compile(r"[-\w!&*<>|^$%@+~?/=]*$")
_WORDS = "define end let local handler else elseif otherwise cleanup afterwards exception finally"
# The terminal's own colours, which suit a light background and a dark one.
_STYLE = {
    "pygments": "noinherit",
    "pygments.keyword": "noinherit bold ansiblue",
    "pygments.name": "noinherit",
    "pygments.name.builtin": "noinherit ansiblue",
    "pygments.name.class": "noinherit ansigreen",
    "pygments.literal": "noinherit ansimagenta",
    "pygments.literal.string": "noinherit ansiyellow",
    "pygments.comment": "noinherit ansibrightblack",
}


class _Names(Completer):
    def __init__(self, names: Callable[[], Iterable[str]]) -> None:
        self._names = names

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterator[Completion]:
        before = document.text_before_cursor
        if path := re.fullmatch(r":l\w*\s+(.*)", before):
            yield from PathCompleter(expanduser=True).get_completions(Document(path[1]), event)
            return
        if re.fullmatch(r":\w*", before):
            start, names = before, [f":{name}" for name in COMMANDS]
        else:
            (start,) = _NAME_SO_FAR.findall(document.current_line_before_cursor)[:1]
            names = sorted({*self._names(), *_WORDS.split()})
        for name in names:
            if name.startswith(start.lower()) and not name.endswith("-definer"):
                yield Completion(name, -len(start))


def terminal_reader(
    needs_more: Callable[[str], bool], names: Callable[[], Iterable[str]], colour: bool
) -> Callable[[], str]:
    """A function that reads one entry, or raises EOFError. Ctrl-C drops what has been typed."""
    session: PromptSession[str] = PromptSession(
        PROMPT,
        multiline=True,
        prompt_continuation=CONTINUATION,
        key_bindings=_keys(needs_more),
        history=_history(),
        completer=_Names(names),
        complete_while_typing=False,
        lexer=PygmentsLexer(DylanLexer) if colour else None,
        style=Style.from_dict(_STYLE),
        include_default_pygments_style=False,
        color_depth=None if colour else ColorDepth.MONOCHROME,
    )

    def read() -> str:
        try:
            return session.prompt()
        except KeyboardInterrupt:
            return ""

    return read


def _keys(needs_more: Callable[[str], bool]) -> KeyBindings:
    keys = KeyBindings()

    @keys.add("enter")
    def _(event: KeyPressEvent) -> None:
        """Two blank lines end any entry, so that a missing `end` is reported."""
        buffer = event.current_buffer
        if buffer.complete_state and buffer.complete_state.current_completion:
            buffer.complete_state = None
        elif needs_more(buffer.text) and not re.search(r"\n *\n *\Z", buffer.text):
            buffer.newline(copy_margin=False)
        else:
            buffer.text = buffer.text.rstrip()
            buffer.validate_and_handle()

    @keys.add("escape", "enter")
    def _(event: KeyPressEvent) -> None:
        event.current_buffer.newline()

    @keys.add("tab")
    def _(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if not buffer.document.current_line_before_cursor.strip():
            buffer.insert_text("  ")
        elif buffer.complete_state:
            buffer.complete_next()
        else:
            buffer.start_completion(insert_common_part=True)

    return keys


def _history() -> History:
    try:
        state = Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state")
        path = state / "desugar" / "history"
        path.parent.mkdir(parents=True, exist_ok=True)
        os.close(os.open(path, os.O_CREAT | os.O_RDWR, 0o600))
    except (OSError, RuntimeError):  # there is no home folder to write in
        return InMemoryHistory()
    return FileHistory(path)
