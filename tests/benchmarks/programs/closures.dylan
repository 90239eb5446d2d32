// Closures over assigned variables, mapping, keyword parameters and exception clauses.
define method make-counter (#key start = 0, step = 1)
  method () start := start + step end
end;

define method scale (n, #key by = 2, plus = 0) n * by + plus end;

define method safe-ratio (a, b)
  block ()
    if (b = 0) error("no ratio") end;
    floor/(a, b)
  exception (<error>)
    0
  end
end;

define method churn (rounds :: <integer>)
  let total = 0;
  let numbers = as(<vector>, range(from: 1, to: 10));
  for (turn from 0 below rounds)
    let next = make-counter(step: turn);
    let scaled = map(method (n) scale(n, plus: next()) end, numbers);
    do(method (n) total := total + n end, choose(even?, scaled));
    total := total + safe-ratio(reduce(\+, 0, scaled), modulo(turn, 50));
  end;
  total
end;

format-out("%d\n", churn(50000));
