// `begin` makes one expression of several
// Manual: chapter 14, "Statements", and chapter 2, "Bodies"
// Listed: 3.11 Statements
//
// It is a core form. Its parts run in order, and it gives all the values of the
// last one, or `#f` if there is none.

begin format-out("first\n"); floor/(9, 4) end;
// prints: first
// => 2, 1

begin end;
// => #f

// Every body is such a sequence already, so nesting adds nothing...
//
// same: begin a(); begin b(); c() end end
//   as: begin begin a(); b() end; c() end
// same: begin f() end
//   as: f()
//
// ...except an end to the scope of a `let`.
//
// different: begin begin let x = 1; f(x) end; g(x) end
//      from: begin let x = 1; f(x); g(x) end
//
// The rules that need a temporary use it for just that.
//
// expand: f(a | b)
//     to: f(begin let temp = a; if (temp) temp else b end end)
