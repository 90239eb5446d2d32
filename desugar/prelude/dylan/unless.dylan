// Reason: `unless` is an `if` whose body is in the `else`.
// Manual: chapter 14, Statement Macros
define macro unless
  { unless (?test:expression) ?:body end }
    => { if (?test) #f else ?body end }
end macro;
