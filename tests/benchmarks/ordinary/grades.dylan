// Summarises marks with `map`, `choose`, `reduce`, `sort` and the functional operators.
define class <student> (<object>)
  constant slot name :: <string>, required-init-keyword: name:;
  constant slot marks :: <list>, required-init-keyword: marks:;
end;

define function mean (numbers :: <sequence>) => (mean :: <float>)
  reduce(\+, 0, numbers) / as(<single-float>, numbers.size)
end;

define function spread (numbers :: <sequence>) => (spread :: <integer>)
  reduce1(max, numbers) - reduce1(min, numbers)
end;

define function make-class (year :: <integer>) => (students :: <list>)
  map-as(<list>,
         method (n)
           make(<student>,
                name: concatenate("student-", integer-to-string(n)),
                marks: map(method (k) modulo(n * k * 7 + year * 11 + k, 61) + 40 end,
                           #(1, 2, 3, 4, 5, 6, 7, 8)))
         end,
         range(from: 1, to: 60))
end;

define function summary (students :: <list>) => (score :: <integer>)
  let passing = choose(method (s) every?(rcurry(\>=, 43), s.marks) end, students);
  let gifted = choose(method (s) any?(curry(\<, 97), s.marks) end, passing);
  let ranked = sort(passing, test: method (a, b) first(a.marks) > first(b.marks) end, stable: #t);
  let widest = apply(max, 0, map(compose(spread, marks), students));
  let steady = find-key(ranked, method (s) spread(s.marks) < 40 end) | -1;
  let good = 0;
  do(method (s) if (mean(s.marks) > 70.0) good := good + 1 end end, students);
  gifted.size + widest + steady + good + (if (member?(100, ranked.first.marks)) 1 else 0 end)
end;

let total = 0;
for (year from 1 to 600)
  total := total + summary(make-class(year))
end;
format-out("%d\n", total);
