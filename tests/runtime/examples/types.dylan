define constant <digit> = limited(<integer>, min: 0, max: 9);
define constant <digits> = limited(<vector>, of: <digit>);
define method family (class :: subclass(<number>)) "number" end;
define method family (class :: subclass(<real>)) concatenate("real ", next-method()) end;
define method sort-of (f :: <method>) "method" end;
define method sort-of (f :: <generic-function>) "generic" end;

map(rcurry(instance?, <digit>), list(0, 9, 10, 1.0, #t)); // ⇒ #(#t, #t, #f, #f, #f)
map(rcurry(instance?, singleton(1)), list(1, 1.0, #t)); // ⇒ #(#t, #f, #f)
map(rcurry(instance?, one-of(#"a", 2)), list(#"A", 2, 3)); // ⇒ #(#t, #t, #f)
subtype?(false-or(<digit>), type-union(<boolean>, <integer>)); // ⇒ #t
subtype?(<integer>, limited(<integer>)); // ⇒ #t
type-union(<integer>, <digit>) == <integer>; // ⇒ #t
subtype?(subclass(<real>), subclass(<number>)) & subtype?(subclass(<real>), <class>); // ⇒ #t
subtype?(limited(<vector>, of: <digit>, size: 2), <digits>); // ⇒ #t
subtype?(<digits>, limited(<vector>, of: <integer>)); // ⇒ #f
instance?(make(<digits>, size: 1, fill: 0), <digits>) & ~instance?(#[0], <digits>); // ⇒ #t
instance?(make(limited(<simple-object-vector>, of: <digit>)), <digits>); // ⇒ #t
limited(<deque>, of: <digit>, size: 1); // ⇒ <error> stretchy
limited(<string>, of: <digit>); // ⇒ <error> cannot be of type
instance?(1, 2); // ⇒ <type-error> the second argument of instance?
map(family, list(<number>, <integer>)); // ⇒ #("number", "real number")
map(sort-of, list(size, head, family, curry(size))); // ⇒ #("generic", "method", "generic", "method")
object-class(1.0) == <single-float> & object-class(1.0d0) == <double-float>; // ⇒ #t
