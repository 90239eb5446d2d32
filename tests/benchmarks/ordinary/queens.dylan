// Searches with lists: the queens puzzle, permutations, and a quicksort.
define function safe? (column :: <integer>, placed :: <list>) => (safe? :: <boolean>)
  block (return)
    for (other in placed, distance from 1)
      when (other = column | abs(other - column) = distance) return(#f) end
    end;
    #t
  end
end;

define function solutions (side :: <integer>, #key placed = #()) => (found :: <list>)
  if (placed.size = side)
    list(reverse(placed))
  else
    let free = choose(rcurry(safe?, placed), as(<list>, range(below: side)));
    apply(concatenate, #(), map(method (c) solutions(side, placed: pair(c, placed)) end, free))
  end
end;

define method permutations (items == #()) list(#()) end;

define method permutations (items :: <pair>)
  let found = #();
  for (item in items)
    found := concatenate(found, map(curry(pair, item), permutations(remove(items, item))))
  end;
  found
end;

define method quicksort (items :: <list>) => (sorted :: <list>)
  if (empty?(items))
    items
  else
    let small? = rcurry(\<, items.head);
    concatenate(quicksort(choose(small?, items.tail)),
                list(items.head),
                quicksort(choose(complement(small?), items.tail)))
  end
end;

let numbers = map-as(<list>, method (n) modulo(n * 7919, 20011) end, range(below: 20000));
format-out("%d %d %d\n",
           size(solutions(9)), size(permutations(#(1, 2, 3, 4, 5, 6, 7))), last(quicksort(numbers)));
