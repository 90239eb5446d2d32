// Dispatch on two arguments and on symbols, and a program's own method on an operator.
define class <shape> (<object>) end;
define class <disc> (<shape>) end;
define class <box> (<shape>) end;
define class <point> (<object>)
  slot x, required-init-keyword: x:;
  slot y, required-init-keyword: y:;
end;

define method \+ (a :: <point>, b :: <point>)
  make(<point>, x: a.x + b.x, y: a.y + b.y)
end;

define method meet (a :: <shape>, b :: <shape>) #"miss" end;
define method meet (a :: <disc>, b :: <disc>) #"bounce" end;
define method meet (a :: <disc>, b :: <box>) #"slide" end;
define method meet (a :: <box>, b :: <disc>) meet(b, a) end;

define method shove (outcome == #"miss") 0 end;
define method shove (outcome == #"bounce") 3 end;
define method shove (outcome == #"slide") 1 end;

define method jostle (rounds :: <integer>)
  let shapes = vector(make(<disc>), make(<box>), make(<disc>), make(<box>));
  let place = make(<point>, x: 0, y: 0);
  for (turn from 0 below rounds)
    for (a in shapes)
      let force = 0;
      for (b in shapes) force := force + shove(meet(a, b)) end;
      place := place + make(<point>, x: force, y: 1);
    end;
  end;
  place.x + place.y
end;

format-out("%d\n", jostle(70000));
