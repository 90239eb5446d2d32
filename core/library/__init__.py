"""The built-in functions, in a folder for each Dylan library."""
