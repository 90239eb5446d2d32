Module: system-internals

define abstract class <web-locator> (<locator>) end;
define abstract class <url> (<web-locator>, <physical-locator>) end;

define generic locator-protocol (locator :: <web-locator>) => (protocol :: <string>);

define method locator-protocol (url :: <url>) => (protocol :: <string>)
  url.locator-server.locator-protocol
end;

// Servers

define abstract class <server-url> (<url>, <server-locator>)
  constant slot locator-host :: <string>, required-init-keyword: host:;
  constant slot given-port :: false-or(<integer>) = #f, init-keyword: port:;
  constant slot locator-username :: false-or(<string>) = #f, init-keyword: username:;
  constant slot locator-password :: false-or(<string>) = #f, init-keyword: password:;
end;

define class <http-server> (<server-url>) end;
define class <https-server> (<server-url>) end;
define class <ftp-server> (<server-url>) end;
define class <file-server> (<server-url>) end;

// Each protocol's name, its class of servers and its usual port
define constant $protocols
  = list(list("http", <http-server>, 80), list("https", <https-server>, 443),
         list("ftp", <ftp-server>, 21), list("file", <file-server>, #f));

define function protocol-entry (server :: <server-url>) => (entry :: <list>)
  find-element($protocols, method (entry) instance?(server, entry.second) end)
end;

define method locator-protocol (server :: <server-url>) => (protocol :: <string>)
  server.protocol-entry.first
end;

define method locator-default-port (server :: <server-url>) => (port :: false-or(<integer>))
  server.protocol-entry.third
end;

define method locator-port (server :: <server-url>) => (port :: false-or(<integer>))
  server.given-port | server.locator-default-port
end;

define method locator-as-string (class :: subclass(<string>), server :: <server-url>)
 => (text :: <string>)
  local method marked (mark, part) if (part) format-to-string("%s%s", mark, part) else "" end end;
  let port = server.given-port ~= server.locator-default-port & server.given-port;
  as(class,
     concatenate(server.locator-protocol, "://", server.locator-host, marked(":", port),
                 marked("?", server.locator-username), marked(":", server.locator-password)))
end;

// What is on a server

define class <directory-url> (<url>, <directory-parts>) end;
define class <file-url> (<url>, <file-parts>) end;

define method directory-class (server :: <server-url>) => (class :: <class>)
  <directory-url>
end;

define method file-class (directory :: <directory-url>) => (class :: <class>)
  <file-url>
end;

define abstract class <qualified-url> (<url>)
  constant slot locator-file :: <url>, required-init-keyword: file:;
end;

define class <file-index-url> (<qualified-url>)
  constant slot locator-index :: <string>, required-init-keyword: index:;
end;

define class <cgi-url> (<qualified-url>)
  constant slot locator-cgi-string :: <string>, required-init-keyword: cgi-string:;
end;

define method locator-server (url :: <qualified-url>) => (server :: false-or(<server-locator>))
  url.locator-file.locator-server
end;

define method locator-as-string (class :: subclass(<string>), url :: <file-index-url>)
 => (text :: <string>)
  as(class, concatenate(as(<string>, url.locator-file), "#", url.locator-index))
end;

define method locator-as-string (class :: subclass(<string>), url :: <cgi-url>)
 => (text :: <string>)
  as(class, concatenate(as(<string>, url.locator-file), "?", url.locator-cgi-string))
end;

define class <mail-to-locator> (<url>)
  constant slot locator-address :: <string>, required-init-keyword: address:;
end;

define method locator-protocol (mail :: <mail-to-locator>) => (protocol :: <string>)
  "mailto"
end;

define method locator-name (mail :: <mail-to-locator>) => (address :: <string>)
  mail.locator-address
end;

define method locator-as-string (class :: subclass(<string>), mail :: <mail-to-locator>)
 => (text :: <string>)
  as(class, concatenate("mailto:", mail.locator-address))
end;

// Parsing

// What comes before the first `mark`, and what comes after it or else #f.
define function cut (text :: <string>, mark :: <string>)
 => (before :: <string>, after :: false-or(<string>))
  let index = subsequence-position(text, mark);
  values(copy-sequence(text, end: index | text.size),
         index & copy-sequence(text, start: index + mark.size))
end;

// As Open Dylan writes it: `host:port?username:password`.
define function parse-server (protocol :: <string>, text :: <string>) => (server :: <server-url>)
  let entry = find-element($protocols, method (entry) entry.first = as-lowercase(protocol) end)
                | locator-error("%= is not the protocol http, https, ftp or file", protocol);
  let (address, account) = cut(text, "?");
  let (host, port) = cut(address, ":");
  let (username, password) = account & cut(account, ":");
  if (port & (port.empty? | ~every?(rcurry(member?, "0123456789"), port)))
    locator-error("the port of %= is not a number", text)
  end;
  make(entry.second,
       host: host, port: port & string-to-integer(port), username: username, password: password)
end;

define function parse-url (text :: <string>, directory? :: <boolean>) => (url :: <url>)
  let (protocol, rest) = cut(text, "://");
  let (authority, path) = if (rest) cut(rest, "/") else values(#f, text) end;
  let server = authority & parse-server(protocol, authority);
  local method on-server (path :: <string>) => (url :: <url>)
          let (steps, relative?) = parse-path(path);
          let name = ~directory? & ~ends-in?(path, "/") & last(steps, default: #f);
          let steps = if (name) copy-sequence(steps, end: steps.size - 1) else steps end;
          let directory
            = make(<directory-url>, server: server, path: steps, relative?: relative? & ~server);
          name & make(<file-url>, directory: unless-here(directory), name: name) | directory
        end;
  if (path | directory?)
    let (resource, index) = cut(path | "", "#");
    let (resource, query) = cut(resource, "?");
    let url = on-server(resource);
    let url = if (query) make(<cgi-url>, file: url, cgi-string: query) else url end;
    if (index) make(<file-index-url>, file: url, index: index) else url end
  else
    server
  end
end;

define method string-as-locator (class :: subclass(<web-locator>), text :: <string>)
 => (locator :: <locator>)
  let (before, address) = cut(text, "mailto:");
  let url = if (address & before.empty?)
              make(<mail-to-locator>, address: address)
            else
              parse-url(text, class == <directory-url>)
            end;
  if (instance?(url, class)) url else locator-error("%= is not a %s", text, class.debug-name) end
end;

define method string-as-locator (class == <locator>, text :: <string>) => (locator :: <locator>)
  if (subsequence-position(text, "://")) string-as-locator(<url>, text) else next-method() end
end;

// The literals `#:http:"//example.org/"` and so on.

define function url-parser (prefix :: <string>) => (parser :: <function>)
  method (text :: <string>) as(<web-locator>, concatenate(prefix, text)) end
end;

define constant http-parser = url-parser("http:");
define constant https-parser = url-parser("https:");
define constant ftp-parser = url-parser("ftp:");
define constant file-parser = url-parser("file:");
define constant mailto-parser = url-parser("mailto:");
