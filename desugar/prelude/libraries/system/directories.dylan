Module: system-internals

// For some functions, a pathname that does not end in a separator stands for its directory.
define function directory-part (pathname :: <pathname>) => (directory :: <directory-locator>)
  directory-of(as(<file-system-locator>, pathname)) | as(<directory-locator>, ".")
end;

define function do-directory (visit :: <function>, pathname :: <pathname>) => ()
  let directory = directory-part(pathname);
  for (entry in attempt("list", %list-directory, directory))
    visit(directory, entry.head, entry.tail)
  end
end;

define function directory-contents (pathname :: <pathname>, #key resolve-links? :: <boolean>)
 => (locators :: <sequence>)
  let directory = as(<directory-locator>, pathname);
  map(method (entry :: <pair>)
        let file = file-locator(directory, entry.head);
        case
          entry.tail == #"directory" => subdirectory-locator(directory, entry.head);
          entry.tail == #"link" & resolve-links? & file-exists?(file) => resolve-file(file);
          otherwise => file;
        end
      end,
      attempt("list", %list-directory, pathname))
end;

define method directory-empty? (directory :: <pathname>) => (empty? :: <boolean>)
  attempt("list", %list-directory, directory).empty?
end;

define method supports-list-locator? (directory :: <file-system-directory-locator>)
 => (listable? :: <boolean>)
  ~directory.locator-relative?
end;

define method list-locator (directory :: <file-system-directory-locator>)
 => (locators :: <sequence>)
  directory-contents(directory)
end;

define function create-directory (parent :: <pathname>, name :: <string>)
 => (directory :: <file-system-directory-locator>)
  let directory = subdirectory-locator(as(<directory-locator>, parent), name);
  attempt("create the directory", %create-directory, directory, #f);
  directory
end;

define function ensure-directories-exist (pathname :: <pathname>) => (created? :: <boolean>)
  attempt("create the directory", %create-directory, directory-part(pathname), #t)
end;

define function delete-directory (directory :: <pathname>, #key recursive? :: <boolean>) => ()
  attempt("delete the directory", %delete-directory, directory, recursive?)
end;

define function working-directory () => (directory :: <file-system-directory-locator>)
  as(<directory-locator>, attempt("find the working directory", %resolve-file, "."))
end;

define function working-directory-setter (pathname :: <pathname>) => (pathname :: <pathname>)
  attempt("work in", %set-working-directory, directory-part(pathname));
  pathname
end;

define function home-directory () => (directory :: false-or(<file-system-directory-locator>))
  let home = %expand-home("~");
  home ~= "~" & as(<directory-locator>, home)
end;

define function temp-directory () => (directory :: false-or(<file-system-directory-locator>))
  let path = %temp-directory();
  path & as(<directory-locator>, path)
end;

define function root-directories () => (roots :: <sequence>)
  map(curry(as, <directory-locator>), %root-directories())
end;
