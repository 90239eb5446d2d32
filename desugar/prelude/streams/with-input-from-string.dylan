// Reason: The name is bound to a new stream that reads the string.
define macro with-input-from-string
  { with-input-from-string (?:name = ?text:expression, ?options:*) ?:body end }
    => { with-input-from-string (?name :: <string-stream> = ?text, ?options) ?body end }
  { with-input-from-string (?:name :: ?class:name = ?text:expression, ?options:*) ?:body end }
    => { let ?name = make(?class, contents: ?text, ?options); ?body }
end macro;
