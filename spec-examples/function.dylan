// `define function` defines a constant that holds one method
// Manual: not there. It is a macro (chapter 10) that Open Dylan adds to the language
// Listed: 2.4 Declarations
//
// expand: define function twice (n) n * 2 end
//     to: define constant twice = method (n) \*(n, 2) end

define function greet (name :: <string>) format-out("hello, %s\n", name) end;

greet("Wren");
// prints: hello, Wren

// `define method` adds to a generic function, which other methods can join. A
// function stands alone, and has no `next-method`.

define method wave (name :: <string>) name end;

values(object-class(greet), object-class(wave));
// => <method>, <generic-function>

// same: define function f (x) g(x) end
//   as: define constant f = method (y) y.g end
// different: define function f (x) g(x) end
//      from: define method f (x) g(x) end
