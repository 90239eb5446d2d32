Module: testworks
Synopsis: Tests, benchmarks and the suites that hold them.

define macro test-definer
  { define test ?:name (?options:*) ?:body end }
    => { define constant ?name
           = make(<test>, name: ?"name", function: method () ?body; #f end, ?options) }
end macro;

define macro benchmark-definer
  { define benchmark ?:name (?options:*) ?:body end }
    => { define constant ?name
           = make(<benchmark>, name: ?"name", function: method () ?body; #f end, ?options) }
end macro;

define macro suite-definer
  { define suite ?:name (?options:*) ?members end }
    => { define constant ?name
           = make(<suite>, name: ?"name", components: list(?members), ?options) }
members:
  { } => { }
  { test ?:name; ... } => { ?name, ... }
  { benchmark ?:name; ... } => { ?name, ... }
  { suite ?:name; ... } => { ?name, ... }
end macro;

define abstract class <component> (<object>)
  constant slot component-name :: <string>, required-init-keyword: name:;
  // Gives whether to run it, and if not then perhaps why.
  constant slot component-when :: <function> = always(#t), init-keyword: when:;
  slot component-parent :: false-or(<suite>) = #f;
end class;

define class <suite> (<component>)
  constant slot suite-components :: <sequence> = #(), init-keyword: components:;
  constant slot suite-setup :: <function> = values, init-keyword: setup-function:;
  constant slot suite-cleanup :: <function> = values, init-keyword: cleanup-function:;
end class;

define abstract class <runnable> (<component>)
  constant slot test-function :: <function>, required-init-keyword: function:;
  constant slot written-tags :: <sequence> = #(), init-keyword: tags:;
  constant slot failure-reason :: false-or(<string>) = #f,
    init-keyword: expected-to-fail-reason:;
  constant slot failure-test :: false-or(<function>) = #f,
    init-keyword: expected-to-fail-test:;
end class;

define class <test> (<runnable>) end;
define class <benchmark> (<runnable>) end;

// Every component, in the order of its making.
define constant $components = make(<stretchy-vector>);

define function register-component (component :: <component>) => ()
  add-new!($components, component)
end function;

define method initialize (component :: <component>, #key register? = #t, #all-keys)
  next-method();
  if (register?) add!($components, component) end
end method;

define method initialize (suite :: <suite>, #key)
  next-method();
  for (member :: <component> in suite.suite-components)
    member.component-parent := suite
  end
end method;

define function kind-of (component :: <component>) => (kind :: <string>)
  select (component by instance?)
    <suite> => "suite";
    <benchmark> => "benchmark";
    otherwise => "test";
  end
end function;

define function test-tags (test :: <runnable>) => (tags :: <list>)
  let tags = as(<list>, test.written-tags);
  if (instance?(test, <benchmark>)) pair("benchmark", tags) else tags end
end function;

define function expected-to-fail? (test :: <runnable>)
  if (test.failure-test) test.failure-test() else test.failure-reason end
end function;

define function members-of (component :: <component>) => (members :: <sequence>)
  if (instance?(component, <suite>)) component.suite-components else #() end
end function;

// A component and all that is inside it.
define function family-of (component :: <component>) => (family :: <list>)
  apply(concatenate, list(component), map(family-of, as(<list>, component.members-of)))
end function;
