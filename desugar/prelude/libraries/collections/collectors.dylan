Module: collectors

// It gives an empty collector, and the functions that add to it and read it.
define open generic collector-protocol (class, #key)
 => (new-collector, add-first :: <function>, add-last :: <function>,
     add-sequence-first :: <function>, add-sequence-last :: <function>, collection :: <function>);

define function protocol-of (collector, add-first, add-last, collection) => (#rest protocol)
  values(collector, add-first, add-last,
         method (collector, items) do(curry(add-first, collector), reverse(items)) end,
         method (collector, items) do(curry(add-last, collector), items) end,
         collection)
end;

define method collector-protocol (class, #key)
 => (new-collector, add-first :: <function>, add-last :: <function>,
     add-sequence-first :: <function>, add-sequence-last :: <function>, collection :: <function>)
  let class = if (class == <object>) <list> else class end;
  protocol-of(make(<deque>), push, push-last, curry(as, class))
end;

// Numbers are summed, or combined `by:` another function, beginning `from:` a value.
define method collector-protocol (class :: subclass(<number>), #key from = 0, by :: <function> = \+)
 => (new-collector, add-first :: <function>, add-last :: <function>,
     add-sequence-first :: <function>, add-sequence-last :: <function>, collection :: <function>)
  protocol-of(list(from),
              method (total, number) total.head := by(number, total.head) end,
              method (total, number) total.head := by(total.head, number) end,
              head)
end;

// What `collecting` binds: one call of a protocol.
define class <collector> (<object>)
  constant slot state, required-init-keyword: state:;
  constant slot first-adder :: <function>, required-init-keyword: first:;
  constant slot last-adder :: <function>, required-init-keyword: last:;
  constant slot reader :: <function>, required-init-keyword: reader:;
end;

define function new-collector (protocol :: <function>, #rest arguments) => (new :: <collector>)
  let (state, first, last, all-first, all-last, reader) = apply(protocol, arguments);
  make(<collector>, state: state, first: first, last: last, reader: reader)
end;

define function add-first (collector :: <collector>, item)
  collector.first-adder(collector.state, item)
end;

define function add-last (collector :: <collector>, item)
  collector.last-adder(collector.state, item)
end;

define function collection-in (collector :: <collector>) => (collection)
  collector.reader(collector.state)
end;

// Reason: It binds collectors for the body; with no names, it gives what the body collected.
define macro collecting
  { collecting () ?:body end } => { collecting (as <list>) ?body end }
  { collecting (as ?type:expression = ?start:expression ?more:*) ?:body end }
    => { collecting (as ?type from ?start ?more) ?body end }
  { collecting (as ?type:expression ?options) ?:body end }
    => { let ?=_collector = new-collector(collector-protocol, ?type, ?options);
         ?body;
         collection-in(?=_collector) }
  { collecting (?collectors) ?:body end } => { ?collectors; ?body }
collectors:
  { } => { }
  { ?collector, ... } => { ?collector; ... }
collector:
  { ?:name :: ?type:expression ?options using ?protocol:expression }
    => { let ?name ## "-collector" = new-collector(?protocol, ?type, ?options) }
  { ?:name :: ?type:expression ?options }
    => { let ?name ## "-collector" = new-collector(collector-protocol, ?type, ?options) }
options:
  { } => { }
  { = ?value:expression ... } => { from: ?value, ... }
  { ?keyword:name ?value:expression ... } => { ?#"keyword", ?value, ... }
end macro;

// Reason: It reads a collector that `collecting` has bound.
define macro collected
  { collected() } => { collection-in(?=_collector) }
  { collected(?:name) } => { collection-in(?name ## "-collector") }
end macro;

// Reason: It adds at the end of the collector that `collecting` has bound.
define macro collect
  { collect(?item:expression) } => { add-last(?=_collector, ?item) }
end macro;

// Reason: It adds at the end of the collector that `collecting` has bound.
define macro collect-last
  { collect-last(?item:expression) } => { add-last(?=_collector, ?item) }
end macro;

// Reason: It adds at the front of the collector that `collecting` has bound.
define macro collect-first
  { collect-first(?item:expression) } => { add-first(?=_collector, ?item) }
end macro;

// Reason: It adds at the end of the collector with that name.
define macro collect-into
  { collect-into(?:name, ?item:expression) } => { add-last(?name ## "-collector", ?item) }
end macro;

// Reason: It adds at the end of the collector with that name.
define macro collect-last-into
  { collect-last-into(?:name, ?item:expression) } => { add-last(?name ## "-collector", ?item) }
end macro;

// Reason: It adds at the front of the collector with that name.
define macro collect-first-into
  { collect-first-into(?:name, ?item:expression) } => { add-first(?name ## "-collector", ?item) }
end macro;
