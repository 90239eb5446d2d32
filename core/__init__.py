"""The core calculus of Dylan: its syntax, its meaning and its runtime."""
