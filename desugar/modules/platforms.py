"""Which of a library's several descriptions suits this system."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Sequence
from functools import cache

from desugar.modules.files import identity
from desugar.modules.lid import Lid

_PROCESSORS = {"amd64": "x86_64", "arm64": "aarch64", "i386": "x86", "i686": "x86"}
_SYSTEM_IN_NAME = r"(?<![a-z])(win32|darwin|freebsd|netbsd|linux)"


@cache
def this_platform() -> str:
    """Open Dylan's name for it. A system that it has no name for counts as Linux."""
    if sys.platform == "win32":
        return "x86-win32"
    if system := re.match(_SYSTEM_IN_NAME, sys.platform):
        processor = os.uname().machine.lower()
        return f"{_PROCESSORS.get(processor, processor)}-{system[1]}"
    return "x86_64-linux"


def is_foreign(lid: Lid) -> bool:
    """Whether its `Platforms:`, or else its file's name, is for other operating systems only."""
    named = " ".join(lid.field("platforms")) or lid.path.stem.lower().replace(lid.library, "")
    systems = re.findall(_SYSTEM_IN_NAME, named.lower().replace("windows", "win32"))
    return bool(systems) and this_platform().partition("-")[2] not in systems


def best_suited(lids: Sequence[Lid]) -> list[Lid]:
    """Those that no other is to be preferred to."""
    if len(lids) < 2:
        return list(lids)
    parts = {key for lid in lids if not is_foreign(lid) for key in lid.included}

    def rank(lid: Lid) -> tuple[bool, ...]:
        platforms = " ".join(lid.field("platforms")).lower().split()
        return (
            is_foreign(lid),
            this_platform() not in platforms,
            bool(platforms) and this_platform() not in platforms,
            identity(lid.path) in parts,
            lid.path.suffix.lower() != ".lid",
        )

    best = min(map(rank, lids))
    return [lid for lid in lids if rank(lid) == best]
