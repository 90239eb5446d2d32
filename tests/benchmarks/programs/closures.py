from functools import reduce
from operator import add


def make_counter(start=0, step=1):
    def count():
        nonlocal start
        start += step
        return start

    return count


def scale(n, by=2, plus=0):
    return n * by + plus


def safe_ratio(a, b):
    try:
        if b == 0:
            raise ValueError("no ratio")
        return a // b
    except ValueError:
        return 0


def churn(rounds):
    total = 0
    numbers = list(range(1, 11))
    for turn in range(rounds):
        following = make_counter(step=turn)
        scaled = [scale(n, plus=following()) for n in numbers]
        for n in [n for n in scaled if n % 2 == 0]:
            total += n
        total += safe_ratio(reduce(add, scaled, 0), turn % 50)
    return total


print(churn(50000))
