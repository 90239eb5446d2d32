"""For a `make` with a known class and keywords, a function that does only what that needs."""

from collections.abc import Sequence

from core.compile.emitter import Operand
from core.compile.keywords import for_keywords
from core.compile.kinds import ANY
from core.compile.specialist import Specialist
from core.runtime.builtins import generic_of
from core.runtime.classes import OBJECT, Class, Function, Value
from core.runtime.instances import check_init_keywords, initialize, make
from core.runtime.signatures import keyword_values
from core.runtime.slots import InstanceClass
from core.runtime.values import symbol


def constructor(cls: Class, keywords: Sequence[str]) -> Function:
    """It takes the keywords' values, and holds until `make` or `initialize` gains a method."""
    out = Specialist()
    pairs = [(symbol(keyword), out.parameter()) for keyword in keywords]
    options = [part for pair in pairs for part in pair]
    passed = [part for keyword, value in pairs for part in (out.known(keyword), value)]
    if not (isinstance(cls, InstanceClass) and _is_simple(cls, keyword_values(options))):
        method = out.known(for_keywords(generic_of(make).select([cls]).fitted, keywords))
        return out.function(
            out.code("f(cls, options)", f=method, cls=out.known(cls), options=passed)
        )
    sample, generic = cls.layout().python(), generic_of(initialize)
    check_init_keywords(cls, sample, options)
    instance = _filled_instance(out, cls, keyword_values(options))
    if (
        generic.applicable([sample]) != generic.methods[:1]
        or generic.methods[0] in generic.own_methods
    ):
        method = out.known(generic.select([sample]).body)
        out.emit("f(instance, options)", f=method, instance=instance, options=passed)
    return out.function(instance)


def _is_simple(cls: InstanceClass, given: dict[str, Value]) -> bool:
    """Whether making an instance only stores each slot's value and calls `initialize`."""
    generic = generic_of(make)
    methods = generic.applicable([cls])
    if (
        cls.abstract
        or methods != generic.applicable([OBJECT])
        or {*methods} & {*generic.own_methods}
    ):
        return False
    layout = cls.layout()
    return all(slot.allocation == "instance" for slot in layout.slots) and all(
        keyword.type is OBJECT and (key in given or not (keyword.required or keyword.default))
        for key, keyword in layout.keywords.items()
    )


def _filled_instance(out: Specialist, cls: InstanceClass, given: dict[str, Operand]) -> Operand:
    layout = cls.layout()
    instance = out.spill(Operand(out.code("python()", python=out.known(layout.python)), ANY))
    for slot, default in layout.slots.items():
        if slot.keyword in given:
            value = given[slot.keyword]
        elif default is None:
            continue
        elif default.function is None:
            value = out.known(default.value)
        else:
            value = out.spill(Operand(out.code("get()", get=out.known(default.get)), ANY))
        is_constant = slot.keyword not in given and default and default.function is None
        if not (default and is_constant and slot.type.contains(default.value)):
            out.check(value, slot.type, slot.role)
        out.emit("instance.slot = value", instance=instance, slot=slot.attribute, value=value)
    return instance
