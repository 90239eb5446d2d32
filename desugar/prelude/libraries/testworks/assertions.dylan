Module: testworks
Synopsis: The assertion macros. Their arguments are put off, so that an error in one is caught.

// The `#f` keeps each trial's own call from being a tail call, so that its line can be found.

// A test goes on after an `expect` that fails.

define macro expect
  { expect(?value:expression, ?description:*) }
    => { record(judge(?"value", method () values(?description) end,
                      method () require-true(?value); #f end)) }
end macro;

define macro expect-true
  { expect-true(?arguments:*) } => { expect(?arguments) }
end macro;

define macro expect-false
  { expect-false(?value:expression, ?description:*) }
    => { record(judge(?"value" " is false", method () values(?description) end,
                      method () require-false(?value); #f end)) }
end macro;

define macro expect-equal
  { expect-equal(?want:expression, ?got:expression, ?description:*) }
    => { record(judge(?"want" " = " ?"got", method () values(?description) end,
                      method () require-equal(?want, ?got); #f end)) }
end macro;

define macro expect-not-equal
  { expect-not-equal(?one:expression, ?other:expression, ?description:*) }
    => { record(judge(?"one" " ~= " ?"other", method () values(?description) end,
                      method () require-unequal(?one, ?other); #f end)) }
end macro;

define macro expect-instance?
  { expect-instance?(?type:expression, ?value:expression, ?description:*) }
    => { record(judge(?"value" " is an instance of " ?"type",
                      method () values(?description) end,
                      method () require-instance(?type, ?value); #f end)) }
end macro;

define macro expect-not-instance?
  { expect-not-instance?(?type:expression, ?value:expression, ?description:*) }
    => { record(judge(?"value" " is not an instance of " ?"type",
                      method () values(?description) end,
                      method () require-no-instance(?type, ?value); #f end)) }
end macro;

define macro expect-condition
  { expect-condition(?type:expression, ?code:expression, ?description:*) }
    => { record(judge(?"code" " signals " ?"type", method () values(?description) end,
                      method () require-condition(?type, method () ?code end); #f end)) }
end macro;

define macro expect-no-condition
  { expect-no-condition(?code:expression, ?description:*) }
    => { record(judge(?"code" " signals no error", method () values(?description) end,
                      method () ?code; #f end)) }
end macro;

// An `assert` that fails ends its test.

define macro assert-true
  { assert-true(?arguments:*) } => { end-test-unless(expect(?arguments)) }
end macro;

define macro assert-false
  { assert-false(?arguments:*) } => { end-test-unless(expect-false(?arguments)) }
end macro;

define macro assert-equal
  { assert-equal(?arguments:*) } => { end-test-unless(expect-equal(?arguments)) }
end macro;

define macro assert-not-equal
  { assert-not-equal(?arguments:*) } => { end-test-unless(expect-not-equal(?arguments)) }
end macro;

define macro assert-instance?
  { assert-instance?(?arguments:*) } => { end-test-unless(expect-instance?(?arguments)) }
end macro;

define macro assert-not-instance?
  { assert-not-instance?(?arguments:*) } => { end-test-unless(expect-not-instance?(?arguments)) }
end macro;

define macro assert-condition
  { assert-condition(?arguments:*) } => { end-test-unless(expect-condition(?arguments)) }
end macro;

define macro assert-signals
  { assert-signals(?arguments:*) } => { assert-condition(?arguments) }
end macro;

define macro assert-no-condition
  { assert-no-condition(?arguments:*) } => { end-test-unless(expect-no-condition(?arguments)) }
end macro;

define macro assert-no-errors
  { assert-no-errors(?arguments:*) } => { assert-no-condition(?arguments) }
end macro;

// A `check` is an `expect` whose description comes first.

define macro check
  { check(?name:expression, ?function:expression, ?arguments:*) }
    => { record(judge(?"function" "(" ?"arguments" ")", method () ?name end,
                      method () require-true-of(?function, ?arguments); #f end)) }
end macro;

define macro check-true
  { check-true(?name:expression, ?value:expression) } => { expect(?value, ?name) }
end macro;

define macro check-false
  { check-false(?name:expression, ?value:expression) } => { expect-false(?value, ?name) }
end macro;

define macro check-equal
  { check-equal(?name:expression, ?want:expression, ?got:expression) }
    => { expect-equal(?want, ?got, ?name) }
end macro;

define macro check-instance?
  { check-instance?(?name:expression, ?type:expression, ?value:expression) }
    => { expect-instance?(?type, ?value, ?name) }
end macro;

define macro check-condition
  { check-condition(?name:expression, ?type:expression, ?code:expression) }
    => { expect-condition(?type, ?code, ?name) }
end macro;

define macro check-no-condition
  { check-no-condition(?name:expression, ?code:expression) }
    => { expect-no-condition(?code, ?name) }
end macro;

define macro check-no-errors
  { check-no-errors(?arguments:*) } => { check-no-condition(?arguments) }
end macro;
