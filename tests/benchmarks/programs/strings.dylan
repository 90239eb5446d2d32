// Building, slicing, comparing and scanning strings.
define method word (seed :: <integer>) => (word :: <string>)
  let letters = make(<string>, size: 3 + modulo(seed, 6));
  for (index from 0 below size(letters), rest = seed then floor/(rest, 3))
    letters[index] := as(<character>, 97 + modulo(rest, 5));
  end;
  letters
end;

define method count-vowels (text :: <string>) => (count :: <integer>)
  let count = 0;
  for (letter in text)
    if (letter == 'a' | letter == 'e') count := count + 1 end;
  end;
  count
end;

define method score (rounds :: <integer>)
  let total = 0;
  for (seed from 0 below rounds)
    let text = concatenate(word(seed), " ", word(seed * 7));
    let start = copy-sequence(text, end: 3);
    if (start = reverse(start)) total := total + 10 end;
    if (start < text) total := total + count-vowels(text) end;
  end;
  total
end;

format-out("%d\n", score(60000));
