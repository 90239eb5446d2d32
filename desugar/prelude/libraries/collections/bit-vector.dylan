Module: bit-vector

define constant <index> = limited(<integer>, min: 0);

// Element `i` is bit `i` of one integer, which has no bits set beyond the size.
define open primary class <bit-vector> (<vector>)
  constant slot bit-length :: <index> = 0, init-keyword: size:;
  slot bits :: <integer> = 0;
end;

define method initialize (vector :: <bit-vector>, #key fill :: <bit> = 0) => ()
  next-method();
  vector.bits := fill * ones(vector.bit-length)
end;

define function ones (count :: <integer>) => (bits :: <integer>)
  ash(1, count) - 1
end;

define method size (vector :: <bit-vector>) => (size :: <integer>)
  vector.bit-length
end;

define method element-type (vector :: <bit-vector>) => (type :: <type>)
  <bit>
end;

define method element (vector :: <bit-vector>, index :: <integer>, #key default = $unsupplied)
  case
    index >= 0 & index < vector.bit-length => if (logbit?(index, vector.bits)) 1 else 0 end;
    supplied?(default) => default;
    otherwise => element-range-error(vector, index);
  end
end;

define method element-setter (bit, vector :: <bit-vector>, index :: <integer>) => (bit :: <bit>)
  if (check-type(bit, <bit>) ~== vector[index])
    vector.bits := logxor(vector.bits, ash(1, index))
  end;
  bit
end;

// As in Open Dylan, `end:` may be beyond the size.
define method fill! (vector :: <bit-vector>, bit, #key start :: <index> = 0, end: stop)
 => (vector :: <bit-vector>)
  let stop = min(check-type(stop | vector.size, <index>), vector.size);
  let chosen = logandc2(ones(stop), ones(min(start, stop)));
  vector.bits := logior(logandc2(vector.bits, chosen), chosen * check-type(bit, <bit>));
  vector
end;

define function bit-count (vector :: <bit-vector>, #key bit-value :: <bit> = 1)
 => (count :: <integer>)
  for (left = vector.bits then logand(left, left - 1), count from 0, until: left == 0)
  finally
    if (bit-value == 1) count else vector.bit-length - count end
  end
end;

define constant $word-bits = 64;

define function word-size (vector :: <bit-vector>) => (words :: <integer>)
  ceiling/(vector.bit-length, $word-bits)
end;

define function bit-vector-word (vector :: <bit-vector>, index :: <integer>) => (word :: <integer>)
  logand(ash(vector.bits, - index * $word-bits), ones($word-bits))
end;

// A vector with its pad is an integer too: a pad of 1 makes it negative.
define function padded (vector :: <bit-vector>, pad :: <bit>) => (bits :: <integer>)
  logior(vector.bits, ash(- pad, vector.bit-length))
end;

define function unpadded (bits :: <integer>, size :: <integer>, reusable :: false-or(<bit-vector>))
 => (vector :: <bit-vector>, pad :: <bit>)
  let fits? = reusable & reusable.bit-length == size;
  let vector = if (fits?) reusable else make(<bit-vector>, size: size) end;
  vector.bits := logand(bits, ones(size));
  values(vector, if (bits < 0) 1 else 0 end)
end;

define function bit-vector-not (vector :: <bit-vector>, #key pad :: <bit> = 0)
 => (result :: <bit-vector>, pad :: <bit>)
  unpadded(lognot(padded(vector, pad)), vector.bit-length, #f)
end;

define function bit-vector-not! (vector :: <bit-vector>, #key pad :: <bit> = 0)
 => (result :: <bit-vector>, pad :: <bit>)
  unpadded(lognot(padded(vector, pad)), vector.bit-length, vector)
end;

define function bitwise (combine :: <function>, #key in-place?) => (operation :: <function>)
  method (left :: <bit-vector>, right :: <bit-vector>, #key pad1 :: <bit> = 0, pad2 :: <bit> = 0)
   => (result :: <bit-vector>, pad :: <bit>)
    unpadded(combine(padded(left, pad1), padded(right, pad2)),
             max(left.bit-length, right.bit-length),
             in-place? & left)
  end
end;

define function logandc2 (left :: <integer>, right :: <integer>) => (bits :: <integer>)
  logand(left, lognot(right))
end;

define constant bit-vector-and = bitwise(logand);
define constant bit-vector-and! = bitwise(logand, in-place?: #t);
define constant bit-vector-andc2 = bitwise(logandc2);
define constant bit-vector-andc2! = bitwise(logandc2, in-place?: #t);
define constant bit-vector-or = bitwise(logior);
define constant bit-vector-or! = bitwise(logior, in-place?: #t);
define constant bit-vector-xor = bitwise(logxor);
define constant bit-vector-xor! = bitwise(logxor, in-place?: #t);
