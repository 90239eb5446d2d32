"""How libraries are found in projects as people keep them."""

import pytest

from desugar.modules.platforms import this_platform

HERE = this_platform()
ELSEWHERE = "x86_64-netbsd" if "netbsd" not in HERE else "x86-win32"


def library(folder, name, says, uses=(), lid=None, more=""):
    """A library that prints `says` when it is loaded."""
    used = "".join(f"use {each}; " for each in uses)
    return {
        f"{folder}/{lid or name}.lid": f"Library: {name}\nFiles: {lid or name}\n{more}",
        f"{folder}/{lid or name}.dylan": f"define library {name} {used}export {name}; end;\n"
        f'define module {name} {used}end;\nformat-out("{says} ");\n',
    }


def package(*dependencies):
    listed = "".join(f'"{each}", ' for each in dependencies)
    return f'{{ "name": "app", "dependencies": [ {listed}], }}'


APP = library("ws/app", "app", "app", ["dep"])
TWO_VERSIONS = {
    **library("ws/_packages/dep/1.9.0/src", "dep", "1.9"),
    **library("ws/_packages/dep/1.10.0/src", "dep", "1.10"),
}


@pytest.fixture
def run(cli, write, monkeypatch):
    monkeypatch.delenv("OPEN_DYLAN_USER_REGISTRIES", raising=False)
    write(APP)

    def call(files, *options):
        write(files)
        return cli("run", "ws/app/app.lid", *options)

    return call


@pytest.mark.parametrize("marker", ["workspace.json", "dylan-package.json"])
def test_a_library_is_found_anywhere_in_the_workspace(run, marker):
    files = {f"ws/{marker}": "{,}", **library("ws/deep/er", "dep", "dep")}
    assert run(files) == (0, "dep app ", "")


def test_the_workspace_file_wins_over_a_nearer_package_file(run):
    files = {"ws/workspace.json": "{}", "ws/app/dylan-package.json": package("dep")}
    assert run(files | library("ws/dep", "dep", "dep")) == (0, "dep app ", "")


def test_a_library_above_is_found_without_a_workspace(run):
    assert run(library("ws", "dep", "dep")) == (0, "dep app ", "")


def test_the_registry_for_this_platform_comes_before_the_generic_one(run, tmp_path):
    files = library("ws/a", "dep", "a") | library("b", "dep", "b")
    files["ws/registry/generic/dep"] = "abstract://dylan/a/dep.lid\r\n"
    files[f"ws/registry/{ELSEWHERE}/dep"] = f"{tmp_path}/b/dep.lid\n"
    assert run(files) == (0, "a app ", "")
    assert run({f"ws/registry/{HERE}/dep": f"{tmp_path}/b/dep.lid\n"}) == (0, "b app ", "")


def test_the_users_registries_come_first(run, monkeypatch, tmp_path):
    files = library("ws/app", "dep", "beside") | library("other", "dep", "other")
    monkeypatch.setenv("OPEN_DYLAN_USER_REGISTRIES", str(tmp_path / "other" / "registry"))
    assert (
        run(files | {"other/registry/generic/dep": "abstract://dylan/dep.lid"}).out == "other app "
    )


def test_a_registry_entry_that_leads_nowhere_is_passed_over(run):
    result = run({"ws/registry/generic/dep": "/moved/dep.lid"} | library("ws/app", "dep", "dep"))
    assert result.out == "dep app "
    assert "warning: ws/registry/generic/dep is ignored: it names /moved/dep.lid" in result.err


def test_a_registered_library_finds_its_own_in_its_users_registry(run):
    files = library("far", "dep", "dep", ["base"]) | library("away", "base", "base")
    files["ws/registry/generic/dep"] = "abstract://dylan/../far/dep.lid"
    files["ws/registry/generic/base"] = "abstract://dylan/../away/base.lid"
    assert run(files) == (0, "base dep app ", "")


@pytest.mark.parametrize(("pin", "taken"), [("1.9", "1.9"), ("1.10.0", "1.10"), ("1.2", "1.9")])
def test_the_version_that_is_asked_for_is_taken(run, pin, taken):
    files = TWO_VERSIONS | {"ws/dylan-package.json": package(f"dep@{pin}")}
    assert run(files) == (0, f"{taken} app ", "")
    assert run({}, "--library-path", "ws") == (0, f"{taken} app ", "")


def test_a_dependency_may_ask_for_a_higher_version(run):
    files = TWO_VERSIONS | {
        "ws/dylan-package.json": package("dep@1.9", "other@1.0"),
        "ws/_packages/other/1.0.0/src/dylan-package.json": package("dep@1.10"),
    }
    assert run(files) == (0, "1.10 app ", "")


def test_of_two_versions_the_newer_is_taken_with_a_warning(run):
    result = run(TWO_VERSIONS | {"ws/dylan-package.json": package("dep")})
    assert result.out == "1.10 app "
    assert "app.dylan:1:24: warning: library `dep` is found more than once" in result.err
    assert "also in ws/_packages/dep/1.9.0/src/dep.lid" in result.err


def test_the_path_comes_between_own_and_installed_packages(run):
    files = TWO_VERSIONS | {"ws/dylan-package.json": package()} | library("path", "dep", "path")
    assert run(files, "--library-path", "path") == (0, "path app ", "")
    assert run(library("ws/dep", "dep", "own"), "--library-path", "path") == (0, "own app ", "")


def test_a_submodule_makes_no_tie(run):
    files = library("ws/a", "dep", "borrowed") | library("ws/b", "dep", "own")
    assert run(files | {"ws/a/.git": "", "ws/dylan-package.json": ""}) == (0, "own app ", "")


def test_descriptions_for_other_platforms_make_no_tie(run):
    files = library("ws/app", "dep", "foreign", lid="a", more=f"Platforms: {ELSEWHERE}\n")
    files |= library("ws/app", "dep", "any", lid="b")
    assert run(files) == (0, "any app ", "")
    ours = library("ws/app", "dep", "ours", lid="c", more=f"Platforms: {ELSEWHERE}\n  {HERE}\n")
    assert run(ours) == (0, "ours app ", "")


def test_links_are_followed_once(run, write, tmp_path):
    write(library("outside", "dep", "dep") | {"ws/workspace.json": "{}"})
    for name, target in [("one", "../outside"), ("two", "../outside"), ("up", ".."), ("x", "x")]:
        (tmp_path / "ws" / name).symlink_to(target)
    assert run({}) == (0, "dep app ", "")


def test_a_file_reached_by_a_link_is_in_its_project(cli, write, tmp_path):
    write(APP | library("ws/app", "dep", "dep"))
    (tmp_path / "link.dylan").symlink_to("ws/app/app.dylan")
    assert cli("run", "link.dylan") == (0, "dep app ", "")


def test_lid_fields_are_inherited_from_any_depth_and_in_a_circle(run):
    files = library("ws/app/base", "dep", "dep", more="LID: ../top.lid\n")
    files |= {"ws/app/top.lid": "LID: middle.lid\n", "ws/app/middle.lid": "LID: base/dep.lid\n"}
    assert run(files) == (0, "dep app ", "")


def test_files_may_follow_the_blank_line(run):
    files = library("ws/app", "dep", "dep") | {"ws/app/more.dylan": 'format-out("more ")'}
    files["ws/app/dep.lid"] = "library: dep\nexecutable: dep\n\ndep.dylan\nmore\n"
    assert run(files) == (0, "dep more app ", "")


@pytest.mark.parametrize(
    ("lid", "message"),
    [
        ("Library: app\n", "app.lid:1:1: error: expected a `Files:` line"),
        ("Library: app\nLID: gone.lid\n", "app.lid:2:6: error: cannot read"),
        ("Library: app\n\napp\ngone\n", "app.lid:4:1: error: cannot read"),
    ],
)
def test_what_a_lid_lacks_is_an_error(run, lid, message):
    result = run({"ws/app/app.lid": lid})
    assert result.status == 1
    assert message in result.err


def test_code_on_the_command_line_sees_the_current_workspace(cli, write):
    write({"workspace.json": "{}"} | library("deep/er", "dep", "dep"))
    assert cli("run", "-e", "define library mine use dep; end").out.startswith("dep ")


@pytest.mark.parametrize(("own", "printed"), [("", "inner"), ('define constant c = "own";', "own")])
def test_a_module_may_define_what_another_only_exports(cli, write, own, printed):
    modules = (
        "define module api use dylan; export c; end; define module inner use dylan; use api; end;"
        "define module main use format-out; use api; end;"
    )
    write(
        {
            "modules.dylan": modules,
            "inner.dylan": 'Module: inner\n\ndefine constant c = "inner";',
            "api.dylan": f"Module: api\n\n{own}",
            "main.dylan": "Module: main\n\nformat-out(c)",
        }
    )
    files = [f"{name}.dylan" for name in ("modules", "inner", "api", "main")]
    assert cli("run", *files).out == printed


def test_a_value_that_cannot_be_printed_is_an_error(cli):
    method = 'define method print-object (x :: <a>, s :: <stream>) => () error("no") end'
    result = cli("run", "-e", f"define class <a> (<object>) end; {method}; make(<a>)")
    assert result.status == 1
    assert "error: the value cannot be printed: no" in result.err


def test_a_missing_base_stops_only_check_if_the_files_are_known(cli, write):
    write(library("app", "app", "app", more="LID: gone.lid\n"))
    assert cli("run", "app/app.lid") == (0, "app ", "")
    assert cli("check", "app/app.lid").status == 1
