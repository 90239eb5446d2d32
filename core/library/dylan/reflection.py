"""The functions that examine classes and functions, and change generic ones (chapter 12)."""

from core.library.dylan.manual_signatures import as_in_the_manual
from core.library.dylan.metaobjects import DefinedClasses
from core.runtime.builtins import generic_of
from core.runtime.classes import (
    CLASS,
    FUNCTION,
    GENERIC_FUNCTION,
    METHOD,
    SEQUENCE,
    TYPE,
    Class,
    Function,
    Value,
)
from core.runtime.containers import make_list
from core.runtime.declare import Declarations
from core.runtime.dispatch import Generic
from core.runtime.faults import Fault
from core.runtime.functions import info_of
from core.runtime.iteration import items_of
from core.runtime.program import current
from core.runtime.sealing import Seals
from core.runtime.signatures import Signature
from core.runtime.specificity import is_applicable
from core.runtime.values import symbol

library = Declarations("dylan")


@library.function("all-superclasses", CLASS)
def _all_superclasses(cls: Class) -> Value:
    return make_list(cls.precedence)


@library.function("direct-superclasses", CLASS)
def _direct_superclasses(cls: Class) -> Value:
    return make_list(cls.superclasses)


@library.function("direct-subclasses", CLASS)
def _direct_subclasses(cls: Class) -> Value:
    program = current()
    defined = program.state(DefinedClasses)
    names = () if cls in defined else program.builtins  # each of which may load a file
    named = [program.builtins[name] for name in names if name.startswith("<")]
    known = [other for other in named if isinstance(other, Class)] + defined
    return make_list([other for other in dict.fromkeys(known) if cls in other.superclasses])


@library.function("add-method", GENERIC_FUNCTION, METHOD)
def _add_method(generic: Function, method: Function) -> Value:
    current().state(Seals).check_method(generic, method)
    return method, generic_of(generic).add(method) or False


@library.function("remove-method", GENERIC_FUNCTION, METHOD)
def _remove_method(generic: Function, method: Function) -> Value:
    if method not in generic_of(generic).methods:
        raise Fault("%= is not a method of %=", method, generic)
    current().state(Seals).check_method(generic, method)
    generic_of(generic).remove(method)
    return method


@library.function("find-method", GENERIC_FUNCTION, SEQUENCE)
def _find_method(generic: Function, types: Value) -> Value:
    wanted = [TYPE.check(item, "each specializer") for item in items_of(types)]
    return generic_of(generic).find(wanted) or False


@library.function("generic-function-methods", GENERIC_FUNCTION)
def _methods(generic: Function) -> Value:
    return make_list(generic_of(generic).methods)


def _told(function: Function) -> Signature:
    """The signature that reflection tells of."""
    info, names = info_of(function), current().builtins
    if isinstance(info, Generic) and info.may_be_a_method:
        info.define_later_methods()
        if len(info.methods) == 1:
            return info_of(info.methods[0]).signature
    if info.name in names and names[info.name] is function:
        return as_in_the_manual(info.name, info.signature)
    return info.signature


def _keywords(signature: Signature) -> Value:
    return signature.keys is not None and make_list([symbol(key) for key in signature.keys])


@library.function("generic-function-mandatory-keywords", GENERIC_FUNCTION)
def _mandatory_keywords(function: Function) -> Value:
    return _keywords(info_of(function).signature)


@library.function("function-specializers", FUNCTION)
def _specializers(function: Function) -> Value:
    return make_list(_told(function).required)


@library.function("function-arguments", FUNCTION)
def _arguments(function: Function) -> Value:
    signature = _told(function)
    keys = symbol("all") if signature.all_keys else _keywords(signature)
    return len(signature.required), signature.rest and signature.keys is None, keys


@library.function("function-return-values", FUNCTION)
def _return_values(function: Function) -> Value:
    results = _told(function).results
    return make_list(results.required), results.rest or False


def _applicable(function: Function, arguments: tuple[Value, ...]) -> list[Function]:
    signature = info_of(function).signature
    extra = len(arguments) - len(signature.required)
    if extra < 0 or (extra and signature.fixed):
        return []
    if GENERIC_FUNCTION.contains(function):
        return generic_of(function).applicable(arguments)
    return [function] if is_applicable(function, arguments) else []


@library.function("applicable-method?", FUNCTION)
def _is_applicable(function: Function, *arguments: Value) -> bool:
    return bool(_applicable(function, arguments))


@library.function("sorted-applicable-methods", GENERIC_FUNCTION)
def _sorted_methods(generic: Function, *arguments: Value) -> Value:
    ordered, ambiguous = generic_of(generic).sort(_applicable(generic, arguments), arguments)
    return make_list(ordered), make_list(ambiguous)
