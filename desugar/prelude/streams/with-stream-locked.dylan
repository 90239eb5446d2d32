// Reason: There are no threads, so the body needs no lock.
//
// There are no threads, so there is nothing to keep out.
define macro with-stream-locked
  { with-stream-locked (?stream:expression, ?options:*) ?:body end } => { ?stream; ?body }
end macro;
