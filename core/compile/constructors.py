"""For a `make` with a known class and keywords, a function of just the values."""

from collections.abc import Sequence

from core.compile import templates
from core.compile.emitter import NO_SITE, Emitter
from core.runtime.builtins import generic_of
from core.runtime.classes import OBJECT, Class, Function, Value
from core.runtime.instances import check_init_keywords, initialize, make
from core.runtime.signatures import keyword_values
from core.runtime.slots import InstanceClass
from core.runtime.types import remembering_test
from core.runtime.values import symbol


def constructor(cls: Class, keywords: Sequence[str]) -> Function:
    """It holds until a method is added to `make` or `initialize`."""
    options = [part for keyword in keywords for part in (symbol(keyword), False)]
    if isinstance(cls, InstanceClass) and _is_simple(cls, options):
        return _direct_constructor(cls, options)
    entry = generic_of(make).select([cls]).entry

    def construct(*values: Value) -> Value:
        arguments = options.copy()
        arguments[1::2] = values
        return entry(cls, *arguments)

    return construct


def _is_simple(cls: InstanceClass, options: list[Value]) -> bool:
    """Whether making an instance only stores each slot's value and calls `initialize`."""
    generic = generic_of(make)
    if cls.abstract or any(method in generic.own_methods for method in generic.applicable([cls])):
        return False
    if generic.applicable([cls]) != generic.applicable([OBJECT]):
        return False
    layout, given = cls.layout(), keyword_values(options)
    return all(slot.allocation == "instance" for slot in layout.slots) and all(
        keyword.type is OBJECT and (key in given or not (keyword.required or keyword.default))
        for key, keyword in layout.keywords.items()
    )


def _direct_constructor(cls: InstanceClass, options: list[Value]) -> Function:
    layout, out = cls.layout(), Emitter()
    sample = layout.python()
    check_init_keywords(cls, sample, options)
    names: dict[str, Value] = {"python": layout.python, "type": type, "__builtins__": {}}

    def known(value: Value) -> str:
        names[name := out.fresh()] = value
        return name

    parameters = [out.fresh() for _ in options[::2]]
    named = [part for pair in zip(options[::2], parameters, strict=True) for part in pair]
    given = keyword_values(named)
    out.emit("instance = python()")
    for slot, default in layout.slots.items():
        if slot.keyword in given:
            value, is_checked = given[slot.keyword], slot.type is OBJECT
        elif default is None:
            continue
        elif default.function is None:
            value, is_checked = known(default.value), slot.type.contains(default.value)
        else:
            value, is_checked = out.fresh(), slot.type is OBJECT
            out.emit("value = get()", value=value, get=known(default.get))
        if not is_checked:
            accepted: set[type] = set()
            holes = {
                "accepted": known(accepted),
                "admits": known(remembering_test(slot.type, accepted)),
            }
            template = "if not (type(x) in accepted or admits(x)): check(x, role)"
            out.emit(
                template, x=value, check=known(slot.type.check), role=out.text(slot.role), **holes
            )
        out.emit("instance.slot = value", slot=slot.attribute, value=value)
    generic = generic_of(initialize)
    if (
        len(generic.applicable([sample])) > 1
        or generic.applicable([sample])[0] in generic.own_methods
    ):
        arguments = [out.code("x", x=each if type(each) is str else known(each)) for each in named]
        call = known(generic.select([sample]).body)
        out.emit("initialize(instance, arguments)", initialize=call, arguments=arguments)
    out.emit("return instance")
    templates.execute(
        [templates.function("construct", parameters, None, out.statements, NO_SITE)], names
    )
    construct: Function = names["construct"]
    return construct
