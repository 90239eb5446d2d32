"""`make` for the sequences that take `size:` and `fill:`."""

from core.library.dylan.collections.building import BUILDERS, Builder
from core.library.dylan.instances import initialize, make
from core.runtime import classes
from core.runtime.classes import INTEGER, Type, Value
from core.runtime.containers import checked_size
from core.runtime.declare import Declarations
from core.runtime.types import Singleton
from core.runtime.values import character

library = Declarations("dylan")


def _declare_make(cls: Type, builder: Builder) -> None:
    is_string = isinstance(cls, classes.Class) and classes.STRING in cls.ancestors
    default = character(" ") if is_string else False

    @library.method(make, Singleton(cls), keys={"size": INTEGER})
    def _(_: Type, *, size: int = 0, fill: Value = default) -> Value:
        return builder([fill] * checked_size(size))


for _cls, _builder in BUILDERS.items():
    _declare_make(_cls, _builder)


@library.method(initialize, classes.STRETCHY_VECTOR, keys={"size": INTEGER})
@library.method(initialize, classes.DEQUE, keys={"size": INTEGER})
def _(next_method: Value, own: Value, *, size: int = 0, fill: Value = False) -> Value:
    """Start the storage of an instance of a program's subclass."""
    own.items.extend([fill] * checked_size(size))
    return next_method()
