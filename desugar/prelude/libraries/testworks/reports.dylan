Module: testworks
Synopsis: Results as text.

// `style` is "none", "summary", "failures" or "full".
define function print-report (style :: <string>, result :: <result>, stream :: <stream>) => ()
  if (style = "full" | (style = "failures" & result.bad?))
    let is-shown? = if (style = "full") always(#t) else bad? end;
    new-line(stream);
    for (each in if (result.result-name = $all-tests) result.result-parts else list(result) end)
      print-result(each, stream, "", is-shown?)
    end;
    new-line(stream)
  end;
  unless (style = "none") print-summary(result, stream) end
end function;

define function print-result
    (result :: <result>, stream :: <stream>, margin :: <string>, is-shown? :: <function>) => ()
  if (is-shown?(result))
    let inner-margin = concatenate(margin, "  ");
    format(stream, "%s%s: %s%s\n", margin, result.status-text,
           if (result.result-place) concatenate(result.result-place, ": ") else "" end,
           result.result-name);
    for (part in result.result-parts)
      print-result(part, stream, inner-margin, is-shown?)
    end;
    if (result.result-reason)
      for (line in split(result.result-reason, '\n'))
        format(stream, "%s%s\n", inner-margin, line)
      end
    end;
    let times = map(result-microseconds, results-of-kind("iteration", result));
    if (result.result-kind = "benchmark" & ~times.empty?)
      format(stream, "%s%s: least %ss, mean %ss, most %ss\n", inner-margin,
             counted(times.size, "iteration"), seconds-text(reduce1(min, times)),
             seconds-text(round/(reduce1(\+, times), times.size)),
             seconds-text(reduce1(max, times)))
    end
  end
end function;

// These three lines are the real Testworks', for scripts that read them.
define function print-summary (result :: <result>, stream :: <stream>) => ()
  let tests = results-of-kind("test", result);
  let benchmarks = results-of-kind("benchmark", result);
  local method count (#rest statuses)
          size(choose(method (each) apply(has-status?, each, statuses) end,
                      concatenate(tests, benchmarks)))
        end,
        method phrase (number, words) number > 0 & format-to-string("%d %s", number, words) end,
        method plural (number, noun) number > 0 & counted(number, noun) end,
        method sentence (#rest phrases) join(remove(phrases, #f), ", ", conjunction: " and ") end;
  let outcomes = sentence(phrase(count(#"crashed"), "crashed"),
                          phrase(count(#"failed", #"unexpectedly succeeded"), "failed"),
                          plural(count(#"failed as expected"), "expected failure"),
                          phrase(count(#"not implemented"), "not implemented"),
                          phrase(count(#"skipped"), "skipped"));
  let kinds = sentence(plural(tests.size, "test"), plural(benchmarks.size, "benchmark"));
  format(stream, "Ran %s\n", counted(results-of-kind("assertion", result).size, "assertion"));
  format(stream, "Ran %s%s%s\n", if (kinds.empty?) "0 tests" else kinds end,
         if (outcomes.empty?) "" else ": " end, outcomes);
  format(stream, "%s in %s seconds\n", result.status-text, seconds-text(result.result-microseconds))
end function;

define function counted (number :: <integer>, noun :: <string>) => (text :: <string>)
  format-to-string("%d %s%s", number, noun, if (number = 1) "" else "s" end)
end function;

define function capitalized (word :: <string>) => (text :: <string>)
  concatenate(as-uppercase(copy-sequence(word, end: 1)), copy-sequence(word, start: 1))
end function;

define function status-text (result :: <result>) => (text :: <string>)
  as-uppercase(as(<string>, result.result-status))
end function;

define function time-text (result :: <result>) => (text :: <string>)
  concatenate(" in ", seconds-text(result.result-microseconds), "s")
end function;

define function seconds-text (microseconds :: <integer>) => (text :: <string>)
  let (whole, fraction) = floor/(microseconds, 1000000);
  format-to-string("%d.%s", whole, integer-to-string(fraction, size: 6))
end function;
