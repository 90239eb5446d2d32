"""Simplifying expressions and inferring their kinds."""

from collections.abc import Sequence

from core.compile.analysis.inference import Inference
from core.compile.analysis.usage import Usage
from core.compile.analysis.world import World
from core.compile.passes.simplify import new_inliner, simplify
from core.syntax import Node


class Study:
    """What is known of some roots. Of the rest of the program it assumes only what is declared."""

    def __init__(self, roots: Sequence[Node], world: World) -> None:
        written, inliner = Usage(roots), new_inliner(world)
        self.world = world
        self.trees = {root: simplify(root, written, world, inliner) for root in roots}
        self.usage = Usage(self.trees.values())
        self.inference = Inference(world, self.trees, written.references)
