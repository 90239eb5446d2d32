// Reason: The place has the new value during the body, and gets the old one back.
//
// Each place gets its new value for the extent of the body, and its old one back afterwards.
define macro dynamic-bind
  { dynamic-bind () ?:body end } => { ?body }
  { dynamic-bind (?place:* = ?value:expression, ?others:*) ?:body end }
    => { let old = ?place;
         ?place := ?value;
         block ()
           dynamic-bind (?others) ?body end
         cleanup
           ?place := old
         end }
end macro;
