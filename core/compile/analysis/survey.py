"""One quick look at all of a program. Everything else waits until a method is called."""

from collections import Counter
from collections.abc import Iterator, Sequence

from core import syntax
from core.runtime.variables import Binding, is_builtin
from core.source import Source
from core.syntax import Call, Global, Literal, Node, Variable
from core.tree import children

# Up to so many nodes, a program is studied whole, so that what each function is passed is known.
# Most of a larger one runs seldom or never, so it is interpreted at first.
MAX_SMALL_SIZE = 8000
# A program of a line or two is too, unless it assigns: a loop is slow to reach what it shares.
MAX_SLIGHT_SIZE = 60

_EXPRESSIONS = (
    *(syntax.Variable, syntax.Assign, syntax.Call, syntax.Begin, syntax.If, syntax.Method),
    *(syntax.Block, syntax.Cleanup, syntax.Literal, syntax.ListLiteral, syntax.VectorLiteral),
)
_METHOD_CHANGERS = ("add-method", "remove-method")
# These only call the function that is their first argument, and these the one after `test:`.
_CALLERS = {
    *[
        "do",
        "map",
        "any?",
        "every?",
        "reduce",
        "reduce1",
        "choose",
        "apply",
        "curry",
        "rcurry",
        "complement",
    ]
}
_TESTERS = {
    *[
        "sort",
        "sort!",
        "member?",
        "remove",
        "remove!",
        "add-new",
        "add-new!",
        "remove-duplicates",
        "position",
    ]
}


class Survey:
    """A root is an outermost expression of a top-level form."""

    def __init__(self, forms: Sequence[Node]) -> None:
        self.form_of = {root: form for form in forms for root in _roots(form)}
        self._size = 0
        self._assigns = False
        self.with_methods: set[Node] = set()  # the roots that have one inside
        self.with_singles: set[Node | Source] = (
            set()
        )  # the roots and files that speak of single floats
        self.with_doubles: set[Source] = set()  # the files that speak of double floats
        self.symbols: list[str] = []  # in the order written
        self.changed: list[Node] = []  # what `add-method` and `remove-method` are called on
        self.lent: list[tuple[str, Binding]] = []  # the variables that a built-in is given to call
        self._called: list[Binding] = []
        self._passed: list[Binding] = []
        for root in self.form_of:
            self._scan(root)
        self.is_small = self._size <= MAX_SMALL_SIZE
        self.is_slight = self._size <= MAX_SLIGHT_SIZE and not self._assigns
        self.as_values = Counter(self._passed)  # the references that are not what a call calls
        self.references = Counter(self._called + self._passed)
        self.builtins = {binding.name for binding in self.references if is_builtin(binding)}

    def changes_unnamed_methods(self) -> bool:
        """Whether methods may be added by something other than a plain call of `add-method`."""
        makes_slots = {"slots", "getter"} <= set(map(str.lower, self.symbols))  # in `make(<class>)`
        return makes_slots or any(
            is_builtin(b) and b.name in _METHOD_CHANGERS for b in self._passed
        )

    def _scan(self, root: Node) -> None:
        pending, size, has_doubles = [root], 0, False
        while pending:
            node = pending.pop()
            size += 1
            if type(node) is Variable:
                binding = node.binding
                self._passed.append(binding)
                if isinstance(binding, Global) and binding.builtin:
                    has_doubles |= "double" in binding.name
                    if binding.name in ("<float>", "<single-float>"):
                        self.with_singles.add(root)
            elif type(node) is Call and type(node.function) is Variable:
                binding = node.function.binding
                self._called.append(binding)
                pending += node.arguments[::-1]
                if isinstance(binding, Global) and binding.builtin and node.arguments:
                    self._builtin_call(binding.name, node.arguments)
                    if binding.name == "sqrt":
                        self.with_singles.add(root)
            elif type(node) is Literal:
                if node.kind == "symbol":
                    self.symbols.append(str(node.value))
                elif node.kind == "single":
                    self.with_singles.add(root)
                has_doubles |= node.kind == "double"
            elif type(node) is syntax.Begin:
                pending += node.body[::-1]
            elif type(node) is syntax.Binder:
                if node.type is not None:
                    pending.append(node.type)
            else:
                if type(node) is syntax.Method:
                    self.with_methods.add(root)
                self._assigns |= type(node) is syntax.Assign
                pending += children(node)[::-1]
        self._size += size
        if root in self.with_singles:
            self.with_singles.add(root.span.written().source)
        if has_doubles:
            self.with_doubles.add(root.span.written().source)

    def _builtin_call(self, name: str, arguments: Sequence[Node]) -> None:
        if name in _METHOD_CHANGERS:
            self.changed.append(arguments[0])
        elif name in _CALLERS and type(arguments[0]) is Variable:
            self.lent.append((name, arguments[0].binding))
        elif name in _TESTERS and len(arguments) > 2 and keyword_in(arguments[-2]) == "test":
            self.lent += [(name, test.binding) for test in arguments[-1:] if type(test) is Variable]


def keyword_in(node: Node) -> str | None:
    return str(node.value).lower() if type(node) is Literal and node.kind == "symbol" else None


def literal_keywords(options: Sequence[Node]) -> tuple[str, ...] | None:
    """The keywords of these arguments as they are spelled, if all are literal."""
    if len(options) % 2 or not all(map(keyword_in, options[::2])):
        return None
    return tuple(str(each.value) for each in options[::2] if isinstance(each, Literal))


def _roots(form: Node) -> Iterator[Node]:
    """The names that a form defines are not among them."""
    if isinstance(form, _EXPRESSIONS):
        yield form
        return
    names = [getattr(form, field, None) for field in ("name", "getter", "setter")]
    for child in children(form):
        if child not in names:
            yield from _roots(child)
