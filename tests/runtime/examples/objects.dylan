define class <box> (<object>) slot content, init-keyword: content:; end;
define method box (x) make(<box>, content: x) end;
define method \= (a :: <box>, b :: <box>) a.content = b.content end;
define method \< (a :: <box>, b :: <box>) a.content < b.content end;
define method as (type == <string>, b :: <box>) "a box" end;
define method as (type == <box>, x) box(x) end;

list(box(1) ~= box(1), box(1) <= box(1), box(1) >= box(2), box(2) > box(1)); // ⇒ #(#f, #t, #f, #t)
list(vector(box(1)) = list(box(1)), pair(1, box(1)) = pair(1, box(1))); // ⇒ #(#t, #t)
map(content, sort(map(box, #(2, 3, 1)), test: \>)); // ⇒ #(3, 2, 1)
list("abc" < "abd", "ab" < "abc", "Z" < "a", 'a' < 'b'); // ⇒ #(#t, #t, #t, #t)
1 < "one"; // ⇒ <error> no method of <
#f < #t; // ⇒ <error> no method of <

list(as(<string>, box(1)), as(<box>, #(1)).content); // ⇒ #("a box", #(1))
list(as(<integer>, 'é'), as(<character>, 97), as(<byte>, 'a')); // ⇒ #(233, 'a', 97)
list(as(<float>, 1), as(<double-float>, 0.5), as(<single-float>, 0.1d0)); // ⇒ #(1.0, 0.5d0, 0.1)
list(as(<symbol>, "Tea") == #"TEA", as(<string>, #"pot")); // ⇒ #(#t, "pot")
let v = vector(1); as(<sequence>, v) == v; // ⇒ #t
as(<character>, -1); // ⇒ <simple-error> not the code of a character
as(<character>, #xD800); // ⇒ <simple-error> not the code of a character
as(<character>, #t); // ⇒ <simple-error> no method of as
as(<integer>, 1.5); // ⇒ <simple-error> use round
as(<integer>, "1"); // ⇒ <simple-error> use string-to-integer
as(<string>, #(1)); // ⇒ <type-error> an element of a string
list(as-uppercase("straße"), as-lowercase('É')); // ⇒ #("STRAßE", 'é')
let s = copy-sequence("Ab"); list(as-lowercase!(s) == s, s); // ⇒ #(#t, "ab")

compose(list, negative, \+)(1, 2); // ⇒ #(-3)
disjoin(even?, always(0))(1); // ⇒ 0
compose(list, 1); // ⇒ <type-error> each argument of compose
complement(method () values() end)(); // ⇒ #t

list(supplied?($unsupplied), unsupplied?(unsupplied()), found?(#f)); // ⇒ #(#f, #t, #t)
list(true?(0), false?(#f), instance?(1, <bottom>)); // ⇒ #(#t, #t, #f)
map(debug-name, list(<box>, size, method () end, 1)); // ⇒ #("<box>", "size", #f, #f)
assert(#t, "%d", error("not evaluated")); // ⇒ #f
assert(1 > 2, "%d is too small", 1); // ⇒ <simple-error> Assertion failed: 1 is too small
debug-assert(#f); // ⇒ <simple-error> Assertion failed
tokenize-command-line("run \"a b\" c\\\"d \"\""); // ⇒ "run", "a b", "c\"d", ""
let (seconds, micro) = timing () 1 end; seconds = 0 & micro >= 0; // ⇒ #t
let n = #f; list(profiling (allocation) 1 results n := allocation end, n); // ⇒ #(1, 0)
start-profiling(#(#"weather")); // ⇒ <simple-error> not a kind of profiling
let t = make(<profiling-timer>); timer-start(t); list(timer-running?(t), timer-stop(t)); // ⇒ #(#t, 0)
