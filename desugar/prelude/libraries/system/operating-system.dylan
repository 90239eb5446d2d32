Module: system-internals

define constant $os-name :: <symbol> = as(<symbol>, %os-name());
define constant $os-variant :: <symbol> = $os-name;
define constant $os-version :: <string> = %os-version();
define constant $machine-architecture :: <symbol> = as(<symbol>, %machine-architecture());
define constant $machine-name :: <symbol> = $machine-architecture;
define constant $architecture-little-endian? :: <boolean> = %little-endian?();
define constant $platform-name :: <symbol>
  = as(<symbol>, concatenate(%machine-architecture(), "-", %os-name()));

define constant $windows? = %os-name() = "win32";

define function command-line-option-prefix () => (prefix :: <character>)
  if ($windows?) '/' else '-' end
end;

define function machine-concurrent-thread-count () => (count :: <integer>)
  %processor-count()
end;

define function environment-variable (name :: <string>) => (value :: false-or(<string>))
  %environment-variable(name)
end;

define function environment-variable-setter (value :: false-or(<string>), name :: <string>)
 => (value :: false-or(<string>))
  %set-environment-variable(name, value);
  value
end;

define function tokenize-environment-variable (value :: <string>) => (parts :: <sequence>)
  as(<vector>, split(value, if ($windows?) ';' else ':' end, remove-if-empty?: #t))
end;

define function login-name () => (name :: false-or(<string>))
  %login()
end;

define function login-group () => (group :: false-or(<string>))
  let (name, group) = %login();
  group
end;

// Only Windows has a registered owner, and the registry is not read.

define function owner-name () => (name :: false-or(<string>))
  #f
end;

define function owner-organization () => (name :: false-or(<string>))
  #f
end;

define function current-process-id () => (id :: <integer>)
  %process-ids()
end;

define function parent-process-id () => (id :: <integer>)
  let (own, parent) = %process-ids();
  parent
end;

// A library that mentions these can be loaded, and fails only if it calls them.

define abstract class <application-process> (<object>) end;

define function run-application (command :: <sequence>, #key, #all-keys)
  error("%= cannot be run: there is no support for starting processes", command)
end;

define function wait-for-application-process (process :: <application-process>)
  error("%= was never started: there is no support for starting processes", process)
end;

// Reason: The body reads the output of a process that `run-application` starts.
define macro with-application-output
  { with-application-output (?:variable = ?command:expression, ?options:*) ?:body end }
    => { let (status, signal, process, output)
           = run-application(?command, asynchronous?: #t, output: #"stream", ?options);
         block ()
           let ?variable = output;
           ?body
         cleanup
           close(output);
           wait-for-application-process(process)
         end }
end macro;

define function load-library (name :: <string>)
  error("%= cannot be loaded: there is no support for shared libraries", name)
end;
