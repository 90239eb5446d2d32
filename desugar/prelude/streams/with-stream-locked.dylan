// There are no threads, so there is nothing to keep out.
define macro with-stream-locked
  { with-stream-locked (?stream:expression, ?options:*) ?:body end } => { ?stream; ?body }
end macro;
