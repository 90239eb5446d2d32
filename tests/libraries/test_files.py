"""The file-system and operating-system modules, in a temporary folder."""

# ruff: noqa: E501

import os
import sys

import pytest

import desugar
from tests.libraries.tables import both_engines, check_table, program

MODULES = "streams locators file-system operating-system date byte-vector"
SETUP = """
define function save (name, text, #rest options)
  let stream = apply(make, <file-stream>, locator: name, concatenate(options, #[direction:, output:]));
  write(stream, text);
  close(stream)
end;
define function load (name) with-open-file (stream = name) read-to-end(stream) end end;
define function names (locators) map-as(<list>, locator-name, locators) end;
"""
posix_only = pytest.mark.skipif(os.name != "posix", reason="it needs links and permissions")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def run(code, **options):
    return desugar.run(program(MODULES, SETUP + code), system=True, **options)


@both_engines
def test_file_streams(engine, folder):
    (folder / "lines").write_bytes(b"one\r\ntwo\rthree\nfour")
    (folder / "mixed").write_bytes("né€".encode() + b"\xff!")
    table = r"""
    save("a", "hello"); load("a") --> "hello"
    save("a", "J", if-exists: #"overwrite"); save("a", "!", if-exists: #"append"); load("a") --> "Jello!"
    save("a", "new"); load("a") --> "new"
    save("a", "", if-exists: #"signal") --> <file-exists-error>: cannot open "a": it exists
    save("b", "", if-does-not-exist: #"signal") --> <file-does-not-exist-error>: cannot open "b": no such file
    save("a", "", if-exists: #"please") --> <type-error>: #"please"
    block () load("b") exception (e :: <file-error>) e.file-error-locator.locator-name end --> "b"
    load(".") --> <file-error>: is a directory
    load("a\0") --> <file-error>: null
    with-open-file (s = "lines") list(s.read-line, s.read-line, s.read-line, s.read-line, s.stream-at-end?) end --> #("one", "two", "three", "four", #t)
    with-open-file (s = "a") list(s.read-element, s.peek, unread-element(s, 'n'), read(s, 3)) end --> #('n', 'e', 'n', "new")
    with-open-file (s = "a") read(s, 4) end --> <incomplete-read-error>: {<file-stream> "a"}
    with-open-file (s = "a") write(s, "x") end --> <stream-not-writable>: not open for output
    read-element(with-open-file (s :: <stream> = "a") s end) --> <stream-closed-error>: closed
    with-open-file (s = "a", direction: #"input-output") s.read-element; write(s, "o"); list(s.stream-position, s.peek, s.stream-contents) end --> #(2, 'w', "now")
    with-open-file (s = "a", element-type: <byte>) list(s.read-element, as(<list>, s.read-to-end)) end --> #(110, #(111, 119))
    save("c", #[0, 255], element-type: <byte>); file-property("c", #"size") --> 2
    save("c", #[256], element-type: <byte>) --> <type-error>: 256
    with-open-file (s = "mixed") s.stream-position := 2; list(s.stream-size, s.read-element == '€') end --> #(5, #t)
    with-open-file (s = "mixed") save("copy", read(s, s.stream-size)) end; #t --> #t
    with-open-file (s = "copy", direction: #"output", if-exists: #"append") s.stream-position end --> 5
    read-to-end(open-locator(as(<file-locator>, "a"))) --> "now"
    """
    check_table(MODULES, table, SETUP, engine=engine, system=True)
    assert (folder / "copy").read_bytes() == (folder / "mixed").read_bytes()


def test_a_large_file_is_read_whole_in_any_way(folder):
    text = "".join(f"{number} é€\n" for number in range(30000))
    (folder / "large").write_bytes(text.encode())
    code = """
    with-open-file (s = "large")
      let first = read(s, 100001);
      s.stream-position := 7;
      let lines = for (n from 0, while: read-line(s, on-end-of-stream: #f)) finally n end;
      values(first, lines, s.stream-position, s.stream-contents)
    end
    """
    assert run(code) == (text[:100001], 29999, len(text), text)


def test_a_stream_left_open_is_written_out_even_after_an_error(folder):
    code = 'write(make(<file-stream>, locator: "a", direction: #"output"), "kept"); error("no")'
    with pytest.raises(desugar.DylanError):
        run(code)
    assert (folder / "a").read_text() == "kept"


@both_engines
def test_files_and_directories(engine):
    table = """
    values(ensure-directories-exist("a/b/file"), ensure-directories-exist("a/b/"), file-exists?("a/b/file")) --> #t, #f, #f
    save("a/x", "text"); create-directory("a", "c").locator-path --> #["a", "c"]
    create-directory("a", "c") --> <file-exists-error>: cannot create the directory
    values(names(directory-contents("a")), file-type("a/b"), file-type("a/x")) --> #("b", "c", "x"), #"directory", #"file"
    let seen = #(); do-directory(method (d, name, type) seen := pair(type, seen) end, "a/x"); seen --> #(#"file", #"directory", #"directory")
    values(directory-empty?("a"), directory-empty?("a/b")) --> #f, #t
    copy-file("a/x", "y"); rename-file("y", "z"); values(file-exists?("y"), load("z")) --> #f, "text"
    copy-file("a/x", "z") --> <file-exists-error>: cannot copy "a/x" to "z": it exists
    rename-file("y", "z") --> <file-does-not-exist-error>: cannot rename "y"
    save("y", "other"); rename-file("y", "z", if-exists: #"replace"); load("z") --> "other"
    file-property("z", #"modification-date") := then; file-properties("z")[#"modification-date"] = then --> #t
    values(file-property("z", #"size"), file-property("z", #"readable?")) --> 5, #t
    file-property("z", #"colour") --> <file-error>: #"colour" is not one of
    file-property("z", #"author") := "me" --> <file-error>: cannot be set
    delete-file("z"); delete-file("z") --> <file-does-not-exist-error>: cannot delete "z"
    delete-directory("a") --> <file-error>: not empty
    delete-directory("", recursive?: #t) --> <file-does-not-exist-error>: cannot delete
    delete-directory("a", recursive?: #t); directory-contents(working-directory()) --> #[]
    values(file-exists?(temp-directory()), root-directories().empty?) --> #t, #f
    """
    setup = "define constant then = encode-date(2001, 2, 3, 4, 5, 6);"
    check_table(MODULES, table, SETUP + setup, engine=engine, system=True)


@posix_only
def test_links_permissions_and_home(folder, monkeypatch):
    monkeypatch.setenv("HOME", str(folder))
    table = """
    create-directory(".", "d"); save("d/f", "text"); create-symbolic-link("f", "d/l"); create-symbolic-link("d/l", "m"); load("m") --> "text"
    values(file-type("m"), as(<string>, link-target("m")), as(<string>, link-target("m", follow-links?: #f))) --> #"link", "d/f", "d/l"
    link-target("d/f") --> <file-error>: cannot read the link
    resolve-file("d/../m") = file-locator(working-directory(), "d", "f") --> #t
    names(directory-contents("d", resolve-links?: #t)) --> #("f", "f")
    create-hard-link("d/f", "h"); delete-file("d/f"); values(load("h"), link-target("m"), file-exists?("m"), file-exists?("m", follow-links?: #f)) --> "text", #f, #f, #t
    create-symbolic-link("loop", "loop"); link-target("loop") --> #f
    create-symbolic-link("d", "e"); delete-directory("e/", recursive?: #t) --> <file-error>: cannot delete
    file-property("h", #"executable?") := #t; file-property("h", #"executable?") --> #t
    values(expand-pathname("~") = home-directory(), load("~/h"), as(<string>, expand-pathname("a/~"))) --> #t, "text", "a/~"
    """
    check_table(MODULES, table, SETUP, system=True)
    assert (folder / "d" / "l").is_symlink()


def test_the_host_keeps_its_directory_and_environment(folder, monkeypatch):
    monkeypatch.setenv("FRUIT", "pear")
    (folder / "inner").mkdir()
    code = """
    working-directory() := "inner/";
    save("a", "");
    let before = environment-variable("FRUIT");
    environment-variable("FRUIT") := #f;
    environment-variable("NUT") := "pecan";
    values(before, environment-variable("FRUIT"), environment-variable("NUT"))
    """
    assert run(code) == ("pear", False, "pecan")
    assert os.listdir() == ["inner"] and os.listdir("inner") == ["a"]
    assert os.environ["FRUIT"] == "pear" and "NUT" not in os.environ


def test_the_machine_is_described():
    code = """
    values(as(<string>, $platform-name), $architecture-little-endian?, current-process-id(),
           machine-concurrent-thread-count(), block () run-application("a") exception (<error>) 0 end)
    """
    platform, *others = run(code)
    assert platform.endswith(f"-{sys.platform}")
    assert others == [sys.byteorder == "little", os.getpid(), os.cpu_count(), 0]
