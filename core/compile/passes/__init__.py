"""Rewrites that turn core shapes into forms that Python runs well."""
