// `while` repeats its body as long as the test is true
// Manual: chapter 14, "Statements", and chapter 4, "Tail Recursion"
// Listed: 3.6 Statements
//
// The loop is a local method that calls itself last, which takes no room.
//
// expand: while (test()) body() end
//     to: begin local method loop () if (test()) body(); loop() end end; loop() end
//
// The test comes before each turn. The result is always `#f`.

let stock = 20;

while (stock > 6)
  stock := stock - 6;
  format-out("%d left\n", stock)
end;
// prints: 14 left
// prints: 8 left
// prints: 2 left
// => #f

// same: while (a()) b() end
//   as: until (~a()) b() end
// same: while (a()) b() end
//   as: for (while: a()) b() end
// different: while (a()) b() end
//      from: if (a()) b(); #f end
