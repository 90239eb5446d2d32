"""Generates libraries of random macros, and programs in other modules that call them.

The programs are only expanded, so their names need not be defined. The few names are reused for
everything, and comments fall anywhere.
"""

import random
import re
from itertools import count

NAMES = ["x", "i", "temp", "loop", "list", "element", "error", "it", "helper", "cleanup", "limit"]
BUILT_IN = [
    *("assign", "element", "slot", "and", "or", "operator", "elseif", "block", "for"),
    *("unless", "case", "select", "while", "when", "iterate", "function"),
]
# E is an expression, B a body and N a name.
FORMS = [
    *("list(E, key: E)", "helper(E)", "E + E * 2", "- (E)", "~(E)", "(E & E | E)", "(E).N"),
    *(
        "(E)[E]",
        "(temp := E)",
        "(i := E)",
        "(N(E) := E)",
        "((E).N := E)",
        "((E)[0] := E)",
        "#[1, 2]",
    ),
    *("begin B end", "if (E) B end", "if (E) B elseif (E) B else B end if", "unless (E) B end"),
    *("case E => B; otherwise => B end", "select (E) 1, 2 => B; (3) => B end", "while (E) B end"),
    *("for (N in E) B end", "for (N from E below E, until: E) B finally B end", "when (E) B end"),
    *("iterate N (N = E) B end", "block (N) B cleanup B exception (N :: <error>) B end"),
    *("method (N, #key N = E) B end", "begin local N (N) B end; B end", r"begin let \+ = E; B end"),
]
# A pattern, how to call it, and what its template can use.
SHAPES = [
    ("M(?e:expression)", "M(E)", ["?e", "?e", '?"e"']),
    ("M(?e:expression, ?w:*)", "M(E, E)", ["?e", "(2 * ?w)", "list(?w)"]),
    ("M(?n:name, ?e:expression)", "M(N, E)", ["?n", '?#"n"', "begin let ?n = ?e; ?e end"]),
    ("M(?p:expression)", "M(N[E])", ["(?p := ?p)", "?p"]),
    ("M(?n:name)", "M(N)", ['?n ## "-setter"(1)', "method (#key ?n) ?n end", "(x.?n := 1)"]),
    ("M (?e:expression) ?:body end", "M (E) B end", ["?body", "method (?=it) ?e; ?body end"]),
    ("M ?:body end", "M B end M", ["?body", "block (?=it) ?body end", "?=it"]),
]
IMPORTS = [
    "use common-dylan",
    "use common-dylan, exclude: { list, element, \\+, if, block }, rename: { if => si }",
    "use common-dylan, exclude: { error, negative, apply }, rename: { values => list }",
]


class Generator:
    def __init__(self, seed):
        self.choose = random.Random(seed)
        self.forms = list(FORMS)
        self.macros = []
        self._numbers = count()

    def program(self):
        definitions = [self._macro(f"m{number}") for number in range(4)]
        imports = self.choose.choice(IMPORTS)
        if "if" in imports:
            self.forms = [form for form in self.forms if not re.match("if|block", form)]
        forms = [
            self._text(f"define function f (N) B end; // c{next(self._numbers)}\nE;", [], 2, True),
            self._text(
                self.choose.choice(["let N = E; E;", "define variable v = E;"]), [], 2, True
            ),
        ]
        if self.choose.random() < 0.4:
            return "\n".join(definitions + forms)
        return "\n".join(
            [
                "// ==> library.dylan <==\nModule: dylan-user\n",
                "define library l use common-dylan; end;",
                f"define module a use common-dylan; export {', '.join(self.macros)}; end;",
                f"define module b {imports}; use a; end;",
                "// ==> a.dylan <==\nModule: a\n\ndefine function helper (x) x end;",
                *definitions,
                "// ==> b.dylan <==\nModule: b\n",
                *forms,
            ]
        )

    def filter(self):
        chosen = self.choose.sample(BUILT_IN, 4) + self.choose.sample(self.macros, 2)
        return self.choose.choice(
            [{"only": chosen}, {"keep": chosen}, {"macros": True, "keep": chosen[-1:]}]
        )

    def _macro(self, name):
        pattern, call, uses = self.choose.choice(SHAPES)
        template = self._text(self.choose.choice(["B", "list(E, E)"]), uses * 3, 1, False)
        self.macros.append(name)
        self.forms += [call.replace("M", name)] * 3
        return f"define macro {name} {{ {pattern.replace('M', name)} }} => {{ {template} }} end;"

    def _text(self, form, uses, depth, commented):
        choose = self.choose

        def part(match):
            if match[0] == "N":
                return choose.choice(NAMES).replace("cleanup", "\\cleanup")
            if match[0] == "B":
                text = self._text(
                    choose.choice(["E", "E; E", "let N = E; E"]), uses, depth, commented
                )
            elif depth == 0 or choose.random() < 0.3:
                text = self._text(choose.choice([*uses, "N", "N", "1"]), [], 0, False)
            else:
                text = self._text(choose.choice(self.forms), uses, depth - 1, commented)
            if not commented or choose.random() > 0.1:
                return text
            comment = choose.choice(
                ["// {}\n@", "\n// {}\n@", "@ // {}\n", "/* {} */ @", "@\n/* {}\n */"]
            )
            return comment.format(f"c{next(self._numbers)}").replace("@", text)

        return re.sub("[EBN]", part, form)
