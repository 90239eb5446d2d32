"""What the manual asks of `use` clauses, in modules and libraries alike."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from core.library.exports import OWNERS
from core.source import Token
from core.syntax import DefineNamespace, NamespaceClause
from desugar.checks.wording import forbidden
from desugar.diagnostics import Diagnostic, did_you_mean
from desugar.modules.imports import Use

N = TypeVar("N")


def check_spelling(node: DefineNamespace) -> Iterator[Diagnostic]:
    """What is wrong whatever the clauses refer to."""
    section = f"define {node.kind}"
    for word in node.adjectives:
        yield forbidden(node.span, f"`{section}` takes no adjective, such as `{word}`", section)
    for clause in node.clauses:
        if clause.word == "create" and node.kind == "library":
            message = "only a module has `create` clauses"
            yield forbidden(clause.span, message, section, "write `export`")
        for name in _names(clause):
            if name.text[0] == "\\" and name.source.text[name.start] != "\\" and not name.origin:
                message = "Open Dylan takes a bare operator here, but the manual asks for a name"
                yield forbidden(name, message, section, f"write `{name.text}`")
        yield from _check_options(clause, section)


def _names(clause: NamespaceClause) -> Iterator[Token]:
    yield from clause.names
    yield from (name for option in clause.options for pair in option.names or () for name in pair)


def _check_options(clause: NamespaceClause, section: str) -> Iterator[Diagnostic]:
    given = {}
    for option in clause.options:
        key = option.keyword
        if key in given:
            message = f"`{key}:` is given twice, and only the last one counts"
            yield forbidden(option.span, message, section, "make them one")
        given[key] = option
        for old, new in option.names or ():
            if key == "rename" and new is old:
                yield forbidden(
                    old, "`rename:` needs two names", section, f"write `{old.text} => new`"
                )
            elif key in ("exclude", "export") and new is not old:
                yield forbidden(new, f"`{key}:` cannot rename", section, "rename with `rename:`")
    imported, excluded = given.get("import"), given.get("exclude")
    if imported and imported.names is not None and excluded and excluded.names:
        message = "`exclude:` goes only with `import: all`"
        cure = "leave the names out of the `import:` list instead"
        yield forbidden(excluded.span, message, section, cure)


def check_lists(
    use: Use, kind: str, lacks: Callable[[str], bool], offered: Callable[[], Iterable[str]]
) -> Iterator[Diagnostic]:
    """Each name that a clause lists must be there. `lacks` says that one surely is not."""
    for option in use.clause.options if use.clause else ():
        for name, _ in option.names or ():
            if option.keyword != "export":
                if not lacks(name.key):
                    continue
                hints = did_you_mean(name.key, offered())
                # It is harmless to exclude a name that has gone, but not to misspell one.
                if option.keyword != "exclude" or _is_misspelt(name.key, offered()):
                    message = f"{kind} `{use.name}` does not export `{name.text}`"
                    yield forbidden(name, message, f"define {kind}", *hints)
            elif (there := use.source_of(name.key)) is None or (
                name.key not in use.listed and lacks(there)
            ):
                message = f"this clause does not import `{name.text}`, so it cannot export it"
                yield forbidden(name, message, f"define {kind}")


def _is_misspelt(name: str, offered: Iterable[str]) -> bool:
    alike = [each for each in offered if abs(len(each) - len(name)) <= 1]
    return name not in OWNERS and bool(did_you_mean(name, alike))


def leads_to(start: N, goal: N, used_by: Callable[[N], Iterable[N | None]]) -> bool:
    """Whether a chain of uses does."""
    pending, seen = [start], {start}
    while pending and goal not in seen:
        new = {each for each in used_by(pending.pop()) if each is not None} - seen
        seen |= new
        pending += new
    return goal in seen


def circle(use: Use, user: str, kind: str) -> Diagnostic:
    assert use.clause is not None
    message = f"{kind} `{use.name}` leads back to `{user}`, and uses may not go in a circle"
    cure = f"move what they share to a third {kind}"
    return forbidden(use.clause.names[0], message, f"define {kind}", cure)


def clash(use: Use, name: str, first: str, kind: str) -> Diagnostic:
    assert use.clause is not None
    things = "bindings" if kind == "module" else "modules"
    sources = " and ".join(dict.fromkeys([f"`{first}`", f"`{use.name}`"]))
    message = f"`{name}` is imported for two different {things}, from {sources}"
    cure = "leave one out with `exclude:`, or give it another name with `rename:`"
    return forbidden(
        use.clause.names[0], message, "Modules" if kind == "module" else "Libraries", cure
    )


def listed(node: DefineNamespace, word: str) -> Iterator[Token]:
    return (name for clause in node.clauses if clause.word == word for name in clause.names)
