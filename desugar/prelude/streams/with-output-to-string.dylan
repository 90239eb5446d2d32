// Reason: The body writes to a new stream, whose contents are the result.
//
// Gives all that the body wrote to the stream.
define macro with-output-to-string
  { with-output-to-string (?:name, ?options:*) ?:body end }
    => { with-output-to-string (?name :: <string-stream>, ?options) ?body end }
  { with-output-to-string (?:name :: ?class:expression, ?options:*) ?:body end }
    => { let ?name = make(?class, direction: #"output", ?options);
         ?body;
         stream-contents(?name) }
end macro;
