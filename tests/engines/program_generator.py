"""Random Dylan programs that print all that they do, and always end.

Expressions are mostly of the sort that their place calls for, so that programs get far, and
sometimes not, so that they also fail in every way.
"""

import random
import re

PRELUDE = """
define variable *fuel* = 0;
define variable *give-up* = #f;
define method tick () if ((*fuel* := *fuel* - 1) < 0) *give-up*("out of fuel") end end;
define method note (x) format-out("%= ", x); x end;
define method attempt (thunk)
  *fuel* := 60;
  let (#rest results)
    = block (give-up)
        *give-up* := give-up;
        thunk()
      exception (e :: <error>)
        values(object-class(e), condition-to-string(e))
      end;
  format-out("=> %=\\n", results)
end;
define class <cell> (<object>)
  slot content :: <integer> = 1, init-keyword: content:;
  slot mass :: <single-float> = 0.5;
  slot speed = 0.25;
  slot weight = 1, init-keyword: weight:;
  slot link :: false-or(<cell>), init-keyword: link:;
end;
define class <big-cell> (<cell>) end;
define class <ping> (<condition>) end;
define variable *count* :: <integer> = 0;
define variable *thing* = 5;
define constant $grid = make(<array>, dimensions: #[2, 3], fill: 1);
define constant $counts = make(limited(<array>, of: <integer>), dimensions: #[3, 2], fill: 1);
define constant $bytes = make(<byte-vector>, size: 4);
define table $table = { 1 => 2, 3 => 4 };
define variable *cell* = make(<cell>, link: #f);
define class <strict> (<cell>) slot needed, required-init-keyword: needed:; end;
define constant $no-type = 3;
define function stretchy (#rest items) as(<stretchy-vector>, items) end;
define function by-text (#rest keys)
  let table = make(<string-table>);
  for (key in keys) table[key] := size(key) end;
  table
end;
define function disturb (c, how :: <integer>)
  select (c by instance?)
    <pair> => c.tail := if (how = 0) #() elseif (how = 1) list(8, 9) else how end;
    <deque> => if (how > 1) push(c, how) elseif (~empty?(c)) pop-last(c) end;
    <stretchy-vector> => if (how > 1) add!(c, how) else c.size := abs(how) end;
    <string> => if (c.size > 1) c[1] := 'z' end;
    <table> => remove-all-keys!(c);
    otherwise => #f;
  end
end;
"""

# These come last, so each runs early, at the moment when it is first needed.
POSTLUDE = """
define constant $late = note(4);
define variable *late* = note(2);
define constant <late> = begin note(#"type"); <object> end;
define class <late-cell> (note(<cell>)) end;
define method late-method (x :: note(<integer>)) x + 1 end;
"""

# A program has some of these. Each takes an assumption away from the compiler.
CUSTOMS = [
    'define method \\+ (a :: <cell>, b) note(#"plus"); values(a.content, b) end;',
    "define method \\+ (a == #f, b :: <integer>) #t end;",
    'define method \\< (a :: <symbol>, b) note(#"less") end;',
    "define method \\= (a :: <cell>, b :: <integer>) a.content = b end;",
    "define method \\= (a :: <symbol>, b :: <symbol>) note(#t) end;",
    "define method size (a :: <simple-object-vector>) note(1) end;",
    "define method element (a :: <cell>, key, #key default) values(key, default) end;",
    "define method element (a :: <byte-string>, key == 1, #key default) note(7) end;",
    "define method content (a :: <big-cell>) next-method() + note(1) end;",
    "define method initialize (a :: <cell>, #key content) note(content) end;",
    "define method make (a == <big-cell>, #key, #all-keys) make(<cell>) end;",
    "define constant $extend = add-method;",
    "define function extend (f, m) add-method(f, m) end; "
    "extend(size, method (a :: <pair>) note(9) end);",
    "add-method(content, method (a :: <big-cell>) note(-2) end);",
    "define method \\* (a :: <cell>, b :: <real>) note(2.5) end;",
    "define method \\/ (a == 1.5, b) note(#f) end;",
    "define method type-for-copy (a :: <cell>) <list> end;",
    "define constant $a-double = 1.0d0;",
    """define method forward-iteration-protocol (a :: <cell>)
         values(0, 2, method (c, s) note(s + 1) end, method (c, s, limit) note(s >= limit) end,
                method (c, s) note(- s) end, method (c, s) note(s * 2) end)
       end;""",
]

NAMES = ["a", "b", "c", "temp", "loop", "limit", "state", "outcome"]
TYPES = {
    "integer": ["<integer>", "<number>", "false-or(<integer>)", "limited(<integer>, min: 0)"]
    + ["one-of(0, 1, 2, #f)"],
    "number": ["<number>", "<real>", "<float>", "type-union(<integer>, <double-float>)"],
    "boolean": ["<boolean>"],
    "sequence": ["<sequence>", "<vector>", "<list>", "<collection>"],
    "cell": ["<cell>", "false-or(<cell>)", "<big-cell>"],
    "function": ["<function>", "<method>"],
    "any": ["<object>", "identity(<object>)", "<object>", "identity(<integer>)"]
    + ["<late>", "<late>", "<object>", "$no-type"],
    "single": ["<single-float>", "<float>", "<real>"],
}

# In a template, {sort} is an expression, {body} a body of the sort wanted, and {+x:sort} binds a
# variable from there on, which {x} then names.
LEAVES = {
    "integer": ["0", "1", "1", "2", "2", "3", "7", "-1", "-4", "*count*", "$late", "*late*"],
    "single": ["1.5", "0.1", "-3.3", "0.0", "3.0e38", "1.0e-38", "16777217.0"],
    "number": ["1.5", "2.0d0", "-0.5d0", "-2.5", "1", "0"],
    "boolean": ["#t", "#f"],
    "sequence": ["#[1, 2, 3]", "#(4, 5)", "#()", '"ab"', "range(below: 3)"],
    "collection": ["#[1, 2, 3]", "#(4, 5)", "$table", "$bytes", "#[]", "*cell*"]
    + ["list(1, 2, 3)", "stretchy(1, 2, 3)", "as(<deque>, #(1, 2, 3))", 'copy-sequence("abc")']
    + ['by-text("a", "bc")', "pair(1, 2)", "range(from: 1, to: 3)"],
    "cell": ["make(<cell>)", "make(<big-cell>, link: #f)", "make(<late-cell>)"],
    "class": ["<cell>", "<big-cell>", "<strict>", "<late-cell>", "<number>", "false-or(<cell>)"],
    "function": ["identity", "negative", "list", "values"],
    "any": ['#"key"', "'c'", "*thing*", "values()", "values(1, 2)", "#f", "3"],
}
FORMS = {
    "integer": [
        *("({integer} + {integer})", "({integer} - {integer})", "({integer} * 2)"),
        *("modulo({integer}, {integer})", "floor/({integer}, {integer})", "abs({integer})"),
        *("truncate/({integer}, {integer})", "remainder({integer}, 3)", "negative({integer})"),
        *("min({integer}, {integer})", "logand({integer}, {integer})", "ash({integer}, -1)"),
        *("logxor({integer}, {integer})", "size({sequence})", "({sequence})[{integer}]"),
        *("content({cell})", "(content({cell}) := {integer})", "(*count* := {integer})"),
        *("reduce(\\+, 0, {sequence})", "as(<integer>, {any})", "head({sequence})"),
        *("element({sequence}, {integer}, default: {integer})", "first({sequence})"),
        *("floor({number})", "ceiling({number})", "round({number})", "truncate({number})"),
        *("$grid[{integer}, 1]", "($grid[1, {integer}] := {integer})", "$bytes[{integer}]"),
        *("($counts[{integer}, 0] := {any})", "($bytes[{integer}] := {integer})"),
        *("late-method({integer})", "({integer} ^ 2)", "pop({collection})", "last({collection})"),
        *("second({collection})", "third({collection})", "size({collection})"),
        *('({collection})["a"]', 'element({collection}, "bc", default: {integer})'),
        *("push-last({collection}, {integer})", "reduce1(max, {collection})"),
        *("min({integer}, {integer}, {any})", "size(choose({function}, {collection}))"),
        *("reduce(\\+, 0, map({function}, {collection}))", "find-key({collection}, {function})"),
        *("apply(max, 0, map(\\*, {collection}, {sequence}))", "find-element({collection}, odd?)"),
        "reduce(method ({+x:integer!}, {+y:any}) tick(); {integer} end, 0, {collection})",
    ],
    "single": [
        *("({single} + {single})", "({single} - {number})", "({single} * {single})"),
        *("({single} / {number})", "({any} * {single})", "(({number} + {integer}) * {single})"),
        *("sqrt({single})", "abs({single})", "(- {single})", "({single} ^ 3)", "log({number})"),
        *("mass({cell})", "(mass(*cell*) := {single} * 2)", "(speed(*cell*) := mass({cell}) + 1)"),
        *("speed(*cell*)", "identity(mass)(*cell*)", "(mass({cell}) := speed(*cell*))"),
        *("as(<single-float>, {integer})", "identity({single})"),
        *("({single} * ({any} / {number}))", "max({single}, {single} * 2)"),
        *("as(<single-float>, {any})", "(2 * if ({boolean}) {single} + 1 else {any} end)"),
        "begin let {=v:single}{=w:any}({+x:single}, {+y:any}) = values({v}, {w}); {x} * {y} end",
        "reduce(method ({+x:single}, {+y:any}) tick(); {x} * 0.5 + {y} end, 0.0, {collection})",
        "begin let {=v:single}{+x:single!} = {v}; {x} := {x} * {single}; {any}; {x} end",
        "for ({=v:single}{+x:single!} = {v} then {x} * 0.7 + {single}, {+i:integer} from 0 below 2)"
        " tick(); {any} finally {x} end",
    ],
    "number": [
        *("({number} + {number})", "({number} - {integer})", "({number} * 0.5)"),
        *("({number} / {number})", "max({number}, {number})", "modulo({number}, 2)", "{integer}"),
        *("weight({cell})", "(weight({cell}) := {number})", "weight(make(<cell>, weight: {any}))"),
        *("({number} * {number} - {number})", "{single}", "{single}", "(7 / 2)"),
    ],
    "boolean": [
        *("({number} < {integer})", "({any} >= {any})", "({any} = {any})", "({any} ~= {integer})"),
        *("({any} == {any})", "({number} ~== {number})", "(~ {any})", "empty?({sequence})"),
        *("({boolean} & {boolean})", "({boolean} | {boolean})", "even?({integer})"),
        *("instance?({any}, <cell>)", "instance?({any}, <real>)", "negative?({number})"),
        *("({single} < {number})", "({single} = {any})", "({sequence} <= {sequence})"),
        *("any?(curry(\\<, {integer}), {collection})", "every?(complement(odd?), {collection})"),
        *("every?(odd?, pair({integer}, {any}))", "every?(\\<, {collection}, {collection})"),
        *("member?({any}, {collection})", "empty?(map(note, {collection}))"),
        "any?(method ({+x:any!}) tick(); {boolean} end, {collection})",
    ],
    "sequence": [
        *("vector({integer}, {integer})", "list({integer}, {any})", "pair({integer}, {sequence})"),
        *("make(<vector>, size: 3, fill: {integer})", "tail({sequence})", "make(<table>)"),
        *("add!(make(<stretchy-vector>), {integer})", "map({function}, {sequence})"),
        "copy-sequence({sequence}, start: {integer})",
        *("map(compose(negative, note), {collection})", "add!({collection}, {any})"),
        *("map-as(<vector>, rcurry(\\-, {number}), {collection})", "choose(odd?, {collection})"),
        *("map(list, {collection}, {collection})", "concatenate({sequence}, {collection})"),
        *("map-as(<list>, pair, {collection}, {sequence})", "range(from: {integer}, to: {number})"),
        "map(compose(note, curry(map, note), list), {collection})",
        "map(method ({+x:any!}) tick(); {any} end, {collection})",
        "choose(method ({+x:integer!}) tick(); {boolean} end, {collection})",
    ],
    "collection": ["{sequence}"],
    "cell": [
        *("make(<cell>, content: {integer}, link: {cell})", "make(<big-cell>, content: {integer})"),
        *("link({cell})", "(link({cell}) := {cell})"),
        *("make(<strict>, content: note({integer}))", "make(<cell>, colour: note({any}))"),
        *("make(<strict>, needed: {any}, needed: {any})", "make({class}, content: {integer})"),
    ],
    "class": [
        "if ({boolean}) {class} else {class} end",
    ],
    "function": [
        "method ({+x:any!}) tick(); {any} end",
        "method ({+x:integer!}) => (r :: <integer>) tick(); {integer} end",
        "method ({+x:any}, #rest {+r:sequence}) => (r, s) tick(); {any} end",
        "method ({+x:any}, #key k: {+k:integer!} = {x}) tick(); {any} end",
    ],
    "any": [
        *("{integer}", "{number}", "{boolean}", "{sequence}", "{cell}", "{function}"),
        *("values({any}, {any})", "({function})({any})", "apply({function}, {any}, #())"),
        *("(*thing* := {any})", "(({sequence})[{integer}] := {any})", "signal(make(<ping>))"),
        *('if ({boolean} & {boolean}) error("failed with %=", {any}) end', "({any} + 1)"),
    ],
}
STATEMENTS = [
    "note({body})",
    "block () {body} exception (e :: <error>) note(object-class(e)); {leaf} end",
    "block () {any}; {body} exception (e :: <error>) note(object-class(e)); {leaf} end",
    "if ({boolean}) {body} else {body} end",
    "if ({any} & {any}) {body} elseif ({any} | {boolean}) {body} else {body} end",
    "({any} | {body})",
    "select ({integer}) 0, 1 => {body}; otherwise => {body}; end",
    "begin {any}; {body} end",
    "begin let {=v:integer}{+x:integer!} = {v}; {any}; {body} end",
    "begin let {=v:any}{+x:any!} = {v}; {body} end",
    "begin let {=v:cell}{+x:cell!} = {v}; {body} end",
    "begin let {=v:sequence}{+x:sequence!} = {v}; {any}; {body} end",
    "begin let {=v:function}{+x:function!} = {v}; {any}; {body} end",
    "begin let {=v:any}{+f:function} = rcurry(list, {v}); note({f}({any})); {body} end",
    "begin let {=v:integer}{+f:function} = compose(note, curry(\\+, {v})); "
    "note(choose(complement({f}), {collection})); {body} end",
    "begin let {=v:function}{+f:function} = {v}; note(map({f}, {collection})); {body} end",
    "begin let {=v:any}{+f:any} = {v}; note(any?({f}, {collection})); {body} end",
    "begin let c1 = {collection}; "
    "find-key(c1, method ({+x:any}) tick(); disturb(c1, {integer}); {boolean} end) end",
    "begin let {=v:any}({+x:any!}, {+y:any}) = {v}; {body} end",
    "begin let {=v:integer}({+x:integer}, {+y:integer}) = floor/({v}, 3); {body} end",
    "begin let {=v:any}({+x:any}, #rest {+y:sequence}) = {v}; {body} end",
    "block ({+k:exit}) {any}; {body} end",
    "block ({+k:exit}) {any}; {body} cleanup {any} end",
    "block () {body} afterwards {any} cleanup {any} end",
    "block ({+k:exit}) {body} exception (<type-error>) {body} exception (<error>) {body} end",
    "block ({+k:exit}) let handler <error> = method (e, next) tick(); {k}({body}) end; {body} end",
    "begin let handler <ping> = method (e, next) tick(); {any}; next() end; {body} end",
    "begin let handler (<ping>, test: {function}) = method (e, next) tick(); {any} end; {body} end",
    "for ({=n:integer}{+i:integer!} from 0 below {n}) tick(); {any} finally {body} end",
    "for ({=n:integer}{=s:integer}{+i:integer} from 1 to {n} by {s}) tick(); "
    "{any} finally {body} end",
    "for ({=n:integer}{+i:integer} from {n} to 0 by -1) tick(); {any}; {any} finally {body} end",
    "begin for ({=c:collection}{+x:any!} in {c}) tick(); {any} end; 1 end",
    "begin for ({=c:collection}{+x:any} keyed-by {+k:any} in {c}) tick(); {any} end end",
    "for ({=c:sequence}{+i:integer} from 0, {+x:any} in {c}, until: {boolean}) tick(); {any} end",
    "for ({=c:sequence}{=d:collection}{+x:any} in {c}, {+y:any} in {d}) tick(); {any} end",
    "for ({+f:sequence} = #() then pair(method () {i} end, {f}), {+i:integer} from 0 below 3) "
    "tick(); {any} finally map(method (f) f() end, {f}) end",
    "begin let c1 = {collection}; for ({+x:any} in c1) tick(); note({x}); "
    "disturb(c1, {integer}) end end",
    "begin let c1 = {collection}; for ({=d:collection}{+x:any} in c1, {+y:any} in {d}) tick(); "
    "note({x}); disturb(c1, {integer}) end end",
    "begin let c1 = {collection}; for ({+x:any} in c1, {+y:any} = 0 then disturb(c1, {integer})) "
    "tick(); note({x}) end end",
    "begin let c1 = {collection}; "
    "map(method ({+x:any}) tick(); disturb(c1, {integer}); {x} end, c1) end",
    "begin let c1 = {collection}; "
    "do(method ({+x:any!}) tick(); disturb(c1, {integer}); {any} end, c1); {body} end",
    "begin for ({=c:collection}{+x:any} in {c} using backward-iteration-protocol) tick(); "
    "note({x}) end end",
    "begin let c1 :: <list> = {sequence}; for ({+x:any} in c1, {+y:any} = 0 then "
    "disturb(c1, {integer})) tick(); note({x}) end end",
    "begin local method {+f:self} (n :: <integer>, #key k: {+k:any!} = 1) tick(); {body} end; "
    "{f}({integer}, k: {any}); {f}(1, {any}, 2) end",
    "begin local method {+f:self} ({+x:single!}) => (r :: <real>) {x} * {x} + 1.5 end; "
    "{f}({single} * 2) - {f}({any}); {body} end",
    "select ({any} by instance?) <integer>, <cell> => {body}; otherwise => {body}; end",
    "begin while ({boolean}) tick(); {any} end; {body} end",
    "iterate {+f:self} ({+n:integer!} = 2) tick(); if ({n} <= 0) {body} "
    "else {any}; {f}({n} - 1) end end",
    "begin local method {+f:function} ({+x:any}) tick(); {-x}{any} end; {any}; {body} end",
    "begin local method {+f:self} (n) tick(); if (n > 0) {+g:self}(n - 1) else {body} end end, "
    "method {g} (n :: <integer>) {any}; {f}(n) end; {f}({integer}) end",
]
DEFINITIONS = [
    "define function {name} ({+x:integer!}, {+y:any!}) tick(); {any} end;",
    "define method {name} ({+x:integer!}, {+y:any}) => (r :: <integer>) tick(); {integer} end;",
    "define method {name} ({+x:integer!}, {+y:any}) tick(); "
    "if ({x} > 0) {any}; {name}({x} - 1, {any}) else {any} end end;",
    "define method {name} ({+x:integer}, {+y:any}, #key k: {+k:any!} = {any}) tick(); "
    "if ({boolean}) {name}({integer}, {any}, k: {any}) else {any} end end;",
    "define generic {name} (x, y) => (r, s); "
    "define method {name} (x == 0, {+y:any}) tick(); {any} end; "
    "define method {name} (x :: <integer>, {y}) tick(); {name}(x - 1, {any}) end;",
    "define method {name} (x, {+y:any}) tick(); {any} end; "
    "define method {name} (x :: <integer>, {y}) tick(); {any}; next-method(x, {any}) end; "
    "define method {name} (x :: <integer>, {y} :: <cell>) {any}; list(next-method()) end;",
    "define generic {name} (x, y) => (r :: <object>); "
    "define method {name} (x, {+y:any}) tick(); if ({boolean}) values() else {any} end end; "
    "define method {name} (x :: <integer>, {y}) if (next-method()) {any} else {any} end end;",
    "define generic {name} (x, y) => (r :: <integer>); "
    "define method {name} (x, {+y:any}) tick(); {any} end; "
    "define method {name} (x :: <integer>, {y}) note(next-method()); {integer} end;",
    # The second method's results are not congruent, so it is refused.
    "define generic {name} (x, y) => (r :: <integer>); "
    "define method {name} (x, {+y:any}) tick(); {integer} end; "
    "block (k) let handler <error> = method (e, next) k(note(object-class(e))) end; "
    "add-method({name}, method (x == 1, {y}) => (r :: <string>, s) {any} end) end;",
    "define function {name} ({+x:integer!}, {+y:any!}) => (r :: <integer>) {-y}{small} end;",
    "define method {name} ({+x:number!}, {+y:any}) {x} := {x} * {x}; {small} end;",
    "define method {name} ({+x:integer!}, {+y:any}) => (r, s) {small} end;",
    "define function {name} (x, y) {name}-keyed(x, j: y, k: 1.5) + {name}-keyed(x, k: y) end; "
    "define function {name}-keyed (x, #key k: {+k:number!} = {number}, j: {+j:any}) tick(); "
    "if ({boolean}) {name}-keyed(x, j: {any}) else {number} end end;",
]


class ProgramGenerator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.functions = []

    def program(self):
        forms = [PRELUDE, *self.random.sample(CUSTOMS, self.random.choice([0, 0, 1, 3]))]
        without_doubles = self.random.random() < 0.5  # the compiler then unboxes more
        for number in range(3):
            template = self.random.choice(DEFINITIONS).replace("{name}", f"f{number}")
            forms.append(self.fill(template, "any", {}, 3).replace("$no-type", "<late>"))
            self.functions.append(f"f{number}")
        for _ in range(6):
            forms.append(f"attempt(method () {self.expression('any', {}, 4)} end);")
        text = "\n".join([*forms, POSTLUDE])
        return re.sub(r"(\d)d0|(?<=<)double-(?=float)", r"\1", text) if without_doubles else text

    def expression(self, sort, scope, depth):
        pick, roll = self.random.choice, self.random.random()
        if self.random.random() < 0.02:
            sort = pick([*LEAVES])
        variables = [name for name, own in scope.items() if own == sort or sort == "any"]
        variables = [name for name in variables if scope[name] != "self"]
        if depth <= 0 or roll < 0.1:
            return pick(variables if variables and self.random.random() < 0.7 else LEAVES[sort])
        exits = [name for name, own in scope.items() if own == "exit"]
        if roll < 0.2 and variables:
            name = pick(variables)
            template = f"({name} := {{{scope[name].replace('exit', 'function')}}})"
        elif roll < 0.25 and exits:
            template = f"if ({{boolean}}) {pick(exits)}({{body}}) else {{body}} end"
        elif roll < 0.36 and self.functions and sort in ("any", "integer"):
            template = pick(self.functions) + "({integer}, {any})"
        else:
            template = pick(STATEMENTS if roll < 0.65 else FORMS[sort])
        return self.fill(template, sort, dict(scope), depth - 1)

    def fill(self, template, sort, scope, depth):
        """{=v:sort} makes an expression for {v} before more is bound. A `!` allows a type."""
        pieces = template.replace("}", "{").split("{")
        holes = pieces[1::2]
        binders = [hole[1:].split(":")[0] for hole in holes if hole[0] == "+"]
        known = dict(zip(binders, self.random.sample(NAMES, len(binders)), strict=True))
        for index, hole in enumerate(holes):
            name, _, own = hole[1:].partition(":")
            if hole[0] == "+":
                text = self.binder(known[name], own, scope)
            elif hole[0] == "=":
                known[name], text = self.expression(own, scope, depth), ""
            elif hole[0] == "-":
                text = scope.pop(known[name]) and ""
            elif hole == "small":
                text = self.expression(sort, scope, 1)
            elif hole == "leaf":
                text = self.expression(sort, scope, 0)
            else:
                wanted = sort if hole == "body" else hole
                text = known.get(hole) or self.expression(wanted, scope, depth)
            pieces[2 * index + 1] = text
        return "".join(pieces)

    def binder(self, name, sort, scope):
        scope[name] = sort.rstrip("!")
        if sort.endswith("!") and self.random.random() < 0.4:
            return f"{name} :: {self.random.choice(TYPES[scope[name]])}"
        return name
