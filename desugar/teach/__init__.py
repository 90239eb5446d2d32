"""What teaches the equivalences: steps, lessons, the checker and the listener."""
