from collections import deque


class Constant:
    def __init__(self, number):
        self.number = number

    def evaluate(self, names):
        return self.number


class Name:
    def __init__(self, spelling):
        self.spelling = spelling

    def evaluate(self, names):
        return names[self.spelling]


class Operation:
    def __init__(self, operator, left, right):
        self.operator, self.left, self.right = operator, left, right

    def evaluate(self, names):
        a, b = self.left.evaluate(names), self.right.evaluate(names)
        if self.operator == "+":
            return a + b
        return a - b if self.operator == "-" else a * b


def is_digit(c):
    return "0" <= c <= "9"


def is_letter(c):
    return "a" <= c <= "z"


def tokenize(text):
    tokens, index = deque(), 0

    def run_of(test):
        nonlocal index
        start = index
        while index < len(text) and test(text[index]):
            index += 1
        return text[start:index]

    while index < len(text):
        c = text[index]
        if c == " ":
            index += 1
        elif is_digit(c):
            tokens.append(int(run_of(is_digit)))
        elif is_letter(c):
            tokens.append(run_of(is_letter))
        else:
            tokens.append(c)
            index += 1
    return tokens


def parse_chain(tokens, operators, parse_part):
    tree = parse_part(tokens)
    while tokens and tokens[0] in operators:
        tree = Operation(tokens.popleft(), tree, parse_part(tokens))
    return tree


def parse_sum(tokens):
    return parse_chain(tokens, ("+", "-"), parse_product)


def parse_product(tokens):
    return parse_chain(tokens, ("*",), parse_atom)


def parse_atom(tokens):
    token = tokens.popleft()
    if isinstance(token, int):
        return Constant(token)
    if token != "(":
        return Name(token)
    inner = parse_sum(tokens)
    tokens.popleft()
    return inner


def main():
    names, total = {"width": 12, "height": 7}, 0
    for n in range(1, 7001):
        text = f"(width + {n}) * (height - 3) + {n % 13} * width - (1 + 2 * (height + {n * 3}))"
        total += parse_sum(tokenize(text)).evaluate(names)
    print(total)


main()
