// Reason: The body becomes a method that `pprint-logical-block` calls.
define macro printing-logical-block
  { printing-logical-block (?stream:name, ?options:*) ?:body end }
    => { pprint-logical-block(?stream, body: method (?stream) ?body end, ?options) }
end macro;
