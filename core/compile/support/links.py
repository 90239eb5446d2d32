"""What compiled code refers to, each under one of the `LateNames`."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from itertools import count

from core import syntax
from core.compile.analysis.nodes import Iteration
from core.compile.emit.emitter import NO_SITE
from core.compile.support import helpers
from core.compile.support.keywords import builtin_for_keywords, for_keywords, taking_names
from core.compile.support.late_names import LateNames
from core.compile.support.method_forms import MethodForm
from core.environments import Environment
from core.evaluate import Evaluator
from core.host.frames import Frame
from core.library.dylan.instances import initialize, make
from core.runtime.builtins import generic_of
from core.runtime.classes import GENERIC_FUNCTION, OBJECT, Function, Type, Value
from core.runtime.dispatch import Adapter
from core.runtime.faults import Fault
from core.runtime.program import current
from core.runtime.types import remembering_test
from core.runtime.variables import Binding
from core.syntax import Binder, Node
from core.tree import walk


class Links:
    def __init__(self, evaluator: Evaluator, late: LateNames) -> None:
        self.numbers = count()
        self.sites: list[Sequence[Frame]] = [()] * (NO_SITE + 1)  # by line
        self.global_names = late.finders
        self._late = late
        self._evaluator = evaluator
        self._variables = evaluator.variables
        self._namespace = evaluator.variables.namespace
        self._names: dict[Hashable, str] = {}
        self._namespace.update(helpers.HELPERS, variables=self._variables)
        late.finders.update(helpers.LATE_HELPERS)
        self._namespace["program"] = current()

    def site(self, frames: Sequence[Frame]) -> int:
        """A line number that stands for these frames in a backtrace."""
        self.sites.append(frames)
        return len(self.sites) - 1

    def _link(self, key: Hashable, find: Callable[[], Value]) -> str:
        if key not in self._names:
            self._names[key] = name = f"#{next(self.numbers)}"
            self.global_names[name] = find
        return self._names[key]

    def constant(self, value: Hashable) -> str:
        return self._link(("constant", value), lambda: value)

    def literal(self, node: Node) -> str:
        """It is the evaluator's own object, as that may have run the same code before."""
        is_shared = isinstance(node, syntax.Literal) and node.kind != "string"
        key = (node.kind, node.text) if isinstance(node, syntax.Literal) and is_shared else node
        return self._link(key, lambda: self._evaluator.value(node, Environment(self._variables)))

    def variable(self, binding: Binding) -> str:
        key = self._variables.key(binding)
        self.global_names[key] = lambda: self._variables.get(binding)
        return key

    def body(self, binding: Binding, by_name: bool = False) -> str:
        """The body of the only method of a function. It may be passed its keys `by_name`."""

        def find() -> Function:
            function = self._variables.get(binding)
            if GENERIC_FUNCTION.contains(function):
                self._variables.define_early(self._variables.key(binding))
                methods = generic_of(function).methods
                return helpers.body_of(methods[0]) if methods else function
            return helpers.body_of(function)

        return self._link(
            ("body", binding, by_name), (lambda: taking_names(find())) if by_name else find
        )

    def forget(self, binding: Binding | None) -> None:
        """Have a function's callers look for its methods' bodies again."""
        if binding is None or not self._variables.is_defined(binding):
            return
        for by_name in False, True:
            self._namespace.pop(self._names.get(("body", binding, by_name), ""), None)
        if GENERIC_FUNCTION.contains(function := self._variables.get(binding)):
            generic_of(function).forget()

    def dispatch_cache(
        self, binding: Binding, positions: tuple[int, ...], keywords: tuple[str, ...] | None
    ) -> str:
        """`keywords` are those of every call through the cache, if that is known."""
        return self._link(
            (self._variables.key(binding), positions, keywords),
            lambda: generic_of(self._variables.get(binding)).new_cache(positions, _for(keywords)),
        )

    def for_keywords(self, builtin: Function, keywords: tuple[str, ...]) -> str:
        return self._link((builtin, keywords), lambda: builtin_for_keywords(builtin, keywords))

    def static_type(self, binder: Binder) -> str:
        return self._link(("type", *self._type_key(binder)), lambda: self._type(binder))

    def type_test(self, binder: Binder) -> tuple[str, str]:
        """A set of Python types whose instances pass, and a full test that adds to it."""
        return self._test(self._type_key(binder), lambda: self._type(binder))

    def test_of(self, wanted: Type) -> tuple[str, str]:
        return self._test(wanted, lambda: wanted)

    def _test(self, key: Hashable, find_type: Callable[[], Type]) -> tuple[str, str]:
        accepted = set[type]()
        return (
            self._link(("accepted", key), lambda: accepted),
            self._link(("test", key), lambda: remembering_test(find_type(), accepted)),
        )

    def _type_key(self, binder: Binder) -> tuple[Hashable, bool]:
        node = binder.type
        key = self._variables.key(node.binding) if isinstance(node, syntax.Variable) else node
        return key, binder.singleton

    def _type(self, binder: Binder) -> Type:
        return self._evaluator.type_of(binder, Environment(self._variables)) or OBJECT

    def type_value(self, binder: Binder) -> Type:
        name = self.static_type(binder)
        found: Type = self._namespace[name] if name in self._namespace else self._late[name]
        return found

    def has_type(self, binder: Binder) -> bool:
        """Whether a static type has a value now, with nothing that a program could see."""
        if self.static_type(binder) in self._namespace:
            return True
        names = (node for node in walk(binder) if isinstance(node, syntax.Variable))
        if not all(self._variables.is_defined(name.binding) for name in names):
            return False
        try:
            self.type_value(binder)
        except Fault:
            return False
        return True

    def method_form(self, node: syntax.Method, name: str, computed: Sequence[Binder]) -> str:
        return self.constant(MethodForm(self.type_value, node, name, computed))

    def method_info(self, node: syntax.Method, name: str) -> str:
        """The `info` that all the closures of a method with static types share."""
        return self._link(("info", node), MethodForm(self.type_value, node, name, ()).describe)

    def walks(self, iteration: Iteration, lists_too: bool) -> str:
        manner = iteration.key is not None, iteration.backward, iteration.stepwise, lists_too

        def find() -> Value:
            from core.compile.support.iterators import Manner, Walks

            return Walks(self._variables.builtins, Manner(*manner))

        return self._link(("walks", manner), find)

    def traversal(self, name: str) -> list[str]:
        """The `source` and `result` of a loop that stands for a built-in."""
        from core.compile.support.traversals import TRAVERSALS

        return [self.constant(helper) for helper in TRAVERSALS[name]]

    def constructors(self, keywords: tuple[str, ...]) -> str:
        """The constructors for classes that are known only at run time."""

        def find() -> Value:
            from core.compile.support.constructors import Constructors

            return Constructors(keywords)

        return self._link(("constructors", keywords), find)

    def constructor(self, cls: syntax.Variable, keywords: tuple[str, ...]) -> str:
        """It is written at the first call, so that any error comes after the arguments."""

        def first_call(*values: Value) -> Value:
            from core.compile.support.constructors import constructor

            made = self._namespace[name] = constructor(self._variables.get(cls.binding), keywords)
            for generic in make, initialize:
                generic_of(generic).on_change.append(lambda: self._namespace.pop(name, None))
            return made(*values)

        name = self._link(("make", self._variables.key(cls.binding), keywords), lambda: first_call)
        return name


def _for(keywords: tuple[str, ...] | None) -> Adapter | None:
    return None if keywords is None else lambda body: for_keywords(body, keywords)
