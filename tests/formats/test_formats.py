"""What users stored with a release still opens. The files were written by that release."""

import shutil
from pathlib import Path

import pytest

from desugar.teach.listener.terminal import _history

VERSION_1 = Path(__file__).parent / "version-1"


@pytest.mark.parametrize("engine", ["compiled", "reference"])
def test_a_saved_expansion_runs(cli, engine):
    assert cli("run", "--engine", engine, VERSION_1 / "expansion.dylan") == (
        0,
        "#[2, 4, 6] 3\n",
        "",
    )


def test_a_saved_expansion_expands_to_the_same_words(cli):
    saved = VERSION_1 / "expansion.dylan"
    status, out, err = cli(saved)
    assert (status, out.split(), err) == (0, saved.read_text().split(), "")


def test_the_listeners_history_opens_whole(tmp_path, monkeypatch):
    (tmp_path / "desugar").mkdir()
    shutil.copy(VERSION_1 / "history", tmp_path / "desugar")
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    assert list(_history().load_history_strings()) == [
        ':expand "é".size',
        "define function twice (x)\n  x * 2\nend",
        "1 + 2",
    ]
