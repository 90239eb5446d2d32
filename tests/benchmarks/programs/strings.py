def word(seed):
    letters = [" "] * (3 + seed % 6)
    rest = seed
    for index in range(len(letters)):
        letters[index] = chr(97 + rest % 5)
        rest //= 3
    return "".join(letters)


def count_vowels(text):
    count = 0
    for letter in text:
        if letter == "a" or letter == "e":
            count += 1
    return count


def score(rounds):
    total = 0
    for seed in range(rounds):
        text = word(seed) + " " + word(seed * 7)
        start = text[:3]
        if start == start[::-1]:
            total += 10
        if start < text:
            total += count_vowels(text)
    return total


print(score(60000))
