// Lets heat spread along a rod, then integrates a curve, all with plain float literals.
define function step! (now :: <vector>, next :: <vector>, rate) => ()
  for (i from 1 below now.size - 1)
    next[i] := now[i] + rate * (now[i - 1] - 2.0 * now[i] + now[i + 1])
  end
end;

define function hottest (cells :: <integer>, steps :: <integer>)
  let now = make(<vector>, size: cells, fill: 0.0);
  now[floor/(cells, 2)] := 1000.0;
  let next = shallow-copy(now);
  for (n from 0 below steps)
    step!(now, next, 0.25);
    let old = now;
    now := next;
    next := old
  end;
  reduce(max, 0.0, now)
end;

define function integrate (f :: <function>, #key from = 0.0, to = 1.0, slices = 1000)
  let width = (to - from) / slices;
  let sum = 0.0;
  for (i from 0 below slices)
    sum := sum + f(from + (i + 0.5) * width)
  end;
  sum * width
end;

define function total-area (count :: <integer>)
  for (n from 1 to count,
       area = 0.0 then area + integrate(method (x) sqrt(abs(1.0 - x * x)) end, slices: 2000))
  finally
    area
  end
end;

format-out("%d %d\n", round(hottest(200, 2500)), round(total-area(150)));
