// Reason: `iterate` defines a local method and calls it with the first values.
define macro iterate
  { iterate ?:name (?bindings:*) ?:body end }
    => { local method ?name (?@variables{ ?bindings }) ?body end;
         ?name(?@first-values{ ?bindings }) }
variables:
  { } => { }
  { ?:variable = ?value:expression, ... } => { ?variable, ... }
first-values:
  { } => { }
  { ?:variable = ?value:expression, ... } => { ?value, ... }
end macro;
