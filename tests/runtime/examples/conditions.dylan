define class <use-value> (<restart>) slot value, init-keyword: value:; end;
define class <blank> (<error>) end;
define variable *trail* = #();
define function note (x) *trail* := pair(x, *trail*) end;

// The handler must run while the block inside it is still open and not yet cleaned up.
define function order-of (faulty)
  let inner = #f;
  let handler <error> = method (condition, next) note(#"handler"); inner() end;
  block (leave) inner := leave; faulty() cleanup note(#"cleanup") end;
  reverse(*trail*)
end;

define function ask ()
  block (answer)
    let handler <use-value> = method (restart, next) answer(restart.value) end;
    error(make(<blank>))
  end
end;

order-of(method () #[1][1] end); // ⇒ #(#"handler", #"cleanup")
order-of(method () 1 + #t end); // ⇒ #(#"handler", #"cleanup")
order-of(method () floor/(1, 0) end); // ⇒ #(#"handler", #"cleanup")
order-of(method () note() end); // ⇒ #(#"handler", #"cleanup")
order-of(method () head(3) end); // ⇒ #(#"handler", #"cleanup")
let handler <blank> = method (c, next) signal(make(<use-value>, value: 5)) end; ask(); // ⇒ 5
let handler <error> = method (c, next) signal(make(<simple-restart>)) end; cerror("go on", "no"); // ⇒ #f
signal(make(<use-value>)); // ⇒ <error> no handler is established
block () abort() exception (<abort>) 1 end; // ⇒ 1
block () check-type(1, <string>) exception (e :: <type-error>) e.type-error-value end; // ⇒ 1
error(make(<type-error>, value: 1, type: <string>)); // ⇒ <type-error> 1 is not of type
error(make(<blank>)); // ⇒ <error> a condition of class <blank>
error(3); // ⇒ <type-error> this argument of error
(block (leave) leave end)(1); // ⇒ <error> after its block had ended
let handler 3 = identity; 1; // ⇒ <type-error> the condition type of a handler
let handler <type-error> = method (c, next) #[][0] end; check-type(1, <string>); // ⇒ <error> out of range
return-allowed?(make(<blank>)); // ⇒ #f
