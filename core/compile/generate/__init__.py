"""From simplified core to Python statements."""
