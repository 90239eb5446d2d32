// Reason: The tests are tried in order, each in the `else` of the one before.
// Manual: chapter 14, Statement Macros
// Topics: otherwise
//
// A clause with no body gives the value of its test.
define macro case
  { case ?clauses:case-body end } => { ?clauses }
clauses:
  { } => { #f }
  { otherwise ?:body; } => { ?body }
  { ?test:expression => ; ... } => { ?test | begin ... end }
  { ?test:expression => ?:body; } => { if (?test) ?body end }
  { ?test:expression => ?:body; ... } => { if (?test) ?body else ... end }
end macro;
