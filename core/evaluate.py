"""The reference evaluator. It defines what the core means: docs/core.md says the same in words."""

from collections.abc import Sequence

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
from core.scopes import Closure, OwedResults, Scope, bind, bind_all
from core.syntax import Binder, Node
from core.variables import Variables


class Evaluator:
    def __init__(self, variables: Variables) -> None:
        self.variables = variables
        self._literals: dict[Node, Value] = {}

    def evaluate(self, node: Node, scope: Scope, owed: OwedResults | None = None) -> Value:
        """The values of `node`. Going round the loop again is what makes a tail call proper."""
        while True:
            match node:
                case syntax.Variable(binding=binding):
                    result = scope.get(binding)

                case syntax.Literal() | syntax.ListLiteral() | syntax.VectorLiteral():
                    if node not in self._literals:
                        self._literals[node] = literal_value(node)
                    result = self._literals[node]

                case syntax.Call():
                    function = callee(one(self.evaluate(node.function, scope)))
                    arguments = []
                    for argument in node.arguments:
                        arguments.append(one(self.evaluate(argument, scope)))
                    function, arguments = through_apply(self.observed(function, node), arguments)
                    if entered := closure_to_enter(function, arguments):
                        closure, results = entered
                        owed = owed or OwedResults()
                        owed.add(results, closure.name)
                        node, scope = closure.node.body, self.enter(closure, arguments)
                        continue
                    result = function(*arguments)

                case syntax.If():
                    is_true = one(self.evaluate(node.test, scope)) is not False
                    if branch := node.consequent if is_true else node.alternate:
                        node = branch
                        continue
                    result = False

                case syntax.Begin(body=body):
                    for index, part in enumerate(body[:-1]):
                        if isinstance(part, syntax.LetHandler):
                            rest = syntax.Begin(node.span, body[index + 1 :])
                            result = control.handling(
                                self.handler(part, scope), self.delay(rest, scope)
                            )
                            break
                        self.evaluate(part, scope)
                    else:
                        if body:
                            node = body[-1]
                            continue
                        result = False

                case syntax.Assign():
                    result = one(self.evaluate(node.value, scope))
                    self.assign(node, result, scope)

                case syntax.Let():
                    self.let(node, scope)
                    result = False

                case syntax.LocalMethods():
                    for binder, method in zip(node.names, node.methods, strict=True):
                        local = self.close(method, scope, binder.binding.name, is_named(method))
                        scope.define(binder.binding, local)
                    result = False

                case syntax.LetHandler():  # with no body left, it handles nothing
                    self.handler(node, scope)
                    result = False

                case syntax.Method():
                    result = self.close(node, scope, ANONYMOUS, is_named(node))

                case syntax.Block():
                    tag = [True]
                    scope.define(node.exit.binding, control.exit_procedure(tag))
                    result = control.catching(tag, self.delay(node.body, scope))

                case syntax.Cleanup():
                    result = control.protecting(
                        self.delay(node.body, scope), self.delay(node.cleanup, scope)
                    )

                case _:
                    raise AssertionError(f"{type(node).__name__} is not a core expression")
            return result if owed is None else owed.fit(result)

    def delay(self, node: Node, scope: Scope) -> control.Thunk:
        return lambda: self.evaluate(node, scope)

    def let(self, node: syntax.Let, scope: Scope) -> None:
        types = [self.type_of(binder, scope) for binder in node.variables.required]
        bind_all(scope, node.variables, self.evaluate(node.value, scope), types)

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
        closure = Closure(node, scope, name, signature, key_types, named)
        return closure_function(closure, self.run_closure)

    def run_closure(self, closure: Closure, arguments: Sequence[Value]) -> Value:
        owed = OwedResults()
        owed.add(closure.signature.results, closure.name)
        return self.evaluate(closure.node.body, self.enter(closure, arguments), owed)

    def enter(self, closure: Closure, arguments: Sequence[Value]) -> Scope:
        """The scope of a method's body. The arguments have been checked."""
        scope = Scope(closure.scope, closure.name if closure.named_in_backtraces else None)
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
