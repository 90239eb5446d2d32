// Reason: The constant is a new table, filled one entry at a time.
//
// The table is a `<table>` unless the constant is given a type. An entry can read earlier ones.
define macro table-definer
  { define table ?:name = { ?written:* } }
    => { define table ?name :: <table> = { ?written } }
  { define table ?:name :: ?type:expression = { ?entries } }
    => { define constant ?name :: ?type
           = begin let table = make(?type); let ?name = table; ?entries; table end }
entries:
  { } => { }
  { ?key:expression => ?value:expression, ... } => { element-setter(?value, table, ?key); ... }
end macro;
