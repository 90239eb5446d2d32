Module: system-internals

define open abstract class <file-system-locator> (<physical-locator>) end;
define abstract class <file-system-directory-locator> (<file-system-locator>, <directory-parts>)
end;
define abstract class <file-system-file-locator> (<file-system-locator>, <file-parts>) end;

define constant <pathname> = type-union(<string>, <file-system-locator>);

// POSIX

define abstract class <posix-file-system-locator> (<file-system-locator>) end;
define class <posix-directory-locator>
    (<posix-file-system-locator>, <file-system-directory-locator>)
end;
define class <posix-file-locator> (<posix-file-system-locator>, <file-system-file-locator>) end;

define method file-class (directory :: <posix-directory-locator>) => (class :: <class>)
  <posix-file-locator>
end;

define method string-as-locator (class :: subclass(<posix-file-system-locator>), text :: <string>)
 => (locator :: <locator>)
  if (class == <posix-directory-locator> | (class ~== <posix-file-locator> & ends-in?(text, "/")))
    let (path, relative?) = parse-path(text);
    make(<posix-directory-locator>, path: path, relative?: relative?)
  else
    parse-file(text, "/", <posix-directory-locator>, <posix-file-locator>)
  end
end;

// Windows, where either slash separates, and case does not matter

define abstract class <microsoft-server-locator> (<server-locator>) end;

define class <microsoft-unc-locator> (<microsoft-server-locator>)
  constant slot locator-host :: <string>, required-init-keyword: host:;
end;

define class <microsoft-volume-locator> (<microsoft-server-locator>)
  slot locator-volume :: <string>, init-keyword: volume:;
end;

define method initialize (server :: <microsoft-volume-locator>, #key drive) => ()
  next-method();
  if (drive) server.locator-volume := make(<string>, size: 1, fill: drive) end
end;

define method locator-name (server :: <microsoft-server-locator>) => (name :: <string>)
  server.locator-host | server.locator-volume
end;

define method locator-as-string (class :: subclass(<string>), server :: <microsoft-server-locator>)
 => (text :: <string>)
  let (host, volume) = values(server.locator-host, server.locator-volume);
  as(class, if (host) concatenate("\\\\", host) else concatenate(volume, ":") end)
end;

define abstract class <microsoft-file-system-locator> (<file-system-locator>) end;
define class <microsoft-directory-locator>
    (<microsoft-file-system-locator>, <file-system-directory-locator>)
end;
define class <microsoft-file-locator>
    (<microsoft-file-system-locator>, <file-system-file-locator>)
end;

define method file-class (directory :: <microsoft-directory-locator>) => (class :: <class>)
  <microsoft-file-locator>
end;

define method separator-of (directory :: <microsoft-directory-locator>) => (separator :: <string>)
  "\\"
end;

define method comparable
    (locator :: type-union(<microsoft-server-locator>, <microsoft-file-system-locator>),
     name :: <string>)
 => (name :: <string>)
  as-lowercase(name)
end;

define method string-as-locator
    (class :: subclass(<microsoft-file-system-locator>), text :: <string>) => (locator :: <locator>)
  if (class == <microsoft-directory-locator>
        | (class ~== <microsoft-file-locator> & ends-in?(text, "\\/:")))
    let drive? = element(text, 1, default: #f) == ':';
    let (path, relative?)
      = parse-path(copy-sequence(text, start: if (drive?) 2 else 0 end), separators: "\\/");
    let host = ~path.empty? & ~drive? & ~relative? & member?(text[1], "\\/") & path[0];
    make(<microsoft-directory-locator>,
         server: case
                   drive? => make(<microsoft-volume-locator>, drive: text[0]);
                   host => make(<microsoft-unc-locator>, host: host);
                 end,
         path: if (host) copy-sequence(path, start: 1) else path end,
         relative?: relative?)
  else
    parse-file(text, "\\/:", <microsoft-directory-locator>, <microsoft-file-locator>)
  end
end;

// This system's own. An abstract class stands for the native one.

define constant <native-file-system-locator>
  = if ($windows?) <microsoft-file-system-locator> else <posix-file-system-locator> end;
define constant <native-directory-locator>
  = if ($windows?) <microsoft-directory-locator> else <posix-directory-locator> end;
define constant <native-file-locator>
  = if ($windows?) <microsoft-file-locator> else <posix-file-locator> end;

define function file-system-separator () => (separator :: <character>)
  if ($windows?) '\\' else '/' end
end;

define method make
    (class :: subclass(<directory-locator>), #rest options, #key directory, server)
 => (locator :: <directory-locator>)
  if (class == <directory-locator> | class == <file-system-directory-locator>)
    apply(make, if (directory) directory.object-class else directory-class(server) end, options)
  else
    next-method()
  end
end;

define method make (class :: subclass(<file-locator>), #rest options, #key directory)
 => (locator :: <file-locator>)
  if (class == <file-locator> | class == <file-system-file-locator>)
    apply(make, if (directory) file-class(directory) else <native-file-locator> end, options)
  else
    next-method()
  end
end;

// The class of the directories on a server.
define generic directory-class (server :: false-or(<server-locator>)) => (class :: <class>);

define method directory-class (server == #f) => (class :: <class>)
  <native-directory-locator>
end;

define method directory-class (server :: <microsoft-server-locator>) => (class :: <class>)
  <microsoft-directory-locator>
end;

define method string-as-locator (class :: subclass(<locator>), text :: <string>)
 => (locator :: <locator>)
  let native = case
                 subtype?(class, <directory-locator>) => <native-directory-locator>;
                 subtype?(class, <file-locator>) => <native-file-locator>;
                 otherwise => <native-file-system-locator>;
               end;
  unless (subtype?(native, class))
    locator-error("%= cannot be read as a locator of class %=", text, class)
  end;
  string-as-locator(native, text)
end;
