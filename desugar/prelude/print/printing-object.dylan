// Reason: The body becomes a method that prints what goes between the braces.
//
// Puts braces, the object's class and a number for the object around what the body writes.
define macro printing-object
  { printing-object (?object:expression, ?stream:name, ?options:*) ?:body end }
    => { do-printing-object(?object, ?stream, method (?stream) ?body end, ?options) }
end macro;
