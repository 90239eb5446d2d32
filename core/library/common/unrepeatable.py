"""Clocks and seeds, which an experiment holds still so that two runs can be compared."""

from collections.abc import Callable

from core.runtime.program import current


class _Conditions:
    are_still = False


def hold_still() -> None:
    current().state(_Conditions).are_still = True


def reading(clock: Callable[[], int]) -> int:
    return 0 if current().state(_Conditions).are_still else clock()


def fresh_seed() -> int | None:
    """For `random.Random`, to which None means a seed from the system."""
    return 0 if current().state(_Conditions).are_still else None
