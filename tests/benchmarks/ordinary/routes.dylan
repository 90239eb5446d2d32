// Finds shortest routes between towns, with tables of lists and a heap in a stretchy vector.
define function heap-add! (heap :: <stretchy-vector>, item :: <pair>) => ()
  add!(heap, item);
  iterate rise (index = heap.size - 1)
    let parent = floor/(index - 1, 2);
    when (index > 0 & heap[index].head < heap[parent].head)
      let above = heap[parent];
      heap[parent] := heap[index];
      heap[index] := above;
      rise(parent)
    end
  end
end;

define function heap-take! (heap :: <stretchy-vector>) => (least :: <pair>)
  let least = heap.first;
  heap[0] := heap.last;
  heap.size := heap.size - 1;
  iterate sink (index = 0)
    let child = 2 * index + 1;
    when (child + 1 < heap.size & heap[child + 1].head < heap[child].head) child := child + 1 end;
    when (child < heap.size & heap[child].head < heap[index].head)
      let below = heap[child];
      heap[child] := heap[index];
      heap[index] := below;
      sink(child)
    end
  end;
  least
end;

define function town (n :: <integer>) => (name :: <symbol>)
  as(<symbol>, format-to-string("town-%d", n))
end;

define function make-roads (count :: <integer>) => (roads :: <table>)
  let roads = make(<table>);
  for (n from 0 below count)
    for (stride in #[1, 7, 31, 101])
      let road = list(town(modulo(n * 3 + stride, count)), modulo(n * stride, 17) + 1);
      roads[town(n)] := pair(road, element(roads, town(n), default: #()))
    end
  end;
  roads
end;

define function distances (roads :: <table>, start :: <symbol>) => (found :: <table>)
  let found = make(<table>);
  let heap = make(<stretchy-vector>);
  heap-add!(heap, pair(0, start));
  until (empty?(heap))
    let nearest = heap-take!(heap);
    unless (element(found, nearest.tail, default: #f))
      found[nearest.tail] := nearest.head;
      for (road in roads[nearest.tail])
        heap-add!(heap, pair(nearest.head + road.second, road.first))
      end
    end
  end;
  found
end;

let roads = make-roads(1000);
let total = 0;
for (n from 0 below 25)
  for (distance keyed-by name in distances(roads, town(n)))
    total := total + distance
  end
end;
format-out("%d\n", total);
