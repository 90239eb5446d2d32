Module: threads

// All that threads share changes inside `%atomically` or `%await`, which exclude each other.
// `%await` calls its function again after every change, until that gives true or time is up.

define class <thread-error> (<simple-error>)
  required keyword format-string:;
end;

define class <thread-creation-error> (<thread-error>) end;
define class <thread-inactive-error> (<thread-error>) end;
define class <duplicate-join-error> (<thread-error>) end;

define function refuse (class :: <class>, control :: <string>, #rest arguments)
  error(make(class, format-string: control, format-arguments: arguments))
end;

// Priorities are accepted, but all threads are scheduled alike.
define constant $low-priority = -1000;
define constant $background-priority = -500;
define constant $normal-priority = 0;
define constant $interactive-priority = 500;
define constant $high-priority = 1000;

define class <thread> (<object>)
  constant slot thread-name :: false-or(<string>) = #f, init-keyword: name:;
  constant slot thread-id :: <integer>, init-function: %new-thread-id, init-keyword: id:;
  constant slot thread-function :: <function>, required-init-keyword: function:;
  constant slot thread-priority :: <integer> = 0, init-keyword: priority:;
  slot thread-results :: false-or(<sequence>) = #f;
  slot joined? :: <boolean> = #f;
end;

define class <synchronous-thread> (<thread>) end;

define method initialize (thread :: <thread>, #key id) => ()
  next-method();
  local method run ()
          *current-thread* := thread;
          let (#rest results) = thread.thread-function();
          %atomically(method () thread.thread-results := results end)
        end;
  unless (id | %start-thread(run, thread.thread-id, thread.thread-name))
    refuse(<thread-creation-error>,
           "no thread can be started: this system has no threads, or no room for another")
  end
end;

define constant $main-thread
  = make(<thread>, name: "Main thread", id: $main-thread-id, function: values);

define thread variable *current-thread* = #f;

define function current-thread () => (thread :: <thread>)
  *current-thread* | $main-thread
end;

define function current-thread-id () => (id :: <integer>)
  %thread-id()
end;

define function join-thread (thread :: <thread>, #rest others)
 => (joined :: <thread>, #rest results)
  let threads = pair(thread, map-as(<list>, rcurry(check-type, <thread>), others));
  let (joined, before?) = values(#f, #f);
  %await(method ()
           joined := any?(method (each) each.thread-results & each end, threads);
           if (joined)
             before? := joined.joined?;
             joined.joined? := #t
           end
         end,
         #f);
  if (before?)
    refuse(<duplicate-join-error>, "%s has been joined already", joined.thread-name | "this thread")
  end;
  apply(values, joined, joined.thread-results)
end;

define function thread-yield () => ()
  %yield()
end;

define function sleep (seconds :: <real>) => ()
  %await(always(#f), seconds)
end;
