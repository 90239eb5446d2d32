// `unless` runs its body if the test is false
// Manual: chapter 14, "Statements"
// Listed: 3.2 Statements
//
// The body goes in the `else` of an `if`.
//
// expand: unless (test) body() end
//     to: if (test) #f else body() end

unless (empty?("note")) format-out("there is a note\n"); #"read" end;
// prints: there is a note
// => #"read"

// When the test is true, the result is `#f`, and not the test's value. That is
// how it differs from `|`.

unless (7) "unreached" end;
// => #f

// same: unless (a()) b() end
//   as: if (~a()) b() end
// different: unless (a()) b() end
//      from: a() | b()
