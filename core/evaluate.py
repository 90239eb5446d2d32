"""The reference evaluator. It defines what the core means: docs/core.md says the same in words."""

from collections.abc import Callable, Sequence

from core import syntax
from core.literals import literal_value
from core.methods import closure_function, closure_to_enter, is_named, signature_of, through_apply
from core.runtime import control
from core.runtime.classes import TYPE, Function, Type, Value
from core.runtime.containers import Vector
from core.runtime.functions import ANONYMOUS, callee, next_method_value
from core.runtime.signals import Handler
from core.runtime.signatures import keyword_values
from core.runtime.types import Singleton
from core.runtime.values import one
from core.scopes import Closure, Owed, Scope, bind, bind_all, owing, settle
from core.syntax import Binder, Node
from core.variables import Variables

MAX_DEPTH = 320_000  # of calls that are not tail calls


class Evaluator:
    def __init__(self, variables: Variables) -> None:
        self.variables = variables
        self._literals: dict[Node, Value] = {}
        self._depth = 0  # that of the scope which made the latest call

    def evaluate(self, node: Node, scope: Scope, owed: Owed = ()) -> Value:
        """The values of `node`. Going round the loop again is what makes a tail call proper."""
        depth = scope.depth
        while True:
            match node:
                case syntax.Variable():
                    result = scope.get(node.binding)

                case syntax.Call():
                    function = callee(one(self.evaluate(node.function, scope)))
                    arguments = []
                    for part in node.arguments:
                        arguments.append(one(self.evaluate(part, scope)))
                    self._depth = depth
                    function, arguments = through_apply(self.observed(function, node), arguments)
                    if closure := closure_to_enter(function, arguments):
                        owed = owing(owed, closure)
                        node, scope = closure.node.body, self.enter(closure, arguments)
                        continue
                    result = function(*arguments)

                case syntax.Literal() | syntax.ListLiteral() | syntax.VectorLiteral():
                    if node not in self._literals:
                        self._literals[node] = literal_value(node)
                    result = self._literals[node]

                case syntax.If():
                    is_true = one(self.evaluate(node.test, scope)) is not False
                    if branch := node.consequent if is_true else node.alternate:
                        node = branch
                        continue
                    result = False

                case syntax.Begin(body=()):
                    result = False

                case syntax.Begin():
                    for index, part in enumerate(node.body[:-1]):
                        if isinstance(part, syntax.LetHandler):
                            rest = syntax.Begin(node.span, node.body[index + 1 :])
                            handler = self.handler(part, scope)
                            result = control.handling(handler, _evaluate, self, rest, scope)
                            break
                        self.evaluate(part, scope)
                    else:
                        node = node.body[-1]
                        continue

                case syntax.Let():
                    types = [self.type_of(binder, scope) for binder in node.variables.required]
                    bind_all(scope, node.variables, self.evaluate(node.value, scope), types)
                    result = False

                case syntax.Assign():
                    result = one(self.evaluate(node.value, scope))
                    self.assign(node, result, scope)

                case syntax.LocalMethods():
                    self.local_methods(node, scope)
                    result = False

                case syntax.LetHandler():  # with no body left, it handles nothing
                    self.handler(node, scope)
                    result = False

                case syntax.Method():
                    result = self.close(node, scope, ANONYMOUS, is_named(node))

                case syntax.Block():
                    tag = [True]
                    scope.define(node.exit.binding, control.exit_procedure(tag))
                    result = control.catching(tag, _evaluate, self, node.body, scope)

                case syntax.Cleanup():
                    cleanup = self.delay(node.cleanup, scope)
                    result = control.protecting(cleanup, _evaluate, self, node.body, scope)

                case _:
                    raise AssertionError(f"{type(node).__name__} is not a core expression")
            return settle(owed, result) if owed else result

    def delay(self, node: Node, scope: Scope) -> Callable[[], Value]:
        return lambda: self.evaluate(node, scope)

    def local_methods(self, node: syntax.LocalMethods, scope: Scope) -> None:
        for binder, method in zip(node.names, node.methods, strict=True):
            name = binder.binding.name
            scope.define(binder.binding, self.close(method, scope, name, is_named(method)))

    def type_of(self, binder: Binder, scope: Scope) -> Type | None:
        if binder.type is None:
            return None
        value = one(self.evaluate(binder.type, scope))
        declared: Type = Singleton(value) if binder.singleton else TYPE.check(value, "a type")
        return declared

    def handler(self, node: syntax.LetHandler, scope: Scope) -> Handler:
        kind = one(self.evaluate(node.type, scope))
        options = {each.keyword: one(self.evaluate(each.value, scope)) for each in node.options}
        return control.new_handler(kind, options, one(self.evaluate(node.handler, scope)))

    def close(self, node: syntax.Method, scope: Scope, name: str, named: bool) -> Function:
        """A method's types are evaluated once, here, and its defaults at each call."""
        signature = signature_of(node.parameters, node.results, lambda b: self.type_of(b, scope))
        key_types = [self.type_of(key.binder, scope) for key in node.parameters.keys or ()]
        closure = Closure(node, scope, name, signature, key_types, named, signature.results)
        return closure_function(closure, self.run_closure)

    def run_closure(self, closure: Closure, arguments: Sequence[Value]) -> Value:
        """A call that comes from a built-in."""
        depth = self._depth
        results = self.evaluate(
            closure.node.body, self.enter(closure, arguments), owing((), closure)
        )
        self._depth = depth
        return results

    def enter(self, closure: Closure, arguments: Sequence[Value]) -> Scope:
        """The scope of a method's body. The arguments have been checked."""
        if self._depth >= MAX_DEPTH:
            self._depth //= 2  # which leaves room for a handler
            raise RecursionError
        name = closure.name if closure.named_in_backtraces else None
        scope = Scope(closure.scope, name, self._depth + 1)
        parameters = closure.node.parameters
        types = closure.signature.required
        for binder, value, declared in zip(parameters.required, arguments, types, strict=False):
            scope.define(binder.binding, value, declared if binder.type else None)
        options = arguments[len(types) :]
        if parameters.next is not None:
            scope.define(parameters.next.binding, next_method_value(closure.following, arguments))
        if parameters.rest is not None:
            scope.define(parameters.rest.binding, Vector([*options]))
        given = keyword_values(options) if parameters.keys else {}
        for key, key_type in zip(parameters.keys or (), closure.key_types, strict=True):
            if key.keyword not in given and key.default is not None:
                bind(scope, key.binder, one(self.evaluate(key.default, scope)), key_type)
            else:
                bind(scope, key.binder, given.get(key.keyword, False), key_type)
        return scope

    # The two steps that a trace observes

    def observed(self, function: Function, call: syntax.Call) -> Function:
        return function

    def assign(self, node: syntax.Assign, value: Value, scope: Scope) -> None:
        scope.assign(node.variable.binding, value)


# Python 3.12 calls a bound method with `*arguments` through C, where recursion cannot go deep.
_evaluate = Evaluator.evaluate
