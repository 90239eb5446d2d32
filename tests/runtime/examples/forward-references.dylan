define constant <maybe-twig> = false-or(<twig>);
define constant $first = make(<twig>);
define constant $early = later(2);
define method length-of (twig :: <twig>) twig.span end;
define class <twig> (<growth>)
  slot next :: <maybe-twig> = #f;
  slot bud :: false-or(<bud>) = #f;
  slot buds = 0;
  slot span, init-value: $span;
end;
define class <bud> (<growth>) slot twig :: <twig>, init-value: $first; end;
define class <growth> (<object>) end;
define constant $span = 12;
define method later (n :: <integer>) n * $span end;
define generic later (n :: <number>);
define method initialize (twig :: <twig>, #key) twig.buds := 2 end;
define method position (x :: <twig>) "own" end;

length-of($first); // ⇒ 12
$first.buds; // ⇒ 2
$early; // ⇒ 24
make(<bud>).twig == $first; // ⇒ #t
$first.next := 3; // ⇒ <type-error> 3 is not of type
function-specializers(later) = list(<number>); // ⇒ #t
position($first); // ⇒ "own"
