// `a | b` gives `a` if that is true, and otherwise runs `b`
// Manual: chapter 14, "Function Macros"
// Listed: 1.5 Shorthand
//
// The left side is both tested and returned, so a temporary holds its value.
//
// expand: a | b
//     to: begin let temp = a; if (temp) temp else b end end

define function nickname () format-out("looking it up\n"); "Bee" end;

nickname() | "stranger";
// prints: looking it up
// => "Bee"

// Without the temporary, it would run twice.
//
// different: a() | b()
//      from: if (a()) a() else b() end
//
// A variable holds one value. So the left side passes on only its first, while
// the right side passes on all of them.

floor/(17, 5) | 0;
// => 3

#f | floor/(17, 5);
// => 3, 2

// `&` and `|` have the same precedence and group to the left, which is not what
// most languages do.

#t | #t & #f;
// => #f

// same: a() | b() & c()
//   as: (a() | b()) & c()
// different: a() | b() & c()
//      from: a() | (b() & c())
// same: (a() | b()) | c()
//   as: a() | (b() | c())
//
// Editions: the interim manual made `|` a syntax form, and the 1995 draft a
// special operator. In the 1996 manual it is a function macro, so `\|(a, b)`
// works too.
