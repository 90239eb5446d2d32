"""Finding how a call of a built-in function is compiled in line. See `primitive_cases.py`."""

from core import syntax
from core.compile.analysis import collection_primitives, number_primitives
from core.compile.analysis.primitive_cases import Primitive
from core.compile.analysis.survey import keyword_in
from core.compile.analysis.world import World

_PRIMITIVES = {**number_primitives.PRIMITIVES, **collection_primitives.PRIMITIVES}


def find_primitive(world: World, call: syntax.Call) -> Primitive | None:
    name, arguments = world.builtin(call.function), call.arguments
    if name == "element" and len(arguments) == 4 and keyword_in(arguments[2]) != "default":
        return None
    if name == "as" and arguments:
        name = f"as {world.builtin(arguments[0])}"
    return _PRIMITIVES.get((name, len(arguments))) if name else None
