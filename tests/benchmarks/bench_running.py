"""How fast programs run: against their Python twins, their own expansions, and Mindy."""

import sys
from pathlib import Path
from statistics import geometric_mean

from tests.benchmarks.measuring import DESUGAR, Table, best_runs, run

PROGRAMS = Path(__file__).with_name("programs")
ORDINARY = sorted(Path(__file__).with_name("ordinary").glob("*.dylan"))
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
    commands = ways_to_run(empty, options, options.mindy)
    yardstick = [sys.executable, "-c", "import parsimonious, pyrsistent"]
    *starts, imports = best_runs([*commands.values(), yardstick], 3 * options.repeat)
    start_up = {way: start.seconds for way, start in zip(commands, starts, strict=True)}

    headings = ["program", "desugar (s)", "÷ Python", "expansion ÷ source"]
    # Mindy has no macros, and its libraries are others than those that the ordinary programs use.
    yield Table(headings, group_rows("ordinary", ORDINARY, start_up, options, mindy=False))
    rows = []
    for group, names in GROUPS.items():
        programs = [PROGRAMS / f"{name}.dylan" for name in names]
        rows += group_rows(group, programs, start_up, options, options.mindy)
    yield Table(headings + ["Mindy ÷ desugar"] * bool(options.mindy), rows)

    ours, theirs = start_up["source"], imports.seconds
    headings = ["`desugar run` of a small loop (s)", f"`python -c '{yardstick[-1]}'` (s)", "ratio"]
    yield Table(headings, [[f"{ours:.3f}", f"{theirs:.3f}", f"{ours / theirs:.2f}"]])


def group_rows(group, programs, start_up, options, mindy):
    times = [net_times(program, start_up, options, mindy) for program in programs]
    rows = [row(program.stem, each) for program, each in zip(programs, times, strict=True)]
    means = {way: geometric_mean(each[way] for each in times) for way in times[0]}
    return [*rows, row(f"**geometric mean, {group}**", means)]


def ways_to_run(program, options, mindy):
    expansion = options.scratch / f"{program.stem}-expanded.dylan"
    expansion.write_text(run([*DESUGAR, program]).output)
    ways = {
        "source": [*DESUGAR, "run", program],
        "expansion": [*DESUGAR, "run", expansion],
        "python": [sys.executable, program.with_suffix(".py")],
    }
    if mindy:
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


def net_times(program, start_up, options, mindy):
    commands = ways_to_run(program, options, mindy)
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
