// `method` makes a function
// Manual: chapter 14, "Statements", and chapter 6, "Closures" and "Parameter Lists"
// Listed: 3.12 Statements
//
// It is a core form. Its body, types and defaults are rewritten where they stand.
//
// expand: method (a, #key by = a.size) a[by] end
//     to: method (a, #key by = size(a)) element(a, by) end
//
// It keeps the variables around it, and not just their values.

define function ticket-machine ()
  let number = 0;
  method () number := number + 1 end
end;

let take = ticket-machine();

format-out("%d, then %d\n", take(), take());
// prints: 1, then 2

// A default runs at each call that needs it, and sees the parameters before it.

(method (width, #key height = width) width * height end)(6);
// => 36

// A result declaration fixes the number of values.

(method () => (whole) floor/(9, 4) end)();
// => 2

// same: method (x) x.f end
//   as: method (y) f(y) end
// same: (method () f() end)()
//   as: f()
// different: (method () => (result) f() end)()
//      from: f()
