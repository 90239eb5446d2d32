// `let handler` catches conditions while the rest of the body runs
// Manual: chapter 14, "Local Declarations", and chapter 7, "Exception Handling"
// Listed: 2.3 Declarations
// Topics: handler
//
// It is a core form, and binds no variable. A handler is called from the place
// of the signal, before anything is unwound, so what it returns is what
// `signal` returns.
//
// expand: begin let handler <warning> = h; a[0] end
//     to: begin let handler <warning> = h; element(a, 0) end

define function ask () signal("how many?") end;

begin
  let handler <warning> = method (condition, next-handler) 12 end;
  format-out("%d eggs\n", ask())
end;
// prints: 12 eggs

// The newest handler is asked first. It declines by calling `next-handler`, or
// is passed over if its `test:` is false.

begin
  let handler <warning> = method (condition, next-handler) "outer" end;
  let handler (<warning>, test: always(#f)) = always("never");
  let handler <warning>
    = method (condition, next-handler)
        format-out("declining\n");
        next-handler()
      end;
  ask()
end;
// prints: declining
// => "outer"

// It covers what runs after it in the body, and nothing before.
//
// different: begin let handler <warning> = always(1); f(); g() end
//      from: begin f(); let handler <warning> = always(1); g() end
//
// An error cannot be resumed, so its handler must leave. The `exception` clause
// of `block` is a handler that always does.

block (give-up)
  let handler <error> = method (condition, next-handler) give-up("no such") end;
  #[1, 2][5]
end;
// => "no such"
