Module: testworks
Synopsis: Running components, and what a running test can ask for.

define open class <test-runner> (<object>)
  // The components that are to run. The others are skipped.
  constant slot runner-components :: <collection> = $components, init-keyword: components:;
  constant slot runner-progress :: <symbol> = #"progress-minimal", init-keyword: progress:;
  constant slot runner-debug :: <symbol> = #"debug-none", init-keyword: debug:;
  constant slot runner-order :: <symbol> = #"source", init-keyword: order:;
  constant slot runner-options :: <table> = make(<string-table>), init-keyword: options:;
  constant slot runner-output-stream :: <stream> = *standard-output*,
    init-keyword: output-stream:;
end class;

define class <test-run> (<object>)
  constant slot run-test :: <runnable>, required-init-keyword: test:;
  constant slot run-results = make(<stretchy-vector>);
  slot run-exit :: <function>;
  slot run-directory = #f;
end class;

define thread variable *runner* :: false-or(<test-runner>) = #f;
define thread variable *test-run* :: false-or(<test-run>) = #f;

// Whether crashes, or failures, are to stop the program where they happen.
define function debugging? (kind :: <symbol>) => (answer :: <boolean>)
  select (*runner* & *runner*.runner-debug)
    #"debug-all" => #t;
    #"debug-crashes" => kind == #"crashes";
    #"debug-failures" => kind == #"failures";
    otherwise => #f;
  end
end function;

define function run-tests (runner :: <test-runner>, component :: <component>) => (result)
  dynamic-bind (*runner* = runner) run(component, "", #f) end
end function;

// `excuse` is the reason to skip it that a suite around it has given.
define function run (component :: <component>, margin :: <string>, excuse) => (result :: <result>)
  if (member?(component, *runner*.runner-components))
    let (wanted?, reason) = if (excuse) values(#f, excuse) else component.component-when() end;
    run-component(component, margin, ~wanted? & (reason | "its when: function is false"))
  else
    result-of(component, #"skipped")
  end
end function;

define method run-component (suite :: <suite>, margin :: <string>, excuse) => (result :: <result>)
  let is-shown? = suite.component-name ~= $all-tests;
  if (is-shown?) show-progress("%sSuite %s:\n", margin, suite.component-name) end;
  let inner-margin = if (is-shown?) concatenate(margin, "  ") else margin end;
  let setup-crash = ~excuse & guarded(suite.suite-setup);
  let parts = map(rcurry(run, inner-margin, excuse | (setup-crash & "a suite's setup crashed")),
                  in-order(suite.suite-components));
  let cleanup-crash = ~excuse & guarded(suite.suite-cleanup);
  let crash = setup-crash | cleanup-crash;
  result-of(suite, if (crash) #"crashed" elseif (excuse) #"skipped" else suite-status(parts) end,
            reason: crash | excuse, parts: parts,
            microseconds: reduce(\+, 0, map(result-microseconds, parts)))
end method;

define method run-component (test :: <runnable>, margin :: <string>, excuse) => (result :: <result>)
  let result = if (excuse) result-of(test, #"skipped", reason: excuse) else try-test(test) end;
  show-progress("%s%s %s: %s%s\n", margin, capitalized(test.kind-of), test.component-name,
                result.status-text, if (excuse) "" else result.time-text end);
  if (*runner*.runner-progress == #"progress-all")
    for (part in result.result-parts)
      print-result(part, *runner*.runner-output-stream, concatenate(margin, "  "), always(#t))
    end
  end;
  result
end method;

define function try-test (test :: <runnable>) => (result :: <result>)
  let this-run = make(<test-run>, test: test);
  let crash = #f;
  let microseconds
    = timed(method ()
              dynamic-bind (*test-run* = this-run)
                block (exit)
                  this-run.run-exit := exit;
                  crash := guarded(test.test-function)
                end
              end
            end);
  let (status, reason) = test-status(test, crash, this-run.run-results);
  result-of(test, status, reason: reason, parts: this-run.run-results, microseconds: microseconds)
end function;

define function timed (body :: <function>) => (microseconds :: <integer>)
  let elapsed = 0;
  profiling (cpu-time-seconds, cpu-time-microseconds)
    body()
  results
    elapsed := cpu-time-seconds * 1000000 + cpu-time-microseconds
  end;
  elapsed
end function;

define function in-order (components :: <sequence>) => (ordered :: <list>)
  local method by (key)
          let keyed = map-as(<list>, method (each) pair(key(each), each) end, components);
          map(tail, sort(keyed, test: method (a, b) a.head < b.head end))
        end;
  select (*runner*.runner-order)
    #"lexical" => by(component-name);
    #"random" => by(method (_) random(1000000) end);
    otherwise => as(<list>, components);
  end
end function;

define function show-progress (#rest message) => ()
  unless (*runner*.runner-progress == #"progress-none") apply(test-output, message) end
end function;

define macro benchmark-repeat
  { benchmark-repeat (#key ?iterations:expression = 1) ?:body end }
    => { repeat-timed(?iterations, method () ?body end) }
end macro;

define function repeat-timed (iterations :: <integer>, body :: <function>) => (#rest last-values)
  let last-values = #();
  for (number from 1 to iterations)
    let microseconds = timed(method () let (#rest these) = body(); last-values := these end);
    record(make(<result>, kind: "iteration", name: format-to-string("iteration %d", number),
                status: #"passed", microseconds: microseconds))
  end;
  apply(values, last-values)
end function;

define function test-output (control :: <string>, #rest arguments) => ()
  let stream = if (*runner*) *runner*.runner-output-stream else *standard-output* end;
  apply(format, stream, control, arguments);
  force-output(stream)
end function;

define function test-option (name :: <string>, #key default = $unsupplied) => (value)
  let value = element(*runner*.runner-options, name, default: default);
  if (unsupplied?(value))
    error("the test option %s has no value: pass --options %s=VALUE", name, name)
  end;
  value
end function;

// A new folder under _test/ for the running test, or #f outside one.
define function test-temp-directory () => (directory)
  if (*test-run*)
    unless (*test-run*.run-directory)
      let name = map(method (c) if (member?(c, "/\\")) '_' else c end end,
                     *test-run*.run-test.component-name);
      local method candidate (number)
              subdirectory-locator(working-directory(), "_test",
                                   format-to-string("%s.%d", name, number))
            end;
      let number = 1;
      while (file-exists?(candidate(number))) number := number + 1 end;
      ensure-directories-exist(*test-run*.run-directory := candidate(number))
    end;
    *test-run*.run-directory
  end
end function;

define function write-test-file (name, #key contents :: <string> = "") => (file)
  let file = merge-locators(as(<file-locator>, name), test-temp-directory());
  ensure-directories-exist(file);
  with-open-file (stream = file, direction: #"output", if-exists: #"signal")
    write(stream, contents)
  end;
  file
end function;
