// Assigning to a place with := calls its setter.
// Edit this, and the expansion follows.

define class <jar> (<object>)
  slot label = "rice";
end;

define constant jar = make(<jar>);
define constant shelf = vector("tea", "salt");

jar.label := "beans";
shelf[0] := jar.label;

format-out("The jar says %s.\n", jar.label);
shelf
