// Reason: It only allows checks to be left out, so the body stays as it is.
//
// It allows a compiler to leave the checks out. Here they stay.
define macro without-bounds-checks
  { without-bounds-checks () ?:body end } => { ?body }
  { without-bounds-checks ?:body end } => { ?body }
end macro;
