"""Goes through a form's core, and finds the names that would be confused without their marks.

Under a filter only some names are in the text. The rest are still made by a macro or rule when the
text is read again, and so keep their marks.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from core import syntax
from core.source import Token
from core.syntax import Binder, Global, Local, Node, Variable
from core.tree import children
from desugar.macros.unparsing import written_tokens
from desugar.modules.homes import binding_of
from desugar.printer.naming import Namer
from desugar.reader import kinds
from desugar.reader.sugar import MacroCall
from desugar.rewrite.units import Form, View


class Clash(NamedTuple):
    local: Binder
    other: Binder | Token  # an outer local, or the name of a module variable


class Occurrences:
    def __init__(self, namer: Namer) -> None:
        self.binders: list[Binder] = []
        self.locals: list[tuple[Token, Local | Global]] = []  # binders and references alike
        self.globals: list[Token] = []
        self.clashes: list[Clash] = []
        self.pinned: set[Local | Global] = set()  # the text could not follow a new spelling
        self.implied: list[Token] = []  # not in the text, but made from a name or shorthand in it
        self._namer = namer
        self._view: View | None = None
        self._in_scope: dict[str, list[Binder]] = {}
        self._history: list[list[Binder]] = []

    def add(self, form: Form) -> None:
        """The forms of a file are added in order, since a top-level `let` lasts."""
        self._view = form.view
        self.visit(form.core)

    def visit(self, node: Node) -> None:
        _CASES.get(type(node), Occurrences._inside)(self, node)

    def _inside(self, node: Node) -> None:
        self._visit_all(children(node))

    def _call(self, node: syntax.Call) -> None:
        self._visit_all((node.function, *node.arguments))

    def _if(self, node: syntax.If) -> None:
        self._visit_all((node.test, node.consequent, node.alternate))

    def _visit_all(self, nodes: Sequence[Node | None]) -> None:
        for node in nodes:
            if type(node) is Variable:
                self._reference(node.name, node.binding)
            elif node is not None and type(node) is not syntax.Literal:
                _CASES.get(type(node), Occurrences._inside)(self, node)

    def _begin(self, node: syntax.Begin) -> None:
        mark = len(self._history)
        self._visit_all(node.body)
        self._leave(mark)

    def _let(self, node: syntax.Let) -> None:
        binders = _binders(node.variables)
        self._types(binders)
        self.visit(node.value)
        self._bind_together(binders)

    def _local(self, node: syntax.LocalMethods) -> None:
        self._bind_together(node.names)
        for method in node.methods:
            self._method(method)

    def _block(self, node: syntax.Block) -> None:
        mark = len(self._history)
        self._bind(node.exit, mark)
        self.visit(node.body)
        self._leave(mark)

    def _method(self, node: syntax.Method) -> None:
        mark = len(self._history)
        self._signature(node.parameters, node.results)
        self.visit(node.body)
        self._leave(mark)

    def _generic(self, node: syntax.DefineGeneric) -> None:
        mark = len(self._history)
        self._variable(node.name)
        self._signature(node.parameters, node.results)
        self._leave(mark)
        for option in node.options:
            self.visit(option.value)

    def _signature(self, node: syntax.Parameters, results: syntax.Variables | None) -> None:
        mark, keys = len(self._history), node.keys or ()
        binders = [binder for binder in (*node.required, node.next, node.rest) if binder]
        self._types([*binders, *[key.binder for key in keys], *_binders(results)])
        self._bind_together(binders)
        if node.next and node.next.name.kind == kinds.IMPLICIT:
            self.pinned.add(node.next.binding)
        for key in keys:
            if key.default is not None:
                self.visit(key.default)
            self._bind(key.binder, mark)
            name = key.binder.name
            if self._view and name in self._view.kept and name.key == key.keyword:
                self.pinned.add(key.binder.binding)

    def _types(self, binders: Sequence[Binder]) -> None:
        for binder in binders:
            if binder.type is not None:
                self.visit(binder.type)

    def _bind_together(self, binders: Sequence[Binder]) -> None:
        mark = len(self._history)
        for binder in binders:
            self._bind(binder, mark)

    def _bind(self, binder: Binder, together_since: int) -> None:
        """Binders that stand together, as parameters do, must differ even if they are unused."""
        name = binder.name
        if self._view and not self._is_visible(name, binder.binding):
            return
        stack = self._in_scope.setdefault(name.key, [])
        if stack:
            siblings = sum([each is stack for each in self._history[together_since:]])
            for other in stack[len(stack) - siblings :]:
                if other.name.origin is not name.origin:
                    self.clashes.append(Clash(binder, other))
        module = self._namer.module
        if name.module is not module and module.lookup(name.key).macro is not None:
            self.clashes.append(Clash(binder, name))
        stack.append(binder)
        self._history.append(stack)
        self.binders.append(binder)
        self.locals.append((name, binder.binding))

    def _leave(self, mark: int) -> None:
        while len(self._history) > mark:
            self._history.pop().pop()

    def _defined(self, node: Binder) -> None:
        self._types([node])
        self._reference(node.name, node.binding)

    def _variable(self, node: Variable) -> None:
        self._reference(node.name, node.binding)

    def _reference(self, name: Token, binding: Local | Global) -> None:
        if self._view and not self._is_visible(name, binding):
            return
        key = name.key
        if type(binding) is Local:
            self.locals.append((name, binding))
            stack = self._in_scope.get(key)
            if stack and stack[-1].binding is not binding:
                outer = next((i for i, each in enumerate(stack) if each.binding is binding), -1)
                other = stack[outer] if outer >= 0 else name
                self.clashes += [Clash(nearer, other) for nearer in stack[outer + 1 :]]
            return
        self.globals.append(name)
        if name.module is not self._namer.module:
            key = self._namer.note_foreign(name)
        if stack := self._in_scope.get(key):
            self.clashes += [Clash(local, name) for local in stack]

    def _is_visible(self, name: Token, binding: Local | Global) -> bool:
        view = self._view
        assert view is not None
        if name.origin not in view.marks:
            return False
        if name not in view.tokens:
            self.implied.append(name)
            self.pinned.add(binding)
        elif name in view.fixed:
            self.pinned.add(binding)
        return True

    def _unknown_call(self, node: MacroCall) -> None:
        """Any name in it may be a variable's."""
        for token in written_tokens([node.call]):
            stack = self._in_scope.get(token.key, ())
            local = next((b for b in reversed(stack) if b.name.origin is token.origin), None)
            if token.kind != kinds.NAME:
                self.pinned.update([local.binding] if local else [])
            elif local is not None:
                self._reference(token, local.binding)
            elif token.module is self._namer.module or binding_of(token).defined:
                self._reference(token, binding_of(token))


def _binders(node: syntax.Variables | None) -> Sequence[Binder]:
    if node is None:
        return ()
    return (*node.required, node.rest) if node.rest else node.required


_CASES: dict[type, Callable[[Occurrences, Any], None]] = {
    syntax.Literal: lambda occurrences, node: None,
    syntax.Variable: Occurrences._variable,
    syntax.Call: Occurrences._call,
    syntax.If: Occurrences._if,
    syntax.Begin: Occurrences._begin,
    syntax.Let: Occurrences._let,
    syntax.LocalMethods: Occurrences._local,
    syntax.Block: Occurrences._block,
    syntax.Method: Occurrences._method,
    syntax.DefineGeneric: Occurrences._generic,
    syntax.Binder: Occurrences._defined,
    MacroCall: Occurrences._unknown_call,
}
