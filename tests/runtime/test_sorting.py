"""The sort that calls a program's test agrees with Python's, which is stable too."""

import random

import pytest

from core.library.dylan.collections.sorting import merge_sorted


@pytest.mark.parametrize("count", [0, 1, 2, 7, 100, 5000])
@pytest.mark.parametrize("as_results", [bool, lambda answer: (1, 2) if answer else ()])
def test_it_sorts_and_keeps_equal_elements_in_order(count, as_results):
    chance = random.Random(count)
    items = [(chance.randrange(count // 3 + 1), place) for place in range(count)]
    assert merge_sorted(items, lambda a, b: as_results(a[0] < b[0])) == sorted(items)


def test_what_is_in_order_takes_one_comparison_for_each_element():
    compared = []
    merge_sorted(list(range(500)), lambda a, b: compared.append(a) or a < b)
    assert len(compared) == 499
