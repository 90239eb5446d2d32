"""What has begun and not yet ended, while tokens are being nested."""

from core.source import Token, record
from desugar.reader.fragments import Fragment, Style


@record
class Open:
    """A bracket, statement or definition. `style` is None for a bracket."""

    opener: Token
    style: Style | None
    head: list[Token]
    outer_items: list[Fragment]
    plain: bool  # whether words begin nothing in it
