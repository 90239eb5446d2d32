// A loop over a stretchy collection goes as far as its size at the start.
define function attempt (f)
  block () f() exception (<error>) format-out("error") end;
  format-out("\n")
end;
define function shrinking (c, other)
  for (x in c, y in other) format-out("%d ", x); c.size := 1 end
end;
attempt(curry(shrinking, as(<stretchy-vector>, #(1, 2, 3)), #(1)));
attempt(curry(shrinking, as(<stretchy-vector>, #(1, 2, 3)), #(1, 2)));
attempt(method ()
          let queue = as(<deque>, #(1, 2, 3));
          for (x in queue) format-out("%d ", x); push(queue, 0) end
        end);
attempt(method ()
          let text = copy-sequence("abc");
          for (c in text) format-out("%c ", c); text[2] := 'z' end
        end);
attempt(method () for (x in #(1 . 2), y in #(1)) format-out("%d ", x) end end);
