"""The reference evaluator. It defines what the core means: docs/core.md says the same in words."""

from collections.abc import Callable, Sequence
from types import FunctionType

from core.closures import (
    APPLY,
    closure_function,
    closure_to_enter,
    is_named,
    signature_of,
    through_apply,
)
from core.environments import Closure, Environment, Owed, bind, bind_all, owing, settle
from core.runtime import control
from core.runtime.classes import TYPE, Function, Type, Value
from core.runtime.containers import Vector
from core.runtime.functions import ANONYMOUS, callee, next_method_value
from core.runtime.literals import LITERALS, literal_value
from core.runtime.signals import Handler
from core.runtime.signatures import ANY_RESULTS, keyword_values
from core.runtime.types import Singleton
from core.runtime.values import one
from core.runtime.variables import ModuleVariables
from core.syntax import (
    Assign,
    Begin,
    Binder,
    Block,
    Call,
    Cleanup,
    If,
    Let,
    LetHandler,
    LocalMethods,
    Method,
    Node,
    Variable,
)

MAX_DEPTH = 320_000  # of calls that are not tail calls


class Evaluator:
    is_observed = False

    def __init__(self, variables: ModuleVariables) -> None:
        self.variables = variables
        self._namespace, self._keys = variables.namespace, variables.keys
        self._literals: dict[Node, Value] = {}
        self._depth = 0  # that of the scope which made the latest call

    def evaluate(self, node: Node, scope: Environment, owed: Owed = ()) -> Value:
        """The values of `node`. Going round the loop again is what makes a tail call proper."""
        depth = scope.depth
        while True:
            if type(node) is Call:
                function = self.value(node.function, scope)
                if type(function) is not FunctionType:
                    callee(function)
                arguments = []
                for part in node.arguments:
                    arguments.append(self.value(part, scope))
                self._depth = depth
                if self.is_observed:
                    function = self.observed(function, node)
                if function.__code__ is APPLY:
                    function, arguments = through_apply(function, arguments)
                if closure := closure_to_enter(function, arguments):
                    if closure.results is not ANY_RESULTS:
                        owed = owing(owed, closure)
                    node, scope = closure.node.body, self.enter(closure, arguments)
                    continue
                result = function(*arguments)

            elif type(node) is If:
                is_true = self.value(node.test, scope) is not False
                if branch := node.consequent if is_true else node.alternate:
                    node = branch
                    continue
                result = False

            elif type(node) is Begin and len(node.body) == 1:
                node = node.body[0]
                continue

            elif type(node) is Begin:
                for index, part in enumerate(node.body[:-1]):
                    if type(part) is LetHandler:
                        handler, rest = self.handler(part, scope), node.body[index + 1 :]
                        body = Begin(node.span, rest)
                        result = control.handling(handler, _evaluate, self, body, scope)
                        break
                    self.evaluate(part, scope)
                else:
                    if node.body:
                        node = node.body[-1]
                        continue
                    result = False

            elif type(node) is Variable:
                result = scope.get(node.binding)

            elif type(node) in LITERALS:
                if node not in self._literals:
                    self._literals[node] = literal_value(node)
                result = self._literals[node]

            elif type(node) is Let:
                types = self.types_of(node.variables.required, scope)
                bind_all(scope, node.variables, self.evaluate(node.value, scope), types)
                result = False

            elif type(node) is Assign:
                result = self.value(node.value, scope)
                self.assign(node, result, scope)

            elif type(node) is Method:
                result = self.close(node, scope, ANONYMOUS, is_named(node))

            elif type(node) is LocalMethods:
                self.local_methods(node, scope)
                result = False

            elif type(node) is LetHandler:  # with no body left, it handles nothing
                self.handler(node, scope)
                result = False

            elif type(node) is Block:
                tag = [True]
                scope.define(node.exit.binding, control.exit_procedure(tag))
                result = control.catching(tag, _evaluate, self, node.body, scope)

            else:
                assert type(node) is Cleanup, f"{type(node).__name__} is not a core expression"
                cleanup = self.delay(node.cleanup, scope)
                result = control.protecting(cleanup, _evaluate, self, node.body, scope)

            return settle(owed, result) if owed else result

    def value(self, node: Node, scope: Environment) -> Value:
        """The first value of `node`. Most are variables or literals, which are found at once."""
        if type(node) is Variable:
            found = scope.values.get(node.binding)
            if found is None:
                found = self._namespace.get(self._keys.get(node.binding, ""))
            if found is not None:
                return found
        elif node in self._literals:
            return self._literals[node]
        results = self.evaluate(node, scope)
        return one(results) if type(results) is tuple else results

    def types_of(self, binders: Sequence[Binder], scope: Environment) -> list[Type | None]:
        return [self.type_of(binder, scope) for binder in binders]

    def delay(self, node: Node, scope: Environment) -> Callable[[], Value]:
        return lambda: self.evaluate(node, scope)

    def local_methods(self, node: LocalMethods, scope: Environment) -> None:
        for binder, method in zip(node.names, node.methods, strict=True):
            name = binder.binding.name
            scope.define(binder.binding, self.close(method, scope, name, is_named(method)))

    def type_of(self, binder: Binder, scope: Environment) -> Type | None:
        if binder.type is None:
            return None
        value = self.value(binder.type, scope)
        declared: Type = Singleton(value) if binder.singleton else TYPE.check(value, "a type")
        return declared

    def handler(self, node: LetHandler, scope: Environment) -> Handler:
        kind = self.value(node.type, scope)
        options = {each.keyword: self.value(each.value, scope) for each in node.options}
        return control.new_handler(kind, options, self.value(node.handler, scope))

    def close(self, node: Method, scope: Environment, name: str, named: bool) -> Function:
        """A method's types are evaluated once, here, and its defaults at each call."""
        signature = signature_of(node.parameters, node.results, lambda b: self.type_of(b, scope))
        key_types = self.types_of([key.binder for key in node.parameters.keys or ()], scope)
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

    def enter(self, closure: Closure, arguments: Sequence[Value]) -> Environment:
        """The scope of a method's body. The arguments have been checked."""
        if self._depth >= MAX_DEPTH:
            self._depth //= 2  # which leaves room for a handler
            raise RecursionError
        name = closure.name if closure.named_in_backtraces else None
        scope = Environment(closure.scope, name, self._depth + 1)
        parameters = closure.node.parameters
        types = closure.signature.required
        for index, binder in enumerate(parameters.required):
            if binder.type is None:
                scope.values[binder.binding] = arguments[index]
            else:
                scope.define(binder.binding, arguments[index], types[index])
        if parameters.next is not None:
            scope.define(parameters.next.binding, next_method_value(closure.following, arguments))
        if parameters.rest is not None:
            scope.define(parameters.rest.binding, Vector([*arguments[len(types) :]]))
        if not parameters.keys:
            return scope
        given = keyword_values(arguments[len(types) :])
        for key, key_type in zip(parameters.keys, closure.key_types, strict=True):
            if key.keyword not in given and key.default is not None:
                bind(scope, key.binder, self.value(key.default, scope), key_type)
            else:
                bind(scope, key.binder, given.get(key.keyword, False), key_type)
        return scope

    # The two steps that a trace observes

    def observed(self, function: Function, call: Call) -> Function:
        return function

    def assign(self, node: Assign, value: Value, scope: Environment) -> None:
        scope.assign(node.variable.binding, value)


# Python 3.12 calls a bound method with `*arguments` through C, where recursion cannot go deep.
_evaluate = Evaluator.evaluate
