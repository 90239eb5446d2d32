class Node:
    __slots__ = ("key", "left", "right")

    def __init__(self, key, left=None, right=None):
        self.key = key
        self.left = left
        self.right = right


def insert(tree, new):
    if tree is None:
        return Node(new)
    if new < tree.key:
        return Node(tree.key, insert(tree.left, new), tree.right)
    if new > tree.key:
        return Node(tree.key, tree.left, insert(tree.right, new))
    return tree


def height(tree):
    return 0 if tree is None else 1 + max(height(tree.left), height(tree.right))


def grow(count):
    total = 0
    tree = None
    seed = 1
    for turn in range(1, count + 1):
        tree = insert(tree, seed)
        if turn % 1000 == 0:
            total += height(tree)
        seed = (seed * 1103 + 12347) % 1000003
    return total


print(grow(40000))
