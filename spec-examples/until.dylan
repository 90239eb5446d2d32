// `until` repeats its body as long as the test is false
// Manual: chapter 14, "Statements", and chapter 4, "Tail Recursion"
// Listed: 3.7 Statements
//
// expand: until (done()) body() end
//     to: begin local method loop () if (done()) #f else body(); loop() end end; loop() end

let pile = #("plate", "bowl");

until (empty?(pile))
  format-out("washing a %s\n", pile.head);
  pile := pile.tail
end;
// prints: washing a plate
// prints: washing a bowl
// => #f

// The test comes first, so the body may not run at all. It is not the
// `repeat ... until` of other languages.

until (#t) format-out("never printed\n") end;
// => #f

// same: until (a()) b() end
//   as: while (~a()) b() end
// different: until (a()) b() end
//      from: begin b(); until (a()) b() end end
