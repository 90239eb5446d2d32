"""A program can recurse deeply through any built-in that calls it back.

Python 3.12 lets calls that pass through C nest only a few hundred deep, whatever its limit says.
"""

import io
import re
import subprocess
import sys

import pytest

from core.library import exports
from core.library.loading import Builtins
from core.runtime.builtins import generic_of
from core.runtime.classes import FUNCTION
from core.runtime.functions import info_of
from core.runtime.program import RunningProgram
from tests.support import ROOT

DEPTH = 1600  # 3.12 allows at most 1,500 calls through C

# `again` recurses the first time that it is called, with any arguments, and gives #t. A <box>
# recurses in its iteration protocol, which a generator drives. That avoids C only in a loop that
# Python has not tuned for other collections, so those come first, in a process of their own.
CALLS = r"""
size(make(<box>, call: again))
empty?(make(<box>, call: again))
as(<list>, make(<box>, call: again))
map(identity, make(<box>, call: again))
reduce(\+, 0, make(<box>, call: again))
any?(identity, make(<box>, call: again))
do(list, #(1), make(<box>, call: again))
find-key(make(<box>, call: again), zero?)
member?(#"a", make(<box>, call: again))
make(<box>, call: again)[0]
#[0] = make(<box>, call: again)
copy-sequence(make(<box>, call: again), end: 1)
add-new(#(1), 2, test: again)
add-new!(#(1), 2, test: again)
always(again)()()
any?(again, #(1))
any?(again, #(1), #[1])
apply(again, 1, #(2))
choose(again, #[1])
choose-by(again, #(1), #(1))
collection-hash(zero(again), zero(again), #(1), #f)
complement(again)(1)
compose(identity, again)(1)
conjoin(again, identity)(1)
curry(again, 1)(2)
difference(#(1), #(2), test: again)
disjoin(again, identity)(1)
do(again, "a")
do(again, #(1), #(2))
let handler <warning> = identity; do-handlers(again)
do-printing-object(1, sink(), again)
every?(again, range(size: 1))
find-element(#(1), again)
find-key(#(1), again)
find-key(make(<box>), again)
intersection(#(1), #(2), test: again)
join(#(1), "", key: compose(always(""), again))
map(again, #(1))
map(again, #[1], #[2])
map(again, as(<table>, #(1)))
map-as(<list>, again, #[1])
map-into(vector(1), again, #(1))
map-into(make(<stretchy-vector>), again, #(1))
member?(1, #(2), test: again)
member?(1, range(size: 1), test: again)
position(#(1), 2, test: again)
pprint-logical-block(sink(), body: again)
rcurry(again, 1)(2)
read-through(make(<string-stream>, contents: "a"), 'b', test: again)
read-to(make(<string-stream>, contents: "a"), 'b', test: again)
reduce(again, 0, #(1))
reduce1(again, #(1, 2))
remove(#(1), 2, test: again)
remove!(list(1), 2, test: again)
remove-duplicates(#(1, 2), test: again)
remove-duplicates!(list(1, 2), test: again)
replace-elements!(vector(1), again, identity)
sequence-hash(zero(again), #(1), #f)
skip-through(make(<string-stream>, contents: "a"), 'b', test: again)
sort(#(1, 2), test: again)
sort!(vector(1, 2), test: again)
split("a", method (s, from, to) again(); #f end)
split(#(1), 2, test: again)
subsequence-position(#(1), #(2), test: again)
union(#(1), #(2), test: again)
values-hash(zero(again), #f, 1)
list(hook(again)) = list(1)
vector(hook(again)) = vector(1)
as(<table>, list(hook(again))) = as(<table>, #(1))
max(1, hook(again))
min(hook(again), 1)
sort(list(hook(again), hook(again)))
member?(hook(again), #(1), test: \=)
make(<hook>, call: again, now?: #t)
apply(make, <hook>, list(call: again, now?: #t))
let t = make(<hooked-table>); t[hook(again)] := 1
let t = make(<hooked-table>); t[1] := 1; t[hook(again)]
let handler <warning> = again; signal("")
let handler (<warning>, test: again) = always(#f); signal("")
format-to-string("%=", list(hook(again)))
format-to-string("%s", hook(again))
format-to-string("%m", again)
print-to-string(vector(hook(again)))
""".strip().splitlines()

DEFINITIONS = r"""
define constant collection-hash = collection-hash:dylan-extensions:dylan;
define constant sequence-hash = sequence-hash:dylan-extensions:dylan;
define constant values-hash = values-hash:dylan-extensions:dylan;
define function sink () make(<string-stream>, direction: #"output") end;
define function zero (again) method (x) again(); 0 end end;

define class <hook> (<object>) constant slot call = list, init-keyword: call:; end;
define function hook (again) make(<hook>, call: again) end;
define method initialize (h :: <hook>, #key now?) if (now?) h.call() end end;
define method \= (h :: <hook>, other) h.call() end;
define method \< (h :: <hook>, other) h.call() end;
define method \< (n :: <integer>, h :: <hook>) h.call() end;
define method print-object (h :: <hook>, stream :: <stream>) => () h.call() end;

define class <hooked-table> (<table>) end;
define method table-protocol (t :: <hooked-table>)
  values(method (a, b) b = a end, method (key) if (key = 1) 0 else 0 end end)
end;

define class <box> (<hook>, <sequence>) end;
define method type-for-copy (b :: <box>) <list> end;
define method forward-iteration-protocol (b :: <box>)
  values(0, 1, always(1), method (b, state, limit) b.call(); state = limit end,
         always(0), always(0), always(0), always(0))
end;

define function descend (through, depth)
  let reached = depth;
  let called? = depth = 0;
  through(method (#rest arguments)
            unless (called?) called? := #t; reached := descend(through, depth - 1) end;
            #t
          end);
  reached
end;
"""


@pytest.fixture(scope="module")
def outcomes():
    methods = ", ".join(f"method (again) {call} end" for call in CALLS)
    attempt = f"""
        method (through)
          block () descend(through, {DEPTH}) exception (e :: <error>) format-to-string("%s", e) end
        end"""
    report = f'for (m in vector({methods})) format-out("%s\\n", ({attempt})(m)) end; values()'
    command = [sys.executable, "-m", "desugar", "run", "-e", DEFINITIONS + report]
    run = subprocess.run(command, capture_output=True, text=True, check=True, cwd=ROOT)
    return dict(zip(CALLS, run.stdout.splitlines(), strict=True))


@pytest.mark.parametrize("call", CALLS)
def test_the_recursion_reaches_its_end(outcomes, call):
    assert outcomes[call] == "0"


def takes_a_function(function):
    methods = generic_of(function).methods if hasattr(info_of(function), "methods") else [function]
    signatures = [info_of(method).signature for method in methods]
    return any(FUNCTION in each.required or "test" in (each.keys or ()) for each in signatures)


def test_every_built_in_that_takes_a_function_is_tried():
    never_called_there = {
        *("applicable-method?", "slot-initialized?", "register-application-exit-function"),
        *("function-arguments", "function-return-values", "function-specializers"),
    }
    public = {*exports.DEFAULT_MODULES, "dylan", "common-extensions", "dylan-extensions"}
    names, nowhere = Builtins(), io.StringIO()
    with RunningProgram(names, stdin=nowhere, stdout=nowhere, stderr=nowhere).running():
        takers = {
            name
            for name in exports.INDEX
            if exports.shape_of(name).kind in ("function", "generic")
            and exports.owner_of(name) in public
            and takes_a_function(names[name])
        }
    tried = set(re.findall(r"([\w?!-]+)\(", "\n".join(CALLS)))
    assert takers - tried - never_called_there == set()
