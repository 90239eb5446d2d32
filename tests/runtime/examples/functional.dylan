define class <big> (<object>) end;
define method \< (n :: <integer>, b :: <big>) #t end;
define function called (f, #rest arguments) apply(f, arguments) end;

map(rcurry(called, 3), list(curry(\-, 10), rcurry(\-, 10), curry(\*, 0.5), rcurry(\+, 1.0d0))); // ⇒ #(7, -7, 1.5, 4.0d0)
map(method (f) called(rcurry(f, 2), 2.0) end, list(\=, \~=, \<, \>, \<=, \>=, \==)); // ⇒ #(#t, #f, #f, #f, #t, #t, #f)
list(called(curry(\<, 1), make(<big>)), called(curry(\=, 1), #t)); // ⇒ #(#t, #f)
called(curry(\+, 1), 2, 3); // ⇒ <error> too many arguments in this call of +
local method \+ (a, b) #"own" end; called(curry(\+, 1), 2); // ⇒ #"own"
list(called(curry(list, 1)), called(rcurry(list, 1), 2, 3), called(curry(list, 1, 2), 3)); // ⇒ #(#(1), #(2, 3, 1), #(1, 2, 3))
list(called(complement(values)), called(complement(values), #f, 1), called(complement(identity), 0)); // ⇒ #(#t, #t, #f)
called(compose(list, floor/), 7, 2); // ⇒ #(3)
list(reduce(\+, 0, #(1, 2)), reduce(\+, 0.5, #[1, 2]), reduce(\+, 0, #[1, 2.0])); // ⇒ #(3, 3.5, 3.0)
reduce(\+, 0, vector(1, #t)); // ⇒ <type-error> no method of +
