// Reason: The body runs between `lock-stream` and `unlock-stream`, however it is left.
define macro with-stream-locked
  { with-stream-locked (?stream:expression, ?options:*) ?:body end }
    => { let stream = ?stream;
         lock-stream(stream);
         block () ?body cleanup unlock-stream(stream) end }
end macro;
