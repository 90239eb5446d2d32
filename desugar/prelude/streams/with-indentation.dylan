// Reason: The stream is indented during the body, however the body ends.
//
// Lines that the body writes to an `<indenting-stream>` start further to the right.
define macro with-indentation
  { with-indentation (?stream:expression) ?:body end }
    => { with-indentation (?stream, 4) ?body end }
  { with-indentation (?stream:expression, ?columns:expression) ?:body end }
    => { let (stream, columns) = values(?stream, ?columns);
         indent(stream, columns);
         block () ?body cleanup indent(stream, negative(columns)) end }
end macro;
