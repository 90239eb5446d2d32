import pytest

TOOLS = {
    "path/tools/tools.lid": "Library: tools\nFiles: library\n       Source/Macros.dylan\n",
    "path/tools/library.dylan": """Module: dylan-user

        define library tools use dylan; export tools; end;
        define module tools create \\doubled, counter-definer, \\twice, visible; end;
        define module inside use dylan; use tools; end;
    """,
    "path/tools/source/macros.dylan": """Module: inside

        define method hidden (x) x * 2 end;
        define method visible (x) x end;
        define macro doubled { doubled(?e:expression) } => { visible(hidden(?e)) } end;
        define macro counter-definer { define counter ?:name } => { define variable ?name = 0 } end;
        define macro repeater-definer
          { define repeater ?:name }
            => { define macro ?name { ?name \\?:body end } => { \\?body; \\?body } end }
        end;
        define repeater twice;
    """,
}
APP = {
    "app/app.lid": "Library: app\nFiles: library util\n  src/main\n  late\n",
    "app/library.dylan": """Module: dylan-user

        define library app use dylan; use io; use tools, prefix: "t-"; end;
        define module app
          use dylan;
          use format-out;
          use t-tools, rename: { doubled => dbl, counter-definer => tally-definer }, prefix: "t/";
        end;
    """,
    "app/util.dylan": "Module: app\n\ndefine macro show { show(?e:expression) }"
    ' => { format-out("%d\\n", ?e) } end;\ndefine tally n;\n',
    "app/src/main.dylan": "Module: app\n\nt/twice n := n + 1 end;\nshow(dbl(late(n)));\n",
    "app/late.dylan": "Module: app\n\ndefine method late (x) x + 1 end;\nshow(0);\n",
}
PATH = ("--library-path", "path")


@pytest.fixture(autouse=True)
def projects(write):
    write(TOOLS | APP)


def test_a_project_runs_with_the_libraries_that_it_uses(cli):
    assert cli("run", "app/app.lid", *PATH) == (0, "6\n0\n", "")


def test_one_file_finds_its_project_and_prints_names_as_its_module_sees_them(cli):
    assert cli("app/src/main.dylan", *PATH).out.split("\n")[2:] == [
        r"n := \+(n, 1);",
        r"n := \+(n, 1);",
        r'format-out("%d\n", t/visible(hidden:inside:tools(late(n))));',
        "",
    ]


def test_running_one_file_takes_only_the_definitions_of_later_ones(cli):
    assert cli("run", "app/src/main.dylan", *PATH) == (0, "6\n", "")


def test_the_expansion_of_a_project_is_one_program(cli, write):
    expansion = cli("app/app.lid", *PATH).out
    write({"whole.dylan": expansion})
    assert cli("run", "whole.dylan", *PATH) == (0, "6\n0\n", "")
    assert cli("whole.dylan", *PATH).out == expansion


def test_a_missing_library_is_named_when_running(cli):
    result = cli("run", "app/app.lid")
    assert result.status == 1
    assert "library `tools` was not found: give `--library-path DIR`" in result.err


def test_a_missing_library_leaves_its_macros_when_expanding(cli):
    result = cli("app/src/main.dylan")
    assert result.status == 0
    assert "t/twice n := n + 1 end;" in result.out


def test_a_missing_file_is_reported_at_its_line(cli, write):
    write({"app/app.lid": "Library: app\nFiles: library\n  gone\n"})
    assert "app.lid:3:3: error: cannot read" in cli("run", "app/app.lid").err


def test_a_lid_may_take_its_files_from_another(cli, write):
    write({"app/other.lid": "Library: app\nLID: app.lid\n"})
    assert cli("run", "app/other.lid", *PATH).out == "6\n0\n"


@pytest.mark.parametrize(
    ("options", "visible"),
    [
        ("", {"a", "b"}),
        (", import: { a }", {"a"}),
        (", import: { a => c }", {"c"}),
        (", exclude: { a }", {"b"}),
        (", rename: { a => c }", {"b", "c"}),
        (', prefix: "p-"', {"p-a", "p-b"}),
        (', import: { a, b => c }, prefix: "p-"', {"p-a", "c"}),
    ],
)
@pytest.mark.parametrize("through", [False, True])
def test_use_options(cli, write, options, visible, through):
    uses = "use middle" if through else f"use base{options}"
    write(
        {
            "modules.dylan": "define module base use dylan; export a, b; end;"
            f"define module middle use base{options}, export: all; end;"
            f"define module top use dylan; {uses}; end;",
            "base.dylan": "Module: base\n\ndefine constant (a, b, secret) = values(1, 2, 3);",
        }
    )
    found = set()
    for name in ("a", "b", "c", "p-a", "p-b", "secret"):
        write({"top.dylan": f"Module: top\n\n{name};"})
        if cli("run", "modules.dylan", "base.dylan", "top.dylan").status == 0:
            found.add(name)
    assert found == visible


def test_a_name_from_a_module_that_is_not_used_gets_a_hint(cli):
    source = 'Module: m\n\ndefine module m use dylan; end; format-out("a")'
    assert "`use simple-format;`" in cli("run", "-e", source).err


def test_modules_that_use_each_other_do_not_hang(cli):
    source = "Module: a\n\ndefine module a use dylan; use b, export: all; end;"
    source += "define module b use a, export: all; end; 1 + 1"
    assert cli("run", "-e", source).out == "2\n"


def test_the_macros_of_a_dylan_library_on_the_path_are_shown(cli, write):
    write(
        {
            "path/dylan/dylan.lid": "Library: dylan\nFiles: a b",
            "path/dylan/a.dylan": "Module: one\n\n"
            "define macro fast { fast ?:body end } => { go(?body) } end;",
            "path/dylan/b.dylan": "Module: two\n\nfast 1 end;",
            "user.dylan": "Module: m\n\ndefine library l use dylan; end;"
            "define module m use dylan; use dylan-extensions; end; fast 2 end;",
        }
    )
    assert "go:one:dylan(1);" in cli("path/dylan/b.dylan", *PATH).out
    assert "go:one:dylan(2);" in cli("user.dylan", *PATH).out


def test_check_goes_on_after_a_bad_file(cli, write):
    write(
        {
            "app/a.dylan": "f(1 2);\ng(;",
            "app/z.dylan": "define widget t () end;",
            "app/b.dylan": b"\0\1",
        }
    )
    result = cli("check", "app", *PATH)
    assert result[:2] == (1, "7 files, 3 errors in 2 files, 1 warning, 1 call left unexpanded\n")


def test_check_takes_a_lid(cli):
    summary = "4 files, 0 errors, 0 warnings, 0 calls left unexpanded\n"
    assert cli("check", "app/app.lid", *PATH) == (0, summary, "")


def test_check_exits_2_for_a_file_that_it_cannot_read(cli):
    result = cli("check", "absent.dylan", "app/late.dylan")
    assert result[:2] == (2, "2 files, 1 error in 1 file, 0 warnings, 0 calls left unexpanded\n")
