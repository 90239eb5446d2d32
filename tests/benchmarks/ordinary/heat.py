from math import sqrt


def step(now, following, rate):
    for i in range(1, len(now) - 1):
        following[i] = now[i] + rate * (now[i - 1] - 2.0 * now[i] + now[i + 1])


def hottest(cells, steps):
    now = [0.0] * cells
    now[cells // 2] = 1000.0
    following = now[:]
    for _ in range(steps):
        step(now, following, 0.25)
        now, following = following, now
    return max(now)


def integrate(f, start=0.0, stop=1.0, slices=1000):
    width = (stop - start) / slices
    total = 0.0
    for i in range(slices):
        total += f(start + (i + 0.5) * width)
    return total * width


def total_area(count):
    area = 0.0
    for _ in range(count):
        area += integrate(lambda x: sqrt(abs(1.0 - x * x)), slices=2000)
    return area


print(round(hottest(200, 2500)), round(total_area(150)))
