// `case` runs the body of the first true test
// Manual: chapter 14, "Statements"
// Listed: 3.4 Statements
//
// It is a chain of `if`s, so the tests after the true one do not run.
//
// expand: case a => x; b => y; otherwise => z end
//     to: if (a) x else if (b) y else z end end

define function postage (grams)
  case
    grams <= 20 => "letter";
    grams <= 500 => "packet";
    otherwise => "parcel";
  end
end;

format-out("%s, %s\n", postage(15), postage(900));
// prints: letter, parcel

// With no true test it gives `#f`. A clause with no body gives its test's value.

case 1 > 2 => "odd" end;
// => #f

case find-key(#[4, 5, 6], odd?) => ; otherwise => "all even" end;
// => 1

// same: case a() => x(); b() => y(); otherwise => z() end
//   as: if (a()) x() elseif (b()) y() else z() end
// same: case a() => ; otherwise => b() end
//   as: a() | b()
