"""A quick look through source files for what they define, before any of them is read in full.

Reading needs it: a macro's word is syntax in every file that can see it, and a program's own
`when` or `split` hides the built-in one from the first line on.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple
from weakref import WeakKeyDictionary

from core.source import Source, Token
from core.syntax import DefineNamespace
from desugar.diagnostics import DylanError
from desugar.macros.expand import Expander, macro_of
from desugar.macros.macro import Macro, SharedMacro, read_definition
from desugar.modules.homes import home
from desugar.modules.library import Library
from desugar.modules.module import Module
from desugar.reader import lexer
from desugar.reader.definitions import parse_definition
from desugar.reader.fragments import Invocation
from desugar.reader.header import Record
from desugar.reader.unknown import ADJECTIVES

# These are compiled only if a text has a definition.
_LANDMARK = (
    r"""(?=[/"'#{}dD])(?:(?<![-\w\\?.$%*<&])(?P<define>(?i:define))(?=\s)|//[^\n]*|/\*|[{}]"""
    rf"|{lexer.STRING}|{lexer.CHARACTER}|{lexer.HASH_LITERAL})"
)
_COMMENT = r"//[^\n]*+|/\*(?s:.*?)\*/"
_HEAD = rf"((?:(?:\s|{_COMMENT})++\\?{lexer.NAME_CHARACTER}++){{1,10}})(?:\s*\(([^()=]*)\)\s*=)?"
_INNER_HEAD = r"\bdefine((?:[ \t]+[^\s(]+){1,3})"
_BINDING_KINDS = ("method", "constant", "variable", "function", "generic", "class")
_GENERATED = ("macro", "module", "variable")  # these change how earlier code is read or lowered
_MAX_GENERATING_CALLS = 200
TEST_DEFINERS = ("test", "benchmark", "suite")

_Head = tuple[list[str], int, int]
_SCANNED: WeakKeyDictionary[Source, dict[tuple[int, int], list[_Head]]] = WeakKeyDictionary()


class Found(NamedTuple):
    """A top-level `define`: the words after it, and the text up to the next one."""

    record: Record
    words: list[str]
    start: int
    end: int


def survey(library: Library, records: Sequence[Record]) -> None:
    """Declare what `records` define."""
    workspace = library.workspace
    new = [record for record in records if record not in library.surveyed]
    library.surveyed.update(new)
    found = [definition for record in new for definition in definitions_in(record)]
    bare = library.module(None)
    for definition in found:
        if definition.words[0] in ("library", "module"):
            with suppress(DylanError):  # it is reported when the file is read
                _define_namespace(library, _read(definition, bare))
    library.used_libraries()
    for definition in sorted(found, key=lambda each: _names_an_import(each, library)):
        module = library.module(definition.record.module)
        kind, *names = definition.words
        if kind == "macro" and names:
            _declare_macro(names[0], definition, module)
        elif kind in _BINDING_KINDS:
            for name in names:
                module.declare(name, kind)
    for record in new:
        _offer_testworks(record, library.module(record.module))
    _note_generators([each for each in found if each.words[0] == "macro"], workspace.generators)
    for definition in found:
        if not workspace.generators.isdisjoint(definition.words):
            with suppress(DylanError):
                _declare_generated(_read(definition, library.module(definition.record.module)))


def survey_redefinitions(module: Module, records: Sequence[Record]) -> None:
    """As `survey`, but a macro of `module` goes if `records` give its name another meaning."""
    macros = [binding for binding in module.own.values() if binding.macro]
    for binding in macros:
        binding.kind = None
    survey(module.library, records)
    for binding in macros:
        binding.kind = binding.kind or "macro"
        if binding.kind != "macro":
            binding.macro = None
            module.library.workspace.grammar_changed()


def _names_an_import(definition: Found, library: Library) -> bool:
    """What such a definition does depends on whether the name's own module has one."""
    kind, *names = definition.words
    if kind not in (*_BINDING_KINDS, "macro"):
        return False
    module = library.module(definition.record.module)
    return any(module.lookup(name).module is not module for name in names)


def _offer_testworks(record: Record, module: Module) -> None:
    """Tests need no module definition, and nor does their expansion."""
    if module.definition or module.library.lid or module.lookup("test-definer").macro:
        return
    words = {each.words[0] for each in definitions_in(record)}.intersection(TEST_DEFINERS)
    undefined = [word for word in words if not module.lookup(f"{word}-definer").macro]
    if undefined or ":testworks" in record.source.text:
        library = module.library.workspace.library("testworks", module.library)
        if library and (testworks := library.exported("testworks")):
            module.use(testworks)


def _note_generators(macros: list[Found], generators: set[str]) -> None:
    """Add the definition macros whose templates define what a survey looks for, at any remove."""
    mentions = {
        macro.words[-1].removesuffix("-definer"): {
            word
            for head in re.findall(
                _INNER_HEAD, macro.record.source.text[macro.start + 1 : macro.end]
            )
            for word in head.lower().split()
        }
        for macro in macros
        if macro.words[-1].endswith("-definer")
    }
    while new := [
        word
        for word, defined in mentions.items()
        if word not in generators and not defined.isdisjoint({*_GENERATED, *generators})
    ]:
        generators.update(new)


def _read(definition: Found, module: Module) -> Invocation:
    return read_definition(definition.record.source, definition.start, definition.end, module)


def _define_namespace(library: Library, call: Invocation) -> None:
    node = parse_definition(call, call)
    if isinstance(node, DefineNamespace):
        library.define(node)


def _declare_macro(name: str, definition: Found, module: Module) -> None:
    binding = module.declare(name, "macro")
    if binding.macro is not None:
        return
    if module.library.is_bundled:
        place = definition.record.source, definition.start, definition.end
        module.define_macro(name, SharedMacro(name, lambda: place, module))
    else:
        module.define_macro(name, Macro(name, partial(_read, definition, module)))


def _declare_generated(call: Invocation) -> None:
    """Expand a call just far enough to see the macros, modules and variables that it defines."""
    expander = Expander(lambda warning: None)
    pending = [call]
    for _ in range(_MAX_GENERATING_CALLS):
        if not pending:
            return
        call = pending.pop()
        word = call.word
        macro = macro_of(call)
        name = call.items[0] if call.items and isinstance(call.items[0], Token) else None
        if name and call.defines_macro:
            home(name).define_macro(name.key, Macro.defined_by(call))
        elif name and word.key == "variable":
            home(name).declare(name.key, "variable")
        elif word.key == "module":
            _define_namespace(home(word).library, call)
        elif isinstance(macro, Macro):
            fragments = expander.expand(macro, call).fragments
            pending += [f for f in reversed(fragments) if isinstance(f, Invocation) and f.head]


def definitions_in(record: Record) -> list[Found]:
    known, stretch = _SCANNED.setdefault(record.source, {}), (record.code_start, record.end)
    if stretch not in known:
        known[stretch] = list(_scan(record))
    return [Found(record, *head) for head in known[stretch]]


def _scan(record: Record) -> Iterator[_Head]:
    text = record.source.text
    starts = list(_define_words(text, record.code_start, record.end))
    for start, end in zip(starts, [*starts[1:], record.end], strict=False):
        head = re.compile(_HEAD).match(text, start + len("define"), end)
        if head is None:
            continue
        spelled = re.sub(_COMMENT, " ", head[1]) if "/" in head[1] else head[1]
        words = [word.removeprefix("\\") for word in spelled.lower().split()]
        while len(words) > 1 and words[0] in ADJECTIVES:
            del words[0]
        if len(words) == 1 and head[2]:  # `define constant (a, b) =`
            words += [
                part.split()[-1].lower() for part in re.findall(r"(?:^|,)([^,:]*\w[^,:]*)", head[2])
            ]
        elif words[0] in (*_BINDING_KINDS, "macro"):
            del words[2:]
        yield words, start, end


def _define_words(text: str, position: int, end: int) -> Iterator[int]:
    if "define" not in text[position:end].lower():
        return
    braces, landmarks = 0, re.compile(_LANDMARK)
    while position >= 0 and (landmark := landmarks.search(text, position, end)):
        position = landmark.end()
        if landmark["define"] and braces <= 0:
            yield landmark.start()
        elif landmark[0] == "/*":
            position = lexer.comment_end(text, position, end)
        elif landmark[0] in "{}":
            braces = braces + 1 if landmark[0] == "{" else max(braces - 1, 0)
