"""Code that is valid Dylan, but was written as another language would have it.

Each function gives the notes that say so, or none. `failure_hints` finds them for a run-time error.
"""

from collections.abc import Sequence

from core.source import Span
from core.syntax import Call, Local, Node, Slot, Variable
from core.tree import walk
from desugar.checks.wording import excerpt
from desugar.modules.homes import binding_of

_ORDERINGS = ("<", ">", "<=", ">=")
_COMPARISONS = (*_ORDERINGS, "=", "==", "~=", "~==")
_COLLECTION_LAST = ("map", "do", "choose", "reduce", "reduce1", "any?", "every?", "member?")


def failure_hints(span: Span, message: str, files: Sequence[Sequence[Node]]) -> list[str]:
    """Notes for the error that stopped a program at `span`, from the shape of the code there."""
    written = span.written()
    forms = [form for file in files for form in file if _holds(form.span.written(), written)]
    not_a_function = "anything that is called" in message
    for node in (node for form in forms for node in walk(form)):
        notes = []
        if isinstance(node, Slot) and _holds(node.span, span):
            notes = bare_keyword(node)
        elif isinstance(node, Call) and _is_at(node, span) and not_a_function:
            notes = hidden_function(node) or method_call(node)
        elif isinstance(node, Call) and _is_at(node.function, span):
            notes = method_call(node)
        if notes:
            return notes
    return []


def _holds(outer: Span, inner: Span) -> bool:
    return outer.source is inner.source and outer.start <= inner.start <= outer.end


def _is_at(node: Node, span: Span) -> bool:
    return _holds(node.span, span) and (node.span.start, node.span.end) == (span.start, span.end)


def _made_by(rule: str, node: Node) -> bool:
    return node.span.origin is not None and node.span.origin.rule == rule


def built_in_called(node: Node) -> str | None:
    match node:
        case Call(function=Variable(binding=binding)) if getattr(binding, "builtin", False):
            return binding.name
    return None


def chained_comparison(call: Call) -> list[str]:
    """`1 < x < 5`"""
    outer = built_in_called(call)
    if outer not in _ORDERINGS or len(call.arguments) != 2:
        return []
    first, last = call.arguments
    inner = built_in_called(first)
    if inner not in _COMPARISONS or not isinstance(first, Call) or len(first.arguments) != 2:
        return []
    low, middle, high = map(excerpt, (*first.arguments, last))
    return [
        f"comparisons do not chain: this is `({low} {inner} {middle}) {outer} {high}`",
        f"write `{low} {inner} {middle} & {middle} {outer} {high}`",
    ]


def method_call(call: Call) -> list[str]:
    """`l.map(odd?)`"""
    match call.function:
        case Call(function=Variable(name=name), arguments=[receiver]) as dotted:
            if _made_by("slot", dotted):
                x, others = excerpt(receiver), _written_arguments(call)
                ordered = [*others, x] if name.key in _COLLECTION_LAST else [x, *others]
                meaning = f"{name.text}({x})({', '.join(others)})"
                return [
                    f"an object has no methods of its own: this means `{meaning}`",
                    f"write `{name.text}({', '.join(ordered)})`",
                ]
    return []


def _written_arguments(call: Call) -> list[str]:
    text = ", ".join(map(excerpt, call.arguments)).replace(":, ", ": ")
    return [text] if text else []


def hidden_function(call: Call) -> list[str]:
    """`dog.name`, where `name` is also a local variable."""
    function = call.function
    if not isinstance(function, Variable) or not isinstance(function.binding, Local):
        return []
    if not binding_of(function.name).defined:
        return []
    name = function.name.text
    notes = [f"the local variable `{name}` hides the function `{name}` here: rename the local"]
    if _made_by("slot", call):
        x = excerpt(call.arguments[0])
        notes.insert(0, f"`{x}.{name}` means `{name}({x})`")
    return notes


def bare_keyword(slot: Slot) -> list[str]:
    """`init-keyword: x`"""
    return [
        f"a keyword ends in a colon: write `{option.keyword}: {option.value.name.text}:`"
        for option in slot.options
        if option.keyword.endswith("init-keyword") and isinstance(option.value, Variable)
    ]
