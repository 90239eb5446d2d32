import io


def shifted(c, by):
    if "a" <= c <= "z":
        base = ord("a")
        return chr(base + (ord(c) - base + by) % 26)
    return c


def packed(line):
    out = io.StringIO()
    previous, count = None, 0
    for c in line:
        if c == previous:
            count += 1
        else:
            if count > 1:
                out.write(str(count))
            out.write(c)
            previous, count = c, 1
    return out.getvalue()


def make_text(lines):
    words = ["listen", "silent", "aabbb", "level", "stone", "notes", "moon", "refer", "tones"]
    out = io.StringIO()
    for n in range(lines):
        for k in range(1, 6):
            out.write(words[(n * k + k) % len(words)])
            out.write("\n" if k == 5 else " ")
    return out.getvalue()


def main():
    groups = {}
    length = palindromes = 0
    for n, plain in enumerate(io.StringIO(make_text(9000)), 1):
        line = "".join([shifted(c, n) for c in plain.rstrip("\n")])
        length += len(packed(line))
        for word in line.split(" "):
            if word == word[::-1]:
                palindromes += 1
            group = groups.setdefault("".join(sorted(word)), [])
            if word.upper() not in group:
                group.append(word.upper())
    print(length, palindromes, len(groups))


main()
