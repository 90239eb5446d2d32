// Reason: The target runs once, and is compared with each key in turn.
// Manual: chapter 14, Statement Macros
//
// The comparison travels in brackets at the front of the clauses, and of each clause's keys.
define macro select
  { select (?subject:expression) ?cases:case-body end }
    => { let target = ?subject; ?@clauses{ [\==] ?cases } }
  { select (?subject:expression by ?function:expression) ?cases:case-body end }
    => { let target = ?subject; let test = ?function; ?@clauses{ [test] ?cases } }
  { select (?subject:expression by ==) ?cases:* end } => { select (?subject) ?cases end }
clauses:
  { [\==] }
    => { error("no clause of select matches %=: add `otherwise`, or `by \\=`", target) }
  { [?same:name] } => { error("no clause of select matches %=: add `otherwise`", target) }
  { [?same:name] otherwise ?:body; } => { ?body }
  { [?same:name] ?written:* => ?:body; ?others:* }
    => { if (?@keys{ [?same] ?written }) ?body else ?@clauses{ [?same] ?others } end }
keys:
  { [?same:name] ?key:expression } => { ?same(target, ?key) }
  { [?same:name] (?written:*) } => { ?@keys{ [?same] ?written } }
  { [?same:name] ?key:expression, ?others:* }
    => { if (?same(target, ?key)) #t else ?@keys{ [?same] ?others } end }
end macro;
