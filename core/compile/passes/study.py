"""Simplifying expressions and inferring their kinds, no sooner and no more widely than pays."""

from collections.abc import Sequence

from core.compile.analysis.inference import Inference
from core.compile.analysis.usage import Usage
from core.compile.analysis.world import World
from core.compile.passes.simplify import simplify
from core.syntax import Node

# How many nodes are studied together, so that what a function's callers pass it is known.
MAX_JOINT_SIZE = 4000


class Study:
    """What is known of some roots. Of the rest of the program it assumes only what is declared."""

    def __init__(self, roots: Sequence[Node], world: World) -> None:
        written = Usage(roots)
        self.world = world
        self.trees = {root: simplify(root, written, world) for root in roots}
        self.usage = Usage(self.trees.values())
        self.inference = Inference(world, self.trees, written.references)


class Studies:
    """A program's end, which is its user's own part, is studied as one. The rest goes by root."""

    def __init__(self, world: World) -> None:
        self.world = world
        self._joint: list[Node] = []
        self._done: dict[Node, Study] = {}
        room = MAX_JOINT_SIZE if world.final else 0
        for root, size in reversed(world.survey.sizes.items()):
            if (room := room - size) < 0:
                break
            self._joint.append(root)

    def of(self, root: Node) -> Study:
        if root in self._done:
            return self._done[root]
        if root not in self._joint:
            return Study([root], self.world)
        self._done = dict.fromkeys(self._joint, Study(self._joint[::-1], self.world))
        return self._done[root]
