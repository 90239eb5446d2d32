// `when` is an `if` with no `else`
// Manual: not there. It is a macro (chapter 10) of Open Dylan's common-dylan library
// Listed: 3.3 Statements
//
// expand: when (test) body() end
//     to: if (test) body() end

when (member?(3, #(1, 2, 3))) format-out("found\n"); #"yes" end;
// prints: found
// => #"yes"

when (#f) "unreached" end;
// => #f

// same: when (a()) b() end
//   as: a() & b()
// same: when (a()) b() end
//   as: unless (~a()) b() end
