"""The parts of io and common-dylan that need a `use`, or the `test` command."""

import math

import pytest

from core.library.io.open_dylan_floats import spell_as_open_dylan
from core.runtime.values import single
from tests.support import output

HEADER = """Module: dylan-user

define library app use common-dylan; use io; end;
define module app
  use common-dylan; use byte-vector; use format; use format-out; use machine-words;
  use streams-internals; use threads; use finalization;
end;

// ==> app.dylan <==
Module: app

"""


def printed(*expressions, definitions=""):
    calls = "".join(f"begin let (#rest v) = {each}; show(v) end;" for each in expressions)
    show = 'define function show (v) format-out("%s\\n", v) end;'
    return output("// ==> library.dylan <==\n" + HEADER + definitions + show + calls).splitlines()


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (single(1.5), "1.5000000"),
        (single(0.5), "0.5000000"),
        (single(-123.25), "-123.25000"),
        (single(0.03125), "0.3125000s-1"),
        (single(1e10), "1.0000000s10"),
        (single(0), "0.0"),
        (1234.5, "1234.5000d0"),
        (2.5e100, "2.5000000d100"),
        (-math.inf, "-{infinity}d0"),
    ],
)
def test_floats_as_open_dylan_prints_them(number, text):
    assert spell_as_open_dylan(number) == text


def test_only_the_test_command_prints_floats_so(cli, write):
    write(
        {
            "t.dylan": "define test t () expect(#t) end;"
            'format-out("%= %s\\n", 1.5, float-to-string(2.0d0));'
        }
    )
    assert cli("test", "t.dylan").out.startswith("1.5000000 2.0000000d0\n")
    assert cli("run", "t.dylan").out.startswith("1.5 2.0d0\n")


def test_machine_words_wrap_and_say_so():
    table = {
        "%+($maximum-signed-machine-word, 1)": "#[#x8000000000000000, #t]",
        "u%-(0, 1)": "#[#xFFFFFFFFFFFFFFFF, #x0000000000000001]",
        "u%*(-1, 2)": "#[#xFFFFFFFFFFFFFFFE, #x0000000000000001]",
        "%shift-left(-1, 4)": "#[#xFFFFFFFFFFFFFFF0, #xFFFFFFFFFFFFFFFF, #f]",
        "u%rotate-left(#x8000000000000001, 1)": "#[#x0000000000000003]",
        "as(<integer>, %floor/(-7, 2))": "#[-4]",
        "as-unsigned(<integer>, ud%divide(0, 1, 2))": "#[9223372036854775808]",
        "values(%count-low-zeros(8), %count-high-zeros(8), %count-ones(-1))": "#[3, 60, 64]",
        "values(%logior(1, 2) == as(<machine-word>, 3), %lognot(0) < 0)": "#[#t, #t]",
        'string-to-machine-word("#x1f!")': "#[#x000000000000001F, 4]",
        'block () so%*(2 ^ 62, 2) exception (<arithmetic-overflow-error>) "no" end': "#[no]",
    }
    assert printed(*table) == list(table.values())


def test_a_buffered_stream_needs_only_to_fill_and_empty_buffers():
    definitions = """
        define class <pipe> (<buffered-stream>)
          constant slot buffer = make(<buffer>, size: 2);
          constant slot chunks = make(<deque>);
        end;
        define method do-get-output-buffer (s :: <pipe>, #key) s.buffer end;
        define method do-next-output-buffer (s :: <pipe>, #key) force-output(s); s.buffer end;
        define method do-force-output-buffers (s :: <pipe>)
          push-last(s.chunks, buffer-subsequence(s.buffer, <string>, 0, s.buffer.buffer-next));
          s.buffer.buffer-end := s.buffer.buffer-next := 0
        end;
        define method do-get-input-buffer (s :: <pipe>, #key) s.buffer end;
        define method do-next-input-buffer (s :: <pipe>, #key)
          unless (s.chunks.empty?)
            s.buffer.buffer-next := 0;
            s.buffer.buffer-end := s.chunks.first.size;
            copy-into-buffer!(s.buffer, 0, pop(s.chunks));
            s.buffer
          end
        end;
        define constant pipe = make(<pipe>, direction: #"input-output");
        write(pipe, "ab\\ncd"); force-output(pipe);
    """
    lines = printed(
        "pipe.chunks.size", "read-line(pipe)", "read-to-end(pipe)", definitions=definitions
    )
    assert lines == ["#[3]", "#[ab, #t]", "#[cd]"]


def test_a_stream_knows_its_direction_and_takes_its_lock():
    definitions = """
        define constant lock = make(<recursive-lock>);
        define constant s = make(<string-stream>, direction: #"output", stream-lock: lock);
    """
    assert printed(
        "values(s.readable?, s.writable?, s.stream-direction)",
        "values(with-stream-locked (s) lock.owned? end, lock.owned?)",
        "begin close(s); s.closed? end",
        definitions=definitions,
    ) == ["#[#f, #t, output]", "#[#t, #f]", "#[#t]"]


def test_copy_bytes_leaves_the_size_to_a_programs_own_vector():
    definitions = """
        define class <tape> (<vector>) constant slot cells = make(<stretchy-vector>); end;
        define method size (tape :: <tape>) tape.cells.size end;
        define method element-setter (b, tape :: <tape>, i :: <integer>) tape.cells[i] := b end;
        define constant tape = make(<tape>);
        copy-bytes(tape, 0, #(1, 2, 3), 1, 2);
    """
    assert printed("as(<list>, tape.cells)", definitions=definitions) == ["#[#(2, 3)]"]


def test_only_what_is_unreachable_is_finalized():
    definitions = """
        define class <handle> (<object>) constant slot name, init-keyword: name:; end;
        define constant closed = make(<stretchy-vector>);
        define method finalize (h :: <handle>) => () add!(closed, h.name) end;
        define function acquire (name) finalize-when-unreachable(make(<handle>, name: name)) end;
        define constant kept = acquire("kept");
        begin acquire("dropped"); #f end;
        drain-finalization-queue();
    """
    assert printed("as(<list>, closed)", definitions=definitions) == ["#[#(dropped)]"]
