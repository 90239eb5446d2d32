"""Timing whole processes, and printing the results."""

import os
import subprocess
import sys
from typing import NamedTuple

DESUGAR = [sys.executable, "-m", "desugar"]


class Table(NamedTuple):
    headings: list[str]
    rows: list[list[str]]

    def as_markdown(self):
        lines = [self.headings, ["---"] * len(self.headings), *self.rows]
        return "\n".join("| " + " | ".join(line) + " |" for line in lines)


class Run(NamedTuple):
    seconds: float  # of processor time, which other work on the machine disturbs least
    output: str


def use_fresh_bytecode_cache(folder):
    """An installed package has its bytecode, so the processes to be timed must have it too."""
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ["PYTHONPYCACHEPREFIX"] = str(folder / "bytecode")


def checkout(options, name):
    """The folder of a published package, or None, with a note, if it was not given."""
    if options.checkouts and (options.checkouts / name).is_dir():
        return options.checkouts / name
    print(f"\nA table is left out: it needs --checkouts, with a folder named {name}.")
    return None


def run(command):
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True
    ) as child:
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        raise SystemExit(f"{' '.join(map(str, command))} exited with {child.returncode}\n{output}")
    return Run(usage.ru_utime + usage.ru_stime, output)


def best_runs(commands, repeat):
    """The quickest run of each command. They take turns, so that they meet the same conditions."""
    rounds = [[run(command) for command in commands] for _ in range(repeat)]
    return [min(runs) for runs in zip(*rounds, strict=True)]
