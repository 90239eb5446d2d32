"""The coloring-stream and memory-manager libraries, which Testworks uses."""

# ruff: noqa: E501

from tests.libraries.tables import check_table


def test_attributes_reach_only_a_stream_that_shows_them():
    table = r"""
    shown(text-attributes(foreground: $color-red), force-ansi?: #t) --> "\e[31mtext\e[0m"
    shown(text-attributes(background: $color-default, intensity: $bright-intensity), force-ansi?: #t) --> "\e[49;1mtext\e[0m"
    shown(text-attributes(foreground: $color-red)) --> "text"
    let s = colorize-stream(*standard-output*); values(colorize-stream(s) == s, colorize-stream(s, force-ansi?: #t) == s) --> #t, #f
    text-attributes(foreground: "red") --> <type-error>: "red"
    with-ramp-allocation () collect-garbage(); 1 end --> 1
    """
    setup = """
    define function shown (attributes, #rest options)
      with-output-to-string (s)
        format(apply(colorize-stream, s, options), "%=text%=", attributes, $reset-attributes)
      end
    end;
    """
    check_table("coloring-stream memory-manager streams format standard-io", table, setup)
