// `define macro` adds a rewrite rule of your own
// Manual: chapter 10, "Rewrite Rules", "Patterns" and "Templates"
// Listed: 4.1 Macros
//
// A call is replaced by the template of the first rule whose pattern matches.
// The definition itself leaves nothing behind.

define macro retrying
  { retrying (?times:expression) ?:body end }
    => { iterate try (left = ?times) left > 0 & (?body | try(left - 1)) end }
end;

retrying (2) format-out("knock\n"); #f end;
// prints: knock
// prints: knock
// => #f

// A pattern variable holds code, and not a value. The code runs as often as the
// template uses it.
//
// expand: define macro sq { sq(?e:expression) } => { ?e * ?e } end; sq(f() + 1)
//     to: \*(\+(f(), 1), \+(f(), 1))
// different: define macro sq { sq(?e:expression) } => { ?e * ?e } end; sq(f())
//      from: begin let n = f(); n * n end
