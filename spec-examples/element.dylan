// `a[i]` calls `element`, and `a[i, j]` calls `aref`
// Manual: chapter 4, "Element Reference"
// Listed: 1.2 Shorthand
//
// One index means `element`. Any other number, even none, means `aref`.
//
// expand: a[i]
//     to: element(a, i)
// expand: a[i, j]
//     to: aref(a, i, j)
// expand: a[]
//     to: aref(a)

define constant $days = #["mon", "tue", "wed"];

format-out("%s is %s\n", $days[1], element($days, 1));
// prints: tue is tue

// Only the spelled-out call can take a default for a missing key.

element($days, 7, default: "none");
// => "none"

// same: grid[row][column]
//   as: element(element(grid, row), column)
// different: grid[row][column]
//      from: grid[row, column]
//
// The name is looked up where the brackets are written, so a local `element`
// takes them over.

begin
  let element = method (count, item) make(<list>, size: count, fill: item) end;
  let three = 3;
  three['z']
end;
// => #('z', 'z', 'z')

// Editions: in the interim manual, brackets always meant the Dylan module's
// `element` and `aref`. The 1996 manual looks them up at the reference.
