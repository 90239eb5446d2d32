Module: bit-vector

define constant <index> = limited(<integer>, min: 0);
define constant $word-bits = 64;

// The bits of the last word that are beyond the size are all 0.
define open primary class <bit-vector> (<vector>)
  constant slot bit-length :: <index> = 0, init-keyword: size:;
  slot words :: <simple-object-vector>;
end;

define method initialize (vector :: <bit-vector>, #key fill :: <bit> = 0) => ()
  next-method();
  vector.words := make(<simple-object-vector>, size: vector.word-size, fill: 0);
  if (fill == 1) fill!(vector, 1) end
end;

define function word-size (vector :: <bit-vector>) => (words :: <integer>)
  ceiling/(vector.bit-length, $word-bits)
end;

define function bit-vector-word (vector :: <bit-vector>, word :: <integer>) => (bits :: <integer>)
  vector.words[word]
end;

// The bits of a word that stand for the elements before `index`.
define function bits-before (index :: <integer>, word :: <integer>) => (bits :: <integer>)
  ash(1, max(0, min(index - word * $word-bits, $word-bits))) - 1
end;

// Replaces each word by what `compute` gives for its number.
define function compute-words (vector :: <bit-vector>, compute :: <function>)
 => (vector :: <bit-vector>)
  for (word from 0 below vector.word-size)
    vector.words[word] := logand(compute(word), bits-before(vector.bit-length, word))
  end;
  vector
end;

define method size (vector :: <bit-vector>) => (size :: <integer>)
  vector.bit-length
end;

define method element-type (vector :: <bit-vector>) => (type :: <type>)
  <bit>
end;

define method element (vector :: <bit-vector>, index :: <integer>, #key default = $unsupplied)
  let (word, place) = floor/(index, $word-bits);
  case
    index >= 0 & index < vector.bit-length => if (logbit?(place, vector.words[word])) 1 else 0 end;
    supplied?(default) => default;
    otherwise => element-range-error(vector, index);
  end
end;

define method element-setter (bit, vector :: <bit-vector>, index :: <integer>) => (bit :: <bit>)
  let (word, place) = floor/(index, $word-bits);
  if (check-type(bit, <bit>) ~== vector[index])
    vector.words[word] := logxor(vector.words[word], ash(1, place))
  end;
  bit
end;

// As in Open Dylan, `end:` may be beyond the size.
define method fill! (vector :: <bit-vector>, bit, #key start :: <index> = 0, end: stop)
 => (vector :: <bit-vector>)
  let (bit :: <bit>, stop :: <index>) = values(bit, stop | vector.size);
  compute-words(vector,
                method (word)
                  let chosen = logandc2(bits-before(stop, word), bits-before(start, word));
                  logior(logandc2(vector.words[word], chosen), chosen * bit)
                end)
end;

define function bit-count (vector :: <bit-vector>, #key bit-value :: <bit> = 1)
 => (count :: <integer>)
  let ones = 0;
  for (word :: <integer> in vector.words)
    for (left = word then logand(left, left - 1), until: left == 0) ones := ones + 1 end
  end;
  if (bit-value == 1) ones else vector.bit-length - ones end
end;

// A word of the vector as if copies of `pad` went on for ever after its end.
define function padded-word (vector :: <bit-vector>, word :: <integer>, pad :: <bit>)
 => (bits :: <integer>)
  logior(element(vector.words, word, default: 0),
         pad * lognot(bits-before(vector.bit-length, word)))
end;

define function bit-vector-not (vector :: <bit-vector>, #key pad :: <bit> = 0)
 => (result :: <bit-vector>, pad :: <bit>)
  bit-vector-xor(vector, make(<bit-vector>), pad1: pad, pad2: 1)
end;

define function bit-vector-not! (vector :: <bit-vector>, #key pad :: <bit> = 0)
 => (result :: <bit-vector>, pad :: <bit>)
  bit-vector-xor!(vector, make(<bit-vector>), pad1: pad, pad2: 1)
end;

define function bitwise (combine :: <function>, #key in-place?) => (operation :: <function>)
  method (left :: <bit-vector>, right :: <bit-vector>, #key pad1 :: <bit> = 0, pad2 :: <bit> = 0)
   => (result :: <bit-vector>, pad :: <bit>)
    let length = max(left.bit-length, right.bit-length);
    let fits? = in-place? & left.bit-length == length;
    local method combined (word)
            combine(padded-word(left, word, pad1), padded-word(right, word, pad2))
          end;
    values(compute-words(if (fits?) left else make(<bit-vector>, size: length) end, combined),
           logand(combine(pad1, pad2), 1))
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
