"""The locators module. None of it touches a file, so it needs no `system=True`."""

# ruff: noqa: E501

from tests.libraries.tables import both_engines, check_table

SETUP = """
define class <nameless> (<locator>) end;
define constant file = curry(as, <posix-file-locator>);
define constant folder = curry(as, <posix-directory-locator>);
define constant windows = curry(as, <microsoft-file-system-locator>);
define constant url = curry(as, <url>);
define constant text = curry(as, <string>);
"""


@both_engines
def test_file_locators(engine):
    table = r"""
    file("/a/b.tar.gz") --> {<posix-file-locator> "/a/b.tar.gz"}
    let f = file("/a/b.tar.gz"); values(f.locator-base, f.locator-extension) --> "b.tar", "gz"
    let f = file("a/b/c"); values(f.locator-name, f.locator-path, f.locator-relative?) --> "c", #["a", "b"], #t
    values(file("c").locator-directory, folder("/").locator-directory, folder("/").locator-name) --> #f, #f, #f
    text(folder("/a//b").locator-directory) --> "/a/"
    format-to-string("%s", folder("a")) --> "a/"
    values(file("a") = file("a"), file("a") = file("A"), file("a") = folder("a")) --> #t, #f, #f
    values(instance?(as(<locator>, "a/"), <directory-locator>), instance?(as(<locator>, "a"), <file-locator>)) --> #t, #t
    values(text(as(<directory-locator>, file("/a/b"))), text(as(<file-locator>, folder("/a/b")))) --> "/a/b/", "/a/b"
    text(make(<file-locator>, directory: folder("/a"), base: "b", extension: "c")) --> "/a/b.c"
    text(make(<directory-locator>, directory: folder("a"), name: "b")) --> "a/b/"
    make(<file-locator>) --> <locator-error>: needs a name:
    text(subdirectory-locator(folder("a"), "b", #"parent")) --> "a/b/../"
    text(file-locator(folder("/"), "a", "b.c")) --> "/a/b.c"
    text(merge-locators(file("b/c"), folder("/a"))) --> "/a/b/c"
    text(merge-locators(file("/b/c"), file("/a/d"))) --> "/b/c"
    text(merge-locators(folder("b"), file("/a/d"))) --> "/a/b/d"
    text(simplify-locator(file("../a/./b/../c"))) --> "../a/c"
    values(text(simplify-locator(folder("a/.."))), text(simplify-locator(file("/../a")))) --> "./", "/a"
    text(relative-locator(file("/a/b/c"), folder("/a/d/e"))) --> "../../b/c"
    text(relative-locator(file("/a/b"), file("/a/c"))) --> "b"
    text(relative-locator(file("/a/b"), folder("a"))) --> "/a/b"
    text(make(<nameless>)) --> <locator-error>: <nameless> needs a method on locator-as-string
    text(windows("c:/One/two.txt")) --> "c:\\One\\two.txt"
    values(windows("c:/One/") = windows("C:\\one\\"), windows("c:/a").locator-volume) --> #t, "c"
    values(text(windows("//host/a/b")), windows("//host/a/b").locator-host) --> "\\\\host\\a\\b", "host"
    text(merge-locators(windows("/a"), windows("d:/b/"))) --> "d:\\a"
    text(relative-locator(windows("d:/A/b"), windows("D:/a/"))) --> "b"
    """
    check_table("locators file-system", table, SETUP, engine=engine)


@both_engines
def test_web_locators(engine):
    table = """
    url("http://example.org:8000/a/b.html") --> {<file-url> "http://example.org:8000/a/b.html"}
    as(<locator>, "https://example.org/a/") --> {<directory-url> "https://example.org/a/"}
    let s = url("https://example.org"); values(s.locator-protocol, s.locator-port) --> "https", 443
    url("http://example.org:80") = make(<http-server>, host: "example.org") --> #t
    let s = url("ftp://h?me:secret/a").locator-server; values(s.locator-username, s.locator-password) --> "me", "secret"
    let u = url("http://h/a?b=c"); values(u.locator-cgi-string, text(u.locator-file), u.locator-host) --> "b=c", "http://h/a", "h"
    url("http://h/a#top").locator-index --> "top"
    url("mailto:me@example.org").locator-address --> "me@example.org"
    text(merge-locators(as(<file-url>, "b/c.html"), url("http://h/a/"))) --> "http://h/a/b/c.html"
    text(relative-locator(url("http://h/a/b"), url("http://h/c/"))) --> "../a/b"
    url("gopher://h/") --> <locator-error>: "gopher" is not the protocol
    url("http://h:x/") --> <locator-error>: is not a number
    as(<server-url>, "http://h/a") --> <locator-error>: is not a <server-url>
    values(supports-open-locator?(url("http://h/a")), supports-open-locator?(file("a"))) --> #f, #t
    """
    check_table("locators file-system", table, SETUP, engine=engine)
