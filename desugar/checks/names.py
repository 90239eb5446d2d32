"""Names that are assigned but constant, or used but not defined."""

from collections.abc import Iterable, Iterator

from core.syntax import Variable
from desugar.diagnostics import Diagnostic, did_you_mean, warning
from desugar.modules.builtin import prelude_macros
from desugar.modules.homes import home
from desugar.modules.module import Module, ModuleBinding
from desugar.reader.fragments import Invocation
from desugar.reader.special_forms import SPECIAL_FORMS
from desugar.rewrite.scope import Resolver

NOT_DEFINED = "is not defined"

_C_MACROS = ("c-function", "c-struct", "c-pointer-type", "with-c-string")
_KINDS = {"method": "function", "generic": "function"}
_MAX_HINTED = 30  # names; the search for a near one is slow


def constant_assignments(names: Resolver) -> Iterator[Diagnostic]:
    for variable in names.assigned:
        binding = variable.binding
        if isinstance(binding, ModuleBinding) and binding.kind not in (None, "variable"):
            kind = _KINDS.get(binding.kind, binding.kind)
            notes = (
                [] if binding.builtin else ["only a `define variable` or a local can be assigned"]
            )
            message = f"`{variable.name.text}` is a {kind}, and cannot be assigned"
            yield Diagnostic("error", message, variable.span, notes)


def undefined_names(uses: Iterable[Variable], names: Resolver) -> Iterator[Diagnostic]:
    """Of `uses`, one warning for each line with a name that nothing defines."""
    reported = set()
    hints: dict[object, list[str]] = {}
    assigned = set(names.assigned)
    for variable in uses:
        binding, name = variable.binding, variable.name
        place = (binding, name.written().source, name.written().line)
        if isinstance(binding, ModuleBinding) and not binding.defined and place not in reported:
            reported.add(place)
            if binding not in hints:
                from desugar.checks.hints import undefined_hints

                hints[binding] = undefined_hints(name, names) if len(hints) < _MAX_HINTED else []
            notes = [*hints[binding]]
            if variable in assigned:
                notes += ["`:=` creates no variable: declare one with `let` or `define variable`"]
            yield warning(name, f"`{name.text}` {NOT_DEFINED}", *notes)


def unknown_macro(call: Invocation, running: bool) -> Diagnostic:
    from desugar.checks.hints import elsewhere

    word = call.word
    module = home(word)
    shown = f"define {word.text}" if call.head else word.text
    hints = elsewhere(call.macro_name, module)
    if not hints and not module.incomplete:  # otherwise a missing library is the likely cause
        alike = [name for name in _macros(module) if name.endswith("-definer") == bool(call.head)]
        hints = did_you_mean(word.key, [name.removesuffix("-definer") for name in alike])
    if running and word.key in _C_MACROS:
        hints = ["`desugar run` does not support the C interface"]
    elif running:
        hints = hints or ["if a library defines it, say where that is with `--library-path DIR`"]
    else:
        hints.append("to expand it, `use` its library and give `--library-path DIR` to find that")
    if running:
        return Diagnostic("error", f"the macro `{shown}` {NOT_DEFINED}", call, hints)
    return warning(call, f"the macro `{shown}` is not at hand, so it is left as written", *hints)


def _macros(module: Module) -> list[str]:
    """The built-in ones, its own and those of the modules that it uses, if it sees them."""
    modules = [module, *[used for _, used in module.imports if used]]
    written = [key for each in modules for key, binding in each.own.items() if binding.macro]
    return [
        key for key in (*SPECIAL_FORMS, *prelude_macros(), *written) if module.lookup(key).macro
    ]
