"""Which `begin ... end` a body needs: a rewrite leaves many that a person would not write."""

from collections.abc import Sequence

from core.syntax import (
    DECLARATIONS,
    Begin,
    Call,
    Definition,
    Let,
    LetHandler,
    Literal,
    LocalMethods,
    Node,
    Variable,
)
from core.tree import walk
from desugar.reader.sugar import MacroCall, Nothing

_SHORT = 3  # constituents worth searching for a name


def constituents(node: Node) -> Sequence[Node]:
    """What to print where a body stands."""
    if type(node) is not Begin or (node.explicit and declares(node.body)):
        return (node,)
    return flattened(node.body)


def flattened(body: Sequence[Node]) -> Sequence[Node]:
    result: list[Node] = []
    for index, part in enumerate(body):
        if type(part) is not Begin:
            if type(part) is not Nothing:
                result.append(part)
            continue
        inner = flattened(part.body)
        last = index == len(body) - 1
        if not last and inner and type(inner[-1]) is Begin and not inner[-1].body:
            inner = inner[:-1]  # nothing takes that `#f`
        if not inner:
            result += [Begin(part.span, ())] * last  # it gives the body's value, `#f`
        elif not declares(inner) or _may_outlast(part, inner, body[index + 1 : index + 2 + _SHORT]):
            result += inner
        else:
            result.append(Begin(part.span, tuple(inner), explicit=True))
    return result


def top_level(node: Node) -> Sequence[Node]:
    """The forms that one top-level form has become."""
    if type(node) is not Begin:
        return () if type(node) is Nothing else (node,)
    inner = flattened(node.body)
    defines = any(_defines(part) for part in node.body)
    if declares(inner) or (node.explicit and len(inner) > 1 and not defines):
        return (node,)
    return inner if inner or defines else (node,)


def declares(body: Sequence[Node]) -> bool:
    return any([isinstance(part, DECLARATIONS) for part in body])


def _defines(node: Node) -> bool:
    if isinstance(node, Begin):
        return any(_defines(part) for part in node.body)
    return isinstance(node, Definition | Nothing) or (
        isinstance(node, MacroCall) and bool(node.call.head)
    )


def _may_outlast(part: Begin, inner: Sequence[Node], rest: Sequence[Node]) -> bool:
    """Whether a body's declarations can cover what follows it, as a loop's next call does."""
    if part.explicit or not rest:
        return not part.explicit
    if part.span.origin is not None or len(rest) > _SHORT:
        return False
    declared: set[str] = set()
    for each in inner:
        if isinstance(each, LetHandler):
            return False
        if isinstance(each, Let):
            variables = each.variables
            declared.update(b.name.key for b in (*variables.required, variables.rest) if b)
        elif isinstance(each, LocalMethods):
            declared.update(binder.name.key for binder in each.names)
    return all(
        isinstance(node, Call | Literal)
        or (isinstance(node, Variable) and node.name.key not in declared)
        for later in rest
        for node in walk(later)
    )
