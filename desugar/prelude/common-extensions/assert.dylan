// Reason: A false test signals an error. Only then does the message run.
//
// The message and its arguments are evaluated only if the test fails.
define macro assert
  { assert(?test:expression) } => { assert(?test, "its test was false") }
  { assert(?test:expression, ?message:expression, ?arguments:*) }
    => { if (?test) #f else error(concatenate("Assertion failed: ", ?message), ?arguments) end }
end macro;
