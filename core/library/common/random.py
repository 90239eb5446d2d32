"""The simple-random module."""

from __future__ import annotations

from core.library.common.unrepeatable import fresh_seed
from core.library.dylan.instances import make
from core.runtime.classes import INTEGER, OBJECT, Class, Object, Value
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.program import current
from core.runtime.types import Singleton

library = Declarations("simple-random")

RANDOM = Class("<random>", OBJECT, sealed=True)

library.classes(RANDOM)


@RANDOM.represented_by
class Generator(Object):
    __slots__ = ("below",)

    def __init__(self, seed: int | None = None) -> None:
        from random import Random

        self.below = Random(fresh_seed() if seed is None else seed).randrange


@library.method(make, Singleton(RANDOM), keys={"seed": INTEGER})
def _(_: Value, *, seed: int | None = None) -> Generator:
    return Generator(seed)


@library.function("random", INTEGER, keys={"random": RANDOM})
def _(bound: int, *, random: Generator | None = None) -> int:
    if bound <= 0:
        raise Fault("the bound of random must be positive, but this is %d", bound)
    return (random or current().state(Generator)).below(bound)
