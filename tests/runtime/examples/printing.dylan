define class <point> (<object>) end;
define method print-object (p :: <point>, stream :: <stream>) => ()
  write(stream, if (*print-escape?*) "{origin}" else "the origin" end)
end;
define class <tag> (<object>) end;
define method print-object (t :: <tag>, stream :: <stream>) => ()
  printing-object (t, stream) print("x", stream) end
end;
define method print-message (t :: <tag>, stream :: <stream>) => () write(stream, "a tag") end;
define class <plain> (<object>) end;
define class <jam> (<error>) end;
define method condition-to-string (c :: <jam>) => (text :: <string>) "paper jam" end;
define constant f = format-to-string;

f("%d %B %o %x %X %c %s %%", -10, 5, 8, 255, 255, 'c', "s"); // ⇒ "-10 101 10 ff FF c s %"
f("[%5d][%-5s][%2s][%3=]", 42, "ab", "long", 1); // ⇒ "[   42][ab   ][long][  1]"
f("%s %s %s %d", #"sym", #("a", 'b'), <integer>, 1.5); // ⇒ "sym #(a, b) <integer> 1.5"
f("%s %=", size, size); // ⇒ "size {generic function size}"
f("%m!", method (stream) write(stream, "hi") end); // ⇒ "hi!"
f("{0} %s", "{0.__class__} %s"); // ⇒ "{0} {0.__class__} %s"
f("%d"); // ⇒ <simple-error> needs more arguments
f("%f", 1.0); // ⇒ <simple-error> %f in the format string "%f" is not a directive
f("100%"); // ⇒ <simple-error> write %% for %
f("%d", #t); // ⇒ <type-error> the argument of %d
f("%999999999d", 1); // ⇒ <simple-error> too many
f(1); // ⇒ <type-error> a format string
error("100% %d", 1); // ⇒ <simple-error> 100% 1
error("%=", make(<vector>, size: 10000, fill: 0)); // ⇒ <simple-error> 0, 0, ...]

list("a\"\\\n\<1>é", '\'', '"', #"Two Words"); // ⇒ #("a\"\\\n\<1>é", '\'', '"', #"two words")
list(pair(1, 2), size, curry(size), make(<plain>)); // ⇒ #(#(1 . 2), {generic function size}, {method}, {<plain>})
let x = list(1, 2); x.tail.tail := x; x; // ⇒ #(1, 2, ...)
let v = vector(1, 2); v[0] := v; v; // ⇒ #[..., 2]
let x = list(1); x.tail := x; print-to-string(x, circle?: #t); // ⇒ "#0#=#(1 . #0#)"
let v = vector(); print-to-string(list(v, v), circle?: #t); // ⇒ "#(#0#=#[], #0#)"
print-to-string(#(1, #(2, #(3)), 4), length: 2, level: 1); // ⇒ "#(1, #(#, #), ...)"
dynamic-bind (*print-length* = 1) f("%=", #[1, 2]) end; // ⇒ "#[1, ...]"
print-to-string("a", escape?: #f); // ⇒ "a"

f("%= %s", list(make(<point>)), make(<point>)); // ⇒ "#({origin}) the origin"
f("%= %s", make(<tag>), make(<tag>)); // ⇒ "{<tag> \"x\" 1} a tag"
f("%s, %=", make(<jam>), make(<jam>)); // ⇒ "paper jam, {<jam>: paper jam}"
condition-to-string(make(<simple-error>, format-string: "%d", format-arguments: #(1))); // ⇒ "1"
with-output-to-string (s) printing-logical-block (s, prefix: "<", suffix: ">") print(1, s) end end; // ⇒ "<1>"
