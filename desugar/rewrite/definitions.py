"""Lowers the core's definitions, and enters their names in the module."""

from core.source import Token
from core.syntax import (
    Binder,
    DefineClass,
    DefineDomain,
    DefineGeneric,
    DefineMethod,
    DefineNamespace,
    DefineVariable,
    Definition,
    InitArgument,
    Node,
    Slot,
    Variable,
)
from desugar.modules.homes import binding_of
from desugar.rewrite.core_forms import CoreForms
from desugar.rewrite.scope import EMPTY_SCOPE, Scope


def lower_definition(node: Definition, scope: Scope, forms: CoreForms) -> Node:
    span, adjectives = node.span, node.adjectives
    match node:
        case DefineVariable():
            kind = "constant" if node.constant else "variable"

            def declare(binder: Binder, type: Node | None, scope: Scope) -> tuple[Binder, Scope]:
                binding = forms.declared(binder.name, kind).binding
                return Binder(binder.span, binder.name, binding, type), scope

            variables, _ = forms.variables(node.variables, scope, declare)
            value = forms.lower(node.value, scope)
            return DefineVariable(span, adjectives, node.constant, variables, value)
        case DefineGeneric():
            name = forms.declared(node.name.name, "generic")
            parameters, _ = forms.parameters(node.parameters, scope)
            results, options = (
                forms.results(node.results, scope),
                forms.options(node.options, scope),
            )
            return DefineGeneric(span, adjectives, name, parameters, results, options)
        case DefineMethod():
            name = forms.declared(node.name.name, "method")
            return DefineMethod(span, adjectives, name, forms.method(node.method, scope, True))
        case DefineClass():
            name = forms.declared(node.name.name, "class")
            superclasses = [forms.lower(superclass, scope) for superclass in node.superclasses]
            clauses = [_class_clause(clause, scope, forms) for clause in node.clauses]
            return DefineClass(span, adjectives, name, tuple(superclasses), tuple(clauses))
        case DefineDomain():
            types = [forms.lower(type, scope) for type in node.types]
            return DefineDomain(span, adjectives, _existing(node.name.name, forms), tuple(types))
    assert isinstance(node, DefineNamespace)
    forms.define_namespace(node)
    return node


def _existing(name: Token, forms: CoreForms) -> Variable:
    return forms.names.reference(name, binding_of(name), EMPTY_SCOPE)


def _class_clause(
    clause: Slot | InitArgument, scope: Scope, forms: CoreForms
) -> Slot | InitArgument:
    if isinstance(clause, InitArgument):
        init, options = forms.optional(clause.init, scope), forms.options(clause.options, scope)
        return InitArgument(clause.span, clause.required, clause.keyword, init, options)
    if "inherited" in clause.adjectives:
        getter = _existing(clause.getter.name, forms)
    else:
        getter = forms.declared(clause.getter.name, "method")
    setter = clause.setter and forms.declared(clause.setter.name, "method")
    type, init = forms.optional(clause.type, scope), forms.optional(clause.init, scope)
    options = forms.options(clause.options, scope)
    return Slot(clause.span, clause.adjectives, getter, setter, type, init, options)
