// `#:name:text` hands its text to a function
// Manual: not there. It is Open Dylan's addition to chapter 2, "Lexical Syntax"
// Listed: 1.7 Shorthand
//
// The function's name has `-parser` on the end. Backslashes in the text stand
// for themselves.
//
// expand: #:shout:{go on}
//     to: shout-parser("go on")

define function shout-parser (text) as-uppercase(text) end;

format-out("%s\n", #:shout:{go on});
// prints: GO ON

// same: #:shout:hey
//   as: shout-parser("hey")
