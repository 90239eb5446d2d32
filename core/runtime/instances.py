"""`make` and `initialize` (chapter 5)."""

from core.runtime.classes import OBJECT, TYPE
from core.runtime.declare import Library
from core.runtime.signatures import ANY_RESULTS

library = Library()

make = library.generic("make", TYPE, all_keys=True)
initialize = library.generic("initialize", OBJECT, all_keys=True, results=ANY_RESULTS)
