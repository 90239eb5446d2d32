"""Changes to definitions that have already run, which only a listener makes."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

from core import syntax
from core.environments import Environment
from core.forms import named_methods
from core.library.dylan.metaobjects import add_accessors
from core.runtime.builtins import generic_of
from core.runtime.classes import GENERIC_FUNCTION, TYPE, Type, Value
from core.runtime.functions import info_of
from core.runtime.slots import InstanceClass
from core.syntax import Node
from core.toplevel.engine import Engine

OLD = "old "


def retire(cls: Value) -> None:
    """From now on, whatever prints the class or an instance says that it is the old one."""
    if isinstance(cls, InstanceClass) and not cls.name.startswith(OLD):
        cls.name = OLD + cls.name


def retype(form: Node, engine: Engine) -> None:
    """Evaluate the types of a form's variables or slots again. Their values stay as they are."""
    variables = engine.variables
    if isinstance(form, syntax.DefineClass):
        cls = variables.get(form.name.binding)
        for clause in form.clauses:
            _retype_clause(cls, clause, engine)
    elif isinstance(form, syntax.DefineVariable | syntax.Let):
        for binder in form.variables.required:
            if declared := engine.evaluator.type_of(binder, Environment(variables)):
                variables.types[variables.key(binder.binding)] = declared


def _retype_clause(
    cls: InstanceClass, clause: syntax.Slot | syntax.InitArgument, engine: Engine
) -> None:
    written = [option.value for option in clause.options if option.keyword == "type"]
    if isinstance(clause, syntax.Slot) and clause.type is not None:
        written = [clause.type]
    if not written:
        return
    declared: Type = TYPE.check(engine.value(written[0]), "a type")
    if isinstance(clause, syntax.InitArgument):
        key = str(clause.keyword.value).lower()
        cls.keywords[key] = cls.keywords[key]._replace(type=declared)
    elif slot := cls.find_slot(engine.variables.get(clause.getter.binding)):
        setter = engine.variables.get(clause.setter.binding) if clause.setter else None
        is_stored = slot.allocation != "virtual"
        if setter and is_stored and (method := generic_of(setter).find((slot.type, cls))):
            generic_of(setter).remove(method)
        slot.type = declared
        add_accessors(cls, slot, setter)
    for value in list(engine.variables.namespace.values()):
        if isinstance(value, InstanceClass) and cls in value.ancestors:
            value.types_changed()


@contextmanager
def lending(forms: Sequence[Node], engine: Engine) -> Iterator[None]:
    """For a while, the methods that `forms` define are run by `engine`."""
    variables = engine.variables

    def put_back(key: str, copy: Value, original: Value) -> None:
        if variables.namespace.get(key) is copy:
            variables.namespace[key] = original

    with ExitStack() as later:
        for form in forms:
            for binding, method in named_methods(form):
                key, original = variables.key(binding), variables.get(binding)
                copy = engine.method(method, binding.name)
                if not isinstance(form, syntax.DefineMethod):
                    variables.namespace[key] = copy
                    later.callback(put_back, key, copy, original)
                elif GENERIC_FUNCTION.contains(original):
                    generic = generic_of(original)
                    if replaced := generic.find(info_of(copy).signature.required):
                        generic.add(copy)
                        later.callback(generic.add, replaced)
        yield
