"""Every form of the core calculus. docs/core.md gives their grammar and meaning.

The rewrite pass resolves each name, so an engine never compares spellings: two names are the
same variable exactly when they have the same `binding`.
"""

from __future__ import annotations

from typing import Literal as OneOf

from core.source import Span, Token, record


class Local:
    """The identity of one lexical variable."""

    __slots__ = ("assigned", "name")

    def __init__(self, name: str) -> None:
        self.name = name
        self.assigned = False  # whether any `:=` names it


class Global:
    """The identity of one module variable. A built-in one is known by `name` alone."""

    def __init__(self, name: str, builtin: bool = False) -> None:
        self.name = name
        self.builtin = builtin


@record
class Node:
    span: Span


# Expressions

LiteralKind = OneOf[
    "boolean", "integer", "ratio", "single", "double", "character", "string", "symbol"
]


@record
class Literal(Node):
    kind: LiteralKind
    value: bool | int | float | str  # a symbol keeps its case; a ratio is its text
    text: str


@record
class ListLiteral(Node):
    """`#(a, b)` or `#(a, b . tail)`. Each part is a literal of some kind."""

    items: tuple[Node, ...]
    tail: Node | None


@record
class VectorLiteral(Node):
    items: tuple[Node, ...]


@record
class Variable(Node):
    name: Token
    binding: Local | Global


@record
class Assign(Node):
    variable: Variable
    value: Node


@record
class Call(Node):
    """A keyword argument is two arguments: a symbol and a value."""

    function: Node
    arguments: tuple[Node, ...]


@record
class Begin(Node):
    """A body. A declaration in it holds for the rest of it, and as its last part gives `#f`."""

    body: tuple[Node, ...]
    explicit: bool = False  # whether the words `begin` and `end` belong to the program


@record
class If(Node):
    test: Node
    consequent: Node
    alternate: Node | None


@record
class Method(Node):
    parameters: Parameters
    results: Variables | None  # their names bind nothing
    body: Node


@record
class Block(Node):
    """`block (exit) body end`"""

    exit: Binder
    body: Node


@record
class Cleanup(Node):
    """`block () body cleanup cleanup end`"""

    body: Node
    cleanup: Node


# Declarations, which stand in a body or at top level


@record
class Let(Node):
    variables: Variables
    value: Node


@record
class LocalMethods(Node):
    names: tuple[Binder, ...]
    methods: tuple[Method, ...]


@record
class LetHandler(Node):
    type: Node
    options: tuple[Option, ...]  # `test:` and `init-arguments:`, in the order written
    handler: Node


DECLARATIONS = (Let, LocalMethods, LetHandler)


# Definitions, which stand at top level or in a `Begin` that does


@record
class Definition(Node):
    adjectives: tuple[str, ...]


@record
class DefineVariable(Definition):
    constant: bool
    variables: Variables
    value: Node


@record
class DefineGeneric(Definition):
    name: Variable
    parameters: Parameters
    results: Variables | None
    options: tuple[Option, ...]


@record
class DefineMethod(Definition):
    """A body that uses `next-method` without declaring it has it in `parameters.next`."""

    name: Variable
    method: Method


@record
class DefineClass(Definition):
    name: Variable
    superclasses: tuple[Node, ...]
    clauses: tuple[Slot | InitArgument, ...]


@record
class DefineDomain(Definition):
    name: Variable
    types: tuple[Node, ...]


@record
class DefineNamespace(Definition):
    """`define module` or `define library`. Names are already resolved, so it runs as nothing."""

    kind: OneOf["module", "library"]
    name: str
    clauses: tuple[NamespaceClause, ...]


# Parts of the forms above


@record
class Binder(Node):
    """`name`, `name :: type`, or with `singleton` set, `name == type`."""

    name: Token
    binding: Local | Global
    type: Node | None = None
    singleton: bool = False


@record
class Variables(Node):
    required: tuple[Binder, ...]
    rest: Binder | None = None


@record
class KeyParameter(Node):
    """Its default sees the parameters to its left. No parameter's type sees any of them."""

    keyword: str  # in lower case, without the colon
    binder: Binder
    default: Node | None


@record
class Parameters(Node):
    required: tuple[Binder, ...]
    next: Binder | None = None
    rest: Binder | None = None
    keys: tuple[KeyParameter, ...] | None = None  # None without `#key`
    all_keys: bool = False


@record
class Option(Node):
    keyword: str  # in lower case, without the colon
    value: Node


@record
class Slot(Node):
    """A slot, or with the adjective `inherited`, a new default for one."""

    adjectives: tuple[str, ...]  # the allocation is one of them
    getter: Variable
    setter: Variable | None  # the default one, or as `setter:` or `constant` say
    type: Node | None
    init: Node | None
    options: tuple[Option, ...]


@record
class InitArgument(Node):
    required: bool
    keyword: Literal
    init: Node | None
    options: tuple[Option, ...]


@record
class NamespaceClause(Node):
    """`export` or `create` with its names, or `use` with one name and options."""

    word: str
    names: tuple[Token, ...]
    options: tuple[UseOption, ...]


@record
class UseOption(Node):
    """`keyword: all` has neither field; `prefix:` has a string; `{ old => new }` has pairs."""

    keyword: str
    prefix: Literal | None
    names: tuple[tuple[Token, Token], ...] | None
