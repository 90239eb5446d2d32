"""The constraints on `define module` and `define library`."""
