"""A call of a small function with no loop, closure or block in it becomes a copy of its body."""

from collections.abc import Callable
from itertools import islice

from core import syntax
from core.closures import is_named
from core.compile.analysis.nodes import Inlined, Not, Or
from core.compile.analysis.world import World
from core.runtime.builtins import generic_of
from core.runtime.literals import LITERALS
from core.runtime.variables import Binding
from core.syntax import Binder, Call, Local, Method, Node, Variable
from core.tree import map_children, walk

MAX_SIZE = 70  # in nodes

_STRAIGHT = (
    *(*LITERALS, Variable, syntax.Assign, Call),
    *(syntax.If, syntax.Begin, syntax.Let, syntax.Variables, Binder, Or, Not, Inlined),
)


class Inliner:
    def __init__(self, world: World, simplify: Callable[[Node], Node]) -> None:
        self._world = world
        self._simplify = simplify
        self._methods: dict[Binding, Method | None] = {}  # simplified, or None if unsuitable

    def note(self, node: Node) -> None:
        """See a node that has been simplified, before any in its scope is."""
        if isinstance(node, syntax.LocalMethods):
            group = [name.binding for name in node.names]
            for name, method in zip(group, node.methods, strict=True):
                is_fixed = isinstance(name, Local) and not name.assigned
                self._methods[name] = method if is_fixed and self._suits(method, name) else None

    def inlined(self, call: Call) -> Node | None:
        if not isinstance(name := call.function, Variable) or not (method := self._method(name)):
            return None
        if len(call.arguments) != len(method.parameters.required):
            return None
        copy = _copy(method)
        frame = name.binding.name if is_named(method) or self._world.callee(name.binding) else None
        binders, results = copy.parameters.required, copy.results
        return Inlined(call.span, name, binders, call.arguments, results, copy.body, frame)

    def _method(self, name: Variable) -> Method | None:
        binding, world = name.binding, self._world
        if binding not in self._methods and (callee := world.callee(binding)):
            self._methods[binding] = None  # which is the answer within the method itself
            function = world.value_of(binding)  # its definition must have run, and without fail
            if function is None or len(callee.methods) != 1 or callee.accessors:
                return None
            (method,) = callee.methods
            if callee.is_generic and not (
                generic_of(function).methods and (method.results or not callee.results)
            ):
                return None
            if _is_small(method):
                simplified = self._simplify(method)
                assert isinstance(simplified, Method)
                self._methods[binding] = simplified if self._suits(simplified, binding) else None
        return self._methods.get(binding)

    def _suits(self, method: Method, name: Binding) -> bool:
        parameters = method.parameters
        if parameters.next or parameters.rest or parameters.keys is not None:
            return False
        return (
            _is_small(method)
            and self._world.types.are_static_in(method)
            and all(
                isinstance(node, _STRAIGHT) and getattr(node, "binding", None) is not name
                for node in walk(method.body)
            )
        )


def _is_small(method: Method) -> bool:
    return next(islice(walk(method.body), MAX_SIZE, None), None) is None


def _copy(method: Method) -> Method:
    """With variables of its own, so that each copy has its own kinds."""
    fresh: dict[Binding, Local] = {}
    for node in walk(method):
        if isinstance(node, Binder) and isinstance(node.binding, Local):
            fresh[node.binding] = Local(node.binding.name)
            fresh[node.binding].assigned = node.binding.assigned

    def visit(node: Node) -> Node:
        if isinstance(node, Variable):
            return Variable(node.span, node.name, fresh.get(node.binding, node.binding))
        if isinstance(node, LITERALS):
            return node  # it is one object, wherever it is evaluated
        copy = map_children(node, visit)
        if isinstance(copy, Binder):
            binding = fresh.get(copy.binding, copy.binding)
            return Binder(copy.span, copy.name, binding, copy.type, copy.singleton)
        return copy

    return map_children(method, visit)
