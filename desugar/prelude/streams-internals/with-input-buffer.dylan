// Reason: The body holds the stream's input buffer, which is released however the body is left.
define macro with-input-buffer
  { with-input-buffer (?buffer:name = ?stream:expression, ?options:*) ?:body end }
    => { let stream = ?stream;
         let ?buffer = get-input-buffer(stream, ?options);
         block () ?body cleanup release-input-buffer(stream) end }
end macro;
