define method table (#rest entries) fill-table!(make(<table>), entries) end;
define class <parity-table> (<table>) end;
define method table-protocol (t :: <parity-table>)
  values(method (a, b) even?(a - b) end, method (n) values(modulo(n, 2), $permanent-hash-state) end)
end;
define class <name-table> (<table>) slot owner, init-keyword: owner:; end;
define method table-protocol (t :: <name-table>)
  values(\=, method (key, state) string-hash:table-extensions:collections(key, state) end)
end;
define class <registry> (<object-table>) end;

table(1, 'i', 1.0, 'f', #t, 'b'); // ⇒ {<table>: 1 => 'i', 1.0 => 'f', #t => 'b'}
list(element(table("a", 1), "a", default: #f), table(#f, 1)[#f]); // ⇒ #(#f, 1)
tabling:table-extensions:collections(1 => 2); // ⇒ {<table>: 1 => 2}
tabling:table-extensions:collections(<registry>, 1 => 2); // ⇒ {<registry>: 1 => 2}
table(1, 2)[3]; // ⇒ <simple-error> no element with the key 3
let t = table(1, #f); list(remove-key!(t, 1), remove-key!(t, 1), empty?(t)); // ⇒ #(#t, #f, #t)
let t = table(1, 2, 3, 4); for (v keyed-by k in t) remove-key!(t, k) end; size(t); // ⇒ 0
let t = table(1, 2); remove-all-keys!(t); t; // ⇒ {<table>}
list(table(1, 2) = table(1, 2.0), table(1, 2) = table(2, 2), table(0, 5) = #[5]); // ⇒ #(#t, #f, #t)
map(\+, table(1, 10, 2, 20), table(2, 2, 3, 3)); // ⇒ {<table>: 2 => 22}
map(\+, table(1, 10, #"a", 20), #(1, 2)); // ⇒ {<table>: 1 => 12}
map-into(table(0, 0), negative, table(1, 1)); // ⇒ {<table>: 0 => 0, 1 => -1}
map(list, table(), make(<string-table>)); // ⇒ <simple-error> key tests differ
let t = table(1, 2); let u = shallow-copy(t); u[1] := 0; list(t[1], u[1]); // ⇒ #(2, 0)
list(as(<table>, "a"), as(<list>, table(5, 6))); // ⇒ #({<table>: 0 => 'a'}, #(6))
list(find-key(table(5, 6), even?), reduce(\+, 0, table(1, 2, 3, 4))); // ⇒ #(5, 6)
replace-elements!(fill!(table(5, 6), 1), odd?, negative); // ⇒ {<table>: 5 => -1}

let t = make(<string-table>); t["a"] := 1; t[concatenate("a")] := 2; t; // ⇒ {<string-table>: "a" => 2}
let t = make(<string-table>); let k = "a"; t[k] := 1; first(key-sequence(t)) == k; // ⇒ #t
make(<string-table>)[#"a"] := 1; // ⇒ <type-error> a key of a string table
let t = make(<parity-table>); t[1] := 'a'; t[3] := 'b'; list(t[5], key-sequence(t)); // ⇒ #('b', #[1])
let t = make(<name-table>, owner: 1, size: 9); t["a"] := 1; map(negative, t)["a"]; // ⇒ -1
let t = make(<registry>); t[1] := 2; list(t[1], element(t, 1.0, default: 0)); // ⇒ #(2, 0)
merge-hash-codes(1, #f, 2, #f) = merge-hash-codes(2, #f, 1, #f); // ⇒ #t
object-hash(10 ^ 20) = object-hash(10 ^ 20); // ⇒ #t
