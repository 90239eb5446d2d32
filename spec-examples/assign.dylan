// `place := value` calls the place's setter
// Manual: chapter 4, "Assignment", and chapter 14, "Function Macros"
// Listed: 1.1 Shorthand
//
// Assignment to a variable is a core form. Any other place is a call, and
// assigning to it calls the function whose name has `-setter` on the end.
//
// expand: f(a, b) := v
//     to: begin let temp = v; f-setter(temp, a, b); temp end
// expand: a[i] := v
//     to: begin let temp = v; element-setter(temp, a, i); temp end
//
// The setter is all that it takes: there need be no getter. Whatever the
// setter returns, `:=` gives the new value.

define function label-setter (text, jar)
  format-out("the %s jar says %s\n", jar, text);
  #"ignored"
end;

label("tall") := "rice";
// prints: the tall jar says rice
// => "rice"

// The new value runs first, and then the place's arguments from left to right.

define function noted (value) format-out("running %s\n", value); value end;

label(noted("short")) := noted("salt");
// prints: running salt
// prints: running short
// prints: the short jar says salt
// => "salt"

// So the three spellings do the same work, but a direct call of the setter
// gives the setter's own result.
//
// same: x.f := g()
//   as: f(x) := g()
// different: f(x) := g()
//      from: f-setter(g(), x)
//
// Editions: the interim manual made `:=` a syntax form, and the 1995 draft a
// special operator. In the 1996 manual it is a function macro, so it can be
// called by name.
//
// same: \:=(x, 1)
//   as: x := 1
