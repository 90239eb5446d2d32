Module: system-internals

// A text that is being read, and the arguments for `make(<date>)` that it has given so far.
define class <date-reader> (<object>)
  constant slot date-text :: <string>, required-init-keyword: text:;
  slot read-so-far :: <integer> = 0;
  slot date-parts :: <list> = #(year:, 1970, month:, 1, day:, 1);
end;

define function note (reader :: <date-reader>, part :: <symbol>, value :: <integer>) => ()
  reader.date-parts := pair(part, pair(value, reader.date-parts))
end;

define function expected (reader :: <date-reader>, what :: <string>)
  error("%= is not a date: expected %s after %d characters",
        reader.date-text, what, reader.read-so-far)
end;

// Takes the next character, in upper case, if it is one of `choices`.
define function take? (reader :: <date-reader>, choices :: <sequence>)
 => (taken :: false-or(<character>))
  let next = element(reader.date-text, reader.read-so-far, default: #f);
  if (next & member?(as-uppercase(next), map(as-uppercase, choices)))
    reader.read-so-far := reader.read-so-far + 1;
    as-uppercase(next)
  end
end;

define function take (reader :: <date-reader>, character :: <character>) => ()
  take?(reader, list(character)) | expected(reader, format-to-string("%=", character))
end;

define function all-read? (reader :: <date-reader>) => (finished? :: <boolean>)
  reader.read-so-far == reader.date-text.size
end;

define function take-digit? (reader :: <date-reader>) => (digit :: false-or(<integer>))
  let digit = take?(reader, "0123456789");
  digit & as(<integer>, digit) - as(<integer>, '0')
end;

define function take-number (reader :: <date-reader>, width :: <integer>) => (number :: <integer>)
  for (index from 0 below width,
       number = 0 then number * 10 + (take-digit?(reader) | expected(reader, "a digit")))
  finally number
  end
end;

define function take-fraction (reader :: <date-reader>) => (microseconds :: <integer>)
  for (digit = take-number(reader, 1) then take-digit?(reader),
       worth = floor/($second, 10) then floor/(worth, 10),
       microseconds = 0 then microseconds + digit * worth,
       while: digit)
  finally microseconds
  end
end;

// Takes one of the names, or its first three letters, and gives its number.
define function take-name (reader :: <date-reader>, names :: <vector>, what :: <string>)
 => (number :: <integer>)
  let left = as-lowercase(copy-sequence(reader.date-text, start: reader.read-so-far));
  local method begins? (name) subsequence-position(left, as-lowercase(name)) == 0 end;
  let index = find-key(names, method (name) begins?(copy-sequence(name, end: 3)) end)
                | expected(reader, what);
  let length = if (begins?(names[index])) names[index].size else 3 end;
  reader.read-so-far := reader.read-so-far + length;
  index + 1
end;

define function take-zone (reader :: <date-reader>, strict? :: <boolean>) => ()
  let sign = take?(reader, "+-ZGU") | expected(reader, "a time zone, such as Z or +01:00");
  select (sign)
    'Z' => #f;
    'G' => do(curry(take, reader), "MT");
    'U' => take(reader, 'T'); take?(reader, "C");
    otherwise
      => let minutes = take-number(reader, 2) * 60;
         if (take-separator?(reader, ':', strict?))
           minutes := minutes + take-number(reader, 2)
         end;
         note(reader, time-zone-offset:, if (sign == '-') - minutes else minutes end);
  end
end;

// Whether another part follows. Unless the reading is strict, its separator may be left out.
define function take-separator? (reader :: <date-reader>, separator :: <character>, strict?)
 => (more? :: <boolean>)
  let next = element(reader.date-text, reader.read-so-far, default: ' ');
  take?(reader, list(separator)) ~== #f | (~strict? & member?(next, "0123456789"))
end;

define function date-read (reader :: <date-reader>) => (date :: <date>)
  unless (reader.all-read?) expected(reader, "the end") end;
  apply(make, <date>, reader.date-parts)
end;

define function parse-iso8601-string (text :: <string>, #key strict? :: <boolean> = #t)
 => (date :: <date>)
  let reader = make(<date-reader>, text: text);
  local method part? (name, separator)
          if (take-separator?(reader, separator, strict?))
            note(reader, name, take-number(reader, 2));
            #t
          end
        end;
  note(reader, year:, take-number(reader, 4));
  if (part?(month:, '-') & part?(day:, '-') & take?(reader, if (strict?) "T" else "T " end))
    note(reader, hours:, take-number(reader, 2));
    part?(minutes:, ':') | expected(reader, "the minutes");
    if (part?(seconds:, ':') & take?(reader, ".,"))
      note(reader, microseconds:, take-fraction(reader))
    end;
    unless (strict?) take?(reader, " ") end;
    unless (reader.all-read?) take-zone(reader, strict?) end
  end;
  date-read(reader)
end;

define function parse-date-string (text :: <string>, control :: <string>) => (date :: <date>)
  let reader = make(<date-reader>, text: text);
  local method number (part, width) note(reader, part, take-number(reader, width)) end,
        method spaced (part) number(part, if (take?(reader, " ")) 1 else 2 end) end,
        method read-all (control) do-directives(directive, curry(take, reader), control) end,
        method directive (letter)
          select (letter)
            'Y' => number(year:, 4);
            'y' => note(reader, year:, 1969 + modulo(take-number(reader, 2) - 69, 100));
            'm' => number(month:, 2);
            'B', 'b' => note(reader, month:, take-name(reader, $month-names, "a month's name"));
            'd' => number(day:, 2);
            'e' => spaced(day:);
            'A', 'a' => take-name(reader, $day-names, "a day's name");
            'H' => number(hours:, 2);
            'k' => spaced(hours:);
            'M' => number(minutes:, 2);
            'S' => number(seconds:, 2);
            'T' => read-all("%H:%M:%S");
            'f' => number(microseconds:, 6);
            'F' => note(reader, microseconds:, take-number(reader, 3) * 1000);
            'z', ':' => take-zone(reader, #f);
            'n' => take(reader, '\n');
            otherwise => take(reader, letter);
          end
        end;
  read-all(control);
  date-read(reader)
end;
