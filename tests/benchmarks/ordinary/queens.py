def is_safe(column, placed):
    for distance, other in enumerate(placed, 1):
        if other == column or abs(other - column) == distance:
            return False
    return True


def solutions(side, placed=()):
    if len(placed) == side:
        return [placed[::-1]]
    free = [column for column in range(side) if is_safe(column, placed)]
    return [found for column in free for found in solutions(side, placed=(column, *placed))]


def permutations(items):
    if not items:
        return [[]]
    found = []
    for item in items:
        others = [other for other in items if other != item]
        found += [[item, *rest] for rest in permutations(others)]
    return found


def quicksort(items):
    if not items:
        return items
    pivot, *rest = items
    small, large = [n for n in rest if n < pivot], [n for n in rest if not n < pivot]
    return [*quicksort(small), pivot, *quicksort(large)]


numbers = [n * 7919 % 20011 for n in range(20000)]
print(len(solutions(9)), len(permutations([1, 2, 3, 4, 5, 6, 7])), quicksort(numbers)[-1])
