"""What a function that a name is bound to accepts."""

from core import syntax
from core.library.exports import Shape, shape_of
from core.syntax import Begin, Literal, Method, Node, Parameters, Variable
from desugar.checks.index import Index, Site
from desugar.modules.module import ModuleBinding


def shape_of_parameters(kind: str, parameters: Parameters) -> Shape:
    keys = None if parameters.keys is None else frozenset(key.keyword for key in parameters.keys)
    has_rest = parameters.rest is not None
    return Shape(kind, len(parameters.required), has_rest, keys, parameters.all_keys)


def shape_of_value(value: Node) -> Shape | None:
    while isinstance(value, Begin) and len(value.body) == 1:
        value = value.body[0]
    if isinstance(value, Method):
        return shape_of_parameters("function", value.parameters)
    is_data = isinstance(value, syntax.Literal) and value.kind != "boolean"  # `#f` is an unset hook
    return Shape("constant") if is_data else None


def shape_of_site(site: Site) -> Shape | None:
    match site.node:
        case syntax.DefineGeneric(parameters=parameters):
            return shape_of_parameters("generic", parameters)
        case syntax.DefineMethod(method=method):
            return shape_of_parameters("generic", method.parameters)
        case syntax.Slot(getter=getter, adjectives=adjectives):
            indices = adjectives.count("repeated")
            return Shape("generic", indices + (1 if site.name is getter.name else 2))
        case syntax.DefineClass():
            return Shape("class")
        case syntax.DefineVariable(constant=True, variables=variables, value=value):
            if variables.required and site.name is variables.required[0].name:
                return shape_of_value(value)
    return None


class Shapes(dict[ModuleBinding, Shape | None]):
    """For a generic function, the keywords are not yet those of all its methods."""

    def __init__(self, index: Index) -> None:
        self._index = index

    def __missing__(self, binding: ModuleBinding) -> Shape | None:
        if binding.builtin:
            shape = shape_of(binding.name)
        else:
            site = self._index.main_definition(binding)
            shape = site and shape_of_site(site)
        self[binding] = shape
        return shape


def is_function(shape: Shape | None) -> bool:
    return shape is not None and shape.kind in ("function", "generic")


def takes_more(shape: Shape) -> bool:
    return shape.rest or shape.keys is not None


def is_no_type(expression: Node, shapes: Shapes) -> bool:
    if isinstance(expression, Variable) and isinstance(expression.binding, ModuleBinding):
        shape = shapes[expression.binding]
        return shape is not None and shape.kind in ("function", "generic", "constant")
    return isinstance(expression, Literal | Method)
