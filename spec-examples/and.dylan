// `a & b` runs `b` only if `a` is true
// Manual: chapter 14, "Function Macros"
// Listed: 1.4 Shorthand
//
// No function could do this, since a call runs all of its arguments first.
//
// expand: a & b
//     to: if (a) b else #f end

#f & format-out("never printed\n");
// => #f

// Only `#f` is false. Zero and the empty list are true.

0 & #() & format-out("both were true\n");
// prints: both were true

// The right side is in tail position, and all of its values come through.

#t & floor/(17, 5);
// => 3, 2

// same: (a() & b()) & c()
//   as: a() & (b() & c())
// same: ~(a() & b())
//   as: ~a() | ~b()
// different: a() & b()
//      from: b() & a()
//
// Editions: the interim manual made `&` a syntax form, and the 1995 draft a
// special operator. In the 1996 manual it is a function macro: it can be called
// by name, but it is not a value that can be passed around.
//
// same: \&(a, b)
//   as: a & b
