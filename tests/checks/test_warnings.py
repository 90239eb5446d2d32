"""Each mistake is warned of on the line marked `@`, and each look-alike is passed in silence."""

import pytest

BOX = "define class <box> (<object>) slot w, init-keyword: w: end;\n"

CALLS = [
    ("define function f (a) end;\n@f()", "`f` takes 1 argument, but this call gives it 0"),
    ("define method f (a, #key) end;\n@f()", "takes at least 1 argument"),
    ("define generic f (a);\n@1 + f(1, 2)", "takes 1 argument"),
    (BOX + "@w(1, 2)", "`w` takes 1 argument"),
    (BOX + "@w(1, 2) := 3", "`w-setter` takes 2 arguments"),
    ("begin local method f (a) end;\n@f(1, 2) end", "takes 1 argument"),
    ("begin let f = method () end;\n@f(1) end", "takes 0 arguments"),
    ("@size(1, 2)", "`size` takes 1 argument"),
    ("@sort(#[], tset: \\<)", "did you mean `test:`?"),
    ("define function f (#key a, b) end;\n@f(colour: 1)", "it takes `a:` or `b:`"),
    ("define method f (x, #key a) end;\n@f(1, b: 1)", "does not take the keyword `b:`"),
    ("define function f (#key a) end;\n@f(1)", "takes only keywords"),
    ("define function f (#key a) end;\n@f(a:)", "each with a value"),
    (BOX + "@<box>(w: 1)", "write `make(<box>)`"),
    (BOX + "@make(<box>, h: 1)", "`make(<box>)` does not take the keyword `h:`"),
    ("define constant $n = 1;\n@$n(2)", "is not a function"),
    ("let x = 3;\n@1 < x <= 5", "write `1 < x & x <= 5`"),
    ("let l = #();\n@l.map(odd?)", "write `map(odd?, l)`"),
    ("define macro two { two(?f:name) } => { ?f(1, 2) } end;\n@two(size)", "expansion of `two`"),
]
NAMES = [
    ("@fromat-out(1)", "did you mean `format-out`?"),
    ("define method f ()\n@ g() end", "`g` is not defined"),
    ("Module: demo\n\n@g()", "`g` is not defined"),
    ("define function f () end;\n@define function f () end", "defined twice"),
    (BOX + "@define variable <box> = 1", "other definition is on line 1"),
    ("define macro m { m() } => { } end;\n@define macro m { m() } => { } end", "defined twice"),
    ("define method f (a :: <list>) end;\n@define method f (b :: <list>) end", "same parameter"),
    ("define function f (a) end;\n@define method f (a) end", "not a generic function"),
    ("Module: m\n\ndefine module m use dylan end;\n@define constant size = 1", "exclude: { size }"),
    ("@method (#rest r :: <list>) end", "`#rest` parameter has no type"),
    ("@define generic f (<string>)", "write `(x :: <string>)`"),
    ("block (done) for (i in #())\n@ if (i) done end end end", "write `done()`"),
]
CLASSES = [
    ("@define abstract concrete class <a> (<object>) end", "`abstract` or `concrete`"),
    ("@define sealed open class <a> (<object>) end", "`sealed` or `open`"),
    ("@define primary free class <a> (<object>) end", "`primary` or `free`"),
    ("@define abstrcat class <a> (<object>) end", "did you mean `abstract`?"),
    (BOX + "@define class <a> (<box>, <box>) end", "named twice"),
    ("@define class <a> (<a>) end", "inherits from itself"),
    ("define class <a> (<b>) end;\n@define class <b> (<a>) end", "inherits from itself"),
    ("@define class <a> (size) end", "is not a class"),
    ("@define class <a> (false-or(<list>)) end", "is not a class"),
    (
        "@define class <a> (<object>) slot x, init-keyword: x end;\nmake(<a>, x: 1)",
        "`init-keyword: x:`",
    ),
    ("@define class <a> (<integer>) end", "is sealed"),
    (BOX + "@define class <a> (<object>, <box>) end", "consistent order"),
    (BOX + "@define abstract class <a> (<box>) end", "must be abstract"),
    (
        "define primary class <a> (<object>) end; define primary class <b> (<object>) end;\n"
        "@define class <c> (<a>, <b>) end",
        "unrelated primary classes",
    ),
    (BOX + "define class <a> (<box>)\n@ slot w end", "write `inherited slot w = ...`"),
    ("define class <a> (<object>) slot x;\n@ slot x end", "`x` names two slots"),
    ("define class <a> (<object>) slot x;\n@ slot y, setter: x-setter end", "`x-setter` names two"),
    (
        BOX + "define class <a> (<object>) slot w end;\n@define class <c> (<a>, <box>) end",
        "`w` names two slots",
    ),
    (BOX + "define class <a> (<box>)\n@ inherited slot h end", "inherits no slot named `h`"),
    (BOX + "define class <a> (<box>)\n@ inherited slot w :: <list> end", "only its default"),
    (BOX + "define class <a> (<box>)\n@ inherited slot w, setter: #f end", "not an option"),
    ("define generic x (a, b);\n@define class <a> (<object>) constant slot x end", "1 required"),
    (
        "define class <a> (<object>) keyword k:, type: <list> end;\n"
        "@define class <b> (<a>) keyword k: = #() end",
        "must be a subtype of `<list>`",
    ),
    (
        "define class <a> (<object>) keyword k: = 1 end;\n"
        "define class <b> (<object>) keyword k: = 2 end;\n@define class <c> (<a>, <b>) end",
        "specify `k:` differently",
    ),
    *[
        (f"define class <a> (<object>)\n@ {clause}\nend", advice)
        for clause, advice in [
            ("class virtual slot x", "`class` or `virtual`"),
            ("slot x = 1, init-value: 2", "has one default"),
            ("slot x, init-value: 1, init-function: list", "has one default"),
            ("slot x, init-value: 1, init-value: 2", "given twice"),
            ("slot x, init-valeu: 1", "did you mean `init-value:`?"),
            ("slot x, init-keyword: y", "write `init-keyword: y:`"),
            ("slot x, init-keyword: x:, required-init-keyword: y:", "one init-keyword"),
            ("slot x :: <list>, type: <list>", "has one type"),
            ("virtual slot x = 1", "has no storage"),
            ("virtual slot x, init-keyword: x:", "has no storage"),
            ("required keyword k: = 1", "cannot have a default"),
            ("keyword k:, setter: #f", "not an option"),
            ("slot x, required-init-keyword: x:; keyword x: = 1", "requires `x:`"),
            ("keyword k = 1", "write `k:`"),
            ("slot x = 1, init-keyword: x:; required keyword x:", "can never be used"),
        ]
    ],
]
GENERICS = [
    ("@define open sealed generic f (a)", "`sealed` or `open`"),
    ("define generic f (a);\n@define method f (a, b) end", "has 1 required parameter"),
    ("define method f (a) end;\n@define method f (a :: <list>, #key) end", "optional ones"),
    ("define generic f (a);\n@define domain f (<list>)", "must be `sealed`"),
    ("define generic f (a);\n@define sealed domain f (3)", "`3` is not a type"),
    ("@define sealed domain size (<list>, <list>)", "has 1 type"),
    ("@define sealed domain f (<list>)", "`f` is not defined"),
]
NAMESPACES = [
    ("@define module m use m end", "circle"),
    ("@define module m use comon-dylan end", "did you mean `common-dylan`?"),
    ("define module m end;\n@define module m end", "defined twice"),
    ("@define module m use dylan; export size end", "write `use dylan, export: { size };`"),
    ("@define module m use dylan; create size end", "`create` cannot name it"),
    ("@define module m use dylan, exclude: { szie } end", "does not export `szie`"),
    ("@define module m use dylan, rename: { szie => n } end", "does not export `szie`"),
    ("@define module m use dylan, rename: { size } end", "needs two names"),
    ("@define module m use dylan, exclude: { size => n } end", "cannot rename"),
    ("@define module m use dylan, import: { size }, export: { first } end", "cannot export it"),
    ('@define module m use dylan, prefix: "d/", export: { size } end', "cannot export it"),
    ("@define module m use dylan, import: { size => n, first => n } end", "two different"),
    ("@define module m use dylan, import: { + => plus } end", "write `\\+`"),
    (
        "define module a export x end; define module b export x end;\n"
        "@define module m use a; use b end",
        "from `a` and `b`",
    ),
    ("Module: m\n\n@define module m use dylan; export x end", "exported, but not defined"),
    (
        "Module: m\n\n@define module m use dylan; create x end;\ndefine constant x = 1",
        "after `export`",
    ),
    ("@define open module m end", "takes no adjective"),
    ("define library l use io end;\n@define module format end", "also imported from `io`"),
    ("@define library l use io, rename: { format => print } end", "two different modules"),
    ("@define library l create m end", "only a module has `create`"),
    ("@define library l export m end", "exported, but not defined"),
    ("@define library l use io; export format end", "write `use io, export: { format };`"),
    ("@define library l use io, import: { fromat } end", "did you mean `format`?"),
    ("@define library l use io, import: all, import: all end", "given twice"),
    ("define library l use dylan end;\n@define module m use format-out end", "write `use io;`"),
    ("define library l use dylan end;\n@define module m use nowhere end", "there is no module"),
    ("@Module: shpo\n\ndefine library l end; define module shop end", "did you mean `shop`?"),
]
LOOK_ALIKES = [
    "define method f (x :: <list>, #key a) end; define method f (x, #key b) end; f(1, a: 1, b: 2)",
    "define method f (x, #key, #all-keys) end; f(1, anything: 2)",
    "define function f (#key a) end; let k = a:; f(k, 1); apply(f, 1, 2, #())",
    "define variable f = method () end; f(1)",
    "begin let f = method () end; f := list; f(1) end",
    "define method position (a) end; position(1)",
    "define class <p> (<object>) slot position end; make(<p>).position",
    "define method sort (a :: <list>, #key backward) end; sort(#(), backward: #t)",
    "begin let size = list; size(1, 2) end",
    "define function f () g() end; define function g () end",
    "define constant size = 1",
    "define macro m { m(?x:expression) } => { if (?x) size(1, 2) else size(1) end } end; m(#f)",
    "define constant $hook = #f; if ($hook) $hook() end",
    "(1 < 2) = #t",
    "method (<type>) make(<type>) end",
    "method () => (#rest r :: <list>) end",
    "define method f (a == 1) end; define method f (a == 2) end; define method f (a) end",
    BOX + "begin w; w-setter; #f end",
    BOX + "define method initialize (b :: <box>, #key h) end; make(<box>, h: 1, w: 2)",
    BOX + "define method make (c == <box>, #key h) end; make(<box>, h: 1)",
    BOX + "define library l end; make(<box>, h: 1)",
    BOX
    + "define class <a> (<box>) end; define class <b> (<box>) end; define class <c> (<a>, <b>) end",
    BOX + "define class <a> (<box>) inherited slot w = 1; keyword w:, type: <integer> end",
    'define class <e> (<simple-error>) inherited slot condition-format-string = "e" end',
    "define class <a> (<object>) virtual slot x end; define function x (a) end",
    "define method f (a) end; define sealed domain f (<list>)",
    "// ==> m.dylan <==\nModule: m\n\ndefine module m use dylan; export \\counting end",
    "define module m use dylan, rename: { size => first, first => size } end",
    "define module m use dylan; use common-dylan; use dylan, import: { size => count } end",
    "define module m use dylan, import: { size }, exclude: { } end",
    "define module m use common-dylan, exclude: { format-to-string } end",
    "Module: m\n\ndefine module m use dylan; use absent end; anything()",
    "Module: m\n\ndefine module m use dylan; use dylan-extensions end; anything()",
]


@pytest.mark.parametrize(("marked", "advice"), [*CALLS, *NAMES, *CLASSES, *GENERICS, *NAMESPACES])
def test_mistake(check, marked, advice):
    ((place, text),) = check(marked.replace("@", ""))
    line = marked.partition("@")[0].count("\n") + 1
    assert (place, text[:8]) == (f"a.dylan:{line}", "warning:")
    assert advice in text


@pytest.mark.parametrize("source", LOOK_ALIKES)
def test_look_alike(check, source):
    assert check(source) == []
