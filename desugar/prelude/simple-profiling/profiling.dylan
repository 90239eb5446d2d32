// Reason: The body is measured, and the `results` part sees each measurement by name.
//
// The values are the body's. A body that is left early has no results.
define macro profiling
  { profiling (?kinds:*) ?:body results ?report:body end }
    => { let kinds = vector(?@symbols{ ?kinds });
         let state = start-profiling(kinds);
         block ()
           ?body
         afterwards
           stop-profiling(state, kinds);
           ?@measurements{ ?kinds };
           ?report
         end }
symbols:
  { } => { }
  { ?:name, ... } => { ?#"name", ... }
  { ?:name = ?options:expression, ... } => { ?#"name", ... }
measurements:
  { } => { }
  { ?:name, ... } => { let ?name = profiling-type-result(state, ?#"name"); ... }
  { ?:name = ?options:expression, ... }
    => { let ?name = apply(profiling-type-result, state, ?#"name", ?options); ... }
end macro;
