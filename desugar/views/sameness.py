"""Whether two cores are the same program, but for the names of locals and needless `begin`s."""

from __future__ import annotations

from collections.abc import Sequence

from core import syntax
from core.source import Token
from core.syntax import (
    DECLARATIONS,
    Begin,
    Binder,
    Definition,
    Global,
    Literal,
    Local,
    Node,
    Variable,
)
from desugar.macros.unparsing import written_tokens
from desugar.modules.homes import binding_of
from desugar.reader import kinds
from desugar.reader.sugar import MacroCall, Nothing

_DATA = (kinds.STRING, kinds.SYMBOL, kinds.CONSTANT)


class Comparison:
    """Top-level forms are given in order, since the locals of one may last into the next."""

    def __init__(self) -> None:
        self._twins: dict[Local | Global, Local | Global] = {}

    def difference(self, one: Node, other: Node) -> Node | None:
        """The first part of `one` that is not as it is in `other`."""
        if type(one) is Variable and type(other) is Variable:
            is_twin = self._twins.get(one.binding, one.binding) is other.binding
            return None if is_twin or _is_same_global(one, other) else one
        if type(one) is Begin or type(other) is Begin or Nothing in (type(one), type(other)):
            return self._values(_flat(one), _flat(other), one)
        if type(one) is not type(other):
            return one
        if type(one) is Literal and type(other) is Literal:
            return None if one.kind == other.kind and repr(one.value) == repr(other.value) else one
        if type(one) is MacroCall and type(other) is MacroCall:
            return None if _data_in(one) == _data_in(other) else one
        if type(one) is Binder and type(other) is Binder:
            if type(one.binding) is Local and type(other.binding) is Local:
                self._twins[one.binding] = other.binding
            elif not _is_same_global(one, other):
                return one
            return self._values((one.type, one.singleton), (other.type, other.singleton), one)
        return self._values(_fields(one), _fields(other), one)

    def _values(self, ones: Sequence[object], others: Sequence[object], whole: Node) -> Node | None:
        for one, other in zip(ones, others, strict=False):
            if isinstance(one, Node) and isinstance(other, Node):
                found = self.difference(one, other)
            elif type(one) is tuple and type(other) is tuple:
                found = self._values(one, other, whole)
            elif isinstance(one, Token) and isinstance(other, Token):
                found = None if one.key == other.key else whole
            else:
                found = None if one == other else whole
            if found is not None:
                return found
        return None if len(ones) == len(others) else whole


def _is_same_global(one: Variable | Binder, other: Variable | Binder) -> bool:
    """A definition that a macro made further down may since have taken the name over."""
    return type(one.binding) is not Local and binding_of(one.name) is other.binding


def _fields(node: Node) -> list[object]:
    fields = [getattr(node, field) for field in node.__match_args__][1:]
    if type(node) is syntax.Slot:  # its setter is a field of its own, however it was named
        fields[-1] = tuple([option for option in node.options if option.keyword != "setter"])
    return fields


def _flat(node: Node) -> list[Node | tuple[object, ...]]:
    """A body's constituents, less each `#f` that is dropped or that the body would give anyway.

    Names are resolved, so only a handler still needs the `begin` that it was declared in.
    """
    result: list[Node | tuple[object, ...]] = []
    gives_value = _gather(node, result, is_last=True)
    if not gives_value and result and not isinstance(result[-1], (*DECLARATIONS, Definition)):
        result.append(())  # it stands for the `#f`
    return result


def _gather(node: Node, result: list[Node | tuple[object, ...]], is_last: bool) -> bool:
    """Whether the last thing gathered gives the node's value."""
    if type(node) is Nothing or (type(node) is Literal and node.value is False):
        return False
    if type(node) is not Begin:
        result.append(node)
        return True
    start, gives_value = len(result), False
    for index, part in enumerate(node.body, 1):
        if type(part) is not Nothing:
            gives_value = _gather(part, result, is_last=index == len(node.body))
    if not is_last and any(type(each) is syntax.LetHandler for each in result[start:]):
        result[start:] = [tuple(result[start:])]
    return gives_value


def _data_in(node: MacroCall) -> list[str]:
    """The meaning of a macro that is not at hand is unknown. Its word and literals can be seen."""
    tokens = written_tokens(node.call.items)
    return [node.call.word.key, *[t.key for t in tokens if t.kind in _DATA and t.key != "#f"]]
