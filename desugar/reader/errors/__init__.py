"""All that only explains a mistake. Correct source never needs it."""
