// Reason: `when` is an `if` with no `else`.
define macro when
  { when (?test:expression) ?:body end } => { if (?test) ?body end }
end macro;
