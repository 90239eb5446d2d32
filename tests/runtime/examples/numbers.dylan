define constant $infinity = 1.0d308 * 10;
define constant $nan = $infinity - $infinity;

2 ^ 100; // ⇒ 1267650600228229401496703205376
size(integer-to-string(10 ^ 5000)); // ⇒ 5001
string-to-integer(format-to-string("%d", 7 ^ 9000)) = 7 ^ 9000; // ⇒ #t
2 ^ (10 ^ 12); // ⇒ <simple-error> too large
1 ^ (10 ^ 12); // ⇒ 1
ash(1, 10 ^ 12); // ⇒ <error> 
list(6 / 3, 7 / 2, 1.0 / 4, 2 ^ -2, (-1) ^ -3); // ⇒ #(2, 3.5d0, 0.25, 0.25d0, -1)
1 / 0; // ⇒ <division-by-zero-error>
1.0 / 0.0; // ⇒ <division-by-zero-error>
floor/(1.5, 0); // ⇒ <division-by-zero-error>
modulo(1, 0); // ⇒ <division-by-zero-error>
0 ^ 0; // ⇒ <arithmetic-domain-error> zero
(-8.0) ^ 0.5; // ⇒ <arithmetic-domain-error> not a real number
10.0d0 ^ 400; // ⇒ <arithmetic-overflow-error>
round($nan); // ⇒ <arithmetic-domain-error> {NaN} cannot be rounded
floor($infinity); // ⇒ <arithmetic-domain-error>
list(1 + 0.5, 1.0 + 0.5d0, 0.5d0 * 2, 1.5 ^ 2, 4 ^ 0.5d0); // ⇒ #(1.5, 1.5d0, 1.0d0, 2.25, 2.0d0)
list(0.1, 1.0 / 3, 1.0d0 / 3); // ⇒ #(0.1, 0.33333334, 0.3333333333333333d0)
list(1.0e20, 1.0d-7, -0.0, $infinity); // ⇒ #(1.0s20, 1.0d-7, -0.0, +{infinity})
list($nan = $nan, $nan <= 1, $nan >= 1, $nan ~= 1); // ⇒ #(#f, #f, #f, #t)
2 ^ 53 + 1 > as(<double-float>, 2 ^ 53); // ⇒ #t
floor(-2.25); // ⇒ -3, 0.75
ceiling(2.25d0); // ⇒ 3, -0.75d0
ceiling(-1.0d-20); // ⇒ 0, -1.0d-20
round(2.5); // ⇒ 2, 0.5
round/(-7, 2); // ⇒ -4, 1
truncate/(-7.5, 2); // ⇒ -3, -1.5
truncate(7); // ⇒ 7, 0
list(modulo(-7.5, 2), remainder(-7.5, 2)); // ⇒ #(0.5, -1.5)
list(logand(), logior(), logxor(6), logbit?(1000, -1)); // ⇒ #(-1, 0, 6, #t)
logand(1, #t); // ⇒ <type-error>
logbit?(-1, 1); // ⇒ <simple-error> cannot be negative
list(lsh(1, 3), lsh(-1, -1) = $maximum-integer, lsh(1, 61) = $minimum-integer); // ⇒ #(8, #t, #t)
map(integer-length, #(0, -1, 255, -256, 256)); // ⇒ #(0, 0, 8, 8, 9)
map(integral?, #(1, 2.0, 2.5, "2", #t)); // ⇒ #(#t, #t, #f, #f, #f)
list(abs(-1.5), negative(1.5d0), min(2, 1.0, 1), max(3)); // ⇒ #(1.5, -1.5d0, 1.0, 3)
even?(2.0); // ⇒ <type-error>
zero?(#f); // ⇒ <error> no method of zero?

list(sqrt(4), sqrt(2.0d0), isqrt(17), ilog2(1024)); // ⇒ #(2.0, 1.4142135623730951d0, 4, 10)
list(hypot(3, 4.0d0), logn(8.0d0, 2), atan2(0, 1), exp(0)); // ⇒ #(5.0d0, 3.0d0, 0.0, 1.0)
sincos(0); // ⇒ 0.0, 1.0
list($single-pi, $double-e); // ⇒ #(3.1415927, 2.718281828459045d0)
sqrt(-1); // ⇒ <arithmetic-domain-error> sqrt(-1) is not defined
log(0); // ⇒ <arithmetic-domain-error>
exp(1000.0d0); // ⇒ <arithmetic-overflow-error>
decode-float(-12.0); // ⇒ 0.75, 4, -1.0
list(scale-float(0.75, 4), float-digits(1.0), float-radix(1.0d0)); // ⇒ #(12.0, 24, 2)
map(classify-float, list(0.0, 1.0e-40, $nan)); // ⇒ #(#"zero", #"subnormal", #"nan")
list(1.0 + $single-float-epsilon > 1, 1.0 + $single-float-epsilon / 2 > 1); // ⇒ #(#t, #f)

sort(remove-duplicates(map(method (i) random(3) end, range(size: 200)))); // ⇒ #(0, 1, 2)
apply(\=, map(method (r) random(10 ^ 9, random: make(<random>, seed: 7)) end, #(1, 2))); // ⇒ #t
random(0); // ⇒ <simple-error> must be positive

integer-to-string(-255, base: 16, size: 5); // ⇒ "-00FF"
integer-to-string(35, base: 36, size: 3, fill: '.', lowercase?: #t); // ⇒ "..z"
integer-to-string(100, base: 3); // ⇒ "10201"
integer-to-string(1, base: 37); // ⇒ <type-error>
string-to-integer("  -12px"); // ⇒ -12, 5
string-to-integer("x=fF;", base: 16, start: 2); // ⇒ 255, 4
string-to-integer("1_000"); // ⇒ 1, 1
string-to-integer("-", default: #f); // ⇒ #f, 0
string-to-integer(""); // ⇒ <simple-error> does not start with an integer
list(float-to-string(2.5), float-to-string(2.0d0 / 3, decimal-points: 2)); // ⇒ #("2.5", "0.67")
number-to-string(-3); // ⇒ "-3"
