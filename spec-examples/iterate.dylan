// `iterate` names a loop, and the body goes round by calling that name
// Manual: not there. It is a macro (chapter 10) of Open Dylan's common-dylan library
// Listed: 3.9 Statements
//
// It defines a local method, and calls it with the first values.
//
// expand: iterate again (n = 9) f(again, n) end
//     to: begin local method again (n) f(again, n) end; again(9) end

iterate halve (n = 40, times = 0)
  format-out("%d\n", n);
  if (even?(n)) halve(floor/(n, 2), times + 1) else times end
end;
// prints: 40
// prints: 20
// prints: 10
// prints: 5
// => 3

// The call need not come last, so it can be any recursion.

iterate count (tree = #(#(1, 2), 3))
  if (instance?(tree, <list>)) reduce(\+, 0, map(count, tree)) else 1 end
end;
// => 3

// same: iterate next (i = 0) if (i < 9) f(i); next(i + 1) end end
//   as: for (i from 0 below 9) f(i) end
