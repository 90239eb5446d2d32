// Reason: The body is measured, and the `results` part sees each measurement by name.
//
// The part after `results` sees each measurement under its name, and gives the values.
define macro profiling
  { profiling (?names:*) ?:body results ?report:body end }
    => { let kinds = vector(?@symbols{ ?names });
         let state = start-profiling(kinds);
         block () ?body cleanup stop-profiling(state, kinds) end;
         ?@measurements{ ?names };
         ?report }
symbols:
  { } => { }
  { ?:name, ... } => { ?#"name", ... }
measurements:
  { } => { }
  { ?:name, ... } => { let ?name = profiling-type-result(state, ?#"name"); ... }
end macro;
