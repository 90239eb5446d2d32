"""Source and expansion side by side."""

from collections.abc import Sequence
from itertools import zip_longest

from desugar.printer.layout import WIDTH


def side_by_side(pairs: Sequence[tuple[int, str, str]]) -> str:
    """Each pair is a line number, the source from that line on, and its expansion."""
    sources = [source.expandtabs().split("\n") for _, source, _ in pairs]
    width = min(max([len(line) for lines in sources for line in lines], default=0), WIDTH)
    digits = len(
        str(max([start for start, _, _ in pairs], default=0) + max(map(len, sources), default=0))
    )
    blocks = []
    for (start, _, expansion), lines in zip(pairs, sources, strict=True):
        left = [
            f"{start + number if offset == 0 else '':>{digits}}  {line[offset : offset + width]}"
            for number, line in enumerate(lines)
            for offset in range(0, len(line) or 1, width or 1)
        ]
        rows = zip_longest(left, expansion.split("\n"), fillvalue="")
        blocks.append("".join(f"{a:{digits + 2 + width}} | {b}".rstrip() + "\n" for a, b in rows))
    return f"{'':{digits + 2 + width}} |\n".join(blocks)
