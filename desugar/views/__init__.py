"""What a filter shows: a form with some of its rewrites, checked to mean the same as with all."""
