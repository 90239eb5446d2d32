// `select` compares one value with each key in turn
// Manual: chapter 14, "Statements"
// Listed: 3.5 Statements
//
// The target runs once, and the comparison is `==`.
//
// expand: select (f()) 1 => x; otherwise => y end
//     to: begin let target = f(); if (\==(target, 1)) x else y end end

define function legs (animal)
  select (animal)
    #"hen", #"duck" => 2;
    #"goat" => 4;
  end
end;

format-out("%d legs\n", legs(#"duck"));
// prints: 2 legs

// Unlike `case`, it signals an error if nothing matches.

block () legs(#"eel") exception (<error>) "no clause" end;
// => "no clause"

// Two equal strings need not be `==`. `by` names another comparison, which gets
// the target first and the key second.

select (as-lowercase("YES") by \=) "yes" => #t; otherwise => #f end;
// => #t

select (2.5 by instance?) <integer> => "whole"; <float> => "fractional" end;
// => "fractional"

// same: select (x) 1, 2 => a(); otherwise => b() end
//   as: if (x == 1 | x == 2) a() else b() end
// different: select (f()) 1, 2 => a(); otherwise => b() end
//      from: if (f() == 1 | f() == 2) a() else b() end
