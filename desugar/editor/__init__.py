"""The language server. `features` lists what it answers."""
