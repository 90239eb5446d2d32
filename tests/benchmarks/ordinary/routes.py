def heap_add(heap, item):
    heap.append(item)
    index = len(heap) - 1
    while index > 0 and heap[index][0] < heap[parent := (index - 1) // 2][0]:
        heap[parent], heap[index] = heap[index], heap[parent]
        index = parent


def heap_take(heap):
    least = heap[0]
    heap[0] = heap[-1]
    heap.pop()
    index = 0
    while True:
        child = 2 * index + 1
        if child + 1 < len(heap) and heap[child + 1][0] < heap[child][0]:
            child += 1
        if not (child < len(heap) and heap[child][0] < heap[index][0]):
            return least
        heap[child], heap[index] = heap[index], heap[child]
        index = child


def town(n):
    return f"town-{n}"


def make_roads(count):
    roads = {}
    for n in range(count):
        for stride in (1, 7, 31, 101):
            road = (town((n * 3 + stride) % count), n * stride % 17 + 1)
            roads.setdefault(town(n), []).insert(0, road)
    return roads


def distances(roads, start):
    found, heap = {}, []
    heap_add(heap, (0, start))
    while heap:
        distance, name = heap_take(heap)
        if name not in found:
            found[name] = distance
            for target, length in roads[name]:
                heap_add(heap, (distance + length, target))
    return found


roads = make_roads(1000)
print(sum(sum(distances(roads, town(n)).values()) for n in range(25)))
