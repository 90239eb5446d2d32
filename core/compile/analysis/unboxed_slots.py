"""Slots that are assigned single floats and hold nothing else. Compiled code stores those bare.

Anything else that fills one stores a `Single`, so a reader must take either.
"""

from core import syntax
from core.compile.analysis import kinds
from core.compile.analysis.inference import Inference
from core.compile.analysis.world import Accessor, World
from core.toplevel.clauses import allocation_of, slot_attribute


def attribute_of(world: World, accessor: Accessor) -> str:
    return slot_attribute(world.variables.key(accessor.slot.getter.binding))


def find_unboxed_slots(world: World, inference: Inference) -> set[str]:
    """Their attributes. The variables that are stored in them then count as operands."""
    found = set()
    for setter, stored in inference.stored.items():
        callee = world.callee(setter)
        for accessor in callee.accessors if callee else ():
            if _holds_only_singles(accessor.slot.getter, world, inference):
                found.add(attribute_of(world, accessor))
                inference.operands.update(stored)
    return found


def _holds_only_singles(getter: syntax.Variable, world: World, inference: Inference) -> bool:
    callee = world.callee(getter.binding)
    return (
        callee is not None
        and not callee.methods
        and all(allocation_of(each.slot) == "instance" for each in callee.accessors)
        and inference.result(getter.binding) == kinds.SINGLE
    )
