import functools
import io


def make_text(count):
    seed = 7
    out = io.StringIO()
    for i in range(count):
        seed = (seed * 1103 + 12345) % 65536
        out.write("%s%d " % ("Word" if i % 2 else "item", seed % 997))  # noqa: UP031
    return out.getvalue()


def report(text):
    counts = {}
    for word in text.split():
        key = word.lower()
        counts[key] = counts.get(key, 0) + 1

    def order(a, b):
        return -1 if counts[a] > counts[b] or (counts[a] == counts[b] and a < b) else 1

    words = sorted(counts, key=functools.cmp_to_key(order))
    return ",".join([word + "=" + str(counts[word]) for word in words])


print(sum(len(report(make_text(40000 + round))) for round in range(1, 7)))
