Module: threads

// Python runs one thread at a time, and each sees all that the others have done.
define function sequence-point () => () end;
define function synchronize-side-effects () => () end;

define class <conditional-update-error> (<simple-error>)
  inherited slot condition-format-string
    = "another thread changed the place first: a `failure` clause can say what to do then";
end;

// Reason: The test and the assignment are one step, which no other update can come between.
define macro conditional-set-variable!
  { conditional-set-variable!(?:name, ?new:expression, ?old:expression) }
    => { let (new, old) = values(?new, ?old);
         store-if-unchanged(new, old, ?name) }
end macro;

// Reason: A variable is updated in one step, and any other place by its own conditional updater.
define macro store-if-unchanged
  { store-if-unchanged(?new:name, ?old:name, ?:name) }
    => { %atomically(method () if (?name == ?old) ?name := ?new; #t end end) }
  { store-if-unchanged(?new:name, ?old:name, ?:name(?arguments:*)) }
    => { ?name ## "-conditional-updater"(?new, ?old, ?arguments) }
  { store-if-unchanged(?new:name, ?old:name, ?object:* . ?:name) }
    => { ?name ## "-conditional-updater"(?new, ?old, ?object) }
  { store-if-unchanged(?new:name, ?old:name, ?collection:* [?key:expression]) }
    => { ?=element-conditional-updater(?new, ?old, ?collection, ?key) }
end macro;

// Reason: The body computes a new value, which is stored only if the place still has the old one.
define macro conditional-update!
  { conditional-update! (?:variable ?place)
      ?:body success ?succeeded:body failure ?failed:body
    end }
    => { let old = ?place;
         let ?variable = old;
         let new = ?body;
         if (store-if-unchanged(new, old, ?place)) ?succeeded else ?failed end }
  { conditional-update! (?:variable ?place) ?:body success ?succeeded:body end }
    => { conditional-update! (?variable = ?place)
           ?body
         success ?succeeded
         failure error(make(<conditional-update-error>))
         end }
  { conditional-update! (?:variable ?place) ?:body failure ?failed:body end }
    => { let old = ?place;
         let ?variable = old;
         let new = ?body;
         if (store-if-unchanged(new, old, ?place)) new else ?failed end }
  { conditional-update! (?:variable ?place) ?:body end }
    => { conditional-update! (?variable = ?place)
           ?body
         failure error(make(<conditional-update-error>))
         end }
place:
  // As `?:variable = ?place:*`, the place would be one expression, and could not be taken apart.
  { = ?written:* } => { ?written }
end macro;

// Reason: A conditional update is tried until no other thread comes between.
define macro atomic-increment!
  { atomic-increment!(?place:*, ?amount:expression) }
    => { let amount = ?amount;
         iterate again ()
           let old = ?place;
           let new = old + amount;
           if (store-if-unchanged(new, old, ?place)) new else again() end
         end }
  { atomic-increment!(?place:*) } => { atomic-increment!(?place, 1) }
end macro;

// Reason: It is an atomic increment by the negative amount.
define macro atomic-decrement!
  { atomic-decrement!(?place:*, ?amount:expression) }
    => { atomic-increment!(?place, negative(?amount)) }
  { atomic-decrement!(?place:*) } => { atomic-increment!(?place, -1) }
end macro;
