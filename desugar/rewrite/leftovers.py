"""Under a filter, removes the macro definitions that nothing left in the program needs."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeGuard

from core.source import Token
from core.syntax import Begin, Call, Node, Variable
from core.tree import children, map_children
from desugar.reader.fragments import Parsed, leaves
from desugar.reader.sugar import Binary, ElementReference, MacroCall, Nothing, SlotReference, Unary
from desugar.rewrite.catalog import Filter
from desugar.rewrite.observer import Rewrite


def macro_remover(
    forms: Sequence[Node], filter: Filter, tell: Callable[[Rewrite], None]
) -> Callable[[Node], Node]:
    """A function that takes the needless definitions out of one of `forms`."""
    definitions = [node for form in forms for node in _parts(form) if _is_definition(node)]
    stay = [node for node in definitions if not filter.applies(_name(node), False)]
    code = [node for form in forms for node in _parts(form) if not _is_definition(node)]
    mentioned = {key for node in code for key in _mentions(node)}
    pending = list(stay)
    while True:
        mentioned.update(key for node in pending for key in _mentions(node))
        pending = [d for d in definitions if d not in stay and _stem(_name(d)) in mentioned]
        if not pending:
            break
        stay += pending

    def remove(node: Node) -> Node:
        if isinstance(node, Begin):
            return map_children(node, remove)
        if node not in definitions or node in stay:
            return node
        tell(Rewrite("macro", node, nothing := Nothing(node.span)))
        return nothing

    return remove


def _parts(node: Node) -> Iterator[Node]:
    if isinstance(node, Begin):
        for part in node.body:
            yield from _parts(part)
    else:
        yield node


def _is_definition(node: Node) -> TypeGuard[MacroCall]:
    return isinstance(node, MacroCall) and node.call.defines_macro


def _name(definition: MacroCall) -> str:
    return definition.call.items[0].key


def _stem(name: str) -> str:
    return name.removesuffix("-definer").removesuffix("-setter")


def _mentions(form: Node) -> Iterator[str]:
    """The spellings by which a form could still call a macro."""
    pending = [form]
    while pending:
        node = pending.pop()
        match node:
            case MacroCall(call=call):
                for leaf in leaves([call]):
                    if isinstance(leaf, Parsed):
                        pending.append(leaf.node)
                    elif leaf.key == "[":
                        yield from ("element", "aref")
                    else:
                        yield _stem(leaf.key)
            case Call(function=Variable(name=Token(key=key))) | SlotReference(name=Token(key=key)):
                yield _stem(key)
            case Binary(operator=Token(key=key)) | Unary(operator=Token(key=key)):
                yield from (key, "negative")
            case ElementReference():
                yield from ("element", "aref")
        pending += children(node)
