class Disc:
    def meet(self, other):
        return other.met_by_disc(self)

    def met_by_disc(self, other):
        return "bounce"

    def met_by_box(self, other):
        return self.meet(other)


class Box:
    def meet(self, other):
        return other.met_by_box(self)

    def met_by_disc(self, other):
        return "slide"

    def met_by_box(self, other):
        return "miss"


class Point:
    __slots__ = ("x", "y")

    def __init__(self, x, y):
        self.x = x
        self.y = y

    def __add__(self, other):
        return Point(self.x + other.x, self.y + other.y)


def shove(outcome):
    return 0 if outcome == "miss" else 3 if outcome == "bounce" else 1


def jostle(rounds):
    shapes = [Disc(), Box(), Disc(), Box()]
    place = Point(0, 0)
    for _ in range(rounds):
        for a in shapes:
            force = 0
            for b in shapes:
                force += shove(a.meet(b))
            place = place + Point(force, 1)
    return place.x + place.y


print(jostle(70000))
