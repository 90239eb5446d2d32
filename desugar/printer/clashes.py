"""Settles which of two names that would be confused gets another spelling."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence, Set
from itertools import count

from core.source import Token
from core.syntax import Binder
from desugar.modules.module import Module
from desugar.printer.naming import Namer, Renaming, place_of, qualified, qualified_as_written
from desugar.printer.occurrences import Occurrences
from desugar.reader.kinds import NAME
from desugar.rewrite.units import Form

_OPERATOR_WORDS = {
    **{"+": "plus", "-": "minus", "*": "times", "/": "divide", "^": "power", "~": "not"},
    **{"=": "equal", "==": "identical", "~=": "unequal", "~==": "distinct"},
    **{"<": "less", ">": "greater", "<=": "at-most", ">=": "at-least"},
}


def namer_for(forms: Sequence[Form], module: Module) -> Namer:
    """For top-level forms of which the later ones are in the scope of the earlier."""
    namer = Namer(module)
    found = Occurrences(namer)
    for form in forms:
        found.add(form)
    if found.clashes or namer.global_places:
        stems = _stems(forms, found.implied)
        if found.clashes:
            _rename(found, namer, stems)
        _respell_implied(forms, found, namer, stems)
    return namer


def _variable(binder: Binder) -> object:
    """What must have one spelling: a name that a rewrite made, or one that the user wrote."""
    name = binder.name
    return place_of(name) if name.origin is None else (name.key, name.origin)


def _stems(forms: Sequence[Form], implied: Sequence[Token]) -> dict[Token, Token]:
    """For each name that is made from one in the text, as `f-setter` is from `f`, that one."""
    written = {
        place_of(token)[:3]: token
        for form in forms
        if form.view and implied
        for token in form.view.tokens
        if token.kind == NAME
    }
    stems = ((name, written.get(place_of(name)[:3])) for name in implied)
    return {name: stem for name, stem in stems if stem and stem.key != name.key}


def _pinned(found: Occurrences, stems: Set[Token]) -> set[object]:
    """The variables that should keep their spelling.

    One token that a macro uses twice may name a local and also a module variable.
    """
    free = {place_of(name) for name in found.globals}
    bindings = found.pinned | {
        binding for name, binding in found.locals if name in stems or place_of(name) in free
    }
    return {_variable(binder) for binder in found.binders if binder.binding in bindings}


def _losers(
    found: Occurrences, namer: Namer, pinned: Set[object]
) -> tuple[dict[object, Token], dict[object, set[object]]]:
    """The variables to rename, each with the name that it yields to, and each one's rivals.

    As few as will do: a macro's variable before the user's, and then the inner one.
    """
    losers: dict[object, Token] = {}
    rivals: dict[object, set[object]] = defaultdict(set)
    for local, other in found.clashes:
        if isinstance(other, Token) and _variable(local) in pinned and other is not local.name:
            namer.global_places[place_of(other)] = qualified(other)
        elif isinstance(other, Token):
            losers.setdefault(_variable(local), other)
    for local, other in found.clashes:
        if isinstance(other, Binder):
            inner, outer = _variable(local), _variable(other)
            rivals[inner].add(outer)
            rivals[outer].add(inner)
            if inner not in losers and outer not in losers:
                yields = outer not in pinned and (inner in pinned or local.name.origin is None)
                losers.update({outer: local.name} if yields else {inner: other.name})
    return losers, rivals


def _rename(found: Occurrences, namer: Namer, stems: dict[Token, Token]) -> None:
    losers, rivals = _losers(found, namer, _pinned(found, set(stems.values())))
    if not losers:
        return
    in_use = {name.key for name in found.globals} | {name.key for name, _ in found.locals}
    in_use.update(text.lower() for text in namer.global_places.values())
    renamings: dict[object, Renaming] = {}
    for binder in found.binders:
        variable = _variable(binder)
        if variable in losers and variable not in renamings:
            taken = {renamings[r].spelling.lower() for r in rivals[variable] if r in renamings}
            spelling = _fresh(binder.name, (in_use, taken), namer.module)
            renamings[variable] = Renaming(binder.name, spelling, losers[variable])
        if variable in losers:
            namer.locals[binder.binding] = renamings[variable]
    namer.renamings = list(renamings.values())
    for name, binding in found.locals:
        if binding in namer.locals:
            namer.local_places[place_of(name)] = namer.locals[binding]


def _fresh(name: Token, taken: Sequence[Collection[str]], module: Module) -> str:
    """`i-1` would read as a subtraction, so a short name gets `i_1`."""
    stem = _OPERATOR_WORDS.get(name.key, name.text.removeprefix("\\"))
    joint = "_" if len(stem) <= 2 else "-"
    return next(
        spelling
        for spelling in (f"{stem}{joint}{number}" for number in count(1))
        if not any(spelling.lower() in keys for keys in taken)
        and module.lookup(spelling.lower()).macro is None
    )


def _respell_implied(
    forms: Sequence[Form], found: Occurrences, namer: Namer, stems: dict[Token, Token]
) -> None:
    """A name that is not in the text follows its stem. One that has none cannot be helped here."""
    spellings = namer.global_places
    for name in found.implied:
        stem = stems.get(name)
        if stem is None and place_of(name) in spellings:
            namer.unspellable.add(name)
        elif stem is not None and (place_of(name) in spellings or place_of(stem) in spellings):
            spellings[place_of(stem)] = qualified_as_written(stem)
    for form in forms:
        for name in form.view.fixed if form.view else ():
            if place_of(name) in spellings:
                spellings[place_of(name)] = qualified_as_written(name)
