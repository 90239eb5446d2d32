"""The kinds of value that built-in functions give."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import chain, repeat
from operator import or_

from core import syntax
from core.compile.analysis import kinds
from core.compile.analysis.kinds import ANY, FALSE, MANY, NOTHING, UNKNOWN, Kind
from core.compile.analysis.primitives import find_primitive
from core.compile.analysis.survey import keyword_in
from core.compile.analysis.world import World
from core.runtime.classes import FUNCTION

_RESULTS: dict[str, Kind] = {
    "error": NOTHING,
    "vector": kinds.VECTOR,
    **dict.fromkeys(("list", "split"), kinds.LIST),
    "range": kinds.OTHER,
    **dict.fromkeys(("instance?", "member?", "stream-at-end?"), kinds.BOOLEAN),
    **dict.fromkeys(("position", "subsequence-position"), kinds.NATURAL | FALSE),
    "format-to-string": kinds.STRING,
    "integer-to-string": kinds.STRING,
    **dict.fromkeys(("logand", "logior", "logxor"), kinds.INTEGER),
    **dict.fromkeys(("dimension", "rank", "gcd", "lcm"), kinds.NATURAL),
    **dict.fromkeys(("ceiling/", "round/"), kinds.INTEGER | MANY),
    **dict.fromkeys(("curry", "rcurry", "compose", "complement", "always"), kinds.FUNCTION),
}

# These make a sequence like their first argument.
ALIKE = ("add", "concatenate", "copy-sequence", "remove", "reverse", "shallow-copy", "sort")

_MADE: dict[str | None, Kind] = {
    **kinds.MADE,
    **dict.fromkeys(("<table>", "<object-table>"), kinds.TABLE),
    "<string-table>": kinds.STRING_TABLE,
}
_CONVERTED: dict[str | None, Kind] = {
    "<list>": kinds.LIST,
    "<symbol>": kinds.SYMBOL,
    "<float>": kinds.FLOAT,
}


def builtin_result(world: World, name: str, call: syntax.Call, arguments: Sequence[Kind]) -> Kind:
    """`arguments` has the kinds of the arguments of `call`."""
    if name == "values":
        return (
            arguments[0] if len(arguments) == 1 else MANY | (arguments[0] if arguments else FALSE)
        )
    if primitive := find_primitive(world, call):
        return primitive.result(world, arguments)
    if name == "make" and arguments and not _may_remake(world, call.arguments[0]):
        if world.class_definition(call.arguments[0]):
            return kinds.OTHER
        return _MADE.get(world.builtin(call.arguments[0]), ANY)
    if name in _RESULTS and not world.is_customised(name):
        return _RESULTS[name]
    if name == "string-to-integer" and len(arguments) == 1:
        return kinds.INTEGER | MANY
    if name in ("min", "max") and all(kinds.is_within(each, kinds.NUMBER) for each in arguments):
        return reduce(or_, arguments, NOTHING)
    if name == "as" and arguments and not world.is_customised(name):
        return _CONVERTED.get(world.builtin(call.arguments[0]), ANY)
    is_recased = name in ("as-lowercase", "as-uppercase") and not world.is_customised(name)
    if is_recased and arguments and kinds.is_within(arguments[0], kinds.STRING | kinds.CHARACTER):
        return arguments[0]
    is_alike = name in ALIKE and arguments and kinds.like(arguments[0]) != ANY
    if is_alike and not any(map(world.is_customised, (name, "type-for-copy"))):
        return kinds.like(arguments[0])
    if not FUNCTION.contains(world.variables.builtins[name]):
        return NOTHING
    return UNKNOWN if world.may_give_many(name) else ANY


def _may_remake(world: World, cls: syntax.Node) -> bool:
    """Whether one of the program's methods on `make` may apply to this class."""
    generic = world.methods_on("make")
    if generic is None:
        return True
    for method in generic.methods:
        first = method.parameters.required[:1]
        only = first[0].type if first and first[0].singleton else None
        if world.class_definition(only) in (None, world.class_definition(cls)):
            return True
    return False


def range_items(call: syntax.Call, arguments: Sequence[Kind]) -> Kind:
    """The elements of a `range` are as its `from:` and `by:` are, whatever its bounds."""
    items = kinds.NATURAL
    for keyword, kind in zip(call.arguments[::2], arguments[1::2], strict=False):
        if keyword_in(keyword) in ("from", "by", None):
            items |= kind & kinds.NUMBER
    return items if kinds.is_within(items, kinds.INTEGER) else kinds.NUMBER


def value_kinds(name: str, arguments: Sequence[Kind], first: Kind) -> Iterator[Kind]:
    """The kind of each value of a call of the built-in `name`, or of anything else, without end."""
    if name == "values":
        return chain(arguments, repeat(FALSE))
    if name in ("floor/", "truncate/") and all(
        kinds.is_within(a, kinds.INTEGER) for a in arguments
    ):
        signed = any(argument & kinds.NEGATIVE for argument in arguments)
        return chain((first & ANY, kinds.INTEGER if signed else kinds.NATURAL), repeat(FALSE))
    return chain((first & ANY,), repeat(ANY if first & MANY else FALSE))
