// `let` binds variables for the rest of the body
// Manual: chapter 14, "Local Declarations", and chapter 4, "Multiple Values"
// Listed: 2.1 Declarations
//
// It is a core form, so only the expressions inside it are rewritten. The value
// runs before the name is bound, and so sees any older variable of that name.
//
// expand: begin let n = n + 1; f(n) end
//     to: begin let n = \+(n, 1); f(n) end

begin
  let depth = 1;
  begin let depth = depth + 10; format-out("inner %d\n", depth) end;
  depth
end;
// prints: inner 11
// => 1

// Several names take several values. Missing ones are `#f`, and `#rest` takes
// the surplus.

begin
  let (hours, minutes, seconds) = floor/(135, 60);
  list(hours, minutes, seconds)
end;
// => #(2, 15, #f)

begin let (winner, #rest others) = values(7, 8, 9); others end;
// => #[8, 9]

// A type is checked when the variable is bound, and again at each assignment.
// A value that fails is not stored.

begin
  let score :: <integer> = 5;
  block () score := "high" exception (<type-error>) score end
end;
// => 5

// The variable's name is of no account, but the number of values is.
//
// same: begin let p = f(); g(p) end
//   as: begin let q = f(); g(q) end
// same: begin let p = f(); g(p) end
//   as: (method (p) g(p) end)(f())
// different: begin let p = f(); p end
//      from: f()
