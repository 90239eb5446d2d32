"""What depends on the Python or the system underneath: stacks and frames."""
