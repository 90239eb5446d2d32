"""Tables. A Python dictionary holds the elements, whatever `table-protocol` says of the keys."""

from __future__ import annotations

from collections.abc import Callable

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
from core.runtime.values import is_true, one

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

    __slots__ = ("id", "key")

    def __init__(self, key: Value, hash_id: int) -> None:
        self.key = key
        self.id = hash_id


@TABLE.stored_in
class CustomTable(Table):
    """An instance of any other subclass of `<table>`. `buckets` has its tokens by hash id."""

    __slots__ = ("buckets", "hash_id", "test")

    def __init__(self) -> None:
        super().__init__()
        self.buckets: dict[int, list[_Hashed]] = {}
        self.test: Function | None = None
        self.hash_id: Callable[[Value], int] | None = None

    def token(self, key: Value) -> object:
        if self.test is None:
            test, hash_function = protocol_of(self)
            self.hash_id, self.test = None if is_identity(test) else hasher(hash_function), test
        if self.hash_id is None:
            return table_key(key)
        hash_id = self.hash_id(key)
        for token in self.buckets.get(hash_id, ()):
            if is_true(self.test(token.key, key)):
                return token
        return _Hashed(key, hash_id)

    def key(self, token: Value) -> Value:
        return token.key if type(token) is _Hashed else super().key(token)

    def all_keys(self) -> list[Value]:
        return list(map(self.key, self.entries))

    def put(self, key: Value, value: Value) -> None:
        token = self.token(key)
        if type(token) is _Hashed and token not in self.entries:
            self.buckets.setdefault(token.id, []).append(token)
        self.entries[token] = value

    def discard(self, key: Value) -> bool:
        token = self.token(key)
        if type(token) is _Hashed and token in self.entries:
            self.buckets[token.id].remove(token)
            if not self.buckets[token.id]:
                del self.buckets[token.id]
        return self.entries.pop(token, None) is not None

    def clear(self) -> None:
        self.buckets.clear()
        self.entries.clear()


def protocol_of(table: Value) -> tuple[Function, Function]:
    test, hash_function = _PROTOCOL.fit(table_protocol(table), "table-protocol")
    return test, hash_function


def hasher(hash_function: Function) -> Callable[[Value], int]:
    """The manual's hash functions take a key, and Open Dylan's take a hash state as well."""
    takes_state = len(info_of(hash_function).signature.required) == 2

    def hash_id(key: Value) -> int:
        results = hash_function(key, HASH_STATE) if takes_state else hash_function(key)
        number = results[0] if type(results) is tuple and results else one(results)
        return number if type(number) is int else int(INTEGER.check(number, "a hash id"))

    return hash_id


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
    return Vector(table.all_keys())


@library.method(element, TABLE)
def fetch(table: Table, key: Value, *, default: Value = None) -> Value:
    found = table.entries.get(table.token(key))
    if found is not None:
        return found
    if default is not None:
        return default
    if classes.SEQUENCE.contains(key) and is_identity(key_test(table)):
        text = "there is no element with the key %= in %=: it compares keys with ==, so %s"
        cure = "an equal sequence is another key; make a subclass with a table-protocol method"
        if classes.STRING.contains(key):
            cure = "a string that is spelled the same is another key; make a <string-table>"
        raise Fault(text, key, table, cure)
    return missing(table, key)


@library.method(set_element, OBJECT, TABLE)
def store(value: Value, table: Table, key: Value) -> Value:
    table.put(key, value)
    return value


@library.method(remove_key, TABLE)
def discard(table: Table, key: Value) -> bool:
    return table.discard(key)


@library.method(remove_all_keys, TABLE)
def _(table: Table) -> Value:
    table.clear()
    return ()


@library.method(remove_all_keys, classes.MUTABLE_EXPLICIT_KEY_COLLECTION)
def _(collection: Value) -> Value:
    for key in list(items_of(key_sequence(collection))):
        remove_key(collection, key)
    return ()


@library.method(forward_protocol, TABLE)
def walk_table(table: Table) -> Value:
    """The walk is over the entries as they were at its start."""
    keys, items = table.all_keys(), list(table.entries.values())

    def at(index: Value) -> int:
        if type(index) is not int or not 0 <= index < len(keys):
            raise Fault("%= is not a state of this walk over %=", index, table)
        return index

    def set_current(value: Value, table: Table, index: Value) -> Value:
        set_element(value, table, keys[at(index)])
        items[index] = value
        return value

    return (
        0,
        len(keys),
        lambda table, index: index + 1,
        lambda table, index, limit: index >= limit,
        lambda table, index: keys[at(index)],
        lambda table, index: items[at(index)],
        set_current,
        lambda table, index: index,
    )
