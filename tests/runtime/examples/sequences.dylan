define method ring (#rest items)
  let pairs = as(<list>, items);
  for (rest = pairs then rest.tail, until: empty?(rest.tail)) finally rest.tail := pairs end;
  pairs
end;
define method stretchy (#rest items) as(<stretchy-vector>, items) end;
define method deque (#rest items) as(<deque>, items) end;
define method backward (c)
  let (first, limit, next, done?, key, item) = backward-iteration-protocol(c);
  for (s = first then next(c, s), seen = #() then pair(item(c, s), seen), until: done?(c, s, limit))
  finally reverse(seen) end
end;

#[1, 2][-1]; // ⇒ <simple-error> the index -1 is out of range for #[1, 2]
#(1, 2)[2]; // ⇒ <simple-error> its indexes run from 0 to 1
""[0]; // ⇒ <simple-error> it is empty
#[1, 2][#t]; // ⇒ <type-error> an index
element(#[1], -1, default: 0); // ⇒ 0
copy-sequence("ab")[0] := 1; // ⇒ <type-error>
make(<vector>, size: -1); // ⇒ <simple-error> cannot be negative
make(<list>, size: 10 ^ 15); // ⇒ <simple-error> too many
make(<string>, size: 1, fill: 0); // ⇒ <type-error>
last(#[]); // ⇒ <simple-error> is empty
last(range()); // ⇒ <simple-error> is unbounded
list(size(pair(1, 2)), size(ring(1, 2)), ring(1, 2)[5]); // ⇒ #(1, #f, 2)
reverse(pair(1, 2)); // ⇒ <type-error> the tail of a proper list
reverse(ring(1, 2)); // ⇒ <simple-error> circular
member?(3, ring(1, 2)); // ⇒ <simple-error> circular
list(member?(2, ring(1, 2)), ring(1, 2) = ring(1, 2, 1, 2), ring(1) = #(1)); // ⇒ #(#t, #t, #f)
map(\+, #[1, 1, 1], ring(1, 2)); // ⇒ #[2, 3, 2]
map(\+, ring(1), range()); // ⇒ <simple-error> circular
copy-sequence(ring(1, 2), end: 3); // ⇒ #(1, 2, 1)
list(pair(1, 2) = #[1], #(1 . 2) = #(1)); // ⇒ #(#f, #f)

let v = stretchy(1); v[2] := 3; v; // ⇒ {stretchy vector 1, #f, 3}
let v = stretchy(1, 2, 3); v.size := 1; add!(v, 4); v; // ⇒ {stretchy vector 1, 4}
let v = stretchy(1, 2, 1); list(remove!(v, 1) == v, v); // ⇒ #(#t, {stretchy vector 2})
let v = stretchy(1); concatenate!(v, v, #(2)); v; // ⇒ {stretchy vector 1, 1, 2}
stretchy()[-1] := 0; // ⇒ <simple-error> out of range
let d = deque(2); push(d, 1); push-last(d, 3); add!(d, 0); d; // ⇒ {deque of 0, 1, 2, 3}
let d = deque(1, 2, 3); list(pop(d), pop-last(d), d); // ⇒ #(1, 3, {deque of 2})
let d = deque(3, 1, 3); remove!(d, 3, count: 1); sort!(d); d; // ⇒ {deque of 1, 3}
pop(deque()); // ⇒ <simple-error> empty deque
map(backward, list(#(1, 2), #[1, 2], deque(1, 2))); // ⇒ #(#(2, 1), #(2, 1), #(2, 1))

list(add(#[1], 2), add(#(1), 2), add("a", 'b')); // ⇒ #(#[1, 2], #(2, 1), "ab")
add-new(#(1, 5), 3, test: \>); // ⇒ #(1, 5)
list(remove("banana", 'a', count: 2), remove(#(1, 5), 3, test: \<)); // ⇒ #("bnna", #(5))
remove!(list(1, 2, 1, 3, 1), 1); // ⇒ #(2, 3)
remove-duplicates(#[1, 1.0, #t, 1, 1.0]); // ⇒ #[1, 1.0, #t]
remove-duplicates(#(3, 1, 4, 2), test: \<); // ⇒ #(3, 1)
list(union(#(1, 2), #[2, 3]), intersection(#(1, 0), #(#t, 0))); // ⇒ #(#(1, 2, 3), #(0))
list(union(#(2), #(1, 3), test: \<), difference("abc", "b")); // ⇒ #(#(2, 1), "ac")
list(member?(1, #[1.0, #t]), member?('a', "ba"), member?(#f, #[0])); // ⇒ #(#f, #t, #f)
sort(#("bb", "a", "cc", "d"), test: method (a, b) a.size < b.size end); // ⇒ #("a", "d", "bb", "cc")
list(sort(#[1, 2.0, 1.0], test: \>), sort("cab")); // ⇒ #(#[2.0, 1, 1.0], "abc")
sort(#(1, "a")); // ⇒ <error> no method of <
let v = vector(1, 2); reverse!(v); v; // ⇒ #[2, 1]
copy-sequence("abc", start: 2, end: 1); // ⇒ <simple-error> must be in order
copy-sequence(#(1, 2), end: 3); // ⇒ <simple-error> the size, 2
list(concatenate(#(), #[1]), concatenate-as(<vector>, "a", #(1))); // ⇒ #(#(1), #['a', 1])
concatenate("a", 'b'); // ⇒ <type-error> what is concatenated
replace-subsequence!(copy-sequence("abcd"), "XYZ", start: 1, end: 2); // ⇒ "aXYZcd"
let v = stretchy(1, 2, 3); replace-subsequence!(v, #(), end: 2); v; // ⇒ {stretchy vector 3}
map(method (n) subsequence-position("aaab", "aa", count: n) end, #(1, 2, 3)); // ⇒ #(0, 1, #f)
list(subsequence-position(#(1, 2), #()), subsequence-position(#[1], #(#t))); // ⇒ #(0, #f)
list(fill!(list(1, 2, 3), 0, end: 2), fill!(deque(1), 0)); // ⇒ #(#(0, 0, 3), {deque of 0})
replace-elements!(vector(1, 2, 3), odd?, negative, count: 1); // ⇒ #[-1, 2, 3]
list(find-key(#(1, 3), odd?, skip: 1), find-element(#(2), odd?, failure: 0)); // ⇒ #(1, 0)
list(position("abab", 'b', skip: 1), position("abab", 'a', start: 1, end: 2)); // ⇒ #(3, #f)
list(key-sequence("ab") = #(0, 1), key-test(#()) == \==, rest(#[1, 2])); // ⇒ #(#t, #t, #[2])
map(truncate, #[1.5]); // ⇒ #[1]
reduce(method (a, b) values() end, 0, #(1)); // ⇒ #f
map(identity, 1); // ⇒ <type-error>
map-as(<range>, identity, #(1)); // ⇒ <simple-error> not a mutable collection

split("a,b,,c", ','); // ⇒ #("a", "b", "", "c")
split(",a,,b,c", ",", remove-if-empty?: #t, count: 2); // ⇒ #("a", "b,c")
split(#[1, 0, 2], 0); // ⇒ #(#[1], #[2])
split("abcd", method (s, from, to) from + 2 <= to & values(from + 1, from + 2) end); // ⇒ #("a", "c", "")
split("a", ""); // ⇒ <simple-error> empty separator
join(range(from: 1, to: 3), ", ", key: integer-to-string, conjunction: " or "); // ⇒ "1, 2 or 3"
list(join(#(), "-"), join(#(#(1), #(2)), #[0])); // ⇒ #("", #(1, 0, 2))
map(rcurry(member?, #(#"a", 1, #"b")), #(#"a", #"b", #"c")); // ⇒ #(#t, #t, #f)
member?(#"z", concatenate(make(<list>, size: 30, fill: #"a"), #(#"z"))); // ⇒ #t
member?(#"z", #(#"a" . #"b")); // ⇒ <type-error> proper list
let l = list(1, 2); let both = concatenate(#(), l, l); both[3] := 9; list(both, l); // ⇒ #(#(1, 2, 1, 9), #(1, 2))
list(concatenate(#(), #()), concatenate(#(1), #[2], "c")); // ⇒ #(#(), #(1, 2, 'c'))
size(concatenate(#(1), make(<list>, size: 20000))); // ⇒ 20001
concatenate(#(1), #(2 . 3)); // ⇒ <type-error> proper list
