"""Simplifying expressions and inferring their kinds, no sooner and no more widely than pays."""

from collections.abc import Sequence

from core.compile.analysis.inference import Inference
from core.compile.analysis.usage import Usage
from core.compile.analysis.world import World
from core.compile.passes.simplify import new_inliner, simplify
from core.syntax import Node

# Up to so many nodes, a program is studied whole, so that what each function is passed is known.
MAX_SMALL_SIZE = 8000


class Study:
    """What is known of some roots. Of the rest of the program it assumes only what is declared."""

    def __init__(self, roots: Sequence[Node], world: World) -> None:
        written, inliner = Usage(roots), new_inliner(world)
        self.world = world
        self.trees = {root: simplify(root, written, world, inliner) for root in roots}
        self.usage = Usage(self.trees.values())
        self.inference = Inference(world, self.trees, written.references)


class Studies:
    """Most of a large program runs seldom or never, so it is studied one root at a time."""

    def __init__(self, world: World) -> None:
        self.world = world
        self.is_small = world.survey.size <= MAX_SMALL_SIZE
        self._whole: Study | None = None

    def of(self, root: Node) -> Study:
        if not (self.is_small and self.world.final and root in self.world.survey.form_of):
            return Study([root], self.world)
        self._whole = self._whole or Study([*self.world.survey.form_of], self.world)
        return self._whole
