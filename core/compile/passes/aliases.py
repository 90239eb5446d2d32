"""A variable that only renames a built-in function, as the test of a `select` does, is that."""

from core.compile.analysis.world import World
from core.compile.passes.bodies import plain_let
from core.runtime.variables import Binding
from core.syntax import Local, Node, Variable


class Aliases:
    def __init__(self, world: World) -> None:
        self._world = world
        self._builtins: dict[Binding, Variable] = {}

    def note(self, node: Node) -> None:
        match plain_let(node):
            case Local(assigned=False) as name, Variable() as value:
                if self._world.builtin(value) and self._world.is_function(value):
                    self._builtins[name] = value

    def resolve(self, node: Variable) -> Variable:
        builtin = self._builtins.get(node.binding)
        return node if builtin is None else Variable(node.span, builtin.name, builtin.binding)
