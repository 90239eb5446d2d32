"""The date module."""

# ruff: noqa: E501

import datetime
import random
import time

import desugar
from tests.libraries.tables import both_engines, check_table, program

SETUP = """
define constant leap = encode-date(2024, 2, 29, 13, 5, 9, microseconds: 123456, time-zone-offset: 90);
define function day (year, month, day) make(<date>, year: year, month: month, day: day) end;
define constant iso = as-iso8601-string;
"""


@both_engines
def test_dates(engine):
    table = r"""
    decode-date(leap) --> 2024, 2, 29, 13, 5, 9, #"thursday", 90
    leap.date-microseconds --> 123456
    leap --> {<date> 2024-02-29T13:05:09+01:30}
    day(2023, 2, 29) --> <simple-error>: day: of this date must be an integer from 1 to 28, not 29
    day(1900, 2, 29) --> <simple-error>: from 1 to 28
    day(2000, 2, 29).date-day --> 29
    day(1799, 1, 1) --> <simple-error>: from 1800 to 2199
    make(<date>, year: 2000, day: 1) --> <simple-error>: the month: of this date
    leap = parse-iso8601-string("2024-02-29T11:35:09Z") --> #t
    values(day(2024, 2, 29) < leap, leap < leap, leap > day(1800, 1, 1)) --> #t, #f, #t
    let d = day(2001, 1, 1); d.date-time-zone-offset := -60; iso(d) --> "2000-12-31T23:00:00-01:00"
    format-date("%Y %y %m %B %b %d %A %a", leap) --> "2024 24 02 February Feb 29 Thursday Thu"
    format-date("%H %M %S %T %f %F %z %:z %%%n", leap) --> "13 05 09 13:05:09 123456 123 +0130 +01:30 %\n"
    format-date("[%e][%k] 100%", day(2024, 1, 2)) --> "[ 2][ 0] 100%"
    iso(leap, precision: 4) --> "2024-02-29T13:05:09.1234+01:30"
    as-rfc822-string(leap) --> "Thu, 29 Feb 24 13:05:09 +0130"
    as-rfc1123-string(leap) --> "Thu, 29 Feb 2024 13:05:09 +0130"
    iso(parse-iso8601-string("1997")) --> "1997-01-01T00:00:00+00:00"
    iso(parse-iso8601-string("1997-07-16T19:20-01:00")) --> "1997-07-16T19:20:00-01:00"
    parse-iso8601-string("1997-07-16T19:20:30.45Z").date-microseconds --> 450000
    parse-iso8601-string("19970716") --> <simple-error>: expected the end after 4 characters
    iso(parse-iso8601-string("19970716 1920 +0230", strict?: #f)) --> "1997-07-16T19:20:00+02:30"
    iso(make(<date>, iso8601-string: "19970717T1148-0400")) --> "1997-07-17T11:48:00-04:00"
    parse-date-string(as-rfc822-string(leap), "%a, %d %b %y %T %z") = leap --> #t
    iso(parse-date-string(" 3 march 1999 GMT", "%e %B %Y %z")) --> "1999-03-03T00:00:00+00:00"
    parse-date-string("3 Foo", "3 %b") --> <simple-error>: expected a month's name after 2 characters
    """
    check_table("date", table, SETUP, engine=engine)


@both_engines
def test_durations(engine):
    table = """
    decode-duration(leap - day(2024, 2, 27)) --> 2, 11, 35, 9, 123456
    decode-duration(day(2024, 1, 1) - day(2024, 1, 2)) --> -1, 0, 0, 0, 0
    decode-duration(encode-year/month-duration(1, 14)) --> 2, 2
    make(<duration>, days: 1, minutes: 5) --> {<day/time-duration> days: 1 minutes: 5}
    make(<duration>, months: 18) --> {<year/month-duration> years: 1 months: 6}
    make(<duration>, months: 1, days: 1) --> <simple-error>: but not both
    iso(leap + make(<duration>, hours: 11)) --> "2024-03-01T00:05:09+01:30"
    iso(make(<duration>, months: 11) + leap) --> "2025-01-29T13:05:09+01:30"
    iso(leap - make(<duration>, years: 4)) --> "2020-02-29T13:05:09+01:30"
    leap + make(<duration>, years: 1) --> <date-arithmetic-invalid-day>: February 2025 does not have 29
    let handler <date-arithmetic-error> = use-last-day; iso(day(2023, 1, 31) + month) --> "2023-02-28T00:00:00+00:00"
    decode-duration(1.5 * make(<duration>, days: 365)) --> 547, 12, 0, 0, 0
    decode-duration(make(<duration>, days: 1) / 16) --> 0, 1, 30, 0, 0
    values(month * 12 = make(<duration>, years: 1), month < month + month) --> #t, #t
    make(<duration>, seconds: 1) = make(<duration>, seconds: 1, microseconds: 5) --> #t
    month + make(<duration>, days: 1) --> <simple-error>: a month has no fixed length
    local method twice (n :: <number>) n + n end; values(twice(2), twice(month) = 2 * month) --> 4, #t
    """
    setup = """
    define constant month = make(<duration>, months: 1);
    define function use-last-day (problem, next) signal(make(<date-arithmetic-use-last-valid-day>)) end;
    """
    check_table("date", table, SETUP + setup, engine=engine)


def test_the_calendar_agrees_with_pythons():
    first, chance = datetime.date(1800, 1, 1), random.Random(1)
    offsets = [*range(36520, 36590), *(chance.randrange(146097) for _ in range(300))]
    code = f"""
    map(method (days) format-date("%Y-%m-%d %a", encode-date(1800, 1, 1, 0, 0, 0) + make(<duration>, days: days)) end,
        #[{", ".join(map(str, offsets))}])
    """
    days = [first + datetime.timedelta(days) for days in offsets]
    (texts,) = desugar.run(program("date", code))
    assert list(texts) == [f"{day} {day.ctime()[:3]}" for day in days]


def test_the_current_date_is_now_in_the_local_zone():
    code = """
    let (days, hours, minutes, seconds) = decode-duration(current-date() - parse-iso8601-string("1970"));
    values(((days * 24 + hours) * 60 + minutes) * 60 + seconds, current-date().date-time-zone-offset)
    """
    before = int(time.time())
    seconds, zone = desugar.run(program("date", code))
    assert before <= seconds <= time.time()
    assert zone * 60 == time.localtime().tm_gmtoff
