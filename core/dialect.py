"""Where the manual and Open Dylan give a program different meanings, and which one it gets.

Code in a library was written for Open Dylan, so its classes and macros have that meaning. A loose
file has the manual's. This is the whole list, which docs/open-dylan.md has as a table:

- `make` ignores a keyword that the class does not know.
- A slot's default stands in for its required init keyword.
- `make` of a limited collection of numbers needs no `fill:`, and `limited` ignores the `size:` of
  a stretchy one. Such a type is not defined by a name, so this holds throughout a program
  that has a library.
- Reflection on a name that has one `define method` and no `define generic` describes that method.
- `?=name` reaches the user's text through any number of templates.
"""

from core.source import Token


def follows_open_dylan(name: Token) -> bool:
    """Whether the class or macro that is defined with this name has Open Dylan's meaning."""
    return name.module.in_library
