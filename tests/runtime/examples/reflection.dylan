define class <stack> (<object>) end;
define method push (s :: <stack>, x) #"pushed" end;
define method size (s :: <stack>) => (#rest objects) values(3, 4) end;
define method empty? (s :: <stack>) => () #t end;
define constant <signs> = one-of(-1, 0, 1, #"none");

function-specializers(push); // ⇒ #(<deque>, <object>)
function-return-values(sort); // ⇒ #(<sequence>), #f
function-specializers(find-method(push, list(<stack>, <object>))); // ⇒ #(<stack>, <object>)
push(make(<stack>), 1); // ⇒ #"pushed"
size(make(<stack>)); // ⇒ 3, 4
list(size(make(<stack>)) + 1, empty?(make(<stack>))); // ⇒ #(4, #f)
map(rcurry(instance?, <signs>), list(1, 1.0, #t, #f, 2, #"none")); // ⇒ #(#t, #f, #f, #f, #f, #t)
let nan = 1.0d308 * 10 - 1.0d308 * 10; list(nan == nan + 1, nan = nan, member?(nan + 1, list(nan)), as(<single-float>, nan) == nan); // ⇒ #(#t, #f, #t, #f)
make(limited(<vector>, of: <single-float>, size: 2, fill: 0.5)); // ⇒ #[0.5, 0.5]
let d = make(limited(<deque>, of: <integer>, default-fill: 7)); d[1] := 1; as(<list>, d); // ⇒ #(7, 1)
limited-integer-max:dylan-extensions:dylan(limited(<integer>, min: 1)); // ⇒ #f
