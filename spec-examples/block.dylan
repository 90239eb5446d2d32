// `block` gives an exit, and clauses that run on the way out
// Manual: chapter 14, "Statements", and chapter 4, "Nonlocal Exits and Cleanup Clauses"
// Listed: 3.10 Statements
//
// The core has a block with only an exit, and one with only a cleanup. Each
// clause becomes one layer around the body.
//
// expand: block (exit) f(exit) cleanup g() end
//     to: block (exit) block () f(exit) cleanup g() end end
// expand: block () f() afterwards g() end
//     to: begin let (#rest results) = f(); g(); apply(values, results) end
//
// Calling the exit ends the block at once, with those values. `cleanup` runs
// however the body ends, and `afterwards` only if it ends by itself.

block (found)
  for (n in #(3, 8, 5)) if (even?(n)) found(n) end end
afterwards
  format-out("none was even\n")
cleanup
  format-out("search over\n")
end;
// prints: search over
// => 8

// different: block () f() cleanup g() end
//      from: block () f() afterwards g() end
// same: block (exit) if (a()) exit(1) end; 2 end
//   as: if (a()) 1 else 2 end
//
// An `exception` clause is a handler that leaves the body first, and runs after.
// So the cleanup comes before it.
//
// expand: block () f() exception (<error>) g() end

block ()
  error("burnt")
cleanup
  format-out("oven off\n")
exception (problem :: <error>)
  format-out("it was %s\n", problem);
  #"toast"
end;
// prints: oven off
// prints: it was burnt
// => #"toast"
