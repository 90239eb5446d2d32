Module: testworks
Synopsis: Suites that check a module's names against a list of their types.

// Each entry becomes a test. Its parts are evaluated in that test, so a missing name fails alone.
define macro interface-specification-suite-definer
  { define interface-specification-suite ?:name (?options:*) ?entries end }
    => { define constant "$" ## ?name ## "-spec" = make(<table>);
         define constant ?name
           = begin
               let classes = "$" ## ?name ## "-spec";
               make(<suite>, name: ?"name", components: list(?entries), ?options)
             end }
entries:
  { } => { }
  { ?entry; ... } => { ?entry, ... }
entry:
  { test ?:name } => { ?name }
  { suite ?:name } => { ?name }
  { constant ?:name :: ?type:expression, ?options:* }
    => { specification(?"name", method () expect-instance?(?type, ?name) end, ?options) }
  { variable ?:name :: ?type:expression, ?options:* }
    => { specification(?"name",
                       method ()
                         expect-instance?(?type, ?name);
                         expect-no-condition(?name := ?name)
                       end,
                       ?options) }
  { ?adjectives class ?:name (?superclasses:*), ?options:* }
    => { specification(?"name",
                       method ()
                         check-class(?name, list(?superclasses), list(?adjectives), classes)
                       end,
                       ?options) }
  { ?adjectives function ?:name (?parameters:*) => (?results:*), ?options:* }
    => { specification(?"name",
                       method ()
                         check-function(?name, list(?parameters), list(?results), list(?adjectives))
                       end,
                       ?options) }
adjectives:
  { } => { }
  { ?:name ... } => { ?#"name", ... }
end macro;

define function specification (name :: <string>, function :: <function>, #rest options) => (test)
  apply(make, <test>, name: concatenate("test-", name, "-specification"), function: function,
        options)
end function;

// A specification is a table of its classes that have been tested, and whether each can be made.
define function interface-specification-classes
    (classes :: <table>, superclass :: <class>) => (found :: <sequence>)
  choose(rcurry(subtype?, superclass), classes.key-sequence)
end function;

define function interface-specification-class-instantiable?
    (classes :: <table>, class :: <class>) => (answer :: <boolean>)
  element(classes, class, default: #f)
end function;

define open generic make-test-instance (class :: <type>) => (instance);
define open generic destroy-test-instance (class :: <type>, instance) => ();

define method make-test-instance (class :: <type>) => (instance) make(class) end;
define method destroy-test-instance (class :: <type>, instance) => () end;

define function check-class (class, superclasses :: <list>, adjectives :: <list>, classes) => ()
  expect-instance?(<class>, class, "%= is a class", class);
  expect(every?(curry(subtype?, class), superclasses),
         "%= is a subclass of %s", class, listed(superclasses));
  local method sample ()
          let instance = make-test-instance(class);
          destroy-test-instance(class, instance);
          instance
        end;
  if (classes[class] := member?(#"instantiable", adjectives))
    expect-instance?(class, sample(), "an instance of %= can be made", class)
  else
    expect-condition(<error>, sample(), "no instance of %= can be made", class)
  end
end function;

// After its types, a list may have #"rest", then #"key" and keywords, then #"all-keys".
define function check-function
    (function, parameters :: <list>, results :: <list>, adjectives :: <list>) => ()
  let generic? = member?(#"generic", adjectives);
  expect-instance?(if (generic?) <generic-function> else <function> end, function,
                   "%= is a %sfunction", function, if (generic?) "generic " else "" end);
  let types = choose(rcurry(instance?, <type>), parameters);
  let (count, rest?, keywords) = function-arguments(function);
  expect(count <= types.size, "it needs at most %d arguments", types.size);
  expect(rest? | (count >= types.size & ~member?(#"rest", parameters)),
         "it takes all the arguments specified");
  check-types("parameter", function.function-specializers, types);
  let key-index = position(parameters, #"key");
  for (keyword in if (key-index) copy-sequence(parameters, start: key-index + 1) else #() end)
    expect(rest? | keywords == #"all" | (keywords & member?(keyword, keywords)),
           "it takes the keyword %s:", keyword)
  end;
  let types = choose(rcurry(instance?, <type>), results);
  let (declared, rest-type) = function-return-values(function);
  expect(rest-type | declared.size >= types.size, "it returns at least %d values", types.size);
  expect(member?(#"rest", results) | declared.size <= types.size,
         "it returns at most %d values", types.size);
  check-types("result", declared, types)
end function;

define function check-types (role :: <string>, declared :: <sequence>, specified :: <list>) => ()
  for (own in declared, wanted in specified, number from 1)
    expect(subtype?(own, wanted), "%s %d, of type %=, is within %=", role, number, own, wanted)
  end
end function;
