"""Python syntax trees from templates, so that the code to be made reads as Python.

A name in a template is a hole if a keyword argument fills it. Nothing of a Dylan program is ever
parsed as Python: its names and literals go into holes, as nodes.
"""

import ast
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

# A node; a string for a name; or a list of nodes for arguments, items or statements.
Holes = Mapping[str, Any]
_Builder = Callable[[Holes, int], Any]

FILE = "<dylan>"

_NAME_FIELDS = ("attr", "name", "arg")


def expression(template: str, line: int, holes: Holes) -> ast.expr:
    built: ast.expr = _builder(template, "eval")(holes, line)
    return built


def statements(template: str, line: int, holes: Holes) -> list[ast.stmt]:
    built: list[ast.stmt] = _builder(template, "exec")(holes, line)
    return built


def constant(value: Any, line: int) -> ast.expr:
    return ast.Constant(value, lineno=line, col_offset=0)


def function(
    name: str, parameters: list[str], rest: str | None, body: list[ast.stmt], line: int
) -> ast.stmt:
    definition = statements("def name(): body", line, {"name": name, "body": body})[0]
    assert isinstance(definition, ast.FunctionDef)
    definition.args.args = [ast.arg(each, lineno=line, col_offset=0) for each in parameters]
    if rest is not None:
        definition.args.vararg = ast.arg(rest, lineno=line, col_offset=0)
    return definition


def add_keys(definition: ast.stmt, names: list[str], line: int) -> None:
    """Give a function parameters that are passed by name, and are None if they are not."""
    assert isinstance(definition, ast.FunctionDef)
    definition.args.kwonlyargs = [ast.arg(each, lineno=line, col_offset=0) for each in names]
    definition.args.kw_defaults = [constant(None, line) for _ in names]


def call_by_name(call: ast.expr, options: Mapping[str, ast.expr], line: int) -> ast.expr:
    assert isinstance(call, ast.Call)
    call.keywords = [ast.keyword(*each, lineno=line, col_offset=0) for each in options.items()]
    return call


def assignment(names: list[str], value: ast.expr, line: int) -> ast.stmt:
    """`a, b = value`"""
    targets: list[ast.expr] = [ast.Name(n, ast.Store(), lineno=line, col_offset=0) for n in names]
    target = ast.Tuple(targets, ast.Store(), lineno=line, col_offset=0)
    return ast.Assign([target], value, lineno=line, col_offset=0)


def execute(definitions: list[ast.stmt], namespace: dict[str, Any]) -> None:
    exec(compile(ast.Module(definitions, []), FILE, "exec", dont_inherit=True), namespace)


@cache
def _builder(template: str, mode: str) -> _Builder:
    parsed: Any = ast.parse(template, mode=mode)
    return _prepare(parsed.body)


def _prepare(part: Any) -> _Builder:
    if isinstance(part, ast.Name):
        return _name(part.id, part.ctx)
    if isinstance(part, list):
        return _sequence(part)
    if not isinstance(part, ast.AST) or not part._fields:
        return lambda holes, line: part
    kind: Any = type(part)
    fields = [_field(name, getattr(part, name)) for name in part._fields]
    if isinstance(part, ast.Compare) and isinstance(part.ops[0], ast.Is | ast.IsNot):
        left, right = _no_literal(fields[0]), _no_literal(_prepare(part.comparators[0]))
        fields[0], fields[2] = left, lambda holes, line: [right(holes, line)]
    elif isinstance(part, ast.Call | ast.Subscript):
        fields[0] = _no_literal(fields[0])
    if "lineno" not in part._attributes:
        return lambda holes, line: kind(*[field(holes, line) for field in fields])
    return lambda holes, line: kind(*[f(holes, line) for f in fields], lineno=line, col_offset=0)


def _no_literal(builder: _Builder) -> _Builder:
    """Python warns of `1 is x`, `1(x)` and `1[x]`, which a wrong program may lead to."""

    def build(holes: Holes, line: int) -> Any:
        node = builder(holes, line)
        if type(node) is ast.Name or not _is_literal(node):
            return node
        return expression("(literal := x)", line, {"x": node})

    return build


def _is_literal(node: ast.AST) -> bool:
    """Or it may become one, when Python folds constants."""
    if isinstance(node, ast.Constant):
        return type(node.value) is not bool and node.value is not None
    if isinstance(node, ast.BinOp | ast.UnaryOp | ast.Subscript):
        return not any(isinstance(each, ast.Name) for each in ast.walk(node))
    return isinstance(node, ast.Tuple)


def _field(name: str, value: Any) -> _Builder:
    if name in _NAME_FIELDS and isinstance(value, str):
        return lambda holes, line: holes.get(value, value)
    return _prepare(value)


def _name(name: str, context: ast.expr_context) -> _Builder:
    def build(holes: Holes, line: int) -> Any:
        filling = holes.get(name, name)
        if type(filling) is str:
            return ast.Name(filling, context, lineno=line, col_offset=0)
        return filling

    return build


def _sequence(parts: list[Any]) -> _Builder:
    is_hole = [isinstance(part, ast.Expr) and isinstance(part.value, ast.Name) for part in parts]
    builders = [_prepare(p.value if hole else p) for p, hole in zip(parts, is_hole, strict=True)]
    is_body = any(is_hole)

    def build(holes: Holes, line: int) -> list[Any]:
        built = []
        for builder in builders:
            item = builder(holes, line)
            if type(item) is list:
                built += item
            else:
                built.append(item)
        return [ast.Pass(lineno=line, col_offset=0)] if is_body and not built else built

    return build
