Module: system-internals

define class <file-system-error> (<simple-error>) end;

define class <file-error> (<file-system-error>)
  constant slot file-error-locator :: <file-system-locator>, required-init-keyword: locator:;
  inherited slot condition-format-string = "an operation on a file has failed";
end;

define class <file-exists-error> (<file-error>) end;
define class <file-does-not-exist-error> (<file-error>) end;
define class <invalid-file-permissions-error> (<file-error>) end;

// Each primitive on files takes such a function first, and calls it if the system refuses.
define function failing (action :: <string>, file :: <pathname>) => (fail :: <function>)
  method (cause :: <symbol>, reason :: <string>)
    error(make(select (cause)
                 #"exists" => <file-exists-error>;
                 #"missing" => <file-does-not-exist-error>;
                 #"forbidden" => <invalid-file-permissions-error>;
                 otherwise => <file-error>;
               end,
               locator: as(<file-system-locator>, file),
               format-string: "cannot %s %=: %s",
               format-arguments: list(action, as(<string>, file), reason)))
  end
end;

define function attempt
    (action :: <string>, primitive :: <function>, file :: <pathname>, #rest more)
  apply(primitive, failing(action, file), as(<string>, file), more)
end;

define constant <file-type> = one-of(#"file", #"directory", #"link");
define constant <copy/rename-disposition> = one-of(#"signal", #"replace");

define function file-exists? (file :: <pathname>, #key follow-links? :: <boolean> = #t)
 => (exists? :: <boolean>)
  attempt("find", %file-exists?, file, follow-links?)
end;

define function file-type (file :: <pathname>) => (type :: <file-type>)
  attempt("find the type of", %file-type, file)
end;

define function delete-file (file :: <pathname>) => ()
  attempt("delete", %delete-file, file)
end;

define function transfer (verb, primitive, old :: <pathname>, new :: <pathname>, if-exists) => ()
  attempt(verb, %file-type, old);  // so that a missing file is not blamed on `new`
  let fail = failing(format-to-string("%s %= to", verb, as(<string>, old)), new);
  if (if-exists == #"signal" & file-exists?(new, follow-links?: #f))
    fail(#"exists", "it exists, and if-exists: is not #\"replace\"")
  end;
  primitive(fail, as(<string>, old), as(<string>, new))
end;

define function copy-file
    (old :: <pathname>, new :: <pathname>, #key if-exists :: <copy/rename-disposition> = #"signal")
 => ()
  transfer("copy", %copy-file, old, new, if-exists)
end;

define function rename-file
    (old :: <pathname>, new :: <pathname>, #key if-exists :: <copy/rename-disposition> = #"signal")
 => ()
  transfer("rename", %rename-file, old, new, if-exists)
end;

// Links

define function create-symbolic-link (target :: <pathname>, link :: <pathname>) => ()
  attempt("create the link", %create-symbolic-link, link, as(<string>, target))
end;

define function create-hard-link (target :: <pathname>, link :: <pathname>) => ()
  attempt("create the link", %create-hard-link, link, as(<string>, target))
end;

define function link-target (link :: <pathname>, #key follow-links? :: <boolean> = #t)
 => (target :: false-or(<file-system-locator>))
  let written = as(<file-system-locator>, attempt("read the link", %read-link, link));
  let directory = as(<file-locator>, link).locator-directory;
  let target = if (directory) merge-locators(written, directory) else written end;
  case
    ~follow-links? => target;
    ~file-exists?(target) => #f;
    file-type(target) == #"link" => link-target(target);
    otherwise => target;
  end
end;

define open generic resolve-file (file) => (resolved :: <file-system-locator>);

define method resolve-file (file :: <pathname>) => (resolved :: <file-system-locator>)
  let path = attempt("resolve", %resolve-file, file);
  as(if (file-type(path) == #"directory") <directory-locator> else <file-locator> end, path)
end;

define method resolve-locator (locator :: <physical-locator>) => (resolved :: <physical-locator>)
  resolve-file(locator)
end;

define method expand-pathname (pathname :: <pathname>) => (expanded :: <file-system-locator>)
  let path = as(<string>, pathname);
  let expanded = %expand-home(path);
  let home? = expanded ~= path & ~member?('/', path);
  as(if (home?) <directory-locator> else <file-system-locator> end, expanded)
end;

define method shorten-pathname (pathname :: <pathname>) => (shortened :: <file-system-locator>)
  as(<file-system-locator>, pathname)
end;

// Properties

define constant $permissions = #[#"readable?", #"writeable?", #"executable?"];

define function file-properties (file :: <pathname>) => (properties :: <explicit-key-collection>)
  let (author, size, created, accessed, modified, #rest permitted)
    = attempt("read the properties of", %file-properties, file);
  let properties = make(<table>);
  properties[#"author"] := author;
  properties[#"size"] := size;
  properties[#"creation-date"] := local-date(created);
  properties[#"access-date"] := local-date(accessed);
  properties[#"modification-date"] := local-date(modified);
  do(method (key, value) properties[key] := value end, $permissions, permitted);
  properties
end;

define generic file-property (file :: <pathname>, key :: <symbol>) => (value);
define generic file-property-setter (value, file :: <pathname>, key :: <symbol>) => (value);

define method file-property (file :: <pathname>, key :: <symbol>) => (value)
  let properties = file-properties(file);
  let value = element(properties, if (key == #"write-date") #"modification-date" else key end,
                      default: $unfound);
  if (found?(value))
    value
  else
    failing("read a property of", file)
      (#"other", format-to-string("%= is not one of %=", key, key-sequence(properties)))
  end
end;

define method file-property-setter (value, file :: <pathname>, key :: <symbol>) => (value)
  let action = format-to-string("set %= of", key);
  select (key)
    #"readable?", #"writeable?", #"executable?"
      => attempt(action, %set-permission, file, position($permissions, key), value ~== #f);
    #"access-date", #"modification-date"
      => attempt(action, %set-time, file, key == #"access-date", check-type(value, <date>).instant);
    #"size" => attempt(action, %set-size, file, check-type(value, limited(<integer>, min: 0)));
    otherwise => failing(action, file)(#"other", "that property cannot be set");
  end;
  value
end;
