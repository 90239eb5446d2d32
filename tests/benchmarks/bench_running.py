"""How fast programs run: against their Python twins, their own expansions, and Mindy."""

import sys
from pathlib import Path
from statistics import geometric_mean

from tests.benchmarks.measuring import DESUGAR, Table, best_runs, run

PROGRAMS = Path(__file__).with_name("programs")
SMALL_LOOP = 'for (i from 0 below 3) format-out("%d\\n", i) end;'

# Each group gets a mean of its own.
GROUPS = {
    "language": ["calls", "dispatch", "exits", "floats", "lists", "loops", "tables"],
    "mixed": ["closures", "multimethods", "strings", "trees"],
}

MINDY_LIBRARY = """module: dylan-user

define library benchmark use dylan; end;
define module benchmark
  use dylan; use extensions; use cheap-io, rename: { format => format-out };
end;
"""
MINDY_MAIN = "define method main (name, #rest arguments) exit() end;\n"


def add_options(parser):
    parser.add_argument(
        "--mindy", type=Path, metavar="DIR", help="the folder with mindy and mindycomp"
    )


def tables(options):
    empty = options.scratch / "empty.dylan"
    empty.write_text(SMALL_LOOP)
    empty.with_suffix(".py").write_text("")
    commands = ways_to_run(empty, options)
    yardstick = [sys.executable, "-c", "import parsimonious, pyrsistent"]
    *starts, imports = best_runs([*commands.values(), yardstick], 3 * options.repeat)
    start_up = {way: start.seconds for way, start in zip(commands, starts, strict=True)}

    rows = []
    for group, names in GROUPS.items():
        times = [net_times(PROGRAMS / f"{name}.dylan", start_up, options) for name in names]
        rows += [row(name, each) for name, each in zip(names, times, strict=True)]
        means = {way: geometric_mean(each[way] for each in times) for way in commands}
        rows.append(row(f"**geometric mean, {group}**", means))
    headings = ["program", "desugar (s)", "÷ Python", "expansion ÷ source"]
    yield Table(headings + ["Mindy ÷ desugar"] * bool(options.mindy), rows)

    ours, theirs = start_up["source"], imports.seconds
    headings = ["`desugar run` of a small loop (s)", f"`python -c '{yardstick[-1]}'` (s)", "ratio"]
    yield Table(headings, [[f"{ours:.3f}", f"{theirs:.3f}", f"{ours / theirs:.2f}"]])


def ways_to_run(program, options):
    expansion = options.scratch / f"{program.stem}-expanded.dylan"
    expansion.write_text(run([*DESUGAR, program]).output)
    ways = {
        "source": [*DESUGAR, "run", program],
        "expansion": [*DESUGAR, "run", expansion],
        "python": [sys.executable, program.with_suffix(".py")],
    }
    if options.mindy:
        ways["mindy"] = mindy_command(program, options)
    return ways


def mindy_command(program, options):
    texts = {
        "library": MINDY_LIBRARY,
        "main": f"module: benchmark\n\n{program.read_text()}\n{MINDY_MAIN}",
    }
    command = [options.mindy / "mindy"]
    for part, text in texts.items():
        source = options.scratch / f"{program.stem}-{part}.dylan"
        source.write_text(text)
        run([options.mindy / "mindycomp", "-lbenchmark", source])
        command += ["-f", source.with_suffix(".dbc")]
    return command


def net_times(program, start_up, options):
    commands = ways_to_run(program, options)
    runs = dict(zip(commands, best_runs(commands.values(), options.repeat), strict=True))
    for way, each in runs.items():
        if each.output != program.with_suffix(".out").read_text():
            raise SystemExit(f"{program.name} as {way} printed {each.output!r}")
    return {way: each.seconds - start_up[way] for way, each in runs.items()}


def row(name, times):
    ours = times["source"]
    ratios = [ours / times["python"], times["expansion"] / ours]
    ratios += [times["mindy"] / ours] if "mindy" in times else []
    return [name, f"{ours:.2f}", *(f"{ratio:.2f}" for ratio in ratios)]
