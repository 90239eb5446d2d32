"""Generates programs that end, use every kind of sugar, and reuse the names that rules bind."""

import random

PREAMBLE = """
define variable *cell* = vector(0, 0, 0);
define function note (x) format-out("%= ", x); x end;
define function number (x) if (instance?(x, <integer>)) modulo(x, 97) else 1 end end;
define function spot (x) *cell*[modulo(number(x), 3)] end;
define function spot-setter (new, x) *cell*[modulo(number(x), 3)] := note(new); #"other" end;
define variable *chosen* = number;
define macro twice
  { twice(?e:expression) } => { let temp = ?e; number(temp) + number(?e) }
end;
define macro bump!
  { bump!(?place:expression) } => { ?place := number(?place) + 1 }
end;
define macro loose
  { loose(?e:*) } => { 2 * ?e }
end;
define macro repeat
  { repeat (?n:expression) ?:body ?rest end }
    => { for (i from 0 below modulo(number(?n), 3)) ?body finally ?rest end }
rest:
  { } => { head(list(0)) }
  { lastly ?:body } => { ?body }
end;
define macro with
  { with (?v:name = ?e:expression) ?:body end } => { let x = ?e; let ?v = x; ?body; x }
end;
define macro if-it
  { if-it (?e:expression) ?:body end } => { let ?=it = ?e; when (?=it) ?body end }
end;
"""
RULES = [
    *("assign", "element", "slot", "and", "or", "operator", "elseif", "block", "for"),
    *("unless", "case", "select", "while", "until", "when", "iterate", "function"),
    *("twice", "bump!", "loose", "repeat", "with", "if-it"),
]
NAMES = [
    *("x", "i", "temp", "Temp-1", "loop", "limit", "state", "collection", "target", "results"),
    *("head", "apply", "values", "error", "outcome", "step", "start", "it", "finish"),
]

# E is an expression, B a body, V a variable in scope, and N a new name, which a body's B can see.
# No loop counts with `+` or with a V, since a program may rebind the one and assign the other.
FORMS = [
    "note(E)",
    "number(E) + number(E) * 2",
    "- number(E)",
    "(number(E) < number(E))",
    "~(E)",
    "((E) & (E))",
    "((E) | (E) & (E))",
    "(V := E)",
    "(spot(E) := E)",
    "((E).spot := E)",
    "(*cell*[1] := E)",
    "*cell*[modulo(number(E), 3)]",
    "(E).number",
    "(E).*chosen*",
    "begin B end",
    "begin let N = E; B end",
    "if (E) B end",
    "if (E) B elseif (E) B else B end if",
    "unless (E) B end",
    "when (E) B end",
    "case E => B; E => ; otherwise B end",
    "select (number(E)) 0, 1 => B; (2, 3) => B; otherwise => B; end",
    "select (number(E) by \\<) 5 => B; otherwise => B end",
    "for (N in vector(E, 2)) B end",
    "for (k from 0 below 2, N = E then E) B finally E end",
    "for (N in #(1, 2), k from number(E), until: E) B finally k end",
    "begin let k = 0; while (k < 2) k := k - -1; B end end",
    "begin let k = 0; until (k = 1) k := k - -1; B end end",
    "iterate again (k = 0, N = E) if (k < 2) again(k - -1, E) else B end end",
    "block (out) if (E) out(E) end; B afterwards E cleanup note(0) end",
    'block () if (E) signal("w") end; B exception (<error>) 0 exception (<warning>) E end',
    "method (#key N = E) B end ()",
    "begin local inner (N) B end; inner(E) end",
    "begin let \\+ = max; number(E) + twice(E) end",
    "twice(E)",
    "bump!(V)",
    "bump!(*cell*[2])",
    "loose(number(E) + 1)",
    "repeat (E) B end",
    "repeat (E) B lastly B end repeat",
    "with (N = E) B end",
    "if-it (E) note(it); B end",
]


def program(seed: int) -> str:
    choose = random.Random(seed)
    forms = [f"note({_expression(choose, ['x'], 3)});" for _ in range(3)]
    return PREAMBLE + "let x = 5;\n" + "\n".join(forms) + "\nnote(*cell*);\n"


def _expression(choose: random.Random, names: list[str], depth: int) -> str:
    if depth == 0 or choose.random() < 0.15:
        return choose.choice([*names, *names, "0", "1", "2", "7", "#f"])
    form = choose.choice(FORMS)
    new = choose.choice(NAMES)
    inner = [*names, new] if "N" in form else names
    text = ""
    for letter in form:
        if letter == "E":
            text += _expression(choose, names, depth - 1)
        elif letter == "B":
            text += _body(choose, inner, depth - 1)
        else:
            text += {"N": new, "V": choose.choice(names)}.get(letter, letter)
    return text


def _body(choose: random.Random, names: list[str], depth: int) -> str:
    if choose.random() < 0.3:
        new = choose.choice(NAMES)
        value = _expression(choose, names, depth)
        return f"let {new} = {value}; note({_expression(choose, [*names, new], depth)})"
    return f"note({_expression(choose, names, depth)})"
