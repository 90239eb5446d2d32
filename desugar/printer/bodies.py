"""Which `begin ... end` a body needs: a rewrite leaves many that a person would not write."""

from collections.abc import Callable, Sequence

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
from desugar.reader import kinds
from desugar.reader.sugar import Kept, MacroCall, Nothing

Dissolved = Callable[[Begin, Sequence[Node]], None]  # is told of each `begin` that is dropped

_LOCAL = kinds.LET + kinds.LOCAL
_SHORT = 3  # constituents worth searching for a name


def flattened(body: Sequence[Node], dissolved: Dissolved | None = None) -> Sequence[Node]:
    """What to print for the parts of a body."""
    result: list[Node] = []
    for index, part in enumerate(body):
        if type(part) is not Begin or (part.explicit and declares(part.body)):
            if type(part) is not Nothing:
                result.append(part)
            continue
        inner = flattened(part.body, dissolved)
        last = index == len(body) - 1
        if not last and inner and type(inner[-1]) is Begin and not inner[-1].body:
            inner = inner[:-1]  # nothing takes that `#f`
        if not inner:
            result += [Begin(part.span, ())] * last  # it gives the body's value, `#f`
        elif not declares(inner) or _may_outlast(part, inner, body[index + 1 : index + 2 + _SHORT]):
            result += inner
            if dissolved:
                dissolved(part, inner)
        else:
            result.append(Begin(part.span, tuple(inner), explicit=True))
    return result


def constituents(node: Node, dissolved: Dissolved | None = None) -> Sequence[Node]:
    """What to print where a body stands."""
    if type(node) is not Begin or (node.explicit and declares(node.body)):
        return (node,)
    inner = flattened(node.body, dissolved)
    if dissolved and inner:
        dissolved(node, inner)
    return inner


def top_level(node: Node, dissolved: Dissolved | None = None) -> Sequence[Node]:
    """The forms that one top-level form has become."""
    if type(node) is not Begin:
        return () if type(node) is Nothing else (node,)
    inner = flattened(node.body)
    holds_definitions = defines(node)
    if declares(inner) or (node.explicit and len(inner) > 1 and not holds_definitions):
        return (node,)
    return flattened(node.body, dissolved) if inner or holds_definitions else (node,)


def declares(body: Sequence[Node]) -> bool:
    for part in body:
        if type(part) in DECLARATIONS or (type(part) is Kept and part.fragments[0].kind in _LOCAL):
            return True
    return False


def defines(node: Node) -> bool:
    if isinstance(node, Begin):
        return any(defines(part) for part in node.body)
    if isinstance(node, Kept):
        return node.fragments[0].kind == kinds.DEFINITION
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
        if isinstance(each, LetHandler | Kept):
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
