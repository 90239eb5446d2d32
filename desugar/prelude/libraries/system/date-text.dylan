Module: system-internals

// Calls `on-directive` with the letter after each `%`, and `on-text` with any other character.
// The letter for `%:z` is the colon.
define function do-directives (on-directive, on-text, control :: <string>) => ()
  iterate scan (index = 0)
    case
      index >= control.size => #f;
      control[index] == '%' & index + 1 < control.size
        => on-directive(control[index + 1]);
           scan(index + if (control[index + 1] == ':') 3 else 2 end);
      otherwise => on-text(control[index]); scan(index + 1);
    end
  end
end;

define function digits (number :: <integer>, width :: <integer>) => (text :: <string>)
  integer-to-string(number, size: width)
end;

define function format-date (control :: <string>, date :: <date>) => (text :: <string>)
  let (year, month, day) = calendar-day(date);
  local method zone-text (separator)
          let (hours, minutes) = floor/(abs(date.zone), 60);
          let sign = if (date.zone < 0) "-" else "+" end;
          concatenate(sign, digits(hours, 2), separator, digits(minutes, 2))
        end,
        method directive-text (letter)
          select (letter)
            'Y' => digits(year, 4);
            'y' => digits(modulo(year, 100), 2);
            'm' => digits(month, 2);
            'B' => $month-names[month - 1];
            'b' => copy-sequence($month-names[month - 1], end: 3);
            'd' => digits(day, 2);
            'e' => integer-to-string(day, size: 2, fill: ' ');
            'A' => date.day-name;
            'a' => copy-sequence(date.day-name, end: 3);
            'H' => digits(date.date-hours, 2);
            'k' => integer-to-string(date.date-hours, size: 2, fill: ' ');
            'M' => digits(date.date-minutes, 2);
            'S' => digits(date.date-seconds, 2);
            'T' => format-date("%H:%M:%S", date);
            'f' => digits(date.date-microseconds, 6);
            'F' => digits(floor/(date.date-microseconds, 1000), 3);
            'z' => zone-text("");
            ':' => zone-text(":");
            'n' => "\n";
            otherwise => make(<string>, size: 1, fill: letter);
          end
        end;
  with-output-to-string (text)
    do-directives(compose(curry(write, text), directive-text), curry(write-element, text), control)
  end
end;

define function as-iso8601-string (date :: <date>, #key precision :: <integer> = 0)
 => (text :: <string>)
  let fraction = make(<string>, size: precision, fill: '0');
  map-into(fraction, identity, digits(date.date-microseconds, 6));
  format-date(concatenate("%Y-%m-%dT%T", if (precision > 0) "." else "" end, fraction, "%:z"), date)
end;

define function as-rfc822-string (date :: <date>) => (text :: <string>)
  format-date("%a, %d %b %y %T %z", date)
end;

define function as-rfc1123-string (date :: <date>) => (text :: <string>)
  format-date("%a, %d %b %Y %T %z", date)
end;
