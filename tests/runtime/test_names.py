"""The names that the front end is told of are the ones that the runtime defines."""

import io
import subprocess
import sys
from collections import Counter
from importlib import import_module

import pytest

from core.library import exports, indexing
from core.library.loading import Builtins
from core.runtime.classes import CLASS, FUNCTION, GENERIC_FUNCTION
from core.runtime.program import RunningProgram
from desugar.modules.builtin import SPECIAL_FORMS, prelude_macros
from desugar.modules.workspace import Workspace

# Appendix B of the manual.
CLASSES = """
    <abort> <array> <boolean> <byte-string> <character> <class> <collection> <complex> <condition>
    <deque> <double-float> <empty-list> <error> <explicit-key-collection> <extended-float> <float>
    <function> <generic-function> <integer> <list> <method> <mutable-collection>
    <mutable-explicit-key-collection> <mutable-sequence> <number> <object-table> <object> <pair>
    <range> <rational> <real> <restart> <sealed-object-error> <sequence> <serious-condition>
    <simple-error> <simple-object-vector> <simple-restart> <simple-vector> <simple-warning>
    <single-float> <singleton> <stretchy-collection> <stretchy-vector> <string> <symbol> <table>
    <type-error> <type> <unicode-string> <vector> <warning>
"""
GENERIC_FUNCTIONS = """
    * + - / < = ^ abs add add! add-new add-new! aref aref-setter as as-lowercase as-lowercase!
    as-uppercase as-uppercase! backward-iteration-protocol choose choose-by copy-sequence
    default-handler dimension dimensions element element-setter empty? fill! find-key
    forward-iteration-protocol gcd initialize integral? intersection key-sequence key-test last
    last-setter lcm make member? negative negative? pop pop-last positive? push push-last rank
    reduce reduce1 remove remove! remove-duplicates remove-duplicates! remove-key! replace-elements!
    replace-subsequence! restart-query return-allowed? return-description return-query reverse
    reverse! row-major-index shallow-copy size size-setter slot-initialized? sort sort!
    subsequence-position table-protocol type-for-copy union zero?
"""
OTHER_FUNCTIONS = """
    <= == > >= ~ ~= ~== abort add-method all-superclasses always any? applicable-method? apply ash
    break ceiling ceiling/ cerror check-type complement compose concatenate concatenate-as
    condition-format-arguments condition-format-string conjoin curry direct-subclasses
    direct-superclasses disjoin do do-handlers error even? every? find-method first first-setter
    floor floor/ function-arguments function-return-values function-specializers
    generic-function-mandatory-keywords generic-function-methods head head-setter identity instance?
    limited list logand logbit? logior lognot logxor map map-as map-into max merge-hash-codes min
    modulo object-class object-hash odd? pair range rcurry remainder remove-method round round/
    second second-setter signal singleton sorted-applicable-methods subtype? tail tail-setter third
    third-setter truncate truncate/ type-error-expected-type type-error-value type-union values
    vector
"""
CONSTANTS = "$permanent-hash-state"
MACROS = """
    class-definer constant-definer domain-definer generic-definer library-definer method-definer
    module-definer variable-definer begin block case for if method select unless until while := | &
"""


@pytest.fixture
def names():
    builtins = Builtins()
    with RunningProgram(
        builtins, stdin=io.StringIO(), stdout=io.StringIO(), stderr=io.StringIO()
    ).running():
        yield builtins


def owned(modules):
    return [name for name, module in exports.OWNERS.items() if module in modules]


def test_the_dylan_module_has_the_243_names_of_the_manual(names):
    values = " ".join((CLASSES, GENERIC_FUNCTIONS, OTHER_FUNCTIONS, CONSTANTS)).split()
    assert len({*values, *MACROS.split()}) == 243
    assert sorted(values) == sorted(owned(["dylan"]))
    assert [n for n in CLASSES.split() if not CLASS.contains(names[n])] == []
    assert [n for n in GENERIC_FUNCTIONS.split() if not GENERIC_FUNCTION.contains(names[n])] == []
    assert [n for n in OTHER_FUNCTIONS.split() if not FUNCTION.contains(names[n])] == []
    assert CONSTANTS in names
    macros = {name for name, module in prelude_macros().items() if module == "dylan"}
    assert set(MACROS.split()) <= macros | set(SPECIAL_FORMS)


def test_the_indexes_are_fresh():
    stale = [path for path, text in indexing.indexes().items() if path.read_text("utf-8") != text]
    assert stale == [], "run: python -m core.library.indexing"


def test_the_runtime_defines_just_the_supported_names(names):
    supported = owned(set(exports.OWNERS.values()) - exports.UNSUPPORTED.keys())
    assert sorted(supported) == sorted(names)
    assert all(names[name] is not None for name in supported)


def test_each_name_is_declared_once():
    indexes = [import_module(f"core.library.{p.parent.name}.index") for p in indexing.indexes()]
    declared = Counter(line.split()[0] for index in indexes for line in index.NAMES.splitlines())
    assert [name for name, count in declared.items() if count > 1] == []
    assert declared.keys() == exports.INDEX.keys()


def test_what_is_reexported_exists():
    modules = {module for listed in exports.LIBRARIES.values() for module in listed}
    assert {*exports.OWNERS.values(), *exports.REEXPORTED_NAMES} <= modules
    assert {*exports.REEXPORTED_MODULES, *exports.DEFAULT_MODULES, *exports.UNSUPPORTED} <= modules
    builtins = Workspace().builtins
    for module, names in exports.REEXPORTED_NAMES.items():
        assert [name for name in names.split() if not builtins.modules[module].exported(name)] == []


def test_the_index_tells_a_functions_parameters():
    assert exports.shape_of("pair") == exports.Shape("function", 2)
    assert exports.shape_of("map") == exports.Shape("function", 2, rest=True)
    assert exports.shape_of("fill!") == exports.Shape("generic", 2, keys={"start", "end"})
    assert exports.shape_of("make").all_keys
    assert exports.shape_of("<list>") == exports.Shape(
        "class", adjectives={"abstract", "sealed"}, superclasses=("<mutable-sequence>",)
    )
    assert exports.shape_of("<type-error>").slots == {
        "type-error-value",
        "type-error-expected-type",
    }
    assert exports.shape_of("no-such-name") is None


def test_a_file_is_imported_only_when_it_is_needed():
    """`make` is in use before <random> is, and gains its method for that class afterwards."""
    script = """if True:
        import sys, desugar
        desugar.expand("size(make(<table>))")
        assert not any(name.startswith("core.library.dylan.collections") for name in sys.modules)
        desugar.run("make(<table>)")
        assert "core.library.common.random" not in sys.modules
        desugar.run("size(make(<table>)); random(5, random: make(<random>))")
    """
    subprocess.run([sys.executable, "-c", script], check=True, cwd=indexing.ROOT.parent.parent)
