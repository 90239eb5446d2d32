Module: coloring-stream-internals

// A colour or an intensity is its digit in a terminal's escape sequence.
define constant <text-color> = limited(<integer>, min: 0, max: 9);
define constant <text-intensity> = limited(<integer>, min: 0, max: 2);

define constant $color-black = 0;
define constant $color-red = 1;
define constant $color-green = 2;
define constant $color-yellow = 3;
define constant $color-blue = 4;
define constant $color-magenta = 5;
define constant $color-cyan = 6;
define constant $color-white = 7;
define constant $color-default = 9;

define constant $normal-intensity = 0;
define constant $bright-intensity = 1;
define constant $dim-intensity = 2;

define class <text-attributes> (<object>)
  constant slot text-foreground :: false-or(<text-color>) = #f, init-keyword: foreground:;
  constant slot text-background :: false-or(<text-color>) = #f, init-keyword: background:;
  constant slot text-intensity :: false-or(<text-intensity>) = #f, init-keyword: intensity:;
end;

define function text-attributes
    (#rest options, #key foreground, background, intensity) => (attributes :: <text-attributes>)
  apply(make, <text-attributes>, options)
end;

define constant $reset-attributes = text-attributes(intensity: $normal-intensity);

define function attributes-to-ansi (attributes :: <text-attributes>) => (text :: <string>)
  let codes = map(method (digit, tens) digit & integer-to-string(tens + digit) end,
                  list(attributes.text-foreground, attributes.text-background,
                       attributes.text-intensity),
                  #(30, 40, 0));
  concatenate("\e[", join(remove(codes, #f), ";"), "m")
end;

define abstract class <coloring-stream> (<wrapper-stream>) end;
define class <ansi-coloring-stream> (<coloring-stream>) end;
define class <null-coloring-stream> (<coloring-stream>) end;

define method make
    (class == <coloring-stream>, #key inner-stream :: <stream>, force-ansi?)
 => (stream :: <coloring-stream>)
  let able? = stream-supports-color?(inner-stream) & stream-supports-ansi-color?(inner-stream);
  make(if (force-ansi? | able?) <ansi-coloring-stream> else <null-coloring-stream> end,
       inner-stream: inner-stream)
end;

define function colorize-stream
    (stream :: <stream>, #key force-ansi? :: <boolean>) => (stream :: <coloring-stream>)
  case
    ~instance?(stream, <coloring-stream>)
      => make(<coloring-stream>, inner-stream: stream, force-ansi?: force-ansi?);
    force-ansi? & instance?(stream, <null-coloring-stream>)
      => make(<ansi-coloring-stream>, inner-stream: stream.inner-stream);
    otherwise => stream;
  end
end;

define open generic stream-supports-color? (stream :: <stream>) => (well? :: <boolean>);
define open generic stream-supports-ansi-color? (stream :: <stream>) => (well? :: <boolean>);

define method stream-supports-color? (stream :: <stream>) => (well? :: <boolean>)
  %system-allowed?()
    & stream-console?(stream)
    & %environment-variable("TERM") ~= "dumb"
    & %environment-variable("EMACS") ~= "t"
    & ~%environment-variable("NO_COLOR")
end;

define method stream-supports-ansi-color? (stream :: <stream>) => (well? :: <boolean>)
  #t
end;

define method print-object (attributes :: <text-attributes>, stream :: <coloring-stream>) => ()
  if (instance?(stream, <ansi-coloring-stream>))
    write(stream, attributes-to-ansi(attributes))
  end
end;
