"""What Open Dylan's expander and reader accept beyond the manual."""

import pytest

from tests.support import value


def test_a_semicolon_stays_before_a_rule_set_that_gives_nothing():
    source = """
        define macro all-definer
          { define all ?names:* end } => { ?@each{ ?names } define constant z = a + b }
        each:
          { } => { }
          { ?:name; ?more:* } => { define constant ?name = 1; ?@each{ ?more } }
        end;
        define all a; b end;
        z
    """
    assert value(source) == 2


@pytest.mark.parametrize("symbol", ['#"."', '#"let"', '#"slot"'])
def test_a_symbol_is_never_taken_for_the_word_that_it_spells(symbol):
    assert value(f"list(slot: if (#t) {symbol} end).last == {symbol}") is True


def test_select_takes_a_bare_identity_operator():
    assert value("select (2 by ==) 1 => 10; 2 => 20 end") == 20
