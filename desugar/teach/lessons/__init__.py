"""The lessons of `spec-examples/`: `shelf` finds them, `reading` runs them, `text` shows them."""
