// `x.f` calls `f` on `x`
// Manual: chapter 4, "Slot Reference" and "Order of Execution"
// Listed: 1.3 Shorthand
//
// The dot is one more way to write a call with one argument. It works with any
// function, and a slot is read by a function like any other.
//
// expand: x.f
//     to: f(x)
// expand: x.f.g
//     to: g(f(x))

define class <kite> (<object>)
  slot colours, init-keyword: colours:;
end;

let kite = make(<kite>, colours: #("red", "gold"));

format-out("%d colours\n", kite.colours.size);
// prints: 2 colours

// same: x.f
//   as: f(x)
//
// One thing differs. `x.f` runs `x` before it reads `f`, and `f(x)` reads `f`
// first. That shows only if running `x` assigns `f`, so a temporary appears
// only when `f` is a variable and `x` is more than a name or a literal.
//
// expand: method (f) g().f end
//     to: method (f) begin let temp = g(); f(temp) end end

define variable choose-end = first;
define function switched () choose-end := last; #(1, 2, 3) end;

choose-end(switched());
// => 1

begin choose-end := first; switched().choose-end end;
// => 3
