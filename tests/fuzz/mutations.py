"""Damages real programs a token at a time."""

import random
import re

_PIECE = re.compile(r'\s+|"[^"\n]*"|[-\w!&*<>|^$%@+~?/=:#]+|.')
_STRAYS = (
    *"()[]{};,.=&|~-\\'\"#?:\n",
    *("end", "define", "macro", "let", "local", "handler", "otherwise", "method", "begin"),
    *("if", "else", "elseif", "for", "block", "case", "select", "cleanup", "exception", "class"),
    *("=>", "::", ":=", "==", "...", "##", "#(", "#[", "/*", "*/", "//", '"""', "#:a:", "#r"),
    *("#rest", "#key", "#next", "#all-keys", "?x", "??x", "?=x", "?:body", "?x:*", '?"x"', "?@"),
    *("\\+", "\\if", "\\?x", "a:", "a:b:c", "1e999", "#xg", "1/0", "-1", '#"s"', "é", "\u00a0"),
    *("slot", "use", "module", "library", "with-x", "define x", "function", "generic", "<a>"),
)


def mutated(text: str, seed: int) -> str:
    choose = random.Random(seed)
    pieces = _PIECE.findall(re.sub(r"//.*", "", text))
    for _ in range(choose.choice([1, 1, 1, 2, 4])):
        at, other = choose.randrange(len(pieces)), choose.randrange(len(pieces))
        stray = choose.choice(["", " "]) + choose.choice(_STRAYS) + choose.choice(["", " "])
        match choose.randrange(7):
            case 0:
                pieces[at] = ""
            case 1:
                pieces[at] = stray
            case 2:
                pieces.insert(at, stray)
            case 3:
                pieces[at] = pieces[other]
            case 4:
                pieces[at:at] = pieces[other : other + choose.randrange(12)]
            case 5:
                pieces[at : at + choose.randrange(12)] = [" "]
            case 6:
                pieces = pieces[: at + 1]
    return "".join(pieces)
