Module: system-internals

// New locators from old ones. None of this looks at any file.

define open generic subdirectory-locator (directory :: <directory-locator>, #rest names)
 => (subdirectory :: <directory-locator>);
define open generic merge-locators (locator :: <physical-locator>, from :: <physical-locator>)
 => (merged :: <physical-locator>);
define open generic simplify-locator (locator :: <physical-locator>)
 => (simple :: <physical-locator>);
define open generic relative-locator (locator :: <physical-locator>, from :: <physical-locator>)
 => (relative :: <physical-locator>);

// The class of the files in a directory, or beside a file.
define generic file-class (locator :: <locator>) => (class :: <class>);

define method file-class (file :: <file-locator>) => (class :: <class>)
  file.object-class
end;

define function with-path (directory :: <directory-locator>, path :: <sequence>)
 => (new :: <directory-locator>)
  make(directory.object-class,
       server: directory.locator-server, relative?: directory.locator-relative?, path: path)
end;

define function with-directory (file :: <file-locator>, directory :: false-or(<directory-locator>))
 => (new :: <file-locator>)
  make(file-class(directory | file),
       directory: directory, base: file.locator-base, extension: file.locator-extension)
end;

define function directory-of (locator :: <physical-locator>)
 => (directory :: false-or(<directory-locator>))
  if (instance?(locator, <directory-locator>)) locator else locator.locator-directory end
end;

define function unless-here (directory :: false-or(<directory-locator>))
 => (directory :: false-or(<directory-locator>))
  let here? = directory & directory.locator-relative? & directory.locator-path = #["."];
  ~here? & directory
end;

define method subdirectory-locator (directory :: <directory-locator>, #rest names)
 => (subdirectory :: <directory-locator>)
  with-path(directory, concatenate(directory.locator-path, names))
end;

define method file-locator (directory :: <directory-locator>, name :: <string>, #rest more)
 => (file :: <file-locator>)
  if (more.empty?)
    make(file-class(directory), directory: directory, name: name)
  else
    apply(file-locator, subdirectory-locator(directory, name), more)
  end
end;

define method merge-locators (directory :: <directory-locator>, from :: <directory-locator>)
 => (merged :: <physical-locator>)
  case
    directory.locator-server => directory;
    directory.locator-relative? => apply(subdirectory-locator, from, directory.locator-path);
    from.locator-server => with-path(from, directory.locator-path);
    otherwise => directory;
  end
end;

define method merge-locators (directory :: <directory-locator>, from :: <file-locator>)
 => (merged :: <physical-locator>)
  let outer = from.locator-directory;
  with-directory(from, if (outer) merge-locators(directory, outer) else directory end)
end;

define method merge-locators (file :: <file-locator>, from :: <physical-locator>)
 => (merged :: <physical-locator>)
  let (own, outer) = values(file.locator-directory, directory-of(from));
  with-directory(file, if (own & outer) merge-locators(own, outer) else own | outer end)
end;

define method simplify-locator (directory :: <directory-locator>) => (simple :: <physical-locator>)
  let path = make(<deque>);
  for (step in directory.locator-path)
    case
      step = "." => #f;
      step ~= ".." => push-last(path, step);
      last(path, default: "..") ~= ".." => pop-last(path);
      directory.locator-relative? => push-last(path, step);
    end
  end;
  with-path(directory, path)
end;

define method simplify-locator (file :: <file-locator>) => (simple :: <physical-locator>)
  let directory = file.locator-directory;
  with-directory(file, unless-here(directory & simplify-locator(directory)))
end;

define method relative-locator (directory :: <directory-locator>, from :: <physical-locator>)
 => (relative :: <physical-locator>)
  let from = directory-of(from);
  if (from
        & from.locator-server = directory.locator-server
        & from.locator-relative? == directory.locator-relative?)
    local method steps (locator)
            as(<list>, remove(simplify-locator(locator).locator-path, ".", test: \=))
          end;
    for (down = steps(directory) then down.tail,
         up = steps(from) then up.tail,
         until: down.empty? | up.empty? | comparable(from, down.head) ~= comparable(from, up.head))
    finally
      if (member?("..", up, test: \=))  // the way back from there has no known name
        directory
      else
        make(directory.object-class, relative?: #t, path: concatenate(map(always(".."), up), down))
      end
    end
  else
    directory
  end
end;

define method relative-locator (file :: <file-locator>, from :: <physical-locator>)
 => (relative :: <physical-locator>)
  let directory = file.locator-directory;
  with-directory(file, unless-here(directory & relative-locator(directory, from)))
end;
