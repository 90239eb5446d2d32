"""The names that the front end is told of are the ones that the runtime defines."""

import io
from collections import Counter
from importlib import import_module

import pytest

from core.library import exports, load_order
from core.runtime.builtins import Builtins
from core.runtime.classes import CLASS, FUNCTION, GENERIC_FUNCTION
from core.runtime.program import RunningProgram
from desugar.modules.builtin import SPECIAL_FORMS, prelude_macros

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
    return [name for module in modules for name in exports.OWNED[module].split()]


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


def test_the_runtime_defines_just_the_supported_names(names):
    supported = owned(exports.OWNED.keys() - exports.UNSUPPORTED.keys())
    assert [name for name in owned(exports.UNSUPPORTED) if name in names] == []
    assert sorted(supported) == sorted(set(names) - {"<dispatch-error>"})
    assert all(names[name] is not None for name in supported)


def test_each_name_has_one_owner():
    assert [name for name, count in Counter(owned(exports.OWNED)).items() if count > 1] == []


def test_what_is_reexported_exists():
    modules = {module for listed in exports.LIBRARIES.values() for module in listed}
    assert {*exports.OWNED, *exports.REEXPORTED_NAMES, *exports.REEXPORTED_MODULES} == modules
    assert {*exports.DEFAULT_MODULES, *exports.UNSUPPORTED} <= modules
    known = {*owned(exports.OWNED), *prelude_macros(), *SPECIAL_FORMS}
    assert set(" ".join(exports.REEXPORTED_NAMES.values()).split()) <= known


def test_files_that_load_on_demand_change_nothing_that_is_already_in_reach(names):
    """A method that arrives late must be on a generic function or a class that does too."""
    for subject in load_order.ON_DEMAND:
        library = import_module(f"core.library.{subject}").library
        declared = [names[name] for name in library.names if name[0] == "<"]
        for generic, create in library.methods:
            types = [getattr(t, "object", t) for t in create().info.signature.required]
            assert generic.name in library.names or set(types) & set(declared), generic.name
