Module: system-internals

// A duration is a number of months, whose lengths vary, or else of microseconds.
define abstract class <duration> (<number>)
  slot units :: <integer>, init-keyword: units:;
end;

define class <year/month-duration> (<duration>) end;
define class <day/time-duration> (<duration>) end;

define method make
    (class == <duration>, #rest options,
     #key year, years, month, months, days, hours, minutes, seconds, microseconds)
 => (duration :: <duration>)
  let calendar? = year | years | month | months;
  if (calendar? & (days | hours | minutes | seconds | microseconds))
    error("a duration has years and months, or days and shorter units, but not both")
  end;
  apply(make, if (calendar?) <year/month-duration> else <day/time-duration> end, options)
end;

define method initialize
    (duration :: <year/month-duration>,
     #key units: given, year = 0, month = 0, years :: <integer> = year, months :: <integer> = month)
 => ()
  next-method();
  duration.units := given | years * 12 + months
end;

define method initialize
    (duration :: <day/time-duration>,
     #key units: given, days :: <integer> = 0, hours :: <integer> = 0, minutes :: <integer> = 0,
          seconds :: <integer> = 0, microseconds :: <integer> = 0)
 => ()
  next-method();
  duration.units
    := given | days * $day + hours * $hour + minutes * $minute + seconds * $second + microseconds
end;

define function encode-year/month-duration (years :: <integer>, months :: <integer>)
 => (duration :: <year/month-duration>)
  make(<year/month-duration>, years: years, months: months)
end;

define function encode-day/time-duration
    (days :: <integer>, hours :: <integer>, minutes :: <integer>, seconds :: <integer>,
     microseconds :: <integer>)
 => (duration :: <day/time-duration>)
  make(<day/time-duration>,
       days: days, hours: hours, minutes: minutes, seconds: seconds, microseconds: microseconds)
end;

define generic decode-duration (duration :: <duration>) => (#rest parts :: <integer>);

define method decode-duration (duration :: <year/month-duration>)
 => (years :: <integer>, months :: <integer>)
  truncate/(duration.units, 12)
end;

define method decode-duration (duration :: <day/time-duration>)
 => (days :: <integer>, hours :: <integer>, minutes :: <integer>, seconds :: <integer>,
     microseconds :: <integer>)
  let (days, left) = truncate/(duration.units, $day);
  let (hours, left) = truncate/(left, $hour);
  let (minutes, left) = truncate/(left, $minute);
  let (seconds, left) = truncate/(left, $second);
  values(days, hours, minutes, seconds, left)
end;

define constant $day/time-units = #["days", "hours", "minutes", "seconds", "microseconds"];

define method print-object (duration :: <duration>, stream :: <stream>) => ()
  let (#rest parts) = decode-duration(duration);
  let names = if (parts.size == 2) #["years", "months"] else $day/time-units end;
  write(stream, format-to-string("{%s", duration.object-class.debug-name));
  for (name in names, part in parts)
    unless (part == 0) write(stream, format-to-string(" %s: %d", name, part)) end
  end;
  write(stream, "}")
end;

// Arithmetic

define function with-units (duration :: <duration>, units :: <integer>) => (new :: <duration>)
  make(duration.object-class, units: units)
end;

define function check-alike (left :: <duration>, right :: <duration>) => ()
  unless (left.object-class == right.object-class)
    error("%= and %= cannot be combined or ordered, as a month has no fixed length", left, right)
  end
end;

// Comparisons ignore microseconds.
define function compared-units (duration :: <duration>) => (units :: <integer>)
  floor/(duration.units, if (instance?(duration, <day/time-duration>)) $second else 1 end)
end;

define method \= (left :: <duration>, right :: <duration>) => (same? :: <boolean>)
  left.object-class == right.object-class & left.compared-units == right.compared-units
end;

define method \< (left :: <duration>, right :: <duration>) => (shorter? :: <boolean>)
  check-alike(left, right);
  left.compared-units < right.compared-units
end;

define method \+ (left :: <duration>, right :: <duration>) => (sum :: <duration>)
  check-alike(left, right);
  with-units(left, left.units + right.units)
end;

define method negative (duration :: <duration>) => (opposite :: <duration>)
  with-units(duration, - duration.units)
end;

define method \- (left :: <duration>, right :: <duration>) => (difference :: <duration>)
  left + negative(right)
end;

// A single float has too few digits for a count of microseconds.
define function widened (scale :: <real>) => (scale :: <real>)
  if (instance?(scale, <float>)) as(<double-float>, scale) else scale end
end;

define method \* (duration :: <duration>, scale :: <real>) => (product :: <duration>)
  with-units(duration, round(duration.units * widened(scale)))
end;

define method \* (scale :: <real>, duration :: <duration>) => (product :: <duration>)
  duration * scale
end;

define method \/ (duration :: <duration>, scale :: <real>) => (quotient :: <duration>)
  with-units(duration, round/(duration.units, widened(scale)))
end;

define method \- (later :: <date>, earlier :: <date>) => (duration :: <day/time-duration>)
  make(<day/time-duration>, units: later.instant - earlier.instant)
end;

define method \- (date :: <date>, duration :: <duration>) => (earlier :: <date>)
  date + negative(duration)
end;

define method \+ (duration :: <duration>, date :: <date>) => (later :: <date>)
  date + duration
end;

define method \+ (date :: <date>, duration :: <day/time-duration>) => (later :: <date>)
  make(<date>, instant: date.instant + duration.units, time-zone-offset: date.zone)
end;

define abstract class <date-arithmetic-error> (<simple-error>) end;
define class <date-arithmetic-invalid-day> (<date-arithmetic-error>) end;
define abstract class <date-arithmetic-error-restart> (<restart>) end;
define class <date-arithmetic-use-last-valid-day> (<date-arithmetic-error-restart>) end;

define method \+ (date :: <date>, duration :: <year/month-duration>) => (later :: <date>)
  let (year, month, day) = calendar-day(date);
  let (new-year, months) = floor/(year * 12 + month - 1 + duration.units, 12);
  let last-day = days-in-month(new-year, months + 1);
  if (day > last-day)
    block ()
      error(make(<date-arithmetic-invalid-day>,
                 format-string: "%s %d does not have %d days",
                 format-arguments: list($month-names[months], new-year, day)))
    exception (<date-arithmetic-use-last-valid-day>)
    end
  end;
  let days = day-number(new-year, months + 1, min(day, last-day)) - day-number(year, month, day);
  date + make(<day/time-duration>, days: days)
end;
