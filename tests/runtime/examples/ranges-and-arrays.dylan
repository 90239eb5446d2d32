define method items (c) as(<list>, c) end;
define constant <row> = limited(<vector>, of: <integer>, size: 2);
define constant <numbers> = limited(<stretchy-vector>, of: <number>);

items(range(from: 0, to: 1, by: 0.25)); // ⇒ #(0.0, 0.25, 0.5, 0.75, 1.0)
list(size(range(to: 1.0d0, by: 0.1d0)), size(range(below: 1.0d0, by: 0.1d0))); // ⇒ #(11, 10)
list(size(range(from: 1, above: 0)), size(range(above: 0)), size(range(to: 1, by: 0))); // ⇒ #(#f, 0, #f)
list(size(range(to: 9, size: 3)), size(range(to: 10 ^ 30)) - 10 ^ 30); // ⇒ #(3, 1)
items(range(to: 10 ^ 30)); // ⇒ <simple-error> too many
items(range()); // ⇒ <simple-error> is unbounded
reverse(range()); // ⇒ <simple-error> cannot be reversed
make(<range>, from: "a"); // ⇒ <type-error>
let r = range(to: 2); list(reverse!(r) == r, r); // ⇒ #(#t, {range 2 through 0 by -1})
list(member?(2.0, range()), member?(2.0, range(), test: \=), member?(#t, range())); // ⇒ #(#f, #t, #f)
list(range(size: 1, by: 2) = range(size: 1), range(size: 0) = range(from: 5, to: 1)); // ⇒ #(#t, #t)
copy-sequence(range(by: 2), start: 3); // ⇒ {range 6 by 2}
intersection(range(from: 1, by: 4), range(by: 3)); // ⇒ {range 9 by 12}
intersection(range(from: 20, by: -2), range(by: 5)); // ⇒ {range 20 through 0 by -10}
intersection(range(from: 1, by: 2), range(by: 2)); // ⇒ {empty range}
items(intersection(range(from: 0.0, by: 0.5), range(from: 1.0, to: 2))); // ⇒ #(1.0, 2.0)

make(<array>, dimensions: #(2, 2), fill: 0); // ⇒ {2 x 2 array of 0, 0, 0, 0}
let a = make(<array>, dimensions: #()); a[] := 1; list(a[], size(a), rank(a)); // ⇒ #(1, 1, 0)
dimensions(map(always(1), make(<array>, dimensions: #[2, 3]))); // ⇒ #(2, 3)
list(aref(#[5], 0), dimensions("ab"), rank(#[])); // ⇒ #(5, #(2), 1)
make(<array>); // ⇒ <simple-error> dimensions:
make(<array>, dimensions: #(-1, -1)); // ⇒ <simple-error> cannot be negative
make(<array>, dimensions: #(2, 2))[0, 2]; // ⇒ <simple-error> out of range for axis 1
dimension(#[], -1); // ⇒ <simple-error> no axis -1

let v = make(<row>, fill: 0); list(v, instance?(v, <row>), instance?(#[0, 0], <row>)); // ⇒ #(#[0, 0], #t, #f)
make(<row>, fill: 0)[0] := 'a'; // ⇒ <type-error> an element of this collection
make(<row>); // ⇒ <type-error> the default for fill:
make(<row>); // ⇒ #[0, 0]
make(limited(<vector>, of: <symbol>, size: 1)); // ⇒ <type-error> the default for fill:
make(<row>, size: 3, fill: 0); // ⇒ <simple-error> cannot have the size
fill!(as(<row>, #(1, 2)), #f); // ⇒ <type-error>
map(negative, as(<row>, #(1, 2))); // ⇒ #[-1, -2]
type-for-copy(as(<row>, #(1, 2))); // ⇒ limited(<simple-vector>, of: <integer>)
map(even?, as(<row>, #(1, 2))); // ⇒ <type-error>
let v = make(<numbers>); add!(v, 1); v[1] := 2.5; items(v); // ⇒ #(1, 2.5)
add!(make(<numbers>), "one"); // ⇒ <type-error>
push(make(limited(<deque>, of: <symbol>)), 1); // ⇒ <type-error>
make(limited(<table>, of: <string>))[1] := 1; // ⇒ <type-error>
make(limited(<array>, of: <integer>, dimensions: #(1, 2)), fill: 0)[0, 1] := #f; // ⇒ <type-error>
make(limited(<range>, of: <integer>), to: 2, by: 0.5); // ⇒ <type-error>
make(limited(<sequence>, of: <integer>)); // ⇒ <simple-error>
instance?(make(limited(<vector>, of: <object>)), <simple-object-vector>); // ⇒ #t

make(<byte-vector>, size: 2); // ⇒ #[0, 0]
make(<byte-vector>, size: 1)[0] := 256; // ⇒ <type-error>
hexstring:byte-vector:common-dylan(from-hexstring:byte-vector:common-dylan("00FF")); // ⇒ "00ff"
let v = make(<byte-vector>, size: 3); copy-bytes:byte-vector:common-dylan(v, 1, "xAB", 1, 2); v; // ⇒ #[0, 65, 66]
let m = make(<array>, dimensions: #(2, 3)); for (i from 0 to 2) m[i, 0] := i end; // ⇒ <simple-error> out of range for axis 0
let m = make(<array>, dimensions: #(2, 3)); for (i from 0 to 3) m[0, i] end; // ⇒ <simple-error> out of range for axis 1
let m = make(<array>, dimensions: #(2, 3, 4)); for (i from 0 to 1) m[i, i] end; // ⇒ <simple-error> takes 3 subscripts
