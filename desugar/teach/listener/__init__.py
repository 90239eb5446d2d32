"""The listener: `pipe` or `terminal` reads an entry, and `commands` takes it to the `session`."""
