"""A stable sort by a program's own test.

Python's `sorted` would call the test from C. That is no quicker, and limits how deeply sorts nest.
"""

from core.runtime.classes import Function, Value
from core.runtime.values import is_true

_RUN = 2048  # up to here, making room in a list costs less than merging would


def merge_sorted(items: list[Value], precedes: Function) -> list[Value]:
    if len(items) <= _RUN:
        return _insertion_sorted(items[:], precedes)
    half = len(items) // 2
    left, right = items[:half], items[half:]
    return _merged(merge_sorted(left, precedes), merge_sorted(right, precedes), precedes)


def _insertion_sorted(items: list[Value], precedes: Function) -> list[Value]:
    run: list[Value] = []
    was_last = True
    for item in items:
        low, high = 0, len(run)
        middle = high - 1 if was_last else high >> 1  # what was in order so far may well stay so
        while low < high:
            result = precedes(item, run[middle])
            if result is True or (result is not False and is_true(result)):
                high = middle
            else:
                low = middle + 1
            middle = (low + high) >> 1
        was_last = low == len(run)
        run.insert(low, item)
    return run


def _merged(left: list[Value], right: list[Value], precedes: Function) -> list[Value]:
    merged: list[Value] = []
    taken, count = 0, len(right)
    for item in left:
        while taken < count:
            result = precedes(right[taken], item)
            if result is False or (result is not True and not is_true(result)):
                break
            merged.append(right[taken])
            taken += 1
        merged.append(item)
    return merged + right[taken:]
