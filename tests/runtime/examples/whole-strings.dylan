define function changed (text) let copy = copy-sequence(text); copy[0] := copy[0]; copy end;
define function shouted (text)
  add-method(print-message, method (s :: <symbol>, stream) write(stream, "SYMBOL") end);
  format-to-string(text, #"a")
end;

format-to-string(changed("%s{%4d}"), changed("ab"), 7); // ⇒ "ab{   7}"
format-to-string("%-3c|%3X|%b|%s", 'c', 255, -2, #t); // ⇒ "c  | FF|-10|#t"
size(format-to-string("%d", 10 ^ 5000)); // ⇒ 5001
list(format-to-string("%s", #"a"), shouted("%s")); // ⇒ #("a", "SYMBOL")
split(changed("a,b,,c"), ',', remove-if-empty?: #t); // ⇒ #("a", "b", "c")
split("xa, b, c, d", ", ", start: 1, count: 2); // ⇒ #("a", "b, c, d")
split(",a,,b,c", ',', count: 2, remove-if-empty?: #t); // ⇒ #("a", "b,c")
join(list(changed("a"), "b"), "-"); // ⇒ "a-b"
list(position("abca", 'a', start: 1), position("abca", 'a', start: 1, end: 3)); // ⇒ #(3, #f)
string-to-integer("x -fF!", start: 1, base: 16); // ⇒ -255, 5
string-to-integer("١٢", default: 0); // ⇒ 0, 0
let d = as(<deque>, #(1)); concatenate!(d, #(2), #[3]); d; // ⇒ {deque of 1, 2, 3}
