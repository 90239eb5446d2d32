// Reason: A function is a constant that holds one method, with no generic function.
// Aliases: define-function
define macro function-definer
  { define ?adjectives:* function ?:name (?parameters:*) ?rest:* end }
    => { define ?adjectives constant ?name = method (?parameters) ?rest end }
end macro;
