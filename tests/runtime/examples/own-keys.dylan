define method element (v :: <vector>, r :: <range>, #key default) map-as(<vector>, curry(element, v), r) end;
define method element-setter (new, v :: <vector>, r :: <range>) do(curry(element-setter, new, v), r); new end;
define method element (s :: <sequence>, key == #"last", #key default) last(s) end;
define class <every> (<object>) end;
define method element (c :: <collection>, key :: <every>, #key default) as(<list>, c) end;
define method element (s :: <sequence>, i :: <integer>, #key default) "only for a class with no method" end;
define method member? (x :: <every>, c :: <collection>, #key test) #"all" end;
define method \= (s :: <list>, x) #"own" end;
define method \+ (n :: <integer>, x) #"own" end;
define class <doubles> (<stretchy-vector>) end;
define method element (d :: <doubles>, key, #key default) 2 * next-method() end;
define class <any> (<object>) end;
define method \< (a :: <any>, b) 1 end;
define method \< (a, b :: <any>) 2 end;

#[10, 20, 30][range(from: 1, to: 2)]; // ⇒ #[20, 30]
list("abc"[range(below: 2)], as(<stretchy-vector>, #(1, 2))[range(below: 1)]); // ⇒ #(#['a', 'b'], #[1])
let v = vector(1, 2, 3); v[range(below: 2)] := 0; v; // ⇒ #[0, 0, 3]
map(rcurry(element, #"last"), list(#(1, 2), "ab", range(to: 3), as(<deque>, #(4)))); // ⇒ #(2, 'b', 3, 4)
list(#(1)[make(<every>)], as(<table>, #(2))[make(<every>)]); // ⇒ #(#(1), #(2))
list(#(1)[0], #[2][0], "c"[0], range(from: 4)[0]); // ⇒ #(1, 2, 'c', 4)
member?(make(<every>), range(size: 2)); // ⇒ #"all"
list(#(1) = #[1], #(1) = #(1)); // ⇒ #(#"own", #t)
list(1 + 2, apply(\+, #(1, 2)), 1 + #"a"); // ⇒ #(3, 3, #"own")
make(<doubles>, size: 1, fill: 4)[0]; // ⇒ 8
make(<any>) < make(<any>); // ⇒ <error> ambiguous
#[1][#"first"]; // ⇒ <type-error> an index of a sequence
list(1)[1.0] := 2; // ⇒ <type-error> an index of a sequence
