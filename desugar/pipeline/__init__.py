"""Files to units, and units through the pass: expanding, checking and running."""
