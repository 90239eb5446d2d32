"""Modules and libraries: what each name means outside a body, and where to find the files."""
