// `for` steps several variables together
// Manual: chapter 14, "Statements"
// Listed: 3.8 Statements
//
// The variables are the parameters of a local method, and the next values are
// the arguments with which it calls itself.
//
// expand: for (i from 0 below 3) f(i) end
//     to: begin local method loop (i) if (\<(i, 3)) f(i); loop(\+(i, 1)) end end; loop(0) end
//
// Clauses run side by side, and the first to run out ends the loop. A clause
// with `in` follows the collection's `forward-iteration-protocol`.

for (runner in #("Ada", "Bo"), place from 1)
  format-out("%d. %s\n", place, runner)
end;
// prints: 1. Ada
// prints: 2. Bo
// => #f

// All the next values are worked out before any is bound. `finally` gives the
// result.

for (a = 0 then b, b = 1 then a + b, until: a > 50) finally a end;
// => 55

// Each turn has new variables, so a method made in one turn keeps that turn's.

let getters = #();

for (i from 1 to 3) getters := pair(method () i end, getters) end;
// => #f

map(method (get) get() end, getters);
// => #(3, 2, 1)

// The bound runs once, before the first turn.
//
// same: for (i from 1 to 3) f(i) end
//   as: begin f(1); f(2); f(3); #f end
// different: for (i from 0 below g()) f(i) end
//      from: for (i from 0, while: i < g()) f(i) end
