Module: dylan-user

define module coloring-stream
  create <coloring-stream>, colorize-stream, stream-supports-color?, stream-supports-ansi-color?,
         <text-attributes>, text-attributes, $reset-attributes,
         $normal-intensity, $bright-intensity, $dim-intensity,
         $color-black, $color-red, $color-green, $color-yellow, $color-blue, $color-magenta,
         $color-cyan, $color-white, $color-default;
end module;

define module coloring-stream-internals
  use common-dylan;
  use streams;
  use streams-internals, import: { stream-console? };
  use print, import: { print-object };
  use system-primitives;
  use coloring-stream, export: all;

  export <ansi-coloring-stream>, <null-coloring-stream>, <text-color>, <text-intensity>,
         attributes-to-ansi;
end module;
