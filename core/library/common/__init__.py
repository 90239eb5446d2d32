"""What the common-dylan library adds to the language of the manual."""
