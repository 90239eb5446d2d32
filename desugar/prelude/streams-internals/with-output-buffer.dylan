// Reason: The body holds the stream's output buffer, which is released however the body is left.
define macro with-output-buffer
  { with-output-buffer (?buffer:name = ?stream:expression, ?options:*) ?:body end }
    => { let stream = ?stream;
         let ?buffer = get-output-buffer(stream, ?options);
         block () ?body cleanup release-output-buffer(stream) end }
end macro;
