"""Tables. A Python dictionary holds the elements, whatever `table-protocol` says of the keys."""

from __future__ import annotations

from typing import cast

from core.library.dylan.collections.access import (
    Marker,
    element,
    is_empty,
    key_sequence,
    key_test,
    missing,
    set_element,
    size,
)
from core.library.dylan.comparison import equals, is_identity
from core.library.dylan.instances import initialize, make
from core.runtime import classes
from core.runtime.classes import INTEGER, OBJECT, OBJECT_TABLE, TABLE, Class, Function, Value
from core.runtime.containers import (
    SIMPLE_OBJECT_TABLE,
    STRING_TABLE,
    StringTable,
    Table,
    Vector,
    table_key,
)
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.functions import info_of
from core.runtime.iteration import forward_protocol, items_of
from core.runtime.program import current
from core.runtime.signatures import ANY_RESULTS, Results
from core.runtime.types import Singleton
from core.runtime.values import one

library = Declarations("dylan")
common = Declarations("common-extensions")

HASH_STATE = Marker("permanent hash state")

common.classes(STRING_TABLE)
library.constant("$permanent-hash-state", HASH_STATE)

table_protocol = library.generic("table-protocol", OBJECT, results=ANY_RESULTS)
remove_key = library.generic("remove-key!", OBJECT, OBJECT, results=ANY_RESULTS)
remove_all_keys = common.generic("remove-all-keys!", OBJECT, results=ANY_RESULTS)

_PROTOCOL = Results((classes.FUNCTION, classes.FUNCTION))


class _Hashed:
    """The token for a key that a program's own functions compare and hash."""

    __slots__ = ("hash", "key", "test")

    def __init__(self, key: Value, test: Function, hash_function: Function) -> None:
        self.key = key
        self.test = test
        self.hash = hash(hash_id(hash_function, key))

    def __hash__(self) -> int:
        return self.hash

    def __eq__(self, other: Value) -> bool:
        return one(self.test(self.key, other.key)) is not False


@TABLE.stored_in
class CustomTable(Table):
    """An instance of any other subclass of `<table>`."""

    __slots__ = ("protocol",)

    def __init__(self) -> None:
        super().__init__()
        self.protocol: tuple[Function, Function] | None = None

    def token(self, key: Value) -> object:
        if self.protocol is None:
            self.protocol = protocol_of(self)
        return table_key(key) if is_identity(self.protocol[0]) else _Hashed(key, *self.protocol)

    def key(self, token: Value) -> Value:
        return token.key if type(token) is _Hashed else super().key(token)


def protocol_of(table: Value) -> tuple[Function, Function]:
    test, hash_function = _PROTOCOL.fit(table_protocol(table), "table-protocol")
    return test, hash_function


def hash_id(hash_function: Function, key: Value) -> int:
    """The manual's hash functions take a key, and Open Dylan's take a hash state as well."""
    state = (HASH_STATE,) if len(info_of(hash_function).signature.required) == 2 else ()
    number: int = INTEGER.check(one(hash_function(key, *state)), "a hash id")
    return number


# The size is a hint that a dictionary does not need.
def _declare_make(cls: Class, python: type[Table]) -> None:
    @library.method(make, Singleton(cls), keys={"size": INTEGER})
    def _(_: Value, *, size: int = 0) -> Table:
        if size < 0:
            raise Fault("a size cannot be negative, but this is %d", size)
        return python()


for _cls in (TABLE, OBJECT_TABLE, SIMPLE_OBJECT_TABLE):
    _declare_make(_cls, Table)
_declare_make(STRING_TABLE, StringTable)


@library.method(initialize, TABLE, keys={"size": INTEGER})
def _(next_method: Value, table: Table, *, size: int = 0, weak: Value = False) -> Value:
    return next_method()


@library.method(table_protocol, OBJECT_TABLE)
def _(table: Table) -> Value:
    return current().builtins["=="], current().builtins["object-hash"]


@library.method(table_protocol, STRING_TABLE)
def _(table: Table) -> Value:
    return equals, current().builtins["string-hash"]


@library.method(key_test, TABLE)
def _(table: Table) -> Value:
    return protocol_of(table)[0]


@library.method(size, TABLE)
def count_entries(table: Table) -> int:
    return len(table.entries)


@library.method(is_empty, TABLE)
def _(table: Table) -> bool:
    return not table.entries


@library.method(key_sequence, TABLE)
def _(table: Table) -> Value:
    return Vector([table.key(token) for token in table.entries])


@library.method(element, TABLE)
def fetch(table: Table, key: Value, *, default: Value = None) -> Value:
    found = table.entries.get(table.token(key))
    return missing(table, key, default) if found is None else found


@library.method(set_element, OBJECT, TABLE)
def store(value: Value, table: Table, key: Value) -> Value:
    table.entries[table.token(key)] = table.admit(value)
    return value


@library.method(set_element, OBJECT, STRING_TABLE)
def _(value: Value, table: Table, key: Value) -> Value:
    if type(table) is not StringTable:
        return store(value, table, key)
    text = table.token(key)
    table.keys.setdefault(text, key)
    table.entries[text] = value
    return value


@library.method(remove_key, TABLE)
def discard(table: Table, key: Value) -> bool:
    token = table.token(key)
    if type(table) is StringTable:
        table.keys.pop(cast(str, token), None)
    return table.entries.pop(token, None) is not None


@library.method(remove_all_keys, TABLE)
def _(table: Table) -> Value:
    table.entries.clear()
    if type(table) is StringTable:
        table.keys.clear()
    return ()


@library.method(remove_all_keys, classes.MUTABLE_EXPLICIT_KEY_COLLECTION)
def _(collection: Value) -> Value:
    for key in list(items_of(key_sequence(collection))):
        remove_key(collection, key)
    return ()


@library.method(forward_protocol, TABLE)
def walk_table(table: Table) -> Value:
    """The walk is over the entries as they were at its start."""
    keys = Vector([table.key(token) for token in table.entries])
    items = Vector(list(table.entries.values()))

    def set_current(value: Value, table: Table, index: Value) -> Value:
        set_element(value, table, element(keys, index))
        return set_element(value, items, index)

    return (
        0,
        len(keys.items),
        lambda table, index: index + 1,
        lambda table, index, limit: index >= limit,
        lambda table, index: element(keys, index),
        lambda table, index: element(items, index),
        set_current,
        lambda table, index: index,
    )
