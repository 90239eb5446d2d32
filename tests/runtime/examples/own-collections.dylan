// A vector that gives only its size and its elements.
define class <slice> (<vector>) slot cells; end;
define method initialize (s :: <slice>, #key size = 0) s.cells := make(<vector>, size: size) end;
define method size (s :: <slice>) s.cells.size end;
define method element (s :: <slice>, i :: <integer>, #rest options, #key default)
  apply(element, s.cells, i, options)
end;
define method element-setter (x, s :: <slice>, i :: <integer>) s.cells[i] := x end;
define method slice (#rest items) as(<slice>, items) end;

// A collection with explicit keys that gives only the iteration protocol.
define class <roster> (<explicit-key-collection>) end;
define method key-test (r :: <roster>) \== end;
define method type-for-copy (r :: <roster>) <table> end;
define method forward-iteration-protocol (r :: <roster>)
  values(#(#(#"a" . 1), #(#"b" . 2)), #(), method (r, s) s.tail end,
         method (r, s, limit) s == limit end, method (r, s) s.head.head end,
         method (r, s) s.head.tail end, method (x, r, s) error("fixed") end, method (r, s) s end)
end;

define class <log> (<stretchy-vector>) slot writes = 0; end;
define method element-setter (x, c :: <log>, i) c.writes := c.writes + 1; next-method() end;
define class <queue> (<deque>) slot label, init-keyword: label:; end;
define class <span> (<range>) end;
define class <bare> (<sequence>) end;

let s = sort(slice(3, 1, 2)); list(object-class(s), s.cells); // ⇒ #(<slice>, #[1, 2, 3])
list(slice(1, 2) = #(1, 2), last(slice(1, 2)), aref(slice(7), 0)); // ⇒ #(#t, 2, 7)
concatenate(slice(1), #(2)).cells; // ⇒ #[1, 2]
choose(odd?, reverse(slice(1, 2, 3))).cells; // ⇒ #[3, 1]
map-into(fill!(slice(1, 2), 0), identity, #(5)).cells; // ⇒ #[5, 0]
first(slice(), default: 9); // ⇒ 9
let r = make(<roster>); list(size(r), r[#"b"], key-sequence(r)); // ⇒ #(2, 2, #(#"a", #"b"))
map(negative, make(<roster>)); // ⇒ {<table>: #"a" => -1, #"b" => -2}
make(<roster>) = shallow-copy(make(<roster>)); // ⇒ #t
let c = make(<log>, size: 1, fill: 0); add!(c, 5); list(c.writes, as(<list>, c)); // ⇒ #(1, #(0, 5))
let q = make(<queue>, label: 'q'); push-last(q, 1); list(q.label, pop(q), q.size); // ⇒ #('q', 1, 0)
as(<list>, make(<span>, from: 1, to: 2)); // ⇒ #(1, 2)
size(make(<bare>)); // ⇒ <error> no method of forward-iteration-protocol
