"""Functions that are in sight, so that a call of one needs no closure.

One is a function's name; a `curry`, `rcurry`, `compose` or `complement` of such; or a local
variable that only ever holds one, as the test of a `select` does.
"""

from collections.abc import Callable, Sequence

from core.compile.analysis.nodes import Not
from core.compile.analysis.usage import Usage
from core.compile.analysis.world import World
from core.compile.passes.bodies import let_of, plain_let, refers_to, temporary
from core.runtime.variables import Binding
from core.syntax import Call, Let, Local, Node, Variable
from core.tree import walk

Applier = Callable[[Sequence[Node]], Node]  # the call of a function on some arguments


class KnownFunctions:
    def __init__(self, usage: Usage, world: World, simplified: Callable[[Call], Node]) -> None:
        """`simplified` is given each call that is made here."""
        self._usage, self._world, self._simplified = usage, world, simplified
        self._builtins: dict[Binding, Variable] = {}
        self._made: dict[Binding, Call] = {}

    def resolve(self, node: Variable) -> Variable:
        """The built-in function that a variable only renames, or else the variable."""
        builtin = self._builtins.get(node.binding)
        return node if builtin is None else Variable(node.span, builtin.name, builtin.binding)

    def note(self, node: Let) -> list[Node]:
        """See a `let` before its scope. It gives way to those returned."""
        before: list[Node] = []
        match plain_let(node):
            case Local(assigned=False) as name, Variable() as value:
                if self._world.builtin(value) and self._world.is_function(value):
                    self._builtins[name] = value
            case Local(assigned=False) as name, Call() as value if self.is_known(value):
                made = self.prepared(value, before)
                assert isinstance(made, Call)
                self._made[name] = made
                # Each call of it will name its functions again, so none is called just once.
                named = (each.binding for each in walk(made) if isinstance(each, Variable))
                self._usage.references.update(self._usage.methods.intersection(named))
                node = Let(node.span, node.variables, made)
        return [*before, node]

    def without_unused(self, parts: Sequence[Node]) -> list[Node]:
        """A body, less the `let`s of closures whose every call now goes past them."""

        def is_unused(index: int) -> bool:
            let = plain_let(parts[index])
            is_last = index == len(parts) - 1  # it then gives the body's value, `#f`
            if let is None or let[0] not in self._made or is_last:
                return False
            later = (node for part in parts[index + 1 :] for node in walk(part))
            return not any(refers_to(node, let[0]) for node in later)

        return [part for index, part in enumerate(parts) if not is_unused(index)]

    def direct_call(self, call: Call) -> Node | None:
        """A call of a variable that holds a closure, as what that closure does."""
        if self.holds_closure(call.function):
            return self.applier(call.function, call)(call.arguments)
        return None

    def holds_closure(self, node: Node) -> bool:
        return isinstance(node, Variable) and node.binding in self._made

    def is_known(self, function: Node) -> bool:
        if isinstance(function, Variable):
            is_local = function.binding in self._usage.methods or function.binding in self._made
            return is_local or self._world.is_function(function)
        if not (isinstance(function, Call) and function.arguments):
            return False
        match self._world.builtin(function.function), function.arguments:
            case ("curry" | "rcurry", [first, *_]) | ("complement", [first]):
                return self.is_known(first)
            case "compose", functions:
                return all(map(self.is_known, functions))
        return False

    def _is_known_name(self, node: Node) -> bool:
        return isinstance(node, Variable) and self.is_known(node)

    def prepared(self, function: Node, before: list[Node]) -> Node:
        """A known function of names alone. What making it would evaluate is added to `before`."""
        if isinstance(function, Variable):
            world, binding = self._world, function.binding
            if world.definers(binding) and not world.variables.is_defined(binding):
                before.append(function)  # reading it runs its definition
            return function
        assert isinstance(function, Call) and isinstance(function.function, Variable)
        takes_values = self._world.builtin(function.function) in ("curry", "rcurry")
        arguments: list[Node] = []
        for index, argument in enumerate(function.arguments):
            if takes_values and index and not self._is_known_name(argument):
                arguments.append(kept := temporary(function.function))
                before.append(let_of(kept, argument))
            else:
                arguments.append(self.prepared(argument, before))
        return Call(function.span, function.function, (*arguments,))

    def applier(self, function: Node, place: Node) -> Applier:
        """For a function that has been `prepared`."""
        if isinstance(function, Variable):
            if function.binding in self._made:
                return self.applier(self._made[function.binding], place)
            return lambda given: self._simplified(Call(place.span, function, (*given,)))
        assert isinstance(function, Call)
        first, *others = function.arguments
        outer = self.applier(first, place)
        match self._world.builtin(function.function):
            case "curry":
                return lambda given: outer([*others, *given])
            case "rcurry":
                return lambda given: outer([*given, *others])
            case "complement":
                return lambda given: Not(place.span, outer(given))
        if not others:
            return outer
        inner = self.applier(Call(function.span, function.function, (*others,)), place)
        return lambda given: outer([inner(given)])
