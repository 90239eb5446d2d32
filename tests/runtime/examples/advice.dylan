define function ages () let t = make(<table>); t[concatenate("ann")] := 7; t end;

"a" + "b"; // ⇒ <type-error> to join strings, write `concatenate(a, b)`
#(1) + #[2]; // ⇒ <type-error> to join sequences, write `concatenate(a, b)`
"a" + 1; // ⇒ <type-error> write `format-to-string("%s%s", a, b)`
'a' + 1; // ⇒ <type-error> `as(<integer>, c)` is the code of a character
let x = 3; 1 < x < 5; // ⇒ <error> write `a < b & b < c`
let x = 3; 5 >= x >= 1; // ⇒ <error> write `a < b & b < c`
ages()["ann"]; // ⇒ <simple-error> make a <string-table>
ages()[#(1, 2)]; // ⇒ <simple-error> an equal sequence is another key
position("a", 'b') < 5; // ⇒ <error> #f may be a value that is missing
element(ages(), "ann", default: 0); // ⇒ 0
