Module: system-internals

define open abstract class <locator> (<object>) end;
define open abstract class <server-locator> (<locator>) end;
define open abstract class <physical-locator> (<locator>) end;
define open abstract class <directory-locator> (<physical-locator>) end;
define open abstract class <file-locator> (<physical-locator>) end;

define class <locator-error> (<simple-error>) end;

define function locator-error (control :: <string>, #rest arguments)
  error(make(<locator-error>, format-string: control, format-arguments: arguments))
end;

// The parts of a locator. One that it lacks is #f.

define open generic locator-host (locator :: <locator>) => (host :: false-or(<string>));
define open generic locator-volume (locator :: <locator>) => (volume :: false-or(<string>));
define open generic locator-server (locator :: <locator>)
 => (server :: false-or(<server-locator>));
define open generic locator-directory (locator :: <locator>)
 => (directory :: false-or(<directory-locator>));
define open generic locator-relative? (locator :: <locator>) => (relative? :: <boolean>);
define open generic locator-path (locator :: <locator>) => (path :: <sequence>);
define open generic locator-name (locator :: <locator>) => (name :: false-or(<string>));
define open generic locator-base (locator :: <locator>) => (base :: false-or(<string>));
define open generic locator-extension (locator :: <locator>) => (extension :: false-or(<string>));

define method locator-host (locator :: <locator>) => (host :: false-or(<string>))
  locator.locator-server & locator.locator-server.locator-host
end;

define method locator-volume (locator :: <locator>) => (volume :: false-or(<string>))
  locator.locator-server & locator.locator-server.locator-volume
end;

define method locator-server (locator :: <locator>) => (server :: false-or(<server-locator>))
  instance?(locator, <file-locator>)
    & locator.locator-directory
    & locator.locator-directory.locator-server
end;

define method locator-relative? (locator :: <locator>) => (relative? :: <boolean>)
  instance?(locator, <file-locator>)
    & (~locator.locator-directory | locator.locator-directory.locator-relative?)
end;

define method locator-path (locator :: <locator>) => (path :: <sequence>)
  if (locator.locator-directory) locator.locator-directory.locator-path else #[] end
end;

define method locator-directory (locator :: <locator>) => (none :: singleton(#f)) #f end;
define method locator-name (locator :: <locator>) => (none :: singleton(#f)) #f end;
define method locator-base (locator :: <locator>) => (none :: singleton(#f)) #f end;
define method locator-extension (locator :: <locator>) => (none :: singleton(#f)) #f end;

define method locator-directory (directory :: <directory-locator>)
 => (parent :: false-or(<directory-locator>))
  let path = directory.locator-path;
  path.size > (if (directory.locator-relative?) 1 else 0 end)
    & with-path(directory, copy-sequence(path, end: path.size - 1))
end;

define method locator-name (directory :: <directory-locator>) => (name :: false-or(<string>))
  last(directory.locator-path, default: #f)
end;

define method locator-name (file :: <file-locator>) => (name :: false-or(<string>))
  let (base, extension) = values(file.locator-base | "", file.locator-extension);
  if (extension) concatenate(base, ".", extension) else base end
end;

// The slots that directories and files have on every kind of system

define abstract class <directory-parts> (<directory-locator>)
  slot locator-server :: false-or(<server-locator>) = #f, init-keyword: server:;
  slot locator-relative? :: <boolean> = #f, init-keyword: relative?:;
  slot locator-path :: <vector>;
end;

define method initialize
    (new :: <directory-parts>,
     #key path :: false-or(<sequence>), directory :: false-or(<directory-locator>), name)
 => ()
  next-method();
  let steps = concatenate(#[], path | #[], if (name) list(name) else #() end);
  if (directory)
    new.locator-server := directory.locator-server;
    new.locator-relative? := directory.locator-relative?;
    steps := concatenate(directory.locator-path, steps)
  end;
  new.locator-path
    := if (steps.empty? & new.locator-relative?) #["."] else map(step-name, steps) end
end;

define function step-name (step :: type-union(<string>, one-of(#"self", #"parent")))
 => (name :: <string>)
  select (step) #"self" => "."; #"parent" => ".."; otherwise => step end
end;

define abstract class <file-parts> (<file-locator>)
  constant slot locator-directory :: false-or(<directory-locator>) = #f, init-keyword: directory:;
  slot locator-base :: false-or(<string>) = #f, init-keyword: base:;
  slot locator-extension :: false-or(<string>) = #f, init-keyword: extension:;
end;

define method initialize (file :: <file-parts>, #key name :: false-or(<string>)) => ()
  next-method();
  let dot = name & last-position(name, ".");
  if (dot) file.locator-extension := copy-sequence(name, start: dot + 1) end;
  if (name) file.locator-base := copy-sequence(name, end: dot | name.size) end;
  unless (file.locator-base | file.locator-extension)
    locator-error("a file locator needs a name: or a base:")
  end
end;

define function last-position (text :: <string>, characters :: <string>)
 => (index :: false-or(<integer>))
  for (index from text.size - 1 to 0 by -1, until: member?(text[index], characters))
  finally index >= 0 & index
  end
end;

// Locators and strings

define open generic locator-as-string (class :: subclass(<string>), locator :: <locator>)
 => (text :: <string>);
define open generic string-as-locator (class :: subclass(<locator>), text :: <string>)
 => (locator :: <locator>);

define method as (class :: subclass(<string>), locator :: <locator>) => (text :: <string>)
  locator-as-string(class, locator)
end;

define method as (class :: subclass(<locator>), text :: <string>) => (locator :: <locator>)
  string-as-locator(class, text)
end;

define method as (class :: subclass(<locator>), locator :: <locator>) => (locator :: <locator>)
  case
    instance?(locator, class) => locator;
    subtype?(class, <file-locator>) & locator.locator-name
      => make(file-class(locator),
              directory: locator.locator-directory, name: locator.locator-name);
    otherwise => as(class, as(<string>, locator));
  end
end;

define function parse-path (text :: <string>, #key separators :: <sequence> = "/")
 => (path :: <vector>, relative? :: <boolean>)
  let text = map(method (each) if (member?(each, separators)) '/' else each end end, text);
  values(as(<vector>, split(text, '/', remove-if-empty?: #t)), text.empty? | text[0] ~== '/')
end;

// The file that a text names, where `directory-class` reads all before the last separator.
define function parse-file (text :: <string>, separators :: <string>, directory-class, class)
 => (file :: <file-locator>)
  let start = (last-position(text, separators) | -1) + 1;
  make(class,
       directory: start > 0 & as(directory-class, copy-sequence(text, end: start)),
       name: copy-sequence(text, start: start))
end;

define function ends-in? (text :: <string>, separators :: <string>) => (directory? :: <boolean>)
  member?(last(text, default: #f), separators)
end;

define generic separator-of (directory :: <directory-locator>) => (separator :: <string>);

define method separator-of (directory :: <directory-locator>) => (separator :: <string>)
  "/"
end;

define method locator-as-string (class :: subclass(<string>), locator :: <locator>)
 => (text :: <string>)
  locator-error("%= needs a method on locator-as-string", locator.object-class)
end;

define method locator-as-string (class :: subclass(<string>), directory :: <directory-parts>)
 => (text :: <string>)
  let (server, separator) = values(directory.locator-server, directory.separator-of);
  as(class,
     apply(concatenate,
           if (server) as(<string>, server) else "" end,
           if (directory.locator-relative?) "" else separator end,
           map(rcurry(concatenate, separator), directory.locator-path)))
end;

define method locator-as-string (class :: subclass(<string>), file :: <file-parts>)
 => (text :: <string>)
  let directory = file.locator-directory;
  as(class, concatenate(if (directory) as(<string>, directory) else "" end, file.locator-name))
end;

define method print-object (locator :: <locator>, stream :: <stream>) => ()
  let (class, text) = values(locator.object-class.debug-name, as(<string>, locator));
  write(stream, if (*print-escape?*) format-to-string("{%s %=}", class, text) else text end)
end;

// A name as the locator's own system compares it.
define generic comparable (locator :: <locator>, name :: <string>) => (name :: <string>);

define method comparable (locator :: <locator>, name :: <string>) => (name :: <string>)
  name
end;

define method \= (left :: <locator>, right :: <locator>) => (same? :: <boolean>)
  left.object-class == right.object-class
    & comparable(left, as(<string>, left)) = comparable(right, as(<string>, right))
end;

// What a locator leads to

define open generic supports-open-locator? (locator :: <locator>) => (openable? :: <boolean>);
define open generic open-locator (locator :: <locator>, #key, #all-keys) => (stream :: <stream>);
define open generic supports-list-locator? (locator :: <locator>) => (listable? :: <boolean>);
define open generic list-locator (locator :: <locator>) => (locators :: <sequence>);

define method supports-open-locator? (locator :: <locator>) => (openable? :: <boolean>) #f end;
define method supports-list-locator? (locator :: <locator>) => (listable? :: <boolean>) #f end;
