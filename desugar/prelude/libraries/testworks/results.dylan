Module: testworks
Synopsis: What became of an assertion, a test or a suite.

// A status is named as reports print it.
define constant <status>
  = one-of(#"passed", #"failed", #"crashed", #"skipped", #"not implemented",
           #"failed as expected", #"unexpectedly succeeded");

define class <result> (<object>)
  // "assertion", "iteration", or the kind of a component.
  constant slot result-kind :: <string>, required-init-keyword: kind:;
  constant slot result-name :: <string>, required-init-keyword: name:;
  constant slot result-status :: <status>, required-init-keyword: status:;
  constant slot result-reason :: false-or(<string>) = #f, init-keyword: reason:;
  constant slot result-place :: false-or(<string>) = #f, init-keyword: place:;
  constant slot result-parts :: <sequence> = #(), init-keyword: parts:;
  constant slot result-microseconds :: <integer> = 0, init-keyword: microseconds:;
end class;

define function result-of (component :: <component>, status, #rest more) => (result :: <result>)
  apply(make, <result>, kind: component.kind-of, name: component.component-name, status: status,
        more)
end function;

define function has-status? (result :: <result>, #rest statuses) => (answer :: <boolean>)
  member?(result.result-status, statuses)
end function;

define function bad? (result :: <result>) => (answer :: <boolean>)
  has-status?(result, #"failed", #"crashed", #"unexpectedly succeeded")
end function;

define function test-status (test :: <runnable>, crash, parts :: <sequence>) => (status, reason)
  let failed? = crash | any?(bad?, parts);
  case
    ~failed? & parts.empty? & instance?(test, <test>) => values(#"not implemented", #f);
    ~test.expected-to-fail? =>
      values(if (crash) #"crashed" elseif (failed?) #"failed" else #"passed" end, crash);
    failed? => values(#"failed as expected", test.failure-reason);
    otherwise =>
      values(#"unexpectedly succeeded",
             concatenate("it was expected to fail: ", test.failure-reason | "no reason is given"));
  end
end function;

define function suite-status (parts :: <sequence>) => (status :: <status>)
  let statuses = remove-duplicates(map(result-status, parts));
  case
    statuses.empty? => #"not implemented";
    statuses.size = 1 => statuses.first;
    member?(#"crashed", statuses) => #"crashed";
    any?(bad?, parts) => #"failed";
    otherwise => #"passed";
  end
end function;

define function results-of-kind (kind :: <string>, result :: <result>) => (results :: <sequence>)
  let found = make(<stretchy-vector>);
  iterate visit (result = result)
    if (result.result-kind = kind) add!(found, result) end;
    do(visit, result.result-parts)
  end;
  found
end function;
