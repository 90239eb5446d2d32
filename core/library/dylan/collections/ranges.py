"""Ranges. Their operations are arithmetic, so they end even where the range does not."""

import math

from core.library.dylan.collections.access import element, missing, size
from core.library.dylan.collections.arguments import INTEGER_OR_FALSE, SPAN, TEST, bounds
from core.library.dylan.collections.membership import common_elements, intersection
from core.library.dylan.collections.ordering import reverse, reverse_in_place
from core.library.dylan.collections.searching import contains, is_member
from core.library.dylan.collections.subsequences import copy_sequence
from core.library.dylan.comparison import equals, is_identity
from core.library.dylan.instances import initialize, make
from core.library.dylan.numbers.rounding import floored
from core.runtime.classes import INTEGER, OBJECT, RANGE, REAL, Function, Value
from core.runtime.containers import SIMPLE_RANGE, Range
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import items_of
from core.runtime.program import current
from core.runtime.signatures import keywords
from core.runtime.types import Singleton
from core.runtime.values import NUMBER_TYPES, identical

library = Declarations("dylan")
extensions = Declarations("dylan-extensions")

_KEYS = dict.fromkeys(("from", "to", "above", "below", "by"), REAL) | {"size": INTEGER_OR_FALSE}


@library.function("range", keys=_KEYS)
def new_range(
    *,
    from_: float = 0,
    to: float | None = None,
    above: float | None = None,
    below: float | None = None,
    by: float = 1,
    size: Value = False,
) -> Range:
    if type(from_) is type(by) is int and by and size is False and above is None:
        if type(below) is int and to is None and by > 0:
            return Range(from_, by, int(-((from_ - below) // by)) if from_ < below else 0)
        if type(to) is int and below is None:
            steps = int((to - from_) // by)
            return Range(from_, by, steps + 1 if steps >= 0 else 0)
    for number in from_, by:
        if type(number) is not int and not math.isfinite(number):
            raise Fault("a range cannot start at or step by %=", number)
    if size is not False and size < 0:
        raise Fault("a size cannot be negative, but this is %d", size)
    counts = [] if size is False else [size]
    if to is not None:
        counts += _count(from_, by, to, -1 if by < 0 else 1, inclusive=True)
    if below is not None:
        counts += _count(from_, by, below, 1, inclusive=False)
    if above is not None:
        counts += _count(from_, by, above, -1, inclusive=False)
    return Range(from_, by, min(counts, default=None))


def _count(start: float, step: float, bound: float, side: int, inclusive: bool) -> list[int]:
    """How many elements come before a bound that is above (1) or below (-1), if there is an end."""

    def is_within(number: float) -> bool:
        return (number < bound if side > 0 else number > bound) or (inclusive and number == bound)

    if not is_within(start):
        return [0]
    if step * side <= 0 or abs(bound) == math.inf:
        return []
    steps = floored(bound - start, step)[0] + 1  # with floats, this can be one out either way
    if is_within(start + steps * step):
        return [steps + 1]
    return [steps if is_within(start + (steps - 1) * step) else steps - 1]


@library.method(make, Singleton(RANGE))
@library.method(make, Singleton(SIMPLE_RANGE))
def _(_: Value, *options: Value, **others: Value) -> Value:
    return current().builtins["range"](*options)


@library.method(initialize, RANGE, keys=_KEYS)
def _(
    next_method: Value,
    own: Range,
    *,
    from_: float = 0,
    to: float | None = None,
    above: float | None = None,
    below: float | None = None,
    by: float = 1,
    size: Value = False,
) -> Value:
    _become(own, new_range(from_=from_, to=to, above=above, below=below, by=by, size=size))
    return next_method()


def _become(numbers: Range, other: Range) -> Range:
    numbers.start, numbers.step, numbers.size = other.start, other.step, other.size
    return numbers


def _at(numbers: Range, index: int) -> Value:
    return numbers.start + index * numbers.step


def _has_index(numbers: Range, index: int) -> bool:
    return index >= 0 and (numbers.size is None or index < numbers.size)


@extensions.function("range-from", RANGE)
def _(numbers: Range) -> Value:
    return numbers.start


@extensions.function("range-by", RANGE)
def _(numbers: Range) -> Value:
    return numbers.step


@library.method(size, RANGE)
def _(numbers: Range) -> int | bool:
    return False if numbers.size is None else numbers.size


@library.method(element, RANGE, INTEGER)
def _(numbers: Range, index: int, *, default: Value = None) -> Value:
    if _has_index(numbers, index):
        return _at(numbers, index)
    return missing(numbers, index, default)


@library.method(is_member, OBJECT, RANGE, keys=TEST)
def _(value: Value, numbers: Range, *, test: Function | None = None) -> bool:
    same = identical if is_identity(test) else test
    if same is not identical and not (same is equals and type(value) in NUMBER_TYPES):
        return contains(value, numbers, test=test)
    if type(value) not in NUMBER_TYPES or (type(value) is not int and not math.isfinite(value)):
        return False
    index = floored(value - numbers.start, numbers.step)[0] if numbers.step else 0
    return any(_has_index(numbers, n) and same(value, _at(numbers, n)) for n in (index, index + 1))


@library.method(equals, RANGE, RANGE)
def _(left: Range, right: Range) -> bool:
    telling = 2 if left.size is None else min(left.size, 2)
    return left.size == right.size and all(_at(left, n) == _at(right, n) for n in range(telling))


@library.method(copy_sequence, RANGE, keys=SPAN)
def _(numbers: Range, *, start: int = 0, end: Value = False) -> Range:
    if numbers.size is None and end is False and start >= 0:
        return Range(_at(numbers, start), numbers.step)
    start, end = bounds(max(end, 0) if numbers.size is None else numbers.size, start, end)
    return Range(_at(numbers, start), numbers.step, end - start)


@library.method(reverse, RANGE)
def _reversed(numbers: Range) -> Range:
    if numbers.size is None:
        raise Fault("%= is unbounded, so it cannot be reversed", numbers)
    return Range(_at(numbers, numbers.size - 1), -numbers.step, numbers.size)


@library.method(reverse_in_place, RANGE)
def _(numbers: Range) -> Range:
    return _become(numbers, _reversed(numbers))


@library.method(intersection, RANGE, RANGE, keys=TEST)
def _(first: Range, second: Range, *, test: Function | None = None) -> Value:
    if not (is_identity(test) or test is equals):
        return common_elements(first, second, test=test)
    if all(type(part) is int for r in (first, second) for part in (r.start, r.step)):
        return _integer_intersection(first, second)
    short, other = (first, second) if first.size is not None else (second, first)
    options = [] if test is None else keywords(test=test)
    shared = [item for item in items_of(short) if is_member(item, other, *options)]
    step = shared[1] - shared[0] if len(shared) > 1 else short.step
    return Range(shared[0] if shared else short.start, step, len(shared))


def _integer_intersection(first: Range, second: Range) -> Range:
    (low, high), (other_low, other_high) = _ends(first), _ends(second)
    low, high = max(low, other_low), min(high, other_high)
    stride, other_stride = abs(first.step) or 1, abs(second.step) or 1
    divisor = math.gcd(stride, other_stride)
    gap = second.start - first.start
    if low > high or gap % divisor:
        return Range(size=0)
    # The Chinese remainder theorem gives one number that both progressions would reach.
    period = other_stride // divisor
    meeting = first.start + gap // divisor * pow(stride // divisor, -1, period) % period * stride
    step = stride * period
    if low == -math.inf or (first.step < 0 and high != math.inf):
        start = high - (high - meeting) % step
        return Range(start, -step, None if low == -math.inf else (start - low) // step + 1)
    start = low + (meeting - low) % step
    return Range(start, step, None if high == math.inf else (high - start) // step + 1)


def _ends(numbers: Range) -> tuple[Value, Value]:
    """The least and the greatest element."""
    if numbers.size == 0:
        return math.inf, -math.inf
    if numbers.size is not None or numbers.step == 0:
        end = _at(numbers, (numbers.size or 1) - 1)
    else:
        end = math.inf if numbers.step > 0 else -math.inf
    return min(numbers.start, end), max(numbers.start, end)
