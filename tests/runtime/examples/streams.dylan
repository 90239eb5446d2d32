define method input (text) make(<string-stream>, contents: text) end;
define class <shouting> (<wrapper-stream>) end;
define method write-element (s :: <shouting>, c) => () write-element(s.inner-stream, as-uppercase(c)) end;
define class <counter> (<stream>) slot seen = 0; end;
define method write-element (s :: <counter>, c) => () s.seen := s.seen + 1 end;
define method read-element (s :: <counter>, #key on-end-of-stream)
  s.seen := s.seen + 1;
  if (s.seen < 3) 'x' else on-end-of-stream end
end;

with-output-to-string (s) write(s, "abc", start: 1); write-element(s, '-'); write-line(s, "d") end; // ⇒ "bc-d\n"
with-output-to-string (s) dynamic-bind (*standard-output* = s) format-out("%d", 1) end end; // ⇒ "1"
with-input-from-string (s = "ab") list(peek(s), read-element(s), read-to-end(s)) end; // ⇒ #('a', 'a', "b")
let s = input("a\r\n\nb"); list(read-line(s), read-line(s), read-line(s)); // ⇒ #("a", "", "b")
read-line(input("a")); // ⇒ "a", #f
read-line(input(""), on-end-of-stream: 0); // ⇒ 0, #f
read-line(input("")); // ⇒ <end-of-stream-error>
read-line-into!(input("abc"), copy-sequence("--"), start: 1, grow?: #t); // ⇒ "-abc", #f
let s = input("a,b,c"); list(read-to(s, ','), read-through(s, ','), skip-through(s, ',')); // ⇒ #("a", "b,", #f)
block () read(input("ab"), 3) exception (e :: <incomplete-read-error>) e.stream-error-sequence end; // ⇒ "ab"
let v = vector(0, 0, 0); list(read-into!(input("ab"), 2, v, start: 1), v); // ⇒ #(2, #[0, 'a', 'b'])
let s = input("ab"); unread-element(s, read-element(s)); list(read(s, 2), stream-at-end?(s)); // ⇒ #("ab", #t)
let s = input("abc"); s.stream-position := #"end"; adjust-stream-position(s, -1); peek(s); // ⇒ 'c'
input("a").stream-position := 2; // ⇒ <stream-position-error>
write(input(""), "a"); // ⇒ <stream-not-writable>
read-element(*standard-output*); // ⇒ <stream-not-readable>
let s = input("a"); close(s); peek(s); // ⇒ <stream-closed-error>
with-output-to-string (s) write(s, #(1)) end; // ⇒ <type-error>
make(<string-stream>, direction: #"up"); // ⇒ <simple-error> direction:
let s = make(<sequence-stream>, direction: #"output"); write(s, #(1, 2)); list(s.stream-contents, s.stream-size); // ⇒ #(#[1, 2], 0)
stream-contents-as(<list>, make(<shouting>, inner-stream: input("a"))); // ⇒ #('a')
object-class(make(<sequence-stream>, contents: "")); // ⇒ <byte-string-stream>

with-output-to-string (s) format(make(<shouting>, inner-stream: s), "a%s", "b") end; // ⇒ "AB"
let s = make(<shouting>, inner-stream: input("ab")); s.stream-position := 1; peek(s); // ⇒ 'b'
let v = make(<stretchy-vector>); write(make(<string-stream>, contents: v, direction: #"output"), "a"); v; // ⇒ {stretchy vector 'a'}
let s = make(<counter>); format(s, "%d", 100); new-line(s); s.seen; // ⇒ 4
read-to-end(make(<counter>)); // ⇒ "xx"
with-output-to-string (s) let t = make(<indenting-stream>, inner-stream: s); with-indentation (t, 1) write(t, "a\n\nb\n") end; write(t, "c") end; // ⇒ " a\n\n b\nc"
let s = input("a,b"); list(read-to(s, ','), read-through(s, ','), read-to(s, ',', on-end-of-stream: 0)); // ⇒ #("a", "b", 0)
let s = input(",b"); let (a, found?) = read-to(s, ','); let (b, more?) = read-to(s, ','); list(a, found?, b, more?); // ⇒ #("", #t, "b", #f)
map-as(<list>, curry(as, <integer>), with-output-to-string (s) write(s, "\r\n\r"); new-line(s) end); // ⇒ #(13, 10, 13, 10)
