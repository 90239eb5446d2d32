// Reason: It is always checked, as `assert` is.
//
// There is no production mode, so it is always checked.
define macro debug-assert
  { debug-assert(?arguments:*) } => { assert(?arguments) }
end macro;
