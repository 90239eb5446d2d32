"""Programs that use the standard streams, their arguments, and modules that need a `use`."""

import io
import subprocess
import sys

import pytest

import desugar


def command(*arguments, stdin=""):
    line = [sys.executable, "-m", "desugar", "run", *arguments]
    return subprocess.run(line, input=stdin, capture_output=True, text=True, check=False)


def in_module(uses, code):
    """A program whose module uses each `module:library`."""
    modules, libraries = zip(*(use.split(":") for use in uses.split()), strict=True)
    library, module = ("".join(f"use {n}; " for n in set(names)) for names in (libraries, modules))
    declarations = f"define library app {library} end; define module app {module} end;"
    return f"Module: dylan-user\n\n{declarations}", f"Module: app\n\n{code}"


def run_files(folder, texts):
    paths = [folder / f"{number}.dylan" for number in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text, encoding="utf-8")
    return command(*map(str, paths))


def test_lines_are_read_from_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO("one\ntwo"))
    code = """let in = *standard-input*;
        values(peek(in) == 'o', read-line(in), read-line(in), stream-at-end?(in))"""
    assert desugar.run(code) == (True, "one", "two", True)


def test_errors_and_debug_messages_go_to_standard_error(capsys):
    desugar.run('format-out("a"); format-err("b"); debug-message("%d %d", 1); force-err()')
    assert capsys.readouterr() == ("a", "b1 %d\n")


def test_arguments_exit_functions_and_status():
    code = """
        do(method (word) register-application-exit-function(curry(format-out, word)) end,
           application-arguments());
        exit-application(3);
        format-out("not reached")"""
    result = command("-e", code, "--", "first", "second")
    assert (result.returncode, result.stdout) == (3, "secondfirst")


def test_recursion_goes_deep_through_the_mapping_functions():
    code = """
        define method depth (n)
          if (n = 0) 0 else head(map(method (a, b) depth(n - 1) + a end, #(1), #(2))) end
        end;
        depth(5000)"""
    assert desugar.run(code) == (5000,)


def test_two_programs_share_no_variables_or_methods():
    desugar.run('*print-length* := 1; define method print-object (x == #t, s) write(s, "yes") end')
    assert desugar.run('format-to-string("%=", #(#t, 2))') == ("#(#t, 2)",)


def test_sets_and_tables_of_the_collections_library(tmp_path):
    code = """
        let s = as(<set>, #(1, 1, 2));
        remove!(add!(s, 3), 1);
        let t = make(<case-insensitive-string-table>);
        t["Key"] := 1;
        format-out("%= %= %=", as(<list>, s), member?(3, s), t["KEY"]);"""
    uses = "common-dylan:common-dylan format-out:io set:collections table-extensions:collections"
    assert run_files(tmp_path, in_module(uses, code)).stdout == "#(2, 3) #t 1"


def test_generic_arithmetic_is_the_ordinary_arithmetic(tmp_path):
    uses = "generic-arithmetic-common-dylan:generic-arithmetic format-out:io"
    result = run_files(tmp_path, in_module(uses, 'format-out("%d", 10 ^ 20)'))
    assert result.stdout == str(10**20)


@pytest.mark.parametrize(
    ("use", "code", "subject"),
    [
        ("c-ffi:c-ffi", "null-pointer(<c-void*>)", "the C interface"),
    ],
)
def test_what_is_out_of_scope_says_so(tmp_path, use, code, subject):
    result = run_files(tmp_path, in_module(f"common-dylan:common-dylan {use}", code))
    assert result.returncode == 1
    assert f"no support for {subject}" in result.stderr
