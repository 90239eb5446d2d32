"""A closure that the evaluator made, as a method that needs no scope and so can be compiled."""

from collections.abc import Callable
from typing import NamedTuple, cast

from core import syntax
from core.closures import Closure
from core.compile.analysis.usage import Usage
from core.environments import Environment
from core.runtime.classes import Function, Value
from core.runtime.functions import ANONYMOUS
from core.runtime.literals import LITERALS
from core.runtime.variables import ModuleVariables
from core.source import Token
from core.syntax import Begin, Binder, Call, Local, LocalMethods, Method, Node, Variable
from core.tree import map_children, walk

Fetch = Callable[[Environment], Value]


class Lifted(NamedTuple):
    """`maker` takes what `fetches` find in a closure's scope, and gives a function to match."""

    maker: Method
    fetches: list[Fetch]


def lift(closure: Closure, function: Function, variables: ModuleVariables) -> Lifted:
    """An outer variable becomes a parameter. One that is assigned is reached through functions.

    `function` is what the program knows the closure as.
    """
    method, span = closure.node, closure.node.span
    token = cast(Token, span)  # the compiler never looks at how a name is spelled
    usage, inner = Usage([method]), {n.binding for n in walk(method) if isinstance(n, Binder)}
    outer = {
        each
        for each in usage.references
        if isinstance(each, Local) and each not in inner and not variables.is_defined(each)
    }
    selves = (v for v in outer if usage.is_only_called(v) and closure.scope.get(v) is function)
    own = next(selves, None) or Local(closure.name)
    outer.discard(own)
    fetches: dict[Local, Fetch] = {}

    def parameter(variable: Local, fetch: Fetch) -> Variable:
        fetches[variable] = fetch
        return Variable(span, token, variable)

    def visit(node: Node) -> Node:
        match node:
            case syntax.Assign(variable=Variable(binding=Local() as name)) if name in outer:
                setter = parameter(Local("set"), lambda scope: _setter(scope, name))
                return Call(node.span, setter, (visit(node.value),))
            case Variable(binding=Local(assigned=True) as name) if name in outer:
                return Call(node.span, parameter(Local("get"), lambda s: _getter(s, name)), ())
            case Variable(binding=Local() as name) if name in outer:
                return parameter(name, lambda scope: scope.get(name))
        return node if isinstance(node, LITERALS) else map_children(node, visit)

    def method_of(parameters: list[Local], body: Node) -> Method:
        binders = tuple(Binder(span, token, each) for each in parameters)
        return Method(span, syntax.Parameters(span, binders), None, body)

    made: Node = map_children(method, visit)
    if closure.name != ANONYMOUS:
        assert isinstance(made, Method)
        group, name = (
            LocalMethods(span, (Binder(span, token, own),), (made,)),
            Variable(span, token, own),
        )
        made = Begin(span, (group, name))
        if closure.signature.fixed and not closure.named_in_backtraces:  # as a loop is entered
            starts = [Local("start") for _ in method.parameters.required]
            entry = Call(span, name, tuple(Variable(span, token, each) for each in starts))
            made = method_of(starts, Begin(span, (group, entry)))
    return Lifted(method_of([*fetches], made), [*fetches.values()])


def _holder(scope: Environment, variable: Local) -> Environment:
    while variable not in scope.values and isinstance(scope.outer, Environment):
        scope = scope.outer
    return scope


def _getter(scope: Environment, variable: Local) -> Function:
    values = _holder(scope, variable).values
    return lambda: values[variable]


def _setter(scope: Environment, variable: Local) -> Function:
    holder = _holder(scope, variable)

    def assign(value: Value) -> Value:
        holder.assign(variable, value)
        return value

    return assign
