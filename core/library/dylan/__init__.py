"""The dylan library: the functions of the manual (chapter 12)."""
