class Student:
    def __init__(self, name, marks):
        self.name, self.marks = name, marks


def mean(numbers):
    return sum(numbers) / len(numbers)


def spread(numbers):
    return max(numbers) - min(numbers)


def make_class(year):
    return [
        Student("student-" + str(n), [(n * k * 7 + year * 11 + k) % 61 + 40 for k in range(1, 9)])
        for n in range(1, 61)
    ]


def summary(students):
    passing = [s for s in students if all(mark >= 43 for mark in s.marks)]
    gifted = [s for s in passing if any(mark > 97 for mark in s.marks)]
    ranked = sorted(passing, key=lambda s: -s.marks[0])
    widest = max(0, *[spread(s.marks) for s in students])
    steady = next((n for n, s in enumerate(ranked) if spread(s.marks) < 40), -1)
    good = 0
    for s in students:
        if mean(s.marks) > 70.0:
            good += 1
    return len(gifted) + widest + steady + good + (100 in ranked[0].marks)


print(sum(summary(make_class(year)) for year in range(1, 601)))
