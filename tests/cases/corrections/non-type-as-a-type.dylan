// A type is evaluated where it is written, so one that is no type is an error before the value.
define constant $three = 3;
define function noisy (x) format-out("value\n"); x end;
define function attempt (name, f)
  block () f() exception (e :: <type-error>) format-out("%s: %s\n", name, e) end
end;
attempt("let", method () let x :: $three = noisy(1); x end);
attempt("union", method () let x :: false-or($three) = noisy(#f); x end);
attempt("method", method () noisy(method (x :: $three) x end) end);
attempt("result", method () local method g () => (r :: $three) 1 end; noisy(2) end);
attempt("loop", method () iterate again (x :: $three = noisy(1)) x > 1 & again(0) end end);
attempt("handler", method () let handler <warning> = method (c :: $three, n) 1 end; noisy(1) end);
attempt("map", method () map(method (x :: $three) x end, noisy(#())) end);
