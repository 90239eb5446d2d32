// A string is stored in one way until it is changed, and in another afterwards.
define function changed (text) let s = copy-sequence(text); s[0] := s[0]; s end;
define function both (f, text) let (a, b) = values(f(copy-sequence(text)), f(changed(text))); a = b & a end;

list(changed("ab") = "ab", "ab" = changed("ac"), changed("ab") < "b", "ab" < changed("aa")); // ⇒ #(#t, #f, #t, #f)
both(method (s) concatenate(s, "-", s, #('!')) end, "ab"); // ⇒ "ab-ab!"
both(method (s) concatenate("<", s) end, "ab"); // ⇒ "<ab"
both(rcurry(copy-sequence, start: 1, end: 2), "abc"); // ⇒ "b"
copy-sequence("abc", start: 2, end: 9); // ⇒ <simple-error> between 0 and the size, 3
both(as-uppercase, "straße"); // ⇒ "STRAßE"
both(as-lowercase, "ΟΔΟΣ"); // ⇒ "οδοσ"
both(reverse, "abc"); // ⇒ "cba"
both(method (s) list(first(s), last(s), s[1] == 'b', member?('c', s), member?("c", s)) end, "abc"); // ⇒ #('a', 'c', #t, #t, #f)
both(rcurry(subsequence-position, "aa", count: 2), "baaa"); // ⇒ 2
both(method (s) replace-subsequence!(s, "xyz", start: 1, end: 2) end, "abc"); // ⇒ "axyzc"
let s = copy-sequence("abc"); replace-subsequence!(s, "x", end: 1); s; // ⇒ "xbc"
let s = copy-sequence("ab"); let t = shallow-copy(s); let u = concatenate(s); t[0] := 'x'; u[1] := 'y'; list(s, t, u); // ⇒ #("ab", "xb", "ay")
let s = copy-sequence("abc"); let seen = #(); for (c in s) seen := pair(c, seen); s[2] := 'z' end; seen; // ⇒ #('z', 'b', 'a')
let s = copy-sequence("abc"); map(method (c) s[2] := 'z'; c end, s); // ⇒ "abz"
let s = copy-sequence("cab"); do(identity, s); sort!(s); list(s, s = "abc", as(<symbol>, s)); // ⇒ #("abc", #t, #"abc")
let t = make(<string-table>); t[changed("a")] := 1; t["a"] := t["a"] + 1; list(t[changed("a")], remove-key!(t, changed("a")), key-sequence(t)); // ⇒ #(2, #t, #[])
list(member?("b", list(1, changed("b")), test: \=), member?("b", #("a"), test: \=)); // ⇒ #(#t, #f)
make(<string>, size: 1, fill: 1); // ⇒ <type-error> an element of a string
as(<string>, as(<byte-vector>, "Hi")); // ⇒ "Hi"
list(object-class('λ'), as(<byte-character>, 97), instance?("a", limited(<string>, of: <byte-character>))); // ⇒ #(<byte-character>, 'a', #t)
let l = list("a", changed("b"), "a", "b"); let u = remove-duplicates(l, test: \=); list(u, u[0] == l[0], u[1] == l[1]); // ⇒ #(#("a", "b"), #t, #t)
list(intersection(list("a", #['b'], 1, "c"), #("b", "a"), test: \=), union(#("a"), #("b", "a"), test: \=)); // ⇒ #(#("a", #['b']), #("a", "b"))
