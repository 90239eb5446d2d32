Module: system-internals

define constant $second = 1000000;  // all times are counted in microseconds
define constant $minute = 60 * $second;
define constant $hour = 60 * $minute;
define constant $day = 24 * $hour;

define constant $day-names
  = #["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
define constant $month-names
  = #["January", "February", "March", "April", "May", "June", "July", "August", "September",
      "October", "November", "December"];

define constant <day-of-week> = apply(one-of, map(curry(as, <symbol>), $day-names));

// Days since 1 January 1970. Years are counted from March, so that a leap day comes last.
define function day-number (year :: <integer>, month :: <integer>, day :: <integer>)
 => (days :: <integer>)
  let (years, months) = floor/(year * 12 + month - 3, 12);
  let leap-days = floor/(years, 4) - floor/(years, 100) + floor/(years, 400);
  years * 365 + leap-days + floor/(months * 153 + 2, 5) + day - 719469
end;

define function days-in-month (year :: <integer>, month :: <integer>) => (days :: <integer>)
  day-number(year, month + 1, 1) - day-number(year, month, 1)
end;

define class <date> (<number>)
  slot instant :: <integer>, init-keyword: instant:;  // since 1970 began in Greenwich
  slot zone :: <integer> = 0, init-keyword: time-zone-offset:;  // in minutes to the east
end;

define method make (class == <date>, #key iso8601-string :: false-or(<string>)) => (date :: <date>)
  if (iso8601-string) parse-iso8601-string(iso8601-string, strict?: #f) else next-method() end
end;

define method initialize
    (date :: <date>,
     #key instant: given, iso8601-string, year, month, day,
          hours = 0, minutes = 0, seconds = 0, microseconds = 0)
 => ()
  next-method();
  unless (given)
    check-part("year", year, 1800, 2199);
    check-part("month", month, 1, 12);
    check-part("day", day, 1, days-in-month(year, month));
    date.instant := day-number(year, month, day) * $day
                      + check-part("hours", hours, 0, 23) * $hour
                      + check-part("minutes", minutes, 0, 59) * $minute
                      + check-part("seconds", seconds, 0, 59) * $second
                      + check-part("microseconds", microseconds, 0, $second - 1)
                      - check-part("time-zone-offset", date.zone, -1440, 1440) * $minute
  end
end;

define function check-part (name :: <string>, value, least :: <integer>, most :: <integer>)
 => (value :: <integer>)
  unless (instance?(value, <integer>) & least <= value & value <= most)
    error("the %s: of this date must be an integer from %d to %d, not %=", name, least, most, value)
  end;
  value
end;

define function encode-date
    (year :: <integer>, month :: <integer>, day :: <integer>,
     hours :: <integer>, minutes :: <integer>, seconds :: <integer>,
     #key microseconds :: <integer> = 0, time-zone-offset :: <integer> = local-time-zone-offset())
 => (date :: <date>)
  make(<date>, year: year, month: month, day: day, hours: hours, minutes: minutes, seconds: seconds,
       microseconds: microseconds, time-zone-offset: time-zone-offset)
end;

// How many of `unit` a clock in the date's own zone has counted, and how far it is into the next.
define function elapsed (date :: <date>, unit :: <integer>)
 => (whole :: <integer>, part :: <integer>)
  floor/(date.instant + date.zone * $minute, unit)
end;

define function calendar-day (date :: <date>)
 => (year :: <integer>, month :: <integer>, day :: <integer>)
  let days = elapsed(date, $day);
  // 4,800 months have 146,097 days. That gives a month which is a little too late.
  for (months from floor/(days * 4800, 146097) + 2 by -1, while: day-number(1970, months, 1) > days)
  finally
    let (years, month) = floor/(months - 1, 12);
    values(1970 + years, month + 1, days - day-number(1970, months, 1) + 1)
  end
end;

define generic date-year (date :: <date>) => (year :: <integer>);
define generic date-month (date :: <date>) => (month :: <integer>);
define generic date-day (date :: <date>) => (day :: <integer>);
define generic date-hours (date :: <date>) => (hours :: <integer>);
define generic date-minutes (date :: <date>) => (minutes :: <integer>);
define generic date-seconds (date :: <date>) => (seconds :: <integer>);
define generic date-microseconds (date :: <date>) => (microseconds :: <integer>);
define generic date-time-zone-offset (date :: <date>) => (minutes :: <integer>);
define generic date-time-zone-offset-setter (minutes :: <integer>, date :: <date>)
 => (minutes :: <integer>);

define method date-year (date :: <date>) => (year :: <integer>)
  calendar-day(date)
end;

define method date-month (date :: <date>) => (month :: <integer>)
  let (year, month) = calendar-day(date);
  month
end;

define method date-day (date :: <date>) => (day :: <integer>)
  let (year, month, day) = calendar-day(date);
  day
end;

define method date-hours (date :: <date>) => (hours :: <integer>)
  modulo(elapsed(date, $hour), 24)
end;

define method date-minutes (date :: <date>) => (minutes :: <integer>)
  modulo(elapsed(date, $minute), 60)
end;

define method date-seconds (date :: <date>) => (seconds :: <integer>)
  modulo(elapsed(date, $second), 60)
end;

define method date-microseconds (date :: <date>) => (microseconds :: <integer>)
  modulo(date.instant, $second)
end;

define method date-time-zone-offset (date :: <date>) => (minutes :: <integer>)
  date.zone
end;

define method date-time-zone-offset-setter (minutes :: <integer>, date :: <date>)
 => (minutes :: <integer>)
  date.zone := check-part("time-zone-offset", minutes, -1440, 1440)
end;

define function day-name (date :: <date>) => (name :: <string>)
  $day-names[modulo(elapsed(date, $day) + 4, 7)]  // 1970 began on a Thursday
end;

define function date-day-of-week (date :: <date>) => (day :: <day-of-week>)
  as(<symbol>, date.day-name)
end;

define function decode-date (date :: <date>)
 => (year :: <integer>, month :: <integer>, day :: <integer>,
     hours :: <integer>, minutes :: <integer>, seconds :: <integer>,
     day-of-week :: <day-of-week>, time-zone-offset :: <integer>)
  let (year, month, day) = calendar-day(date);
  values(year, month, day, date.date-hours, date.date-minutes, date.date-seconds,
         date.date-day-of-week, date.zone)
end;

// Comparisons ignore microseconds.

define method \= (left :: <date>, right :: <date>) => (same? :: <boolean>)
  floor/(left.instant, $second) == floor/(right.instant, $second)
end;

define method \< (left :: <date>, right :: <date>) => (earlier? :: <boolean>)
  floor/(left.instant, $second) < floor/(right.instant, $second)
end;

define method print-object (date :: <date>, stream :: <stream>) => ()
  write(stream, concatenate("{<date> ", as-iso8601-string(date), "}"))
end;

// The clock

define function local-date (instant :: <integer>) => (date :: <date>)
  make(<date>, instant: instant, time-zone-offset: %time-zone(instant))
end;

define function current-date () => (date :: <date>)
  local-date(%clock())
end;

define function current-timestamp () => (milliseconds :: <integer>, days :: <integer>)
  let (days, microseconds) = floor/(%clock(), $day);
  values(floor/(microseconds, 1000), days)
end;

define function local-time-zone-offset () => (minutes :: <integer>)
  %time-zone(%clock())
end;

define function local-time-zone-name () => (name :: <string>)
  let (minutes, name) = %time-zone(%clock());
  name
end;

define function local-daylight-savings-time? () => (summer? :: <boolean>)
  let (minutes, name, summer?) = %time-zone(%clock());
  summer?
end;
