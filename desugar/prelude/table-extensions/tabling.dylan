// Reason: A new table is filled one entry at a time.
//
// A new table with these entries. It is a `<table>` unless a class comes first.
define macro tabling
  { tabling(?class:name, ?entries) } => { let table = make(?class); ?entries; table }
  { tabling(?entries) } => { let table = make(<table>); ?entries; table }
entries:
  { } => { }
  { ?key:expression => ?value:expression, ... } => { element-setter(?value, table, ?key); ... }
end macro;
