// `if` chooses a body, and `elseif` is an `if` inside the `else`
// Manual: chapter 14, "Statements", and chapter 4, "Conditional Execution"
// Listed: 3.1 Statements
//
// The core's `if` has one test. Every other conditional is built from it.
//
// expand: if (a) x elseif (b) y else z end
//     to: if (a) x else if (b) y else z end end

define function coat (degrees)
  if (degrees < 0) "parka" elseif (degrees < 15) "jacket" else "none" end
end;

format-out("%s, %s, %s\n", coat(-4), coat(9), coat(25));
// prints: parka, jacket, none

// It is an expression. With no `else` and no true test, it gives `#f`.

if (1 > 2) "odd" end;
// => #f

// Any value but `#f` is true.

if (0) "zero is true" else "zero is false" end;
// => "zero is true"

// same: if (a()) b() end
//   as: a() & b()
// same: if (~a()) b() else c() end
//   as: if (a()) c() else b() end
// different: if (a()) #t else #f end
//      from: a()
