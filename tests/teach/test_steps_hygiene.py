"""A variable has one spelling from its first step to its last, and only true clashes are told."""

import json
import re

import pytest

THRICE = """
define macro thrice { thrice ?:body end } => { for (index from 0 below 3) ?body end } end;
define function show (index) thrice print(index) end end;
"""


@pytest.fixture
def steps(cli):
    return lambda code, *options: json.loads(cli("steps", "--json", "-e", code, *options).out)


def renamings(steps):
    return [(step["step"], each["spelling"]) for step in steps for each in step["renamed"]]


@pytest.mark.parametrize("options", [(), ("--macros",)])
def test_the_users_name_stays_and_the_macros_is_renamed_from_the_start(steps, options):
    found = steps(THRICE, *options)
    assert all("print(index)" in step["after"] for step in found)
    (made,) = [step for step in found if step["rule"] == "thrice"]
    assert "for (index-1 from 0" in made["after"]
    assert renamings(found) == [(made["step"], "index-1")]


def test_a_name_that_two_templates_share_is_no_clash(steps):
    found = steps("""
      define macro later { later(?e:*) } => { ?e } end;
      define macro with-n { with-n(?e:*) } => { method (?=n) ?e end } end;
      define macro doubler { doubler() } => { with-n(later(?=n * 2)) } end;
      doubler()""")
    assert renamings(found) == []
    assert found[1]["after"] == "method (n) later(n * 2) end"


def test_a_clash_that_a_later_step_brings_in_is_foretold(steps):
    found = steps("""
      define macro inner { inner(?x:*) } => { list(?x) } end;
      define macro outer { outer() } => { let list = 1; inner(list) } end;
      f(outer())""")
    assert renamings(found) == [(1, "list-1")]
    assert "that `inner` will make in step 2" in found[0]["renamed"][0]["why"]
    assert found[1]["matches"][0]["bindings"] == {"?x": "list-1"}


def test_an_excerpt_spells_as_the_whole_form_does(steps):
    found = steps("begin f(temp) := begin " + "g(a.b); " * 900 + "end end")
    assert found[0]["excerpt"]
    assert set(re.findall(r"let (\S+) =", "".join(step["after"] for step in found))) == {"temp-1"}


def test_each_copy_of_an_argument_names_its_own_step(steps):
    twice = "define macro twice { twice(?x:expression) } => { f(?x, ?x) } end;"
    found = steps(twice + "twice(g | temp)")
    whys = [each["why"] for step in found for each in step["renamed"]]
    assert [re.search(r"in step (\d)", why)[1] for why in whys] == ["2", "3"]


def test_an_argument_that_is_both_bound_and_free_keeps_its_name(steps, cli):
    code = "define macro m { m(?x:name) } => { let ?x = ?x + 1; list(?x) } end; m(list)"
    found = steps(code)
    assert found[0]["before"] == "m(list)" and "let list = list + 1;" in found[0]["after"]
    assert found[-1]["after"] + "\n" == cli("-e", code).out


def test_the_last_step_is_the_expansion_even_if_copies_of_a_name_are_spelled_apart(cli, write):
    modules = """define module a use dylan; export outer; end;
      define module b use dylan, exclude: { list }; use a; end;"""
    macros = """define macro bind { bind(?x:name, ?e:*) } => { let ?x = ?x; ?x(?e) } end;
      define macro outer { outer(?e:*) } => { bind(list, ?e) } end;"""
    files = {
        "modules.dylan": f"Module: dylan-user\n\n{modules}",
        "a.dylan": f"Module: a\n\n{macros}",
        "b.dylan": "Module: b\n\nouter(x.y)",
    }
    write(files)
    last = json.loads(cli("steps", "--json", *files).out)[-1]
    assert last["after"] == "begin\n  let list = list:dylan:dylan;\n  list(y(x))\nend"
    assert "y(x)" in last["changed"]["after"]["text"]
