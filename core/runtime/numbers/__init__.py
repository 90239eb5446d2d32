"""Numbers: arithmetic, rounding, bits, and the libraries about them."""
