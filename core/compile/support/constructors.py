"""For a `make` with a known class and keywords, a function that does only what that needs."""

from collections.abc import Sequence
from itertools import chain

from core.compile.analysis.kinds import ANY
from core.compile.emit.emitter import Operand
from core.compile.support.function_writer import FunctionWriter
from core.compile.support.keywords import for_keywords
from core.library.dylan.instances import (
    check_init_keywords,
    initialize,
    keyword_role,
    make,
    missing_keyword,
)
from core.runtime.builtins import generic_of
from core.runtime.classes import OBJECT, Class, Function, Value
from core.runtime.signatures import keyword_values
from core.runtime.slots import Default, InstanceClass
from core.runtime.values import Symbol, symbol


class Constructors(dict[Value, Function]):
    """One for each class that `make` is called on with these keywords."""

    def __init__(self, keywords: Sequence[str]) -> None:
        self._keywords = keywords
        for generic in make, initialize:
            generic_of(generic).on_change.append(self.clear)

    def __missing__(self, cls: Value) -> Function:
        if isinstance(cls, Class):
            return self.setdefault(cls, constructor(cls, self._keywords))
        symbols = [*map(symbol, self._keywords)]
        return lambda *values: make(cls, *chain(*zip(symbols, values, strict=True)))


def constructor(cls: Class, keywords: Sequence[str]) -> Function:
    """It takes the keywords' values, and holds until `make` or `initialize` gains a method."""
    out = FunctionWriter()
    pairs = [(symbol(keyword), out.parameter()) for keyword in keywords]
    if not (isinstance(cls, InstanceClass) and _has_default_make(cls)):
        method = out.known(for_keywords(generic_of(make).select([cls]).fitted, keywords))
        call = out.code("f(cls, x)", f=method, cls=out.known(cls), x=_passed(out, pairs))
        return out.function(call)
    options = [part for pair in pairs for part in pair]
    sample, generic, given = cls.layout().python(), generic_of(initialize), keyword_values(options)
    check_init_keywords(cls, sample, options)
    for key, keyword in cls.layout().keywords.items():
        if key not in given and keyword.default is not None:
            given[key] = _default(out, keyword.default)
            pairs.append((symbol(key), given[key]))
        if key in given:
            out.check(given[key], keyword.type, keyword_role(cls, key))
        elif keyword.required:
            raise missing_keyword(cls, key)
    instance = _filled_instance(out, cls, given)
    methods = generic.applicable([sample])
    if len(methods) > 1 or methods[0] in generic.own_methods:
        method = out.known(generic.select([sample]).body)
        out.emit("f(instance, x)", f=method, instance=instance, x=_passed(out, pairs))
    return out.function(instance)


def _has_default_make(cls: InstanceClass) -> bool:
    generic = generic_of(make)
    methods = generic.applicable([cls])
    is_built_in = methods == generic.applicable([OBJECT]) and not {*methods} & {
        *generic.own_methods
    }
    return is_built_in and not cls.abstract


def _passed(out: FunctionWriter, pairs: Sequence[tuple[Symbol, Operand]]) -> list[Operand]:
    return [part for keyword, value in pairs for part in (out.known(keyword), value)]


def _default(out: FunctionWriter, default: Default) -> Operand:
    if default.function is None:
        return out.known(default.value)
    return out.spill(Operand(out.code("get()", get=out.known(default.get)), ANY))


def _filled_instance(out: FunctionWriter, cls: InstanceClass, given: dict[str, Operand]) -> Operand:
    layout = cls.layout()
    instance = out.spill(Operand(out.code("python()", python=out.known(layout.python)), ANY))
    for slot, default in layout.slots.items():
        if slot.allocation != "instance":
            arguments = [out.known(default), instance]
            arguments += [given[slot.keyword]] if slot.keyword in given else []
            out.emit("fill(arguments)", fill=out.known(slot.fill), arguments=arguments)
            continue
        if slot.keyword in given:
            value = given[slot.keyword]
            out.check(value, slot.type, slot.role)
        elif default is not None:
            value = _default(out, default)
            if default.function is not None or not slot.type.contains(default.value):
                out.check(value, slot.type, slot.role)
        else:
            continue
        out.emit("instance.slot = value", instance=instance, slot=slot.attribute, value=value)
    return instance
