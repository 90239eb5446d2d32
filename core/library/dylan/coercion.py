"""`as`, and the case of characters and strings."""

import sys
from collections.abc import Callable

from core.library.dylan.collections.building import BUILDERS, convert, like, replace_contents
from core.library.dylan.collections.limited import BYTE_VECTOR
from core.runtime import classes
from core.runtime.classes import CHARACTER, OBJECT, STRING, TYPE, Class, Function, Type, Value
from core.runtime.containers import PLAIN_SEQUENCES, LimitedVector, String, Vector, string
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import items_of, text_of
from core.runtime.types import LimitedInteger, is_subtype
from core.runtime.values import Character, Single, Symbol, character, single, symbol

library = Declarations("dylan")

coerce = library.generic("as", TYPE, OBJECT)


def _character_at(code: int) -> Character:
    if not 0 <= code <= sys.maxunicode or 0xD800 <= code <= 0xDFFF:
        raise Fault("%d is not the code of a character", code)
    return character(chr(code))


_CONVERSIONS: dict[tuple[Type, type], Function] = {
    (classes.INTEGER, Character): ord,
    (CHARACTER, int): _character_at,
    (classes.BYTE_CHARACTER, int): _character_at,
    (classes.FLOAT, int): single,
    (classes.SINGLE_FLOAT, int): single,
    (classes.SINGLE_FLOAT, float): single,
    (classes.DOUBLE_FLOAT, int): float,
    (classes.DOUBLE_FLOAT, Single): float,
    (classes.SYMBOL, String): lambda text: symbol(text.text),
    (STRING, Symbol): lambda name: string(name.name),
    (classes.BYTE_STRING, Symbol): lambda name: string(name.name),
}

_UNLIMITED_SEQUENCES = PLAIN_SEQUENCES - {LimitedVector}  # which may be bytes


# One method does it all, so that no method of a program is ever ambiguous with a built-in one.
@library.method(coerce)
def _(target: Type, value: Value) -> Value:
    if conversion := _CONVERSIONS.get((target, type(value))):
        return conversion(value)
    if target.contains(value):
        return value
    if target in BUILDERS and type(value) in _UNLIMITED_SEQUENCES:
        return BUILDERS[target](list(items_of(value)))
    if target is classes.SYMBOL and STRING.contains(value):
        return symbol(text_of(value))
    if isinstance(target, LimitedInteger):
        return target.check(coerce(classes.INTEGER, value))
    if is_subtype(target, classes.MUTABLE_COLLECTION) and classes.COLLECTION.contains(value):
        return convert(target, _recoded(target, value))
    raise Fault("no method of as converts %= to %=%s", value, target, _hint(target, value))


def _recoded(target: Type, collection: Value) -> Value:
    """As in Open Dylan, a string and a vector of its codes convert to each other."""
    if is_subtype(target, STRING) and BYTE_VECTOR.contains(collection):
        return string(bytes(collection.items).decode("latin-1"))
    if STRING.contains(collection) and is_subtype(target, BYTE_VECTOR):
        return Vector(list(map(ord, text_of(collection))))
    return collection


def _hint(target: Type, value: Value) -> str:
    if target is classes.INTEGER and isinstance(value, float):
        return ": use round, floor, ceiling or truncate"
    if target is classes.INTEGER and STRING.contains(value):
        return ": use string-to-integer"
    if isinstance(target, Class) and STRING in target.ancestors:
        return ': use format-to-string("%s", x)'
    return ""


def _declare_case(name: str, change: Callable[[str], str]) -> None:
    changed = library.generic(name, OBJECT)
    changed_in_place = library.generic(name + "!", OBJECT)

    known: dict[Character, Character] = {}

    @library.method(changed, CHARACTER)
    def of_character(letter: Character) -> Character:
        if letter not in known:
            other = change(letter)
            known[letter] = character(other) if len(other) == 1 else letter
        return known[letter]

    @library.method(changed, STRING)
    def _(text: Value) -> Value:
        if type(text) is String:
            plain = text.chars if type(text.chars) is str else text.text
            if plain.isascii():
                return string(change(plain))
        return like(text, list(map(of_character, items_of(text))))

    @library.method(changed_in_place, STRING)
    def _(text: Value) -> Value:
        return replace_contents(text, list(map(of_character, items_of(text))))


_declare_case("as-uppercase", str.upper)
_declare_case("as-lowercase", str.lower)
