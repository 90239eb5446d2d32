define function laid-out (width, body)
  with-output-to-string (s)
    let pretty = make(<pretty-stream>, target: s, line-length: width);
    body(pretty);
    close(pretty)
  end
end;
define function words (kind, s)
  printing-logical-block (s, prefix: "[", suffix: "]")
    for (word in #("one ", "two ", "six ")) write(s, word); pprint-newline(kind, s) end;
    write(s, "ten")
  end
end;

laid-out(17, curry(words, #"linear")); // ⇒ "[one two six ten]"
laid-out(16, curry(words, #"linear")); // ⇒ "[one\n two\n six\n ten]"
laid-out(9, curry(words, #"fill")); // ⇒ "[one two\n six ten]"
laid-out(9, curry(words, #"miser")); // ⇒ "[one two six ten]"
dynamic-bind (*print-miser-width* = 8) laid-out(9, curry(words, #"miser")) end; // ⇒ "[one\n two\n six\n ten]"
laid-out(80, method (s) printing-logical-block (s, prefix: "if ") pprint-indent(#"block", 2, s); write(s, "a"); pprint-newline(#"mandatory", s); write(s, "b\nc") end end); // ⇒ "if a\n     b\nc"
laid-out(80, method (s) write(s, "a "); printing-logical-block (s, per-line-prefix: "| ") write(s, "b\nc") end end); // ⇒ "a | b\n  | c"
laid-out(80, method (s) write(s, "ab"); pprint-tab(#"line", 4, 1, s); write(s, "c"); pprint-tab(#"line-relative", 1, 4, s); write(s, "d") end); // ⇒ "ab  c   d"
dynamic-bind (*default-line-length* = 14) print-to-string(#(100, #[200, 300, 400], 500), pretty?: #t) end; // ⇒ "#(100,\n  #[200, 300,\n    400],\n  500)"
with-output-to-string (s) words(#"mandatory", s) end; // ⇒ "[one \ntwo \nsix \nten]"
pprint-newline(#"soft", *standard-output*); // ⇒ <simple-error> they are linear, fill
