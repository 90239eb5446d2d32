"""Files as people save them."""

import codecs

import pytest

CLEAN = 'Module: m\n\n// é\nformat-out("é\t%d", 1 + 2);\n'
VARIANTS = {
    "clean": CLEAN.encode(),
    "utf-8 mark": codecs.BOM_UTF8 + CLEAN.encode(),
    **{name: CLEAN.encode(name) for name in ("utf-16", "utf-32", "cp1252", "latin-1")},
    **{f"{name}, no mark": CLEAN.encode(name) for name in ("utf-16-le", "utf-16-be")},
    "utf-16-be": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "blank lines first": b"\n \t\n" + CLEAN.encode(),
    "no last newline": CLEAN.rstrip().encode(),
    "ctrl-z": CLEAN.encode() + b"\x1a",
}
OTHER_TEXTS = {
    "shebang": "#!/usr/bin/env desugar\n" + CLEAN,
    "shebang, no header": CLEAN.replace("Module: m\n", "#!/usr/bin/env desugar"),
    "no header": CLEAN.replace("Module: m\n\n", ""),
    "capitals": CLEAN.replace("Module: m", "MODULE:\tM"),
    "form feeds and tabs": CLEAN.replace("\n\n", "\n\n\f\n").replace(" + ", "\t+\f"),
    "spaces on the blank line": CLEAN.replace("\n\n", "\n  \n"),
    "no last semicolon": CLEAN.rstrip(";\n"),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_every_encoding_gives_the_same_expansion(cli, write, name):
    write({"a b/é.dylan": VARIANTS[name]})
    expected = (0, CLEAN.replace("1 + 2", r"\+(1, 2)"), "")
    assert cli("a b/é.dylan") == expected
    assert cli("-", stdin=VARIANTS[name]) == expected


@pytest.mark.parametrize("name", OTHER_TEXTS)
def test_every_layout_runs_the_same_and_so_does_its_expansion(cli, name):
    text = OTHER_TEXTS[name].encode()
    assert cli("run", "-", stdin=text) == (0, "é\t3", "")
    assert cli("run", "-", stdin=cli("-", stdin=text).out.encode()) == (0, "é\t3", "")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_lid_files(cli, write, encoding):
    lid = "\r\nLIBRARY:\tp\r\nfiles:\tmy café\r\n\tb.dylan".encode(encoding)
    write({"p.lid": lid, "my café.dylan": 'format-out("a");', "b.dylan": 'format-out("b");'})
    assert cli("run", "p.lid") == (0, "ab", "")


def test_a_lid_from_standard_input(cli, write):
    write({"b.dylan": 'format-out("b");'})
    assert cli("run", "-", stdin=b"Library: p\nFiles: b\n") == (0, "b", "")


@pytest.mark.parametrize("text", [b"", b"\n", b"Module: m", b"Module: m\n\n", b"// only\n"])
def test_a_file_with_no_code(cli, text):
    assert cli("run", "-", stdin=text) == (0, "", "")
    assert cli("-", stdin=text).out.strip() == text.decode().strip()


def test_the_caret_stays_under_its_character(cli):
    lines = cli("-", stdin='\tf("é語",\t1 2)'.encode()).err.split("\n")
    assert lines[0].startswith("<stdin>:1:12:")
    assert lines[2] == "  \t        \t  ^"
