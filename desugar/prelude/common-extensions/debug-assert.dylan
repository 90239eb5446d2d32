// There is no production mode, so it is always checked.
define macro debug-assert
  { debug-assert(?arguments:*) } => { assert(?arguments) }
end macro;
