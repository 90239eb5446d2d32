import re

import pytest


@pytest.fixture
def check(cli, write):
    """The messages of `check`, each as `file:line` with its text. Files are a text or a dict."""

    def run(files, *arguments):
        write(files if isinstance(files, dict) else {"a.dylan": files})
        report = cli("check", *(arguments or ["."])).err
        found = re.findall(r"(?m)^(\S+?:\d+):\d+: (.*(?:\n .*)*)", report)
        assert bool(found) == bool(report), report
        return found

    return run
