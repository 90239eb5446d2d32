"""The checks on names that must wait until the whole program has been read."""

import re
from collections.abc import Iterator

from core.library import exports
from core.source import Token
from desugar.diagnostics import Diagnostic, did_you_mean, warning
from desugar.modules.homes import home
from desugar.modules.module import Module, ModuleBinding
from desugar.reader.fragments import Invocation
from desugar.rewrite.scope import Resolver

_OPERATOR_IN_NAME = re.compile(r"(~==|~=|==|<=|>=|!=|&&|\|\||[-+*/^=<>&|])")
_DYLAN_OPERATORS = {"!=": "~=", "&&": "&", "||": "|"}
_OTHER_LANGUAGES = {
    "true": "write `#t`",
    **dict.fromkeys(("false", "null", "nil", "none"), "write `#f`"),
    **dict.fromkeys(("printf", "println"), "write `format-out`"),
    **dict.fromkeys(("length", "len"), "write `size`"),
    "return": "a method gives its last value; to leave early, write `block (return) ... end`",
    "next-method": "only the body of a `define method` has a next method",
    "else": "`else` belongs inside an `if`; in `case` and `select`, write `otherwise`",
    "default": "in `case` and `select`, write `otherwise`",
    **dict.fromkeys(("elsif", "elif"), "write `elseif`"),
}
_FOREIGN_MACROS = {
    **dict.fromkeys(("with-lock", "conditional-update!", "atomic-increment!"), "threads"),
    "with-open-file": "files",
    **dict.fromkeys(
        ("c-function", "c-struct", "c-pointer-type", "with-c-string"), "the C interface"
    ),
}
_KINDS = {"method": "function", "generic": "function"}
_MAX_HINTED = 30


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


def unbound_names(names: Resolver) -> Iterator[Diagnostic]:
    """One warning for each line that uses a name that nothing defines."""
    reported = set()
    assigned = set(names.assigned)
    for variable in names.undefined:
        binding, name = variable.binding, variable.name
        place = (binding, name.written().source, name.written().line)
        if isinstance(binding, ModuleBinding) and not binding.defined and place not in reported:
            reported.add(place)
            hints = _hints(name, names) if len(reported) <= _MAX_HINTED else []
            if variable in assigned:
                hints.append(
                    "`:=` creates no variable: declare one with `let` or `define variable`"
                )
            yield warning(name, f"`{name.text}` is not defined", *hints)


def unknown_macro(call: Invocation, running: bool) -> Diagnostic:
    word = call.word
    module = home(word)
    key = call.macro_name
    shown = f"define {word.text}" if call.head else word.text
    hints = _elsewhere(key, module)
    if not hints and not module.incomplete:  # otherwise a missing library is the likely cause
        known = module.known_names(macros_only=True)
        alike = [name for name in known if name.endswith("-definer") == bool(call.head)]
        hints = did_you_mean(word.key, [name.removesuffix("-definer") for name in alike])
    if running and word.key in _FOREIGN_MACROS:
        hints = [f"`desugar run` does not support {_FOREIGN_MACROS[word.key]}"]
    elif running:
        hints = hints or ["if a library defines it, say where that is with `--library-path DIR`"]
    else:
        hints.append("to expand it, `use` its library and give `--library-path DIR` to find that")
    if running:
        return Diagnostic("error", f"the macro `{shown}` is not defined", call, hints)
    return warning(call, f"the macro `{shown}` is not at hand, so it is left as written", *hints)


def _hints(name: Token, names: Resolver) -> list[str]:
    key, module = name.key, home(name)
    known = {*module.known_names(), *names.local_spellings}
    if key.endswith("-setter") and name.source.text[name.start : name.end].lower() != key:
        getter = key.removesuffix("-setter")
        return [
            f"assigning to `{getter}(x)` or `x.{getter}` calls `{key}(value, x)`",
            f"define `{key}`, or if `{getter}` is a slot, do not make it `constant`",
        ]
    if key[0] == "!" and key[1:] in known:
        return [f"write `~{key[1:]}` for *not*"]
    pieces = [piece for piece in _OPERATOR_IN_NAME.split(key) if piece]
    if blended := _unblended(pieces, known):
        return [f"`{name.text}` is read as one name: for the operator, write `{blended}`"]
    if key in names.local_spellings:
        if name.origin is not None or names.local_spellings[key].origin is not None:
            return [
                f"a macro's template and its caller do not share the local `{key}`",
                f"to share it, write `?={key}` in the template",
            ]
        return [f"the local `{key}` on line {names.local_spellings[key].line} is not in scope here"]
    if key in _OTHER_LANGUAGES:
        return [_OTHER_LANGUAGES[key]]
    return _elsewhere(key, module) or did_you_mean(key, known)


def _unblended(pieces: list[str], known: set[str]) -> str | None:
    """Operands that are all bound, with the operators between them spaced out."""
    if len(pieces) > 30:
        return None
    for stop in range(len(pieces) - 2, 0, -1):
        left, operator, rest = "".join(pieces[:stop]), pieces[stop], pieces[stop + 1 :]
        if _is_operand(left, known) and _OPERATOR_IN_NAME.fullmatch(operator):
            right = "".join(rest) if _is_operand("".join(rest), known) else _unblended(rest, known)
            if right:
                return f"{left} {_DYLAN_OPERATORS.get(operator, operator)} {right}"
    return None


def _is_operand(text: str, known: set[str]) -> bool:
    return text in known or text.isdigit()


def _elsewhere(key: str, module: Module) -> list[str]:
    """A note on a name that some other module has."""
    workspace = module.library.workspace
    builtin = workspace.builtins.binding(key)
    owners = [builtin.module] if builtin else []
    owners += [m for m in workspace.modules() if key in m.own and m.own[key].defined]
    if not owners:
        return []
    owner = owners[0].name
    if builtin and owner in exports.UNSUPPORTED:
        return [f"`desugar run` does not support {exports.UNSUPPORTED[owner]}"]
    if owners[0].exported(key) is None:
        return [f"module `{owner}` defines it, but does not export it"]
    return [f"module `{owner}` exports it: `use {owner};` in the definition of `{module.name}`"]
