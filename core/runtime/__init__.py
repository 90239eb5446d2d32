"""Values and built-in libraries, shared by both engines."""
