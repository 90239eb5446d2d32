"""A function macro can be called by shorthand, which has already parsed its arguments."""

from collections.abc import Sequence

from core.source import Token
from core.syntax import Node
from desugar.reader.fragments import Fragment, Invocation, Keyword, as_fragment, respelled
from desugar.reader.nesting import invocation


def as_macro_call(name: Token, arguments: Sequence[Node]) -> Invocation:
    items: list[Fragment] = []
    after_keyword = False
    for argument in arguments:
        if items and not after_keyword:
            items.append(respelled(name, ","))
        items.append(as_fragment(argument))
        after_keyword = isinstance(argument.span, Keyword)
    brackets = (respelled(name, "("), respelled(name, ")"))
    return invocation("function", (), name, items, brackets)
