"""The Python that the playground's page calls, and the command, without a browser."""

import json
import os
import socket

import pytest

import desugar
from desugar.playground import service, site
from desugar.teach.lessons.shelf import lessons

VIEWS = [{}, {"macros": True}, {"only": ["assign", "operator"]}]
COMMENTED = """Module: demo

define macro twice { twice(?x:expression) } => { list(?x, ?x) } end; // after
  define function f (x) // beside
    // above
    twice(x.a /* inside */) + 1
  end;
f(1, \x20
  2);
// last
"""


def ask(*request, output=None):
    write = len if output is None else output.append
    return json.loads(service.answer(json.dumps(request), write))


def unstamped(form):
    text = "\n".join(form["lines"])
    table = dict(enumerate(form["hidden"], 0x40000))
    while text != (text := text.translate(table)):
        pass
    return form["before"] + text


@pytest.mark.parametrize("view", VIEWS)
def test_the_linked_expansion_is_the_text_of_the_api(view):
    for code in ["", "// only this", COMMENTED, *[each.text for each in lessons().values()]]:
        text = desugar.expand(code, **view)
        assert ask("expand", code, view)["text"] == text
        assert "".join(map(unstamped, ask("link", code, view)["forms"])) == text.removesuffix("\n")


def test_every_rule_of_the_source_can_be_chosen_under_any_view():
    rules = ask("link", COMMENTED, {"only": []})["rules"]
    assert [rule["name"] for rule in rules] == ["function", "operator", "twice", "slot"]


def test_a_chosen_macro_that_is_gone_chooses_nothing():
    view = {"only": ["twice", "slot"]}
    assert ask("expand", "a.b[0]", view)["text"] == "b(a)[0]\n"
    assert len(ask("steps", "a.b[0]", view)["steps"]) == 1


def test_a_problem_has_its_range_and_the_usual_report():
    answer = ask("expand", '"🙂"; 12 := 2', {})
    (problem,) = answer["problems"]
    assert answer["failed"] and problem["range"] == [5, 7]
    assert problem["report"].startswith("program.dylan:1:6: error: this cannot be assigned to")


def test_a_run_gives_output_and_values():
    output = []
    assert ask("run", 'format-out("a"); values(1, "b")', output=output)["values"] == ["1", '"b"']
    assert "".join(output) == "a"
    assert ask("run", "exit-application(3)")["ending"] == "The program exited with status 3."


def test_no_handler_keeps_endless_output_going():
    output = []
    code = 'while (#t) block () format-out("%s", "0123456") exception (<condition>) end end'
    assert ask("run", code, output=output)["ending"].startswith("Stopped after 100,000")
    assert len("".join(output)) == service.MOST_OUTPUT


def test_without_npm_the_command_says_what_to_install(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", "")
    status, _, err = cli("playground", "site")
    assert status == 2 and "`npm` is not on PATH" in err and "install Node.js" in err
    assert not (tmp_path / "site").exists()


@pytest.mark.skipif(os.name != "posix", reason="the stand-in is a shell script")
def test_a_failure_of_npm_is_passed_on(cli, monkeypatch, write, tmp_path):
    write(dict.fromkeys(("bin/npm", "bin/node"), "#!/bin/sh\necho no network >&2\nexit 7\n"))
    for path in (tmp_path / "bin").iterdir():
        path.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    status, _, err = cli("playground", "site")
    assert status == 2 and "`npm ci` failed with status 7\n  no network" in err


def test_another_site_is_not_overwritten(cli, write, tmp_path):
    write({"site/index.html": "mine"})
    status, _, err = cli("playground", "site")
    assert status == 2 and "is not a playground" in err
    assert (tmp_path / "site" / "index.html").read_text() == "mine"


def test_a_port_that_is_taken_is_refused_before_the_build(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, _, err = cli("playground", "--serve", "--port", taken.getsockname()[1], "site")
    assert status == 2 and err.startswith("desugar: error: cannot serve on port")


def test_the_lock_file_pins_what_the_package_file_asks_for():
    wanted = json.loads((site.WEB / "package.json").read_text())["dependencies"]
    locked = json.loads((site.WEB / "package-lock.json").read_text())["packages"]
    assert {name: locked[f"node_modules/{name}"]["version"] for name in wanted} == wanted
    assert not any("resolved" in package for package in locked.values())
