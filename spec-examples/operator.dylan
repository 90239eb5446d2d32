// `a + b` calls the function `\+`
// Manual: chapter 4, "Operators"
// Listed: 1.6 Shorthand
//
// An operator is a function's name, which a backslash turns into an ordinary
// one. Unary minus is the exception: its function is `negative`.
//
// expand: a + b * c
//     to: \+(a, \*(b, c))
// expand: ~ - a
//     to: \~(negative(a))

format-out("%d\n", reduce(\*, 1, #(2, 3, 7)));
// prints: 42

// The name is looked up where the operator is written.

begin let \+ = concatenate; "tea" + "pot" end;
// => "teapot"

// From tightest to loosest, they are: unary `-` and `~`; `^`; `*` and `/`;
// `+` and `-`; the comparisons; `&` and `|`; and `:=`. A unary operator binds
// more tightly than `^`, and only `^` and `:=` group to the right.

- 5 ^ 2;
// => 25

2 ^ 2 ^ 3;
// => 256

// same: a - b - c
//   as: (a - b) - c
// same: a > b
//   as: b < a
//
// Names may hold operator characters, so an operator needs spaces around it.
//
// different: a+b
//      from: a + b
//
// Editions: in the interim manual `^` grouped to the left, and there was no
// `~==`. The 1996 manual groups it to the right, and has `~==`.
