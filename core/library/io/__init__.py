"""The io library: format, print and streams."""
