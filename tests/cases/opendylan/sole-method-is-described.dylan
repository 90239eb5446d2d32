// ==> library.dylan <==
Module: dylan-user

define library app use common-dylan; use io; end;
define module app use common-dylan; use format-out; end;

// ==> app.dylan <==
Module: app

// In a library, reflection describes a name's only method, and limited numbers need no fill.
define method half (n :: <integer>) => (half :: <integer>) ash(n, -1) end;
define method twice (n :: <integer>) n + n end;
define method twice (s :: <string>) concatenate(s, s) end;
format-out("%= %=\n", function-specializers(half), function-specializers(twice));
format-out("%=\n", block () make(limited(<vector>, of: <integer>), size: 2) exception (<error>) #f end);
