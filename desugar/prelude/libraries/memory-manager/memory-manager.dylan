Module: memory-manager

define function collect-garbage (#key print-stats?) => ()
  %collect-garbage()
end;

define constant collect-garbage! = collect-garbage;
define constant mark-garbage = collect-garbage;

// The rest is advice to a collector, and Python's takes none.

define function block-promotion () => () end;
define function enable-gc-messages () => () end;

// Reason: It only advises a garbage collector, so the body is all that is left.
define macro with-ramp-allocation
  { with-ramp-allocation (?options:*) ?:body end } => { ?body }
end macro;
