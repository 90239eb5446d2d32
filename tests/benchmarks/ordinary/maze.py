from collections import deque

STEPS = [(1, 0), (-1, 0), (0, 1), (0, -1)]


def search(side):
    distance = [[None] * side for _ in range(side)]
    queue = deque()

    def is_free(place):
        x, y = place
        return (
            0 <= x < side
            and 0 <= y < side
            and (x * 7 + y * 13) % 11 != 5
            and distance[x][y] is None
        )

    def moved(place, step):
        return (place[0] + step[0], place[1] + step[1])

    distance[0][0] = 0
    queue.append((0, 0))
    while queue:
        place = queue.popleft()
        for following in [each for each in [moved(place, step) for step in STEPS] if is_free(each)]:
            distance[following[0]][following[1]] = distance[place[0]][place[1]] + 1
            queue.append(following)
    return sum(each for row in distance for each in row if each is not None)


print(search(330))
