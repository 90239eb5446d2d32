"""The workspace follows what changes in it."""

import gc

import pytest

from desugar.modules.library import Library
from desugar.modules.workspace import Workspace
from desugar.pipeline.documents import Documents

FILES = {
    "workspace.json": "{}",
    "lib/lib.lid": "Library: lib\nFiles: lib\n",
    "lib/lib.dylan": "Module: lib\n\ndefine library lib export lib; end;\n"
    "define module lib use dylan; export one; end;\ndefine constant one = 1;\n",
    "app/app.lid": "Library: app\nFiles: library main\n",
    "app/library.dylan": "define library app use lib; end;\n"
    "define module app use dylan; use lib; end;\n",
    "app/main.dylan": "Module: app\n\nlist(one, two);\n",
}


@pytest.fixture
def documents(write):
    write(FILES)
    return Documents(Workspace())


@pytest.fixture
def undefined(documents, tmp_path):
    def names(file="app/main.dylan"):
        messages = [each.message for each in documents.analysis(tmp_path / file).diagnostics]
        return [message.split("`")[1] for message in messages if "is not defined" in message]

    return names


def test_an_analysis_lasts_until_something_that_it_rests_on_changes(documents, tmp_path):
    main, lib = (tmp_path / name for name in ("app/main.dylan", "lib/lib.dylan"))
    of_main, of_lib = documents.analysis(main), documents.analysis(lib)
    documents.look_again()
    assert documents.analysis(main) is of_main
    documents.edit(main, "Module: app\n\n1")
    assert documents.analysis(main) is not of_main
    assert documents.analysis(lib) is of_lib


def test_a_change_on_disk_is_seen(undefined, write):
    assert undefined() == ["two"]
    write({"lib/lib.dylan": FILES["lib/lib.dylan"].replace("one", "two") + "\n"})
    assert undefined() == ["one"]


def test_a_file_that_was_never_saved_joins_its_library(documents, undefined, tmp_path):
    assert undefined() == ["two"]
    documents.edit(tmp_path / "app/more.dylan", "Module: app\n\ndefine constant two = one + 1;")
    documents.edit(tmp_path / "app/app.lid", "Library: app\nFiles: library more main\n")
    assert undefined() == undefined("app/more.dylan") == []
    documents.edit(tmp_path / "app/app.lid", None)
    assert undefined() == ["two"]


def test_an_unlisted_file_takes_its_definitions_with_it(documents, undefined, tmp_path):
    extra = tmp_path / "app/extra.dylan"
    documents.edit(extra, "Module: app\n\ndefine constant three = one; three")
    assert undefined(extra) == []
    documents.edit(extra, "Module: app\n\nthree")
    assert undefined(extra) == ["three"]


def test_a_library_that_arrives_later_is_found(documents, undefined, write, tmp_path):
    (tmp_path / "lib/lib.lid").unlink()
    assert undefined() == []  # any name may be the missing library's
    write({"lib/moved.lid": FILES["lib/lib.lid"]})
    documents.look_again()
    assert undefined() == ["two"]


def test_edits_leave_no_library_behind(documents, tmp_path):
    def libraries_after(edits):
        for number in edits:
            documents.edit(main, f"Module: app\n\ndefine method size (x == {number}) one end;")
            documents.analysis(main)
        gc.collect()
        return sum(type(each) is Library and each.name == "app" for each in gc.get_objects())

    main = tmp_path / "app/main.dylan"
    assert libraries_after(range(2)) == libraries_after(range(2, 8))
