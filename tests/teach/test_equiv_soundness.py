"""Whatever `equiv` proves the same must run the same, in programs that try to tell it apart.

Those programs are plain Dylan, run by the reference engine, and share nothing with the checker.
Set DESUGAR_EQUIV_PAIRS for a longer run.
"""

import io
import os
from itertools import islice
from random import Random

import pytest

import desugar
from core.host.stack import with_deep_stack
from core.source import Source
from desugar.teach.equiv.fragments import Fragment, Fragments
from desugar.teach.equiv.proof.prover import Assumptions, prove
from desugar.teach.equiv.proof.renaming import alike
from desugar.teach.equiv.search.searcher import Searcher

PAIRS = int(os.environ.get("DESUGAR_EQUIV_PAIRS", "240"))
BATCHES = 4
CONTEXTS = 24

# Each unknown function shows all that it can see, and then does one of all that it can do.
CONTEXT = """
define variable x = #f; define variable y = #f;
define variable seed = 0; define variable fuel = 0; define variable given = #();
define variable leave = #f;
define function pick (n)
  seed := modulo(seed * 1103515245 + 12345, 2147483648);
  modulo(floor/(seed, 65536), n)
end;
define function any-value () #[#f, #f, #f, #t, 1, 1, 2, 1.0, #"k"][pick(9)] end;
define function show (things)
  for (thing in things)
    if (instance?(thing, <function>))
      format-out("fn ");
      given := pair(thing, given)
    elseif (instance?(thing, <vector>))
      format-out("["); show(thing); format-out("] ")
    elseif (instance?(thing, <condition>))
      format-out("condition ")
    else
      format-out("%= ", thing)
    end
  end
end;
define function call-back (function)
  let (#rest results) = apply(function, make(<list>, size: function-arguments(function),
                                             fill: any-value()));
  show(results)
end;
define function unknown (name, arguments)
  format-out("%s( ", name); show(arguments); show(list(x, y)); format-out(") ");
  if ((fuel := fuel - 1) < 0) format-out("out of fuel "); leave() end;
  select (pick(14))
    0 => x := any-value();
    1 => y := any-value();
    2, 3, 4 => unless (empty?(given)) call-back(given[pick(given.size)]) end;
    5 => error("failed");
    6 => leave();
    7 => show(list(signal("note")));
    otherwise => #f;
  end;
  select (pick(5))
    0 => values();
    1 => values(any-value(), any-value());
    otherwise => any-value();
  end
end;
define function f (#rest arguments) unknown("f", arguments) end;
define function g (#rest arguments) unknown("g", arguments) end;
define function try (fragment, context)
  seed := context * 7919; fuel := 12; given := #();
  x := any-value(); y := any-value();
  block (exit)
    leave := exit;
    let handler <warning> = method (c, next) format-out("warned "); 2 end;
    let handler <error> = method (c, next) format-out("error "); show(list(x, y)); exit() end;
    let (#rest results) = fragment();
    format-out("gives "); show(results); show(list(x, y));
    for (function in given) call-back(function) end
  end;
  show(list(x, y)); format-out("\\n")
end;
"""

# The members of a family are alike, but not always the same. A and B stand for expressions,
# U and V for ones in the scope of the local `v`, and K for one inside `block (k)`.
FAMILIES = [
    ["A | B", "if (A) A else B end", "begin let t = A; if (t) t else B end end", "B | A"],
    ["A & B", "if (A) B end", "unless (~A) B end", "if (A) B else A end", "~(~A | ~B)"],
    ["~(A & B)", "~A | ~B", "~A & ~B", "if (A) ~B else #t end"],
    ["A", "begin let t = A; t end", "values(A)", "A | #f", "block () A afterwards 1 end"],
    ["begin A; B end", "begin let t = B; A; t end", "B", "begin values(A); B end"],
    ["f(A, B)", "begin let t = A; f(t, B) end", "begin let t = B; f(A, t) end", "g(A, B)"],
    ["(x := A)", "begin x := A; x end", "(y := A)", "begin x := 1; x := A end"],
    ["(A == B)", "~(A ~== B)", "(B == A)", "select (A) B => #t; otherwise #f end"],
    ["if (x == 1) x else A end", "if (x == 1) 1 else A end", "if (x == 1) #t else A end"],
    ["begin let v = A; U end", "begin let v :: <integer> = A; U end", "(method (v) U end)(A)"],
    ["begin let v = A; U; V end", "begin let v = A; V; U end", "begin let (v, w) = A; U; V end"],
    ["begin let (w, v) = A; U end", "begin let v = begin A; #f end; U end"],
    ["begin let (#rest r) = A; apply(values, r) end", "A", "begin let (#rest r) = A; r end"],
    ["(method () => (r) A end)()", "values(A)", "A", "(method () => (r :: <integer>) A end)()"],
    ["block (k) K end", "block (k) K; #f end", "block (k) k(K) end", "block (k) K cleanup 1 end"],
    ["block (k) K; A end", "begin block (k) K end; A end", "block (k) values(K); A end"],
    ["block () A cleanup B end", "block () A afterwards B end", "block () A cleanup B; 1 end"],
    ["block () A exception (<error>) B end", "block () A exception (<warning>) B end", "A"],
    [
        "begin let handler <warning> = method (v, n) U end; A; B end",
        "begin A; let handler <warning> = method (v, n) U end; B end",
        "begin let handler <warning> = method (v, n) values(U) end; A; B end",
    ],
    ["f(method (v) U end)", "f(method (v) U | #f end)", "f(method (v :: <integer>) U end)"],
    ["method () A end", "method () values(A) end", "begin let t = A; method () t end end"],
    ["while (g()) A end", "until (~g()) A end", "while (g()) A; A end", "if (g()) A; #f end"],
    ["for (v from 1 to 2) A end", "begin A; A; #f end", "begin A; #f end"],
    ["begin local m () A end; m(); m() end", "begin A; A end", "begin let t = A; t end"],
]
LEAVES = [["x", "y"], ["1", "1.0", "#t"], ["#f", "values()"], ["f()", "g()"], ["f(x)"], ["g()"]]
LOCAL_LEAVES = {
    "v": [["v"], ["(v := 1)", "1"], ["(v := f())"], ["f(method () v := 2 end)"], ["g(v)"]],
    "k": [["k(1)", "k(1, 2)"], ["f(k)"], ["k(g())", "k(values(g()))"]],
}
HOLES = {"A": "", "B": "", "U": "v", "V": "v", "K": "k"}


def generate(random, depth, scope=""):
    """Two spellings of one expression, which take the same member of most families."""
    if depth == 0 or random.random() < 0.15:
        family = random.choice(LEAVES + [f for name in scope for f in LOCAL_LEAVES[name] * 2])
    else:
        family = random.choice(FAMILIES)
    pair = [random.choice(family)] * 2
    if random.random() < (0.5 if family in FAMILIES else 0.1):
        pair[1] = random.choice(family)
    parts = {
        hole: generate(random, depth - 1, scope + name)
        for hole, name in HOLES.items()
        if hole in "".join(pair)
    }
    return [
        "".join(f"({parts[c][side]})" if c in parts else c for c in text)
        for side, text in enumerate(pair)
    ]


def proved_pairs(seeds):
    for seed in seeds:
        random = Random(seed)
        a, b = generate(random, random.choice((1, 2, 2, 3)))
        fragments = Fragments(Fragment(Source("a", a)), Fragment(Source("b", b)))
        needs_proof = not alike(fragments.a.forms, fragments.b.forms)
        if needs_proof and not prove(fragments, Assumptions()).doubts:
            yield a, b, fragments


def behaviour(*fragments):
    """For each fragment, a line for each context."""
    tries = [
        f"for (context from 1 to {CONTEXTS}) try(method () {fragment} end, context) end;"
        for fragment in fragments
    ]
    out = io.StringIO()
    desugar.run(CONTEXT + "\n".join(tries), engine="reference", stdout=out)
    lines = out.getvalue().splitlines()
    return [lines[start : start + CONTEXTS] for start in range(0, len(lines), CONTEXTS)]


@pytest.mark.parametrize("batch", range(BATCHES))
def test_what_is_proved_runs_the_same(batch):
    proved = with_deep_stack(lambda: list(proved_pairs(range(batch, PAIRS, BATCHES))))
    assert len(proved) >= PAIRS // BATCHES // 20
    runs = behaviour(*[text for a, b, _ in proved for text in (a, b)])
    for (a, b, _), in_a, in_b in zip(proved, runs[::2], runs[1::2], strict=True):
        assert in_a == in_b, (a, b)


def test_the_search_separates_nothing_that_is_proved():
    def separated():
        proved = list(islice(proved_pairs(range(PAIRS)), PAIRS // 80))
        assert proved
        return [(a, b) for a, b, fragments in proved if Searcher(fragments).witness([])]

    assert with_deep_stack(separated) == []


@pytest.mark.parametrize(
    "a, b",
    [
        ("f()", "values(f())"),
        ("begin let t = x; f(); t end", "begin f(); x end"),
        ("block () f() cleanup g() end", "block () f() afterwards g() end"),
        ("block () f() exception (<error>) 1 end", "f()"),
        ("f(method () 1 end)", "f(method () 1.0 end)"),
        ("block (k) f(k); g() end", "begin block (k) f(k) end; g() end"),
    ],
)
def test_the_contexts_do_tell_near_misses_apart(a, b):
    in_a, in_b = behaviour(a, b)
    assert in_a != in_b
