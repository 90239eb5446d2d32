// Enciphers lines that it reads from a stream, packs runs of letters, and groups anagrams.
define function shifted (c :: <character>, by :: <integer>) => (c :: <character>)
  if (c >= 'a' & c <= 'z')
    let base = as(<integer>, 'a');
    as(<character>, base + modulo(as(<integer>, c) - base + by, 26))
  else
    c
  end
end;

define function packed (line :: <string>) => (packed :: <string>)
  with-output-to-string (out)
    let (previous, count) = values(#f, 0);
    for (c in line)
      if (c = previous)
        count := count + 1
      else
        when (count > 1) format(out, "%d", count) end;
        write-element(out, c);
        previous := c;
        count := 1
      end
    end
  end
end;

define function make-text (lines :: <integer>) => (text :: <string>)
  let words = #["listen", "silent", "aabbb", "level", "stone", "notes", "moon", "refer", "tones"];
  with-output-to-string (out)
    for (n from 0 below lines)
      for (k from 1 to 5)
        write(out, words[modulo(n * k + k, words.size)]);
        write(out, if (k = 5) "\n" else " " end)
      end
    end
  end
end;

define function main () => ()
  let input = make(<string-stream>, contents: make-text(9000));
  let groups = make(<string-table>);
  let (length, palindromes, n) = values(0, 0, 0);
  until (stream-at-end?(input))
    let line = map(rcurry(shifted, n := n + 1), read-line(input));
    length := length + size(packed(line));
    for (word in split(line, " "))
      when (word = reverse(word)) palindromes := palindromes + 1 end;
      let key = sort(word);
      groups[key] := add-new(element(groups, key, default: #()), as-uppercase(word), test: \=)
    end
  end;
  format-out("%d %d %d\n", length, palindromes, groups.size)
end;

main();
