"""Numbers: arithmetic, rounding and bits."""
