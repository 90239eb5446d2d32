"""`define macro`: checking the rules, matching a call to a pattern, and filling in a template."""
