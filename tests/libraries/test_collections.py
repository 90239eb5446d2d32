"""The modules of the collections library that are written in Dylan."""

# ruff: noqa: E501

import random

import desugar
from tests.libraries.tables import both_engines, check_table, program


@both_engines
def test_property_lists(engine):
    table = """
    values(get-property(#(a:, b:, b:, 2), b:), get-property(#[a:, 1], c:, default: 0)) --> 2, 0
    values(keyword-sequence(#(a:, 1, b:, 2)), value-sequence(#[a:, 1, b:, 2])) --> #(#"a", #"b"), #[1, 2]
    let p = list(a:, 1); put-property!(p, a:, 2); put-property!(p, b:, 3); p --> #(#"b", 3, #"a", 2)
    let p = vector(a:, 1); put-property!(p, b:, 3); p --> #[#"a", 1, #"b", 3]
    let p = list(a:, 1, b:, 2); values(remove-property!(p, a:), p) --> 1, #(#"b", 2)
    let p = vector(a:, 1); values(remove-property!(p, c:), p) --> #f, #[#"a", 1]
    let p = #(a:, 1, b:, a:); with-keywords-removed (p = p, #[a:]) p end --> #[#"b", #"a"]
    """
    check_table("plists", table, engine=engine)


@both_engines
def test_collectors(engine):
    table = """
    collecting () end --> #()
    collecting () collect(1); collect-first(2); collect-last(3) end --> #(2, 1, 3)
    collecting () collect(1); collect(collected()) end --> #(1, #(1))
    collecting () collect(collecting (as <vector>) collect(1) end) end --> #(#[1])
    collecting (as <string>) for (c in "abc") collect-first(c) end end --> "cba"
    collecting (as <integer>) collect(1); collect(2) end --> 3
    collecting (as <integer> = 2 by \\*) collect(3); collect(4) end --> 24
    collecting (a, b :: <vector>) collect-into(a, 1); collect-first-into(b, 2); values(collected(a), collected(b)) end --> #(1), #[2]
    collecting (n :: <integer> from 10) collect-last-into(n, 1); collected(n) end --> 11
    collecting (n :: <integer> using backwards) collect-into(n, 1); collect-into(n, 2); collected(n) end --> #(2, 1)
    collecting (as <largest>) collect(1); collect(5); collect(2) end --> 5
    """
    setup = """
    define function backwards (class)
      let (new, first, last, all-first, all-last, read) = collector-protocol(<list>);
      values(new, last, first, all-last, all-first, read)
    end;
    define class <largest> (<object>) end;
    define method collector-protocol (class == <largest>, #key)
      collector-protocol(<integer>, by: max)
    end;
    """
    check_table("collectors", table, setup, engine=engine)


@both_engines
def test_bit_vectors(engine):
    table = """
    shown(make(<bit-vector>, size: 3, fill: 1), 0) --> "111", 0
    let v = bits("0101"); v[0] := 1; v[1] := 0; values(v[0], v.size, bit-count(v), bit-count(v, bit-value: 0)) --> 1, 4, 2, 2
    bits("01")[0] := 2 --> <type-error>: 2 is not of type
    shown(fill!(fill!(bits("00000"), 1, start: 1, end: 9), 0, start: 2, end: 3), 0) --> "01011", 0
    bits("01")[2] --> <simple-error>: 2
    element(bits("01"), -1, default: #f) --> #f
    shown(reverse(copy-sequence(bits("00110"), start: 2)), 0) --> "011", 0
    values(bits("011") = #[0, 1, 1], instance?(map(identity, bits("1")), <bit-vector>)) --> #t, #t
    show-all(bit-vector-and, bits("0011"), bits("01"), pad2: 1) --> "0011", 0
    show-all(bit-vector-or, bits("0011"), bits("010101")) --> "011101", 0
    show-all(bit-vector-xor, bits("0011"), bits("01"), pad2: 1) --> "0100", 1
    show-all(bit-vector-andc2, bits("0011"), bits("0101"), pad1: 1) --> "0010", 1
    show-all(bit-vector-not, bits("001")) --> "110", 1
    let v = bits("01"); values(bit-vector-not!(v) == v, bit-vector-or!(v, bits("01")) == v, v[1]) --> #t, #t, 1
    """
    setup = """
    define function bits (text) map-as(<bit-vector>, method (c) if (c == '1') 1 else 0 end end, text) end;
    define function shown (vector, pad) values(map-as(<string>, curry(element, "01"), vector), pad) end;
    define function show-all (operation, #rest arguments)
      let (vector, pad) = apply(operation, arguments);
      shown(vector, pad)
    end;
    """
    check_table("bit-vector", table, setup, engine=engine)


@both_engines
def test_bit_sets(engine):
    table = """
    as(<list>, set(70, 1, 3)) --> #(1, 3, 70)
    values(set(1, 3).size, member?(3, set(1, 3)), member?(2, set(1, 3)), member?(-1, set())) --> 2, #t, #f, #f
    let s = set(1); values(as(<list>, set-add(s, 2)), as(<list>, s), set-add!(s, 5) == s) --> #(1, 2), #(1), #t
    as(<list>, set-remove(set-union(set(1, 2), set(2, 3)), 1)) --> #(2, 3)
    as(<list>, set-intersection(set(1, 2, 9), make(<bit-set>, all-members-from: 2))) --> #(2, 9)
    as(<list>, set-difference(set(1, 2), set-complement(set(2)))) --> #(2)
    let s = set-complement(set(0, 2)); values(s.infinite?, s.size, member?(1000, s)) --> #t, #f, #t
    for (n in set-complement(set(0, 2)), all = #() then pair(n, all), until: n > 4) finally all end --> #(4, 3, 1)
    for (n in set(1, 5) using backward-iteration-protocol, all = #() then pair(n, all)) finally all end --> #(1, 5)
    let s = set(1); copy-bit-set!(s, set(2)); s = set(2) --> #t
    let s = set(1); universal-bit-set!(s); set-complement!(s).empty? --> #t
    let s = set(1); empty-bit-set!(s); add!(s, 4); as(<list>, s) --> #(4)
    make(<bit-set>, member-vector: #[0, 1], pad: 1) = set-complement(set(0)) --> #t
    set(-1) --> <dispatch-error>: -1 is not of type
    """
    setup = "define function set (#rest members) make(<bit-set>, members: members) end;"
    check_table("bit-set", table, setup, engine=engine)


def test_bit_sets_agree_with_pythons_across_words():
    chance = random.Random(3)
    a, b = ({chance.randrange(size) for _ in range(60)} for size in (130, 300))
    code = f"""
    let a = make(<bit-set>, members: #{sorted(a)});
    let b = make(<bit-set>, members: #{sorted(b)});
    apply(values,
          map(curry(as, <list>),
              list(set-union(a, b), set-intersection(b, a), set-difference(b, set-complement(a)),
                   set-intersection(set-complement(a), b), a)))
    """
    results = desugar.run(program("bit-set", code))
    assert [list(each) for each in results] == list(map(sorted, (a | b, a & b, a & b, b - a, a)))
