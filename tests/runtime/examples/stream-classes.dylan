define function input (contents) make(<sequence-stream>, contents: contents) end;
define function output (contents) make(<sequence-stream>, contents: contents, direction: #"output") end;
define class <sink> (<basic-positionable-stream>) end;
define class <countdown> (<stream>) slot left = 2; end;
define method stream-at-end? (s :: <countdown>) s.left = 0 end;
define method read-element (s :: <countdown>, #key on-end-of-stream) s.left := s.left - 1; 'x' end;
define class <doubling> (<wrapper-stream>) end;
define method read-element (s :: <doubling>, #key on-end-of-stream)
  let n = read-element(s.inner-stream, on-end-of-stream: #f);
  if (n) 2 * n else on-end-of-stream end
end;
define class <ruled> (<wrapper-stream>) end;
define method write-element (s :: <ruled>, c) => () write(s.inner-stream, "!") end;
define method write (s :: <ruled>, text :: <sequence>, #key) => () next-method() end;
define class <log> (<string-stream>) end;

let v = vector(0, 0, 0); let s = output(v); write(s, #(1, 2)); write(s, #(3, 4)); list(v, s.stream-contents); // ⇒ #(#[1, 2, 0], #[1, 2, 3, 4])
let s = output(""); write(s, "ab"); adjust-stream-position(s, 2); write(s, "c"); s.stream-contents; // ⇒ "ab  c"
let s = output(make(<byte-vector>:byte-vector:common-dylan)); format(s, "A%d", 1); s.stream-contents; // ⇒ #[65, 49]
let s = make(<string-stream>, contents: "abcd", start: 1, end: 3); list(s.stream-size, read-to-end(s)); // ⇒ #(2, "bc")
let s = make(<string-stream>, contents: "abc", direction: #"input-output"); write(s, "X"); list(read(s, 1), s.stream-contents); // ⇒ #("b", "Xbc")
let s = input("ab"); list(s.stream-contents, stream-contents(s, clear-contents?: #t), s.stream-size); // ⇒ #("ab", "ab", 0)
let v = vector(0); list(read-into!(input("abc"), 3, v), v); // ⇒ #(1, #['a'])
let s = input("a\r\nb"); list(read-character(s), read-character(s), read-character(s)); // ⇒ #('a', '\n', 'b')
read-to(input(#(1, 2, 3)), 3); // ⇒ #(1, 2), #t
unread-element(input("a"), 'a'); // ⇒ <simple-error> at the start
adjust-stream-position(input("a"), 2); // ⇒ <stream-position-error>
read-line(make(<countdown>)); // ⇒ "xx", #f
let s = make(<sink>); s.stream-position := 3; close(s); list(s.stream-position, s.stream-open?); // ⇒ #(3, #f)
write(make(<sink>, direction: #"output"), "a"); // ⇒ <simple-error> write-element
let s = make(<log>, direction: #"output"); format(s, "%d", 12); s.stream-contents; // ⇒ "12"
let s = input(#(1, 2)); let w = make(<doubling>, inner-stream: s); list(s.outer-stream == w, read(w, 2)); // ⇒ #(#t, #(2, 4))
with-output-to-string (s) write(make(<ruled>, inner-stream: s), "ab") end; // ⇒ "ab"
with-output-to-string (s) write(make(<indenting-stream>, inner-stream: s, indentation: 3, output-tab-width: 4), " a\n \n\tb") end; // ⇒ "\ta\n\n\t\t   b"
let s = *standard-output*; list(with-stream-locked (s) s.stream-locked? end, s.stream-locked?); // ⇒ #(#t, #f)
let v = make(<stretchy-vector>); let s = input(v); add!(v, 1); read-element(s); // ⇒ 1
let s = input("ab"); read-element(s); unread-element(s, 'x'); list(peek(s), read-to-end(s), s.stream-at-end?); // ⇒ #('x', "xb", #t)
make(<string-stream>, content: "a"); // ⇒ <simple-error> content:
