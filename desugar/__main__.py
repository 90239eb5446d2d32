from desugar.cli.main import command

raise SystemExit(command())
