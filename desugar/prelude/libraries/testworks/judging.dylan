Module: testworks
Synopsis: Deciding whether an assertion holds, and saying why not.

// The assertion holds unless `trial` calls `fail`, or crashes.
define function judge
    (text :: <string>, description :: <function>, trial :: <function>) => (result :: <result>)
  let name = text;
  let (condition, places)
    = trapped(method ()
                let (#rest parts) = description();
                unless (parts.empty?) name := describe(parts) end;
                trial()
              end);
  let place = last(places, default: #f);  // the outermost is the trial's own
  let (status, reason)
    = select (condition by instance?)
        <boolean> => values(#"passed", #f);
        <failure> => values(#"failed", condition.failure-text);
        otherwise => values(#"crashed", crash-text(condition, remove(places, place)));
      end;
  make(<result>, kind: "assertion", name: name, status: status, reason: reason, place: place)
end function;

define class <failure> (<serious-condition>)
  constant slot failure-text :: <string>, required-init-keyword: text:;
end class;

define function fail (#rest message)
  signal(make(<failure>, text: apply(format-to-string, message)))
end function;

define function describe (parts :: <sequence>) => (description :: <string>)
  if (parts.size = 1) format-to-string("%s", parts.first) else apply(format-to-string, parts) end
end function;

// Gives #f, or the condition that ended `body` and where it was then, innermost first.
define function trapped (body :: <function>) => (condition, places :: <list>)
  local method taken? (condition)
          select (condition by instance?)
            <failure> => #t;
            <unreported-failure> => #f;
            otherwise => ~debugging?(#"crashes");
          end
        end;
  call-with-traced-exit(method (leave)
                          let handler (<serious-condition>, test: taken?)
                            = method (condition, next-handler) leave(condition) end;
                          body();
                          #f
                        end)
end function;

// Gives #f, or an account of the error that ended `body`.
define function guarded (body :: <function>) => (crash :: false-or(<string>))
  let (condition, places) = trapped(body);
  condition & crash-text(condition, places)
end function;

define function crash-text (condition, places :: <list>) => (text :: <string>)
  let shown = copy-sequence(places, end: min(places.size, $places-shown));
  join(pair(format-to-string("error: %s", condition), shown), "\n  at ")
end function;

define constant $places-shown = 5;

define class <unreported-failure> (<simple-error>) end;

// Gives whether it passed. Outside a test nothing would report a failure, so that is an error.
define function record (result :: <result>) => (passed? :: <boolean>)
  let passed? = result.result-status == #"passed";
  if (~passed? & (~*test-run* | debugging?(#"failures")))
    error(make(<unreported-failure>, format-string: "this assertion failed: %s\n%s",
               format-arguments: list(result.result-name, result.result-reason)))
  end;
  if (*test-run*) add!(*test-run*.run-results, result) end;
  passed?
end function;

define function end-test-unless (passed? :: <boolean>) => ()
  unless (passed?) *test-run*.run-exit() end
end function;

define function require-true (value)
  value | fail("want: a true value\ngot:  #f")
end function;

define function require-true-of (function :: <function>, #rest arguments)
  apply(function, arguments) | fail("it is #f for %s", listed(arguments))
end function;

define function require-false (value)
  value & fail("want: #f\ngot:  %=", value)
end function;

define function require-equal (want, got)
  unless (want = got)
    let detail = check-equal-failure-detail(want, got);
    fail("want: %=\ngot:  %=%s", want, got,
         if (detail) concatenate("\ndetail: ", detail) else "" end)
  end
end function;

define function require-unequal (one, other)
  one = other & fail("%= and %= are equal", one, other)
end function;

define function require-instance (type :: <type>, value)
  instance?(value, type)
    | fail("want: an instance of %=\ngot:  %=, of class %=", type, value, value.object-class)
end function;

define function require-no-instance (type :: <type>, value)
  instance?(value, type) & fail("%= is an instance of %=", value, type)
end function;

define function require-condition (type :: <type>, body :: <function>)
  let instead
    = block ()
        let (#rest results) = body();
        concatenate("no condition, but ", if (results.empty?) "no values" else listed(results) end)
      exception (condition :: <condition>)
        ~instance?(condition, type) & format-to-string("%=", condition)
      end;
  instead & fail("want: a condition of type %=\ngot:  %s", type, instead)
end function;

define function listed (objects :: <collection>) => (text :: <string>)
  join(as(<list>, objects), ", ", key: curry(format-to-string, "%="))
end function;

define open generic check-equal-failure-detail (want, got) => (detail :: false-or(<string>));

define method check-equal-failure-detail (want, got) => (detail :: false-or(<string>))
  #f
end method;

// Two floats may print alike.
define method check-equal-failure-detail
    (want :: <float>, got :: <float>) => (detail :: false-or(<string>))
  format-to-string("they differ by %=", got - want)
end method;

define method check-equal-failure-detail
    (want :: <sequence>, got :: <sequence>) => (detail :: false-or(<string>))
  block (found)
    for (one in want, other in got, index from 0)
      unless (one = other)
        found(format-to-string("element %d is %=, not %=", index, other, one))
      end
    end;
    format-to-string("the size is %=, not %=", got.size, want.size)
  end
end method;

define method check-equal-failure-detail
    (want :: <table>, got :: <table>) => (detail :: false-or(<string>))
  let keys = concatenate(as(<list>, want.key-sequence), got.key-sequence);
  let differing
    = choose(method (key)
               element(want, key, default: $unfound) ~= element(got, key, default: $unfound)
             end,
             remove-duplicates(keys, test: want.key-test));
  ~differing.empty? & format-to-string("the tables differ at %s", listed(differing))
end method;
