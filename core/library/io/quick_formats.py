"""A format string that is used often becomes a Python f-string, for its arguments' classes."""

import re
from collections import Counter
from functools import lru_cache, partial

from core.library.io.printer import print_message, print_object
from core.runtime.builtins import generic_of
from core.runtime.classes import Function, Value, class_of
from core.runtime.containers import String
from core.runtime.functions import info_of
from core.runtime.values import Character, Symbol

# What Python can format: how to reach its text, and the directives that take it.
_FIELDS = {
    int: ("", "dDbBoOxXsS="),
    String: (".text", "sScC"),
    Character: ("", "sScC"),
    Symbol: (".name", "sS"),
}
_SLOW_USES = (4, 8, 12, 16)  # at each of these, one more mix of classes is compiled
_MAX_STRINGS = 2000


@lru_cache(maxsize=512)
def parse(control: str) -> tuple[tuple[tuple[str, str, str], ...], str]:
    """Each directive, as the text before it, its width and its letter; and the text left over."""
    parts = re.split(r"(?s)%(-?[0-9]{1,9}|)(.?)", control)
    return tuple(zip(parts[:-1:3], parts[1::3], parts[2::3], strict=True)), parts[-1]


class QuickFormats(dict[str, Function]):
    """For each format string, a function of its arguments that gives the text, or else None."""

    def __init__(self) -> None:
        self.slow_uses: Counter[str] = Counter()
        self.generics = generic_of(print_message), generic_of(print_object)
        for generic in self.generics:
            generic.on_change.append(self._forget)

    def __missing__(self, control: str) -> Function:
        if len(self) > _MAX_STRINGS:
            self._forget()
        return self.setdefault(control, partial(self._note_use, control))

    def _forget(self) -> None:
        self.clear()
        self.slow_uses.clear()

    def _note_use(self, control: str, *arguments: Value) -> None:
        self.slow_uses[control] += 1
        if self.slow_uses[control] in _SLOW_USES:
            self[control] = self._compile(control, arguments, otherwise=self[control])

    def _compile(self, control: str, samples: tuple[Value, ...], otherwise: Function) -> Function:
        """The format string's own text is reached by name, so none of it becomes code."""
        directives, ending = parse(control)
        names: dict[str, Value] = {"otherwise": otherwise, "ending": ending}
        parameters: list[str] = []
        tests, fields = ["True"], ""
        for number, (before, width, letter) in enumerate(directives):
            names[f"before{number}"] = before
            fields += f"{{before{number}}}" if before else ""
            if (width, letter) == ("", "%"):
                fields += "%"
                continue
            used = len(parameters)
            field = self._field(width, letter, samples[used]) if used < len(samples) else None
            if field is None:
                return otherwise
            names[f"class{used}"] = type(samples[used])
            parameters.append(f"a{used}")
            tests.append(f"type(a{used}) is class{used}")
            fields += f"{{a{used}{field}}}"
        listed = ", ".join([*parameters, "*unused"])
        text = f"f'{fields}{{ending}}' if {' and '.join(tests)} else otherwise({listed})"
        function: Function = eval(f"lambda {listed}: {text}", names)
        return function

    def _field(self, width: str, letter: str, sample: Value) -> str | None:
        """What follows the argument's name in an f-string, if Python prints it as Dylan would."""
        attribute, letters = _FIELDS.get(type(sample), ("", ""))
        if not letter or letter not in letters or len(width) > 4:
            return None
        for method in (method for generic in self.generics for method in generic.own_methods):
            if info_of(method).signature.required[0].covers(class_of(sample)) is not False:
                return None
        columns = f"{'<' if width[0] == '-' else '>'}{abs(int(width)) or ''}" if width else ""
        base = letter if letter == "X" else letter.lower() if letter in "bBoOx" else ""
        return attribute + (f":{columns}{base}" if columns or base else "")
