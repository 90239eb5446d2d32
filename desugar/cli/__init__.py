"""The command line. Each command is a file, imported only when it is asked for."""
