"""The half of the pass that goes through core forms: it follows the scopes and resolves names."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from core.source import Token
from core.syntax import (
    DECLARATIONS,
    Assign,
    Begin,
    Binder,
    Block,
    Cleanup,
    DefineNamespace,
    If,
    KeyParameter,
    Let,
    LetHandler,
    Local,
    LocalMethods,
    Method,
    Node,
    Option,
    Parameters,
    Variable,
    Variables,
)
from desugar.diagnostics import fault
from desugar.modules.homes import home
from desugar.modules.module import Module
from desugar.reader.kinds import IMPLICIT
from desugar.reader.nesting import Warn
from desugar.rewrite.discarded import check_discarded
from desugar.rewrite.scope import NEXT_METHOD, Resolver, Scope

Lower = Callable[[Node, Scope], Node]


class CoreForms:
    def __init__(self, module: Module, names: Resolver, warn: Warn) -> None:
        self.module = module
        self.names = names
        self.warn = warn

    def lower(self, node: Node, scope: Scope) -> Node:
        raise NotImplementedError

    def declared(self, name: Token, kind: str) -> Variable:
        return Variable(name, name, home(name).declare(name.key, kind))

    def define_namespace(self, node: DefineNamespace) -> None:
        self.module.library.define(node)

    def optional(self, node: Node | None, scope: Scope) -> Node | None:
        return None if node is None else self.lower(node, scope)

    def options(self, options: Sequence[Option], scope: Scope) -> tuple[Option, ...]:
        return tuple([Option(o.span, o.keyword, self.lower(o.value, scope)) for o in options])

    def literal(self, node: Node, scope: Scope) -> Node:
        return node

    def variable(self, node: Variable, scope: Scope) -> Node:
        return self.names.reference(node.name, self.names.lookup(node.name, scope), scope)

    def assign(self, node: Assign, scope: Scope) -> Node:
        variable = self.names.target(node.variable.name, scope)
        return Assign(node.span, variable, self.lower(node.value, scope))

    def if_(self, node: If, scope: Scope) -> Node:
        test, consequent = self.lower(node.test, scope), self.lower(node.consequent, scope)
        return If(node.span, test, consequent, self.optional(node.alternate, scope))

    def block(self, node: Block, scope: Scope) -> Node:
        exit, inner = self.bind(node.exit, None, scope)
        return Block(node.span, exit, self.lower(node.body, inner))

    def cleanup(self, node: Cleanup, scope: Scope) -> Node:
        return Cleanup(node.span, self.lower(node.body, scope), self.lower(node.cleanup, scope))

    def begin(self, node: Begin, scope: Scope, lower: Lower | None = None) -> Node:
        lower = lower or self.lower
        body: list[Node] = []
        for part in node.body:
            if isinstance(part, DECLARATIONS):
                part, scope = self.declaration(part, scope)
            else:
                if len(body) + 1 < len(node.body):
                    check_discarded(part, self.warn)
                part = lower(part, scope)
            body.append(part)
        return Begin(node.span, tuple(body), node.explicit)

    def misplaced_definition(self, node: Node, scope: Scope) -> Node:
        raise fault(
            node.span,
            "a definition can stand only at top level",
            "inside a body, use `let` or `local method`; or is an `end` missing above?",
        )

    def declaration(self, node: Node, scope: Scope) -> tuple[Node, Scope]:
        """The lowered declaration, and the scope of what follows it."""
        if isinstance(node, Let):
            variables, inner = self.variables(node.variables, scope, self.bind)
            return Let(node.span, variables, self.lower(node.value, scope)), inner
        if isinstance(node, LetHandler):
            type, options = self.lower(node.type, scope), self.options(node.options, scope)
            return LetHandler(node.span, type, options, self.lower(node.handler, scope)), scope
        assert isinstance(node, LocalMethods)
        _check_distinct(node.names)
        names = []
        for name in node.names:
            name, scope = self.bind(name, None, scope)
            names.append(name)
        methods = [self.method(method, scope) for method in node.methods]
        return LocalMethods(node.span, tuple(names), tuple(methods)), scope

    def bind(self, binder: Binder, type: Node | None, scope: Scope) -> tuple[Binder, Scope]:
        local, scope = self.names.bind(binder.name, scope)
        return Binder(binder.span, binder.name, local, type, binder.singleton), scope

    def variables(
        self, node: Variables, scope: Scope, bind: Callable[..., tuple[Binder, Scope]]
    ) -> tuple[Variables, Scope]:
        inner = scope
        binders = []
        for binder in (*node.required, node.rest) if node.rest else node.required:
            binder, inner = bind(binder, self.optional(binder.type, scope), inner)
            binders.append(binder)
        rest = binders.pop() if node.rest else None
        return Variables(node.span, tuple(binders), rest), inner

    def results(self, node: Variables | None, scope: Scope) -> Variables | None:
        def describe(binder: Binder, type: Node | None, scope: Scope) -> tuple[Binder, Scope]:
            unbound = Local(binder.name.key)
            return Binder(binder.span, binder.name, unbound, type, binder.singleton), scope

        return node and self.variables(node, scope, describe)[0]

    def parameters(self, node: Parameters, scope: Scope) -> tuple[Parameters, Scope]:
        inner = scope

        def bind(binder: Binder) -> Binder:
            nonlocal inner
            binder, inner = self.bind(binder, self.optional(binder.type, scope), inner)
            return binder

        required = tuple([bind(binder) for binder in node.required])
        next, rest = node.next and bind(node.next), node.rest and bind(node.rest)
        keys = []
        for key in node.keys or ():
            before = inner
            binder = bind(key.binder)
            keys.append(
                KeyParameter(key.span, key.keyword, binder, self.optional(key.default, before))
            )
        _check_distinct(required)
        accepted = None if node.keys is None else tuple(keys)
        return Parameters(node.span, required, next, rest, accepted, node.all_keys), inner

    def method(self, node: Method, scope: Scope, has_next: bool = False) -> Method:
        """With `has_next`, the body can say `next-method` whether or not it declares it."""
        implicit = Local("next-method") if has_next and node.parameters.next is None else None
        parameters, inner = self.parameters(
            node.parameters, scope.set(NEXT_METHOD, implicit) if implicit else scope
        )
        if has_next and parameters.next is not None:
            inner = inner.set(NEXT_METHOD, parameters.next.binding)  # type: ignore[arg-type]
        results, body = self.results(node.results, scope), self.lower(node.body, inner)
        if implicit and implicit in self.names.used_next_method:
            p = parameters
            place = (p.span.source, p.span.start, p.span.start, p.span.origin)
            name = Token(*place, IMPLICIT, "next-method", "next-method", self.module)
            next = Binder(name, name, implicit)
            parameters = Parameters(p.span, p.required, next, p.rest, p.keys, p.all_keys)
        return Method(node.span, parameters, results, body)


def _check_distinct(binders: Sequence[Binder]) -> None:
    seen = set()
    for binder in binders if len(binders) > 1 else ():
        name = binder.name
        if (name.key, name.origin) in seen and name.key != "_":
            raise fault(name, f"`{name.text}` is named twice here", "rename one of them")
        seen.add((name.key, name.origin))
