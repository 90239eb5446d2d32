// `local` makes methods that can call themselves and each other
// Manual: chapter 14, "Local Declarations", and chapter 6, "Local Methods"
// Listed: 2.2 Declarations
// Topics: local-method
//
// It is a core form. Each name is visible in all of the methods, and for the
// rest of the body.

begin
  local method tick (n) if (n > 0) format-out("tick\n"); tock(n - 1) end end,
        method tock (n) format-out("tock\n"); tick(n) end;
  tick(2)
end;
// prints: tick
// prints: tock
// prints: tick
// prints: tock
// => #f

// For a method that does not call itself, `let` does as well. For one that
// does, `let` is too late: its name is not bound inside its own value.
//
// same: begin local method m (x) f(x) end; m(1) end
//   as: begin let m = method (x) f(x) end; m(1) end
// different: begin local method m (x) x & m(#f) end; m(1) end
//      from: begin let m = method (x) x & m(#f) end; m(1) end
//
// A call in tail position takes no room, so the core needs no loop of its own.
//
// expand: while (more?()) work() end
//     to: begin local method loop () if (more?()) work(); loop() end end; loop() end

begin
  local method sum (n, total)
          if (n = 0) total else sum(n - 1, total + n) end
        end;
  sum(1000, 0)
end;
// => 500500
