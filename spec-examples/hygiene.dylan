// a macro's variables and its caller's never meet by accident
// Manual: chapter 10, "Hygiene"
// Listed: 4.2 Macros
// Topics: ?= temp
//
// A name that a rule brings in is a new name, however it is spelled. The printer
// shows this by renaming it where the two would clash.
//
// expand: f(temp) := v
//     to: begin let temp-1 = v; f-setter(temp-1, temp); temp-1 end
// different: #f | temp
//      from: begin let temp = #f; if (temp) temp else temp end end
//
// The same holds for your own macros. This one works even on a variable that is
// called `spare`.

define macro exchange!
  { exchange!(?a:expression, ?b:expression) }
    => { let spare = ?a; ?a := ?b; ?b := spare }
end;

begin
  let (spare, other) = values(1, 2);
  exchange!(spare, other);
  format-out("spare is %d, other is %d\n", spare, other)
end;
// prints: spare is 2, other is 1

// It works the other way too. A template's names mean what they meant where the
// macro was defined, whatever the caller has bound.

define macro both { both(?e:expression) } => { list(?e, ?e) } end;

begin let list = "shopping"; both(list) end;
// => #("shopping", "shopping")

// To share a name on purpose, the template writes `?=` before it.

define macro if-found
  { if-found (?search:expression) ?:body end }
    => { let ?=it = ?search; if (?=it) ?body end }
end;

if-found (find-key(#[4, 5, 6], odd?)) it * 100 end;
// => 100
