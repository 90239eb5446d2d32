"""`make` for the sequences that take `size:` and `fill:`."""

from core.library.dylan.collections.building import BUILDERS, Builder
from core.library.dylan.instances import initialize, make
from core.runtime import classes
from core.runtime.classes import INTEGER, Type, Value
from core.runtime.containers import String, UnicodeString, checked_size, string
from core.runtime.declare import Declarations
from core.runtime.types import Singleton, is_subtype
from core.runtime.values import Character, character

library = Declarations("dylan")

_SPACE = character(" ")


def _declare_make(cls: Type, builder: Builder) -> None:
    @library.method(make, Singleton(cls), keys={"size": INTEGER})
    def _(_: Type, *, size: int = 0, fill: Value = False) -> Value:
        return builder([fill] * checked_size(size) if size else [])


def _declare_make_string(cls: Type, python: type[String]) -> None:
    @library.method(make, Singleton(cls), keys={"size": INTEGER})
    def _(_: Type, *, size: int = 0, fill: Value = None) -> Value:
        if fill is None:  # a blank string is about to be changed, so it starts as a list
            return string([_SPACE] * checked_size(size) if size else "", python)
        if size and type(fill) is not Character:
            classes.CHARACTER.check(fill, "an element of a string")
        return string(str(fill) * checked_size(size) if size else "", python)


for _cls, _builder in BUILDERS.items():
    if is_subtype(_cls, classes.STRING):
        _declare_make_string(_cls, UnicodeString if _cls is classes.UNICODE_STRING else String)
    else:
        _declare_make(_cls, _builder)


@library.method(initialize, classes.STRETCHY_VECTOR, keys={"size": INTEGER})
@library.method(initialize, classes.DEQUE, keys={"size": INTEGER})
def _(next_method: Value, own: Value, *, size: int = 0, fill: Value = False) -> Value:
    """Start the storage of an instance of a program's subclass."""
    own.items.extend([fill] * checked_size(size))
    return next_method()
