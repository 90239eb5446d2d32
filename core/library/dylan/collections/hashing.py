"""Hash functions, for the `table-protocol` of a program's own tables.

Each takes its hash state as Open Dylan's do, or does without as the manual's do. Nothing here
moves in memory, so the state is always the permanent one.
"""

from collections.abc import Sequence
from functools import reduce

from core.library.dylan.collections.tables import HASH_STATE, CustomTable, hasher, table_protocol
from core.library.dylan.instances import make
from core.runtime import classes
from core.runtime.classes import COLLECTION, FUNCTION, INTEGER, OBJECT, SEQUENCE, STRING, Value
from core.runtime.containers import table_key
from core.runtime.declare import Declarations
from core.runtime.iteration import entries, items_of, text_of
from core.runtime.program import current
from core.runtime.types import Singleton

library = Declarations("dylan-extensions")
dylan = Declarations("dylan")
common = Declarations("common-extensions")
table_extensions = Declarations("table-extensions")

CASE_INSENSITIVE_TABLE = classes.Class("<case-insensitive-string-table>", classes.TABLE)

table_extensions.classes(CASE_INSENSITIVE_TABLE)
library.constant("<hash-state>", HASH_STATE.dylan_class)

_ID_MASK = (1 << 60) - 1


def _code(hashable: object) -> Value:
    return hash(hashable) & _ID_MASK, HASH_STATE


def _merge(left: int, right: int, ordered: Value = True) -> int:
    return (left + right if ordered is False else left * 1000003 + right) & _ID_MASK


def _ids(hash_function: Value, items: Sequence[Value]) -> list[int]:
    hash_id = hasher(hash_function)
    return [hash_id(item) for item in items]


@dylan.function("object-hash")
def _(value: Value, *state: Value) -> Value:
    return _code(table_key(value))


@library.function("string-hash", STRING)
def _(text: Value, *state: Value) -> Value:
    return _code(text_of(text))


@library.function("case-insensitive-string-hash", STRING)
def _(text: Value, *state: Value) -> Value:
    return _code(text_of(text).lower())


@library.function("case-insensitive-equal")
def _(left: Value, right: Value) -> bool:
    if STRING.contains(left) and STRING.contains(right):
        return text_of(left).lower() == text_of(right).lower()
    return isinstance(left, str) and isinstance(right, str) and left.lower() == right.lower()


@common.function("merge-hash-ids", INTEGER, INTEGER)
def _(left: int, right: int, *, ordered: Value = False) -> int:
    return _merge(left, right, ordered)


@dylan.function("merge-hash-codes", INTEGER, OBJECT, INTEGER, OBJECT)
def _(left: int, _left: Value, right: int, _right: Value, *, ordered: Value = False) -> Value:
    return _merge(left, right, ordered), HASH_STATE


@library.function("sequence-hash", FUNCTION, SEQUENCE)
def _(hash_element: Value, sequence: Value, state: Value, *, ordered: Value = True) -> Value:
    ids = _ids(hash_element, items_of(sequence))
    return reduce(lambda left, right: _merge(left, right, ordered), ids, 0), HASH_STATE


@library.function("values-hash", FUNCTION)
def _(hash_element: Value, state: Value, *items: Value) -> Value:
    return reduce(_merge, _ids(hash_element, items), 0), HASH_STATE


@library.function("collection-hash", FUNCTION, FUNCTION, COLLECTION)
def _(
    hash_key: Value, hash_element: Value, collection: Value, state: Value, *, ordered: Value = False
) -> Value:
    items_of(collection)  # refuses one that has no end
    total, key_id, element_id = 0, hasher(hash_key), hasher(hash_element)
    for key, item in entries(collection):
        total = _merge(total, _merge(key_id(key), element_id(item)), ordered)
    return total, HASH_STATE


@CASE_INSENSITIVE_TABLE.represented_by
class CaseInsensitiveTable(CustomTable):
    __slots__ = ()


@library.method(make, Singleton(CASE_INSENSITIVE_TABLE), keys={"size": INTEGER})
def _(_: Value, *, size: int = 0) -> Value:
    return CaseInsensitiveTable()


@library.method(table_protocol, CASE_INSENSITIVE_TABLE)
def _(table: Value) -> Value:
    names = current().builtins
    return names["case-insensitive-equal"], names["case-insensitive-string-hash"]
