"""Sets: collections in which each element is its own key."""

from core.library.dylan.collections import tables
from core.library.dylan.collections.access import element, key_test, set_element, size
from core.library.dylan.collections.arguments import TEST
from core.library.dylan.collections.membership import add_in_place, remove_in_place
from core.library.dylan.collections.searching import contains, is_member
from core.library.dylan.comparison import is_identity
from core.library.dylan.instances import make
from core.runtime import classes
from core.runtime.classes import INTEGER, OBJECT, Class, Function, Value
from core.runtime.containers import Table
from core.runtime.declare import Declarations
from core.runtime.iteration import forward_protocol
from core.runtime.program import current
from core.runtime.types import Singleton

library = Declarations("dylan-extensions")

SET = Class(
    "<set>", classes.MUTABLE_EXPLICIT_KEY_COLLECTION, classes.STRETCHY_COLLECTION, abstract=True
)
OBJECT_SET = Class("<object-set>", SET, sealed=True)

library.classes(SET, OBJECT_SET)


@OBJECT_SET.represented_by
class Set(Table):
    __slots__ = ()


library.method(size, OBJECT_SET)(tables.count_entries)
library.method(element, OBJECT_SET)(tables.fetch)
library.method(tables.remove_key, OBJECT_SET)(tables.discard)
library.method(forward_protocol, OBJECT_SET)(tables.walk_table)
library.method(key_test, SET)(lambda members: current().builtins["=="])


@library.method(make, Singleton(SET), keys={"size": INTEGER})
@library.method(make, Singleton(OBJECT_SET), keys={"size": INTEGER})
def _(_: Value, *, size: int = 0) -> Set:
    return Set()


@library.method(set_element, OBJECT, OBJECT_SET)
def _(item: Value, members: Set, key: Value) -> Value:
    """The key is ignored, so that `as` and `map` can fill a set."""
    return tables.store(item, members, item)


@library.method(add_in_place, OBJECT_SET)
def _(members: Set, item: Value) -> Set:
    tables.store(item, members, item)
    return members


@library.method(remove_in_place, OBJECT_SET)
def _(members: Set, item: Value) -> Set:
    tables.discard(members, item)
    return members


@library.method(is_member, OBJECT, OBJECT_SET, keys=TEST)
def _(item: Value, members: Set, *, test: Function | None = None) -> bool:
    if is_identity(test):
        return members.token(item) in members.entries
    return contains(item, members, test=test)
