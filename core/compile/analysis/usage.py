"""How each local variable is used."""

from collections import Counter
from collections.abc import Iterable

from core import syntax
from core.compile.analysis import nodes
from core.compile.analysis.static_types import typed_binders
from core.runtime.variables import Binding
from core.syntax import Local, Node
from core.tree import children


class Usage:
    def __init__(self, roots: Iterable[Node]) -> None:
        self.references: Counter[Binding] = Counter()
        self.calls: Counter[Binding] = Counter()  # the references that are what a call calls
        self.boxed: set[Local] = set()  # shared with a closure, and assigned
        self.called_at_home: set[Binding] = set()  # exits called by their block's own method
        self.methods: set[Binding] = set()  # bound by `local`, and never assigned
        self._homes: dict[Binding, Node | None] = {}  # the method in which each is first met
        self._scan(roots)

    def is_only_called(self, binding: Binding) -> bool:
        is_assigned = isinstance(binding, Local) and binding.assigned
        return not is_assigned and self.references[binding] == self.calls[binding]

    def _scan(self, roots: Iterable[Node]) -> None:
        pending: list[tuple[Node, Node | None]] = [(root, None) for root in roots]
        while pending:
            node, home = pending.pop()
            if type(node) is syntax.Variable:
                self._refer(node.binding, home)
                continue
            if type(node) is syntax.Literal:
                continue
            if (
                type(node) is syntax.Call
                and type(node.function) is syntax.Variable
                or type(node) is nodes.Inlined
                and node.function is not None
            ):
                self._call(node.function.binding, home)
            elif type(node) is syntax.Block:
                self._homes[node.exit.binding] = home
            elif type(node) is syntax.Binder:
                self._meet(node.binding, home)
            elif type(node) is nodes.Leave:
                self._refer(node.exit, home)
                self._call(node.exit, home)
            elif type(node) is syntax.LocalMethods:
                self._scan_group(node)
            elif type(node) is syntax.Method:
                pending += [(kind, home) for kind in _parameter_types(node)]
                pending += [(part, node) for part in _inside(node)]
                for binder in parameter_binders(node.parameters):
                    self._meet(binder.binding, node)
                continue
            pending += [(child, home) for child in children(node)]

    def _call(self, binding: Binding, home: Node | None) -> None:
        self.calls[binding] += 1
        if binding in self._homes and self._homes[binding] is home:
            self.called_at_home.add(binding)

    def _refer(self, binding: Binding, home: Node | None) -> None:
        self.references[binding] += 1
        if isinstance(binding, Local):
            self._meet(binding, home)

    def _meet(self, binding: Binding, home: Node | None) -> None:
        if not (isinstance(binding, Local) and binding.assigned):
            return
        if self._homes.setdefault(binding, home) is not home:
            self.boxed.add(binding)

    def _scan_group(self, node: syntax.LocalMethods) -> None:
        """Local methods of which one is assigned all find each other through boxes."""
        group = [name.binding for name in node.names if isinstance(name.binding, Local)]
        if any(binding.assigned for binding in group):
            self.boxed.update(group)
        else:
            self.methods.update(group)


def parameter_binders(parameters: syntax.Parameters) -> list[syntax.Binder]:
    optional = [parameters.next, parameters.rest, *(key.binder for key in parameters.keys or ())]
    return [*parameters.required, *(binder for binder in optional if binder is not None)]


def _parameter_types(method: syntax.Method) -> list[Node]:
    return [binder.type for binder in typed_binders(method) if binder.type is not None]


def _inside(method: syntax.Method) -> list[Node]:
    defaults = [key.default for key in method.parameters.keys or () if key.default is not None]
    return [*defaults, method.body]
