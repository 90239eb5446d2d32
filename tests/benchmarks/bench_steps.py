"""What the steps of a real file cost, against expanding it."""

from tests.benchmarks.measuring import DESUGAR, Table, best_runs, checkout


def tables(options):
    package, testworks = checkout(options, "binary-data"), checkout(options, "testworks")
    if package is None or testworks is None:
        return
    page = options.scratch / "steps.html"
    given = [package / "tests" / "binary-data-test.dylan", "--library-path", testworks]
    commands = {
        "expand": ["expand"],
        "steps --html": ["steps", "--html", page],
        "steps": ["steps"],
    }
    runs = best_runs([[*DESUGAR, *words, *given] for words in commands.values()], options.repeat)
    steps = ("\n" + runs[-1].output).count("\nStep ")
    yield Table(
        [f"binary-data-test.dylan, {steps:,} steps", "time (s)", "against expand"],
        [
            [f"`{name}`", f"{run.seconds:.2f}", f"{run.seconds / runs[0].seconds:.1f}"]
            for name, run in zip(commands, runs, strict=True)
        ],
    )
