"""The usual reasons why a name is not defined."""

import re

from core.library import exports
from core.source import Token
from desugar.diagnostics import did_you_mean
from desugar.modules.homes import home
from desugar.modules.module import Module
from desugar.rewrite.scope import Resolver

_OPERATOR_IN_NAME = re.compile(r"(~==|~=|==|<=|>=|!=|&&|\|\||[-+*/^=<>&|])")
_DYLAN_OPERATORS = {"!=": "~=", "&&": "&", "||": "|"}
_OTHER_LANGUAGES = {
    "true": "write `#t`",
    **dict.fromkeys(("false", "null", "nil", "none"), "write `#f`"),
    **dict.fromkeys(("printf", "println"), "write `format-out`"),
    **dict.fromkeys(("length", "len"), "write `size`"),
    "return": "a method gives its last value; to leave early, write `block (return) ... end`",
    "continue": "to skip to the next round, put the body in `block (continue) ... end`",
    "next-method": "only the body of a `define method` has a next method",
    "else": "`else` belongs inside an `if`; in `case` and `select`, write `otherwise`",
    "default": "in `case` and `select`, write `otherwise`",
    **dict.fromkeys(("elsif", "elif"), "write `elseif`"),
}


def undefined_hints(name: Token, names: Resolver) -> list[str]:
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
    return elsewhere(key, module) or did_you_mean(key, known)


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


def elsewhere(key: str, module: Module) -> list[str]:
    """A note on a name that some other module has."""
    workspace = module.library.workspace
    builtin = workspace.builtins.binding(key)
    owners = [builtin.module] if builtin else []
    owners += [m for m in workspace.modules() if key in m.own and m.own[key].defined]
    if not owners and (bundled := workspace.builtins.module_exporting(key)):
        owners = [bundled]
    if not owners:
        return []
    owner = owners[0].name
    if builtin and owner in exports.UNSUPPORTED:
        return [f"`desugar run` does not support {exports.UNSUPPORTED[owner]}"]
    if owners[0].exported(key) is None:
        return [f"module `{owner}` defines it, but does not export it"]
    if module.definition is None:
        return [f"module `{owner}` exports it: define a module that says `use {owner};`"]
    return [f"module `{owner}` exports it: `use {owner};` in the definition of `{module.name}`"]
