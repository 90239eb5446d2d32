"""What a filter shows: a form with only some of its rewrites, proved to mean the same as with all."""
