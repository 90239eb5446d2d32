define function changed (text) let copy = copy-sequence(text); copy[0] := copy[0]; copy end;
// The last of many calls, which takes the quick way.
define function often (control, #rest arguments)
  for (i from 0 below 20) apply(format-to-string, control, arguments) end;
  apply(format-to-string, control, arguments)
end;
define function shouted (text)
  add-method(print-message, method (s :: <symbol>, stream) write(stream, "SYMBOL") end);
  format-to-string(text, #"a")
end;

often(changed("%s{%4d}"), "ab", 7); // ⇒ "ab{   7}"
often("'{%s}\\%%%4d\n", changed("ab"), 7, "unused"); // ⇒ "'{ab}\\%   7\n"
often("%-3c|%3X|%b|%2s", 'c', 255, -2, #"a"); // ⇒ "c  | FF|-10| a"
list(often("%s", 1), often("%s", #t), often("%s", "a"), often("none")); // ⇒ #("1", "#t", "a", "none")
often("%d", 1); size(format-to-string("%d", 10 ^ 5000)); // ⇒ 5001
often("%d", 1); format-to-string("%d"); // ⇒ <simple-error> needs more arguments
list(often("%s", #"a"), shouted("%s")); // ⇒ #("a", "SYMBOL")
split(changed("a,b,,c"), ',', remove-if-empty?: #t); // ⇒ #("a", "b", "c")
split("xa, b, c, d", ", ", start: 1, count: 2); // ⇒ #("a", "b, c, d")
split(",a,,b,c", ',', count: 2, remove-if-empty?: #t); // ⇒ #("a", "b,c")
join(list(changed("a"), "b"), "-"); // ⇒ "a-b"
list(position("abca", 'a', start: 1), position("abca", 'a', start: 1, end: 3)); // ⇒ #(3, #f)
string-to-integer("x -fF!", start: 1, base: 16); // ⇒ -255, 5
string-to-integer("١٢", default: 0); // ⇒ 0, 0
let d = as(<deque>, #(1)); concatenate!(d, #(2), #[3]); d; // ⇒ {deque of 1, 2, 3}
let s = copy-sequence("abc"); let t = make(<string-table>); s[1] := 'x'; t[s] := 1; list(s, t["axc"]); // ⇒ #("axc", 1)
let s = copy-sequence("abc"); map-as(<list>, method (c) s[2] := 'z'; c end, s); // ⇒ #('a', 'b', 'z')
let s = copy-sequence("abc"); s[3] := 'x'; // ⇒ <simple-error> out of range
