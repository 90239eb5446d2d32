Module: system-internals

define open abstract class <file-stream> (<buffered-stream>, <basic-positionable-stream>)
  constant slot stream-locator :: <pathname>, required-init-keyword: locator:;
end;

define class <character-file-stream> (<file-stream>) end;
define class <byte-file-stream> (<file-stream>) end;

// Buffers are Python's concern, so this differs only in its usual direction.
define class <multi-buffered-stream> (<file-stream>)
  keyword direction:, init-value: #"input-output";
end;

define open generic type-for-file-stream
    (locator, element-type :: false-or(<type>), encoding, #key, #all-keys)
 => (class :: subclass(<file-stream>));

define method type-for-file-stream
    (locator, element-type :: false-or(<type>), encoding, #key, #all-keys)
 => (class :: subclass(<file-stream>))
  if (holds-bytes?(element-type)) <byte-file-stream> else <character-file-stream> end
end;

define function holds-bytes? (element-type :: false-or(<type>)) => (bytes? :: <boolean>)
  element-type & subtype?(element-type, <integer>)
end;

define method make
    (class == <file-stream>, #rest options, #key locator :: <pathname>, element-type, encoding)
 => (stream :: <file-stream>)
  let locator = as(<file-locator>, locator);
  apply(make, apply(type-for-file-stream, locator, element-type, encoding, options),
        locator: locator, element-type: element-type | <character>, options)
end;

define constant <if-exists>
  = one-of(#f, #"new-version", #"overwrite", #"replace", #"append", #"truncate", #"signal");

define method initialize
    (stream :: <file-stream>,
     #key direction = #"input", element-type, if-exists :: <if-exists>,
          if-does-not-exist :: one-of(#f, #"signal", #"create"))
 => ()
  next-method();
  let file = stream.stream-locator;
  attempt("open", %open-file, file, stream, holds-bytes?(element-type),
          if-exists | if (direction == #"output") #"replace" else #"overwrite" end,
          if (if-does-not-exist) if-does-not-exist == #"create" else direction ~== #"input" end,
          failing("go on with", file))
end;

define method print-object (file :: <file-stream>, stream :: <stream>) => ()
  write(stream, format-to-string("{<file-stream> %=}", as(<string>, file.stream-locator)))
end;

define method open-file-stream (locator :: <pathname>, #rest options, #key, #all-keys)
 => (stream :: <file-stream>)
  apply(make, <file-stream>, locator: locator, options)
end;

define method supports-open-locator? (file :: <file-system-file-locator>)
 => (openable? :: <boolean>)
  #t
end;

define method open-locator (file :: <file-system-file-locator>, #rest options, #key, #all-keys)
 => (stream :: <stream>)
  apply(open-file-stream, file, options)
end;

// Reason: The body has a stream on the file, which is closed however the body is left.
define macro with-open-file
  { with-open-file (?:variable = ?file:expression, ?options:*) ?:body end }
    => { let stream = make(<file-stream>, locator: ?file, ?options);
         block ()
           let ?variable = stream;
           ?body
         cleanup
           close(stream)
         end }
end macro;
