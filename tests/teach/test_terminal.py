"""The listener on a real pseudo-terminal."""

import os
import re
import select
import sys
import time

import pytest

from tests.support import ROOT

pty = pytest.importorskip("pty", reason="needs a pseudo-terminal")

CTRL_C, CTRL_D, UP = "\x03", "\x04", "\x1b[A"
READY = "\x1b[?2004h"  # the editor turns bracketed paste on when it begins to read
PATIENCE = 60


class Terminal:
    def __init__(self, home, **variables):
        environment = {
            **{"HOME": str(home), "XDG_STATE_HOME": str(home / "state"), "TERM": "xterm"},
            **{"PYTHONPATH": str(ROOT), "PROMPT_TOOLKIT_NO_CPR": "1", **variables},
        }
        self.pid, self.fd = pty.fork()
        if self.pid == 0:
            os.execve(sys.executable, [sys.executable, "-m", "desugar", "repl"], environment)
        self.unread = b""
        self.expect(READY)

    def type(self, keys):
        os.write(self.fd, keys.encode())

    def expect(self, text):
        """All that is printed up to `text`."""
        deadline = time.monotonic() + PATIENCE
        while text.encode() not in self.unread:
            assert time.monotonic() < deadline, self.unread
            if select.select([self.fd], [], [], 0.1)[0]:
                self.unread += os.read(self.fd, 4096)
        before, _, self.unread = self.unread.partition(text.encode())
        return before.decode()

    def enter(self, keys):
        self.type(keys + "\r")
        return self.expect(READY)

    def leave(self):
        self.type(CTRL_D)
        status = os.waitpid(self.pid, 0)[1]
        self.pid = None
        return os.waitstatus_to_exitcode(status)


@pytest.fixture
def start(tmp_path):
    started = []
    yield lambda **variables: started.append(Terminal(tmp_path, **variables)) or started[-1]
    for terminal in started:
        if terminal.pid:
            os.kill(terminal.pid, 9)
            os.waitpid(terminal.pid, 0)
        os.close(terminal.fd)


def test_entries_over_several_lines_with_colours_and_completion(start):
    terminal = start()
    typed = terminal.enter("define function long-name (n)\rfloor/(n, 2)\rend")
    assert re.search(r"\x1b\[[\d;]*34[\d;]*mdefine", typed)
    terminal.type("long-n\t")
    terminal.expect("ame")
    assert "⇒ 3\r\n  1\r\n" in terminal.enter("(7)")
    assert "has no `end`" in terminal.enter("if (1)\r\r")
    assert terminal.leave() == 0


def test_ctrl_c_ends_only_the_entry(start):
    terminal = start()
    terminal.enter("let n = 5")
    for code in ("while (#t) end", "read-line(*standard-input*)"):
        terminal.type(f'format-out("%d\\n", 6 * 7); force-out(); {code}\r')
        terminal.expect("42\r\n")
        terminal.type(CTRL_C)
        assert "interrupted" in terminal.expect(READY)
    terminal.type("list(half-typed" + CTRL_C)
    terminal.expect(READY)
    assert "⇒ 6\r\n" in terminal.enter("n + 1")
    assert terminal.leave() == 0


def test_history_outlasts_a_session_and_no_color_holds(start, tmp_path):
    first = start(NO_COLOR="1")
    assert not re.search(r"\x1b\[([\d;]*;)?[39]\d[;m]", first.enter('if (#t) "kept" end'))
    first.leave()
    assert "kept" in (tmp_path / "state" / "desugar" / "history").read_text()
    second = start()
    second.type("0")
    second.expect("0")  # by now the history has been loaded
    second.type(UP)
    second.expect("kept")
    assert '⇒ "kept"' in second.enter("")
