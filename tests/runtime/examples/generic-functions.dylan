define generic meet (a, b);
define method meet (a :: <integer>, b) 1 end;
define method meet (a, b :: <integer>) 2 end;
define method meet (a == 0, b == 0) next-method() end;
define generic pad (x :: <number>, #key width) => (text :: <string>);
define method pad (x :: <integer>, #key width, fill) values("padded", 2) end;
define method pad (x :: <float>, #key width) x end;
define method last-one (x) next-method() end;
define method stray (x :: <number>) x end;
define method stray (x :: <integer>) next-method("x") end;
define function two (a, b :: <integer>) => (sum :: <integer>, #rest more) a + b end;

meet(1, #f) + meet(#f, 1); // ⇒ 3
meet(1, 1); // ⇒ <error> ambiguous
meet(0, 0); // ⇒ <error> ambiguous
meet(#f, #f); // ⇒ <error> no method of meet is applicable to (#f, #f)
meet(1); // ⇒ <error> too few arguments in this call of meet: it needs 1 more
two(1, 2, 3); // ⇒ <error> too many arguments in this call of two: it takes 2, not 3
(method (x) x end)(); // ⇒ <error> an anonymous method
two(1, "2"); // ⇒ <type-error> as this argument of two must be
3(4); // ⇒ <type-error> 3 is not of type
pad(1, fill: 0); // ⇒ "padded"
pad(1.0, fill: 0); // ⇒ <error> does not take the keyword fill:
pad(1.0); // ⇒ <type-error> a result of pad
pad("1"); // ⇒ <type-error> no method of pad
last-one(1); // ⇒ <type-error> #f is not of type
stray(1); // ⇒ <type-error> as this argument of stray must be
meet(#f, 1); add-method(meet, method (a == #f, b == 1) 3 end); meet(#f, 1); // ⇒ 3
remove-method(meet, find-method(meet, list(<integer>, <object>))); meet(1, 1); // ⇒ 2
add-method(meet, method (a) a end); // ⇒ <error> not congruent
add-method(pad, method (x :: <string>, #key width) x end); // ⇒ <error> not a subtype
add-method(pad, method (x :: <real>, #key) x end); // ⇒ <error> mandatory keyword width:
add-method(pad, method (x :: <real>, #key width) => () x end); // ⇒ <error> declares 1 result
add-method(\+, method (a == 1, b == 1) 3 end); // ⇒ <sealed-object-error> sealed
let (sorted, others) = sorted-applicable-methods(meet, 0, 0); map(size, list(sorted, others)); // ⇒ #(1, 2)
list(applicable-method?(meet, 1, #f), applicable-method?(two, 1, #f)); // ⇒ #(#t, #f)
function-arguments(pad); // ⇒ 1, #f, #(#"width")
function-arguments(make); // ⇒ 1, #f, #"all"
function-specializers(two) = list(<object>, <integer>); // ⇒ #t
let (required, rest) = function-return-values(two); pair(rest, required) = list(<object>, <integer>); // ⇒ #t
generic-function-mandatory-keywords(meet); // ⇒ #f
let g = make(<generic-function>, required: 1); add-method(g, method (x) x + 1 end); g(1); // ⇒ 2
make(<generic-function>, required: 1, rest?: #t, key: #()); // ⇒ <error> both
