"""`place := value`, where the place is not a mere name."""

from core.source import Token
from core.syntax import Assign, Call, Node, Variable
from desugar.diagnostics import fault
from desugar.reader.expressions import parse_arguments
from desugar.reader.fragments import Invocation, respelled, suffixed
from desugar.reader.nesting import invocation
from desugar.reader.sugar import Binary, ElementReference, MacroCall, SlotReference
from desugar.rewrite.maker import Maker
from desugar.rewrite.rule import Rule, rule


@rule(
    Rule(
        "assign",
        "Assigning to a place calls its setter. The new value runs first and is the result.",
        "chapter 4, Assignment",
        aliases=":=",
        topics="assignment setter -setter element-setter aref-setter []:=",
    ),
    ":=",
)
def assign(node: Binary, make: Maker) -> Node:
    """`f(a, b) := v` is `begin let temp = v; f-setter(temp, a, b); temp end`."""
    if isinstance(node.left, Variable):  # only `\:=(x, v)` comes here with a name
        return Assign(make.span, node.left, node.right)
    temp = make.name("temp")
    return make.begin(make.let(temp, node.right), _setter_call(node.left, temp, make), temp)


def _setter_call(place: Node, temp: Token, make: Maker) -> Node:
    match place:
        case Call(function=Variable(name=getter)):
            return make.call(suffixed(getter, "-setter"), temp, *place.arguments)
        case SlotReference():
            return make.call(suffixed(place.name, "-setter"), temp, place.operand)
        case ElementReference():
            setter = respelled(place.bracket, place.function_name + "-setter")
            return make.call(setter, temp, place.operand, *place.indices)
        case MacroCall(call=Invocation(style="function") as call):
            return _macro_setter_call(call, temp, make)
    raise fault(
        place.span,
        "this cannot be assigned to",
        "the left side of `:=` must be a variable, `f(x)`, `x.f` or `x[i]`",
    )


def _macro_setter_call(getter: Invocation, temp: Token, make: Maker) -> Node:
    """The getter is not expanded, and a setter macro gets its arguments unparsed."""
    setter = suffixed(getter.word, "-setter")
    if setter.module.words[setter.key] != "function":
        return make.call(setter, temp, *parse_arguments(getter.items, getter))
    items = [temp, respelled(temp, ","), *getter.items] if getter.items else [temp]
    call = invocation("function", (), setter, items, getter.tail)
    return MacroCall(call, call)
