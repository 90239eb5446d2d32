"""The pass itself: finds the rule for each piece of sugar, applies it, and lowers the result."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from core import syntax
from core.syntax import DECLARATIONS, Begin, Call, Definition, Node, Variable
from desugar import limits
from desugar.diagnostics import fault, over_limit
from desugar.macros.expand import Expander, macro_of
from desugar.macros.macro import Macro, SpecialForm
from desugar.macros.rules import check_ellipses
from desugar.modules.homes import home
from desugar.modules.module import Module, ModuleBinding
from desugar.reader import sugar
from desugar.reader.fragments import Invocation, describe, respelled
from desugar.reader.nesting import Warn
from desugar.reader.parser import parse_body
from desugar.reader.size import written_size
from desugar.reader.special_forms import OPERATOR_FORMS
from desugar.reader.sugar import Binary, MacroCall, Nothing
from desugar.rewrite.calls import as_macro_call
from desugar.rewrite.catalog import DEFINE_MACRO
from desugar.rewrite.core_forms import CoreForms
from desugar.rewrite.definitions import lower_definition
from desugar.rewrite.maker import Maker
from desugar.rewrite.observer import Observer, Rewrite
from desugar.rewrite.rule import PYTHON_RULES, PythonRule
from desugar.rewrite.scope import Resolver, Scope


class Lowering(CoreForms):
    """Lowers the top-level forms of one file, in order."""

    def __init__(
        self,
        module: Module,
        names: Resolver,
        warn: Warn,
        observer: Observer | None = None,
    ) -> None:
        super().__init__(module, names, warn)
        self.observer = observer
        self.unknown_calls: list[Invocation] = []
        self.expander = Expander(warn)
        self._dylan = module.library.workspace.builtins.dylan
        self._nodes_left = 0
        self._expanding: Invocation | None = None

    def form(self, node: Node, scope: Scope) -> tuple[Node, Scope]:
        """A top-level form as core, and the scope of the next one."""
        self.renew_allowance(node)
        self.names.enter(scope)
        if isinstance(node, DECLARATIONS):
            return self.declaration(node, scope)
        return self.top_level(node, scope), scope

    def renew_allowance(self, node: Node) -> None:
        self.expander = Expander(self.warn)
        self._expanding = None
        self._nodes_left = limits.EXPANSION_NODES + 8 * (node.span.end - node.span.start)

    def top_level(self, node: Node, scope: Scope) -> Node:
        if isinstance(node, Definition):
            return lower_definition(node, scope, self)
        if isinstance(node, Nothing):
            return node
        if isinstance(node, Begin):
            return self.begin(node, scope, self.top_level)
        if not isinstance(node, MacroCall):
            return self.lower(node, scope)
        if node.call.defines_macro:
            return self.define_macro(node)
        return self._invoke(node, node.call, scope, top_level=True)

    def lower(self, node: Node, scope: Scope) -> Node:
        self._nodes_left -= 1
        if self._nodes_left < 0:
            self._refuse_growth()
        return _CASES.get(type(node), Lowering.misplaced_definition)(self, node, scope)

    def passed_over(self, node: Node, scope: Scope) -> Node:
        """A node that stays as it is, but counts in full toward the limit."""
        if self._expanding is not None:
            self._nodes_left -= written_size([node], self._nodes_left)
            if self._nodes_left < 0:
                self._refuse_growth()
        return node

    def _refuse_growth(self) -> None:
        if self._expanding is not None:
            raise over_limit(
                self._expanding,
                f"the expansion of {describe(self._expanding)} keeps growing:"
                f" it passed the limit of {limits.EXPANSION_NODES:,} nodes",
                "a recursive macro needs a rule that matches first and does not recur",
            )

    def call(self, node: Call, scope: Scope) -> Node:
        function = node.function
        if type(function) is Variable:
            binding = self.names.lookup(function.name, scope)
            if type(binding) is ModuleBinding and binding.macro is not None:
                return self._call_macro(node, function, binding.macro, scope)
            function = self.names.reference(function.name, binding, scope)
        else:
            function = self.lower(function, scope)
        return Call(node.span, function, tuple([self.lower(a, scope) for a in node.arguments]))

    def shorthand(self, node: Node, scope: Scope) -> Node:
        rule = PYTHON_RULES[type(node)]
        if type(node) is Binary and node.operator.key in OPERATOR_FORMS:
            form = node.operator.module.special_form(node.operator.key)
            rule = PYTHON_RULES[form] if form else rule
        return self.apply(rule, node, node, scope)

    def macro_call(self, node: MacroCall, scope: Scope) -> Node:
        if node.call.defines_macro:
            raise fault(node.call, "a macro can be defined only at top level")
        return self._invoke(node, node.call, scope)

    def _call_macro(
        self, node: Call, function: Variable, macro: Macro | SpecialForm, scope: Scope
    ) -> Node:
        """What looks like a call names a macro: `\\&(a, b)`, or the result of shorthand."""
        if macro.name in OPERATOR_FORMS and isinstance(macro, SpecialForm):
            if len(node.arguments) != 2:
                raise fault(node.span, f"`{function.name.text}` takes exactly two operands")
            binary = Binary(node.span, respelled(function.name, macro.name), *node.arguments)
            return self.apply(PYTHON_RULES[macro.name], node, binary, scope)
        if isinstance(macro, Macro) and macro.style in ("function", None):
            return self._invoke(node, as_macro_call(function.name, node.arguments), scope)
        return self.variable(function, scope)  # which says that it is no value

    def apply(self, rule: PythonRule, written: Node, node: Node, scope: Scope) -> Node:
        name, rewrite = rule
        make = Maker(name, node.span, self._dylan, lambda name: self.names.assignable(name, scope))
        after = rewrite(node, make)
        if self.observer is not None:
            self.observer.rewrite(Rewrite(name, written, after))
        return self.lower(after, scope)

    def _invoke(
        self, written: Node, call: Invocation, scope: Scope, top_level: bool = False
    ) -> Node:
        macro = macro_of(call)
        if macro is None:
            self.unknown_calls.append(call)
            return self.passed_over(written, scope)
        if isinstance(macro, SpecialForm):
            return self.apply(PYTHON_RULES[macro.name], written, written, scope)
        _check_defined_first(macro, call)
        return self.expand(macro, written, call, scope, top_level)

    def expand(
        self, macro: Macro, written: Node, call: Invocation, scope: Scope, top_level: bool
    ) -> Node:
        outer, self._expanding = self._expanding, call
        self.expander.descend(macro.name, call)
        expansion = self.expander.expand(macro, call)
        after: Node = parse_body(expansion.fragments, expansion.span)
        if call.head and not expansion.fragments and top_level:
            after = Nothing(expansion.span)
        self.tell(Rewrite(macro.name, written, after, expansion.matches))
        lowered = self.top_level(after, scope) if top_level else self.lower(after, scope)
        self.expander.depth -= 1
        self._expanding = outer
        return lowered

    def define_macro(self, node: MacroCall) -> Node:
        macro = Macro.defined_by(node.call)
        name = macro.rules.name  # compiling the rules is what checks them
        home(name).define_macro(name.key, macro)
        check_ellipses(macro.rules)
        nothing = Nothing(node.span)
        self.tell(Rewrite(DEFINE_MACRO.name, node, nothing))
        return nothing

    def tell(self, rewrite: Rewrite) -> None:
        if self.observer is not None:
            self.observer.rewrite(rewrite)


_CASES: dict[type, Callable[[Lowering, Any, Scope], Node]] = {
    syntax.Literal: Lowering.literal,
    syntax.ListLiteral: Lowering.passed_over,
    syntax.VectorLiteral: Lowering.passed_over,
    syntax.Variable: Lowering.variable,
    syntax.Assign: Lowering.assign,
    syntax.Call: Lowering.call,
    syntax.Begin: Lowering.begin,
    syntax.If: Lowering.if_,
    syntax.Method: Lowering.method,
    syntax.Block: Lowering.block,
    syntax.Cleanup: Lowering.cleanup,
    sugar.MacroCall: Lowering.macro_call,
    **{kind: Lowering.shorthand for kind in PYTHON_RULES if isinstance(kind, type)},
}


def _check_defined_first(macro: Macro, call: Invocation) -> None:
    definition = macro.definition
    as_written = call.origin is None and definition.origin is None
    if as_written and call.source is definition.source and call.start < definition.start:
        raise fault(
            call,
            f"the macro `{macro.name}` is used before its definition on line {definition.line}",
            "move the definition above this use",
        )
