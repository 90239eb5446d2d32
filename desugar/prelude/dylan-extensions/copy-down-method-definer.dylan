// Reason: It only asks for a faster copy of a method, so it leaves nothing.
//
// It asks a compiler for a faster copy of a method that exists, so it changes no result.
define macro copy-down-method-definer
  { define ?adjectives:* copy-down-method ?:name ?signature:* } => { }
end macro;
