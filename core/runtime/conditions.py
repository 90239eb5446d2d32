from core.runtime.declare import Library

library = Library()
