Module: bit-set

define constant <member> = limited(<integer>, min: 0);

// `n` is a member if bit `n` of one integer is set. An infinite set's integer is negative.
define primary class <bit-set> (<set>)
  slot bits :: <integer> = 0;
end;

define method initialize
    (set :: <bit-set>,
     #key members :: <collection> = #(), all-members-from :: false-or(<member>),
          member-vector :: <sequence> = #[], pad :: <bit> = 0, upper-bound-hint,
          size: size-hint)
 => ()
  next-method();
  set.bits := ash(- pad, member-vector.size);
  for (bit in member-vector, member from 0)
    if (bit == 1) set-add!(set, member) end
  end;
  if (all-members-from)
    set.bits := logior(set.bits, ash(-1, all-members-from))
  end;
  do(curry(set-add!, set), members)
end;

define function bit-set (bits :: <integer>) => (set :: <bit-set>)
  changed(make(<bit-set>), bits)
end;

define function changed (set :: <bit-set>, bits :: <integer>) => (set :: <bit-set>)
  set.bits := bits;
  set
end;

define method set-add! (set :: <bit-set>, member :: <member>) => (set :: <bit-set>)
  changed(set, logior(set.bits, ash(1, member)))
end;

define method set-remove! (set :: <bit-set>, member :: <member>) => (set :: <bit-set>)
  changed(set, logand(set.bits, lognot(ash(1, member))))
end;

define method set-union! (set :: <bit-set>, other :: <bit-set>) => (set :: <bit-set>)
  changed(set, logior(set.bits, other.bits))
end;

define method set-intersection! (set :: <bit-set>, other :: <bit-set>) => (set :: <bit-set>)
  changed(set, logand(set.bits, other.bits))
end;

define method set-difference! (set :: <bit-set>, other :: <bit-set>) => (set :: <bit-set>)
  changed(set, logand(set.bits, lognot(other.bits)))
end;

define method set-complement! (set :: <bit-set>) => (set :: <bit-set>)
  changed(set, lognot(set.bits))
end;

define method set-add (set :: <bit-set>, member :: <member>) => (new :: <bit-set>)
  set-add!(bit-set(set.bits), member)
end;

define method set-remove (set :: <bit-set>, member :: <member>) => (new :: <bit-set>)
  set-remove!(bit-set(set.bits), member)
end;

define method set-union (set :: <bit-set>, other :: <bit-set>) => (new :: <bit-set>)
  set-union!(bit-set(set.bits), other)
end;

define method set-intersection (set :: <bit-set>, other :: <bit-set>) => (new :: <bit-set>)
  set-intersection!(bit-set(set.bits), other)
end;

define method set-difference (set :: <bit-set>, other :: <bit-set>) => (new :: <bit-set>)
  set-difference!(bit-set(set.bits), other)
end;

define method set-complement (set :: <bit-set>) => (new :: <bit-set>)
  bit-set(lognot(set.bits))
end;

define method infinite? (set :: <bit-set>) => (infinite? :: <boolean>)
  set.bits < 0
end;

define function copy-bit-set! (set :: <bit-set>, source :: <bit-set>) => ()
  set.bits := source.bits
end;

define function empty-bit-set! (set :: <bit-set>) => ()
  set.bits := 0
end;

define function universal-bit-set! (set :: <bit-set>) => ()
  set.bits := -1
end;

// As a collection, each member is its own key.

define method member? (object, set :: <bit-set>, #key test = \==) => (member? :: <boolean>)
  if (test == \== | test == \=)
    instance?(object, <member>) & logbit?(object, set.bits)
  else
    any?(curry(test, object), set) & #t
  end
end;

define method size (set :: <bit-set>) => (size :: false-or(<integer>))
  ~set.infinite?
    & for (left = set.bits then logand(left, left - 1), count from 0, until: left == 0)
      finally count
      end
end;

define method empty? (set :: <bit-set>) => (empty? :: <boolean>)
  set.bits == 0
end;

define method \= (set :: <bit-set>, other :: <bit-set>) => (same? :: <boolean>)
  set.bits == other.bits
end;

define method element (set :: <bit-set>, key, #key default = $unsupplied)
  case
    member?(key, set) => key;
    supplied?(default) => default;
    otherwise => element-range-error(set, key);
  end
end;

define method element-setter (member, set :: <bit-set>, key) => (member)
  set-add!(set, member);
  member
end;

define method add! (set :: <bit-set>, member) => (set :: <bit-set>)
  set-add!(set, member)
end;

define method remove! (set :: <bit-set>, member, #key test, count) => (set :: <bit-set>)
  set-remove!(set, member)
end;

define method remove-key! (set :: <bit-set>, key) => (removed? :: <boolean>)
  member?(key, set) & set-remove!(set, key) & #t
end;

define method remove-all-keys! (set :: <bit-set>) => ()
  empty-bit-set!(set)
end;

define method shallow-copy (set :: <bit-set>) => (copy :: <bit-set>)
  bit-set(set.bits)
end;

// A state is the bits that are left to visit. `next` finds the member to visit now.
define function walk (set :: <bit-set>, next :: <function>) => (#rest protocol)
  values(set.bits, 0,
         method (set, left) logxor(left, ash(1, next(left))) end,
         method (set, left, limit) left == 0 end,
         method (set, left) next(left) end,
         method (set, left) next(left) end,
         method (member, set, left) error("a member of a <bit-set> cannot be replaced") end,
         method (set, left) left end)
end;

define method forward-iteration-protocol (set :: <bit-set>)
  walk(set, method (left) integer-length(logand(left, - left)) - 1 end)
end;

define method backward-iteration-protocol (set :: <bit-set>)
  if (set.infinite?) error("an infinite <bit-set> has no last member to begin with") end;
  walk(set, method (left) integer-length(left) - 1 end)
end;
