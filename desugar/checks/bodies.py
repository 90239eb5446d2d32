"""Slips in parameter lists and bodies that would otherwise pass without a word."""

from collections.abc import Iterator

from core import syntax
from core.syntax import Begin, Binder, If, Node, Variable
from core.tree import walk
from desugar.checks.calls import Calls
from desugar.checks.signatures import is_function
from desugar.checks.wording import forbidden
from desugar.diagnostics import Diagnostic, warning
from desugar.modules.homes import binding_of


def check_signature(node: syntax.Method | syntax.DefineGeneric) -> Iterator[Diagnostic]:
    rest = node.parameters.rest
    if rest is not None and rest.type is not None:
        yield forbidden(
            rest.name,
            "a `#rest` parameter has no type, so this one is not checked",
            "Parameter Lists",
            f"write `#rest {rest.name.text}`, and test its elements in the body",
        )
    for binder in node.parameters.required:
        if _is_class_as_name(binder) and not _is_used(binder, node):
            yield _class_as_name(binder, "parameter", "x")
    for result in (*node.results.required, node.results.rest) if node.results else ():
        if result and _is_class_as_name(result):
            yield _class_as_name(result, "result", "result")


def _is_class_as_name(binder: Binder) -> bool:
    key = binder.name.key
    return binder.type is None and key[0] + key[-1] == "<>" and binding_of(binder.name).defined


def _is_used(binder: Binder, node: Node) -> bool:
    return any(type(each) is Variable and each.binding is binder.binding for each in walk(node))


def _class_as_name(binder: Binder, role: str, name: str) -> Diagnostic:
    text = binder.name.text
    message = f"`{text}` is the name of this {role}, and not its type"
    return warning(binder.name, message, f"write `({name} :: {text})`")


def check_uncalled(body: Begin, calls: Calls) -> Iterator[Diagnostic]:
    """A function's name as a statement, such as the `break` of other languages, does nothing."""
    pending: list[Node | None] = [*body.body[:-1]]
    while pending:
        node = pending.pop()
        if type(node) is Begin:
            pending += node.body[-1:]
        elif type(node) is If:
            pending += node.alternate, node.consequent
        elif type(node) is Variable and not node.name.origin:
            shape = calls.shape_of(node)
            # Libraries name their unused accessors like this, to keep a compiler quiet.
            if not shape or not is_function(shape) or shape.required:
                continue
            name = node.name.text
            cure = f"to call it, write `{name}()`"
            if node.name.key == "break" and getattr(node.binding, "builtin", False):
                cure = "to leave a loop, put it in `block (break) ... end`, and call `break()`"
            yield warning(node.span, f"`{name}` is a function, and naming it does nothing", cure)
