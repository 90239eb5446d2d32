Module: testworks
Synopsis: `run-test-application` and its options.

// The name of the suite that holds every component that no other suite holds.
define constant $all-tests = "all tests";

// Each option's names, its choices or the name of its value, and its help.
// The first choice is the default.
define constant $options
  = #(#(#("--run"), "NAME", "run only this test or suite; may be repeated"),
      #(#("--skip"), "NAME", "skip this test or suite; may be repeated"),
      #(#("--tag", "-t"), "TAG", "run only tests with this tag, or with -TAG those without it"),
      #(#("--list", "-l"), #("all", "suites", "tests", "benchmarks"), "list them, and run nothing"),
      #(#("--progress", "-p"), #("minimal", "none", "all"), "what to show during the run"),
      #(#("--report"), #("failures", "none", "summary", "full"), "what to show after it"),
      #(#("--report-file"), "FILE", "write the report there"),
      #(#("--order"), #("source", "lexical", "random"), "the order of each suite's members"),
      #(#("--debug"), #("none", "crashes", "failures", "all"), "what stops the run at once"),
      #(#("--options", "-O"), "KEY=VALUE...", "values for test-option"));

define function run-test-application (#rest roots) => ()
  let given = parse-options(application-arguments());
  local method all (name) element(given, name, default: #()) end,
        method choice (name) last(concatenate(list(find-option(name).second.first), all(name))) end;
  let top = if (roots.size = 1 & instance?(roots.first, <suite>))
              roots.first
            else
              let members = if (roots.empty?)
                              choose(complement(component-parent), $components)
                            else
                              roots
                            end;
              make(<suite>, name: $all-tests, components: members, register?: #f)
            end;
  let chosen = choose-components(top, all("--run"), all("--skip"), all("--tag"));
  unless (all("--list").empty?)
    list-components(chosen, choice("--list"));
    exit-application(0)
  end;
  let runner = make(<test-runner>, components: chosen,
                    progress: as(<symbol>, concatenate("progress-", choice("--progress"))),
                    debug: as(<symbol>, concatenate("debug-", choice("--debug"))),
                    order: as(<symbol>, choice("--order")),
                    options: keyed-values(all("--options")));
  let result = run-tests(runner, top);
  for (file in all("--report-file"))
    let text = with-output-to-string (stream) print-report(choice("--report"), result, stream) end;
    write-report-file(file, text,
                      method (cause, reason) refuse-usage("cannot write %s: %s", file, reason) end)
  end;
  print-report(if (all("--report-file").empty?) choice("--report") else "summary" end,
               result, *standard-output*);
  exit-application(if (has-status?(result, #"passed")) 0 else 1 end)
end function;

define function refuse-usage (#rest message)
  format(*standard-error*, "error: %s\n", apply(format-to-string, message));
  exit-application(2)
end function;

define function find-option (name :: <string>) => (option :: <list>)
  find-element($options, method (option) member?(name, option.first, test: \=) end)
    | refuse-usage("%s is not an option of the tests: --help lists them", name)
end function;

// The values of each option that is given, by its first name.
define function parse-options (arguments :: <sequence>) => (given :: <string-table>)
  let given = make(<string-table>);
  let words = as(<deque>, arguments);
  until (words.empty?)
    let (name, #rest attached) = apply(values, split(pop(words), '=', count: 2));
    if (name = "--help" | name = "-h") print-help() end;
    let (names, choices) = apply(values, find-option(name));
    let name = names.first;
    local method value-follows? () ~words.empty? & first(words.first, default: ' ') ~== '-' end,
          method take (value)
            if (instance?(choices, <list>) & ~member?(value, choices, test: \=))
              refuse-usage("%s is %s, not %s",
                           name, join(choices, ", ", conjunction: " or "), value)
            end;
            given[name] := concatenate(element(given, name, default: #()), list(value))
          end;
    case
      ~attached.empty? => take(attached.first);
      name = "--list" & ~value-follows?() => take("all");
      words.empty? => refuse-usage("%s needs a value", name);
      otherwise => take(pop(words));
    end;
    while (name = "--options" & value-follows?()) take(pop(words)) end
  end;
  given
end function;

define function print-help ()
  format(*standard-output*, "Runs the tests of %s.\n\n", application-name());
  for (option in $options)
    let (names, choices, help) = apply(values, option);
    format(*standard-output*, "  %s %s\n      %s\n", join(names, ", "),
           if (instance?(choices, <list>)) join(choices, "|") else choices end, help)
  end;
  exit-application(0)
end function;

define function keyed-values (settings :: <list>) => (table :: <string-table>)
  let table = make(<string-table>);
  for (setting in settings)
    let (key, value) = apply(values, split(setting, '=', count: 2));
    table[key] := value | "true"
  end;
  table
end function;

// The components that are to run, in order. A suite runs if anything in it does.
define function choose-components
    (top :: <suite>, run :: <list>, skip :: <list>, tags :: <list>) => (chosen :: <list>)
  let everything = family-of(top);
  local method named (names)
          apply(concatenate, #(), map(method (name) family-of(find-named(name, everything)) end,
                                      names))
        end;
  let wanted = if (run.empty?) everything else named(run) end;
  let unwanted = named(skip);
  let tags = apply(concatenate, #(), map(rcurry(split, ',', remove-if-empty?:, #t), tags));
  local method runs? (component)
          if (component.members-of.empty?)
            member?(component, wanted) & ~member?(component, unwanted)
              & (instance?(component, <suite>) | tags-allow?(tags, component))
          else
            any?(runs?, component.members-of)
          end
        end;
  let chosen = if (run.empty? & skip.empty? & tags.empty?) everything
               else choose(runs?, everything) end;
  if (chosen.empty?) refuse-usage("these options leave no test to run") end;
  chosen
end function;

define function find-named (name :: <string>, components :: <list>) => (found :: <component>)
  find-element(components,
               method (each) as-lowercase(each.component-name) = as-lowercase(name) end)
    | refuse-usage("there is no test or suite named %s: --list shows them", name)
end function;

// It must have none of the tags that start with `-`, and one of the others if there are any.
define function tags-allow? (tags :: <list>, test :: <runnable>) => (answer :: <boolean>)
  let wanted = choose(method (tag) tag.first ~== '-' end, tags);
  local method among? (tags, prefix)
          any?(method (own) member?(concatenate(prefix, own), tags, test: \=) end, test.test-tags)
        end;
  ~among?(tags, "-") & (wanted.empty? | among?(wanted, ""))
end function;

define function list-components (components :: <list>, what :: <string>) => ()
  for (each in components)
    let tags = if (instance?(each, <runnable>)) each.test-tags else #() end;
    if (each.component-name ~= $all-tests & (what = "all" | what = concatenate(each.kind-of, "s")))
      format(*standard-output*, "%s %s%s\n", each.kind-of, each.component-name,
             if (tags.empty?) "" else concatenate(" (tags: ", join(tags, ", "), ")") end)
    end
  end
end function;
