"""What a compiler would find in a program that has been lowered. `review.py` runs every check."""
