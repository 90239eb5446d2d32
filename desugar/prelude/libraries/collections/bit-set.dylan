Module: bit-set

define constant <member> = limited(<integer>, min: 0);

// Bit `n` says whether `n` is a member, and the pad says so of all that are beyond the bits.
define primary class <bit-set> (<set>)
  slot bits :: <bit-vector>;
  slot pad :: <bit> = 0, init-keyword: pad:;
end;

define method initialize
    (set :: <bit-set>,
     #key members :: <collection> = #(), all-members-from :: false-or(<member>),
          member-vector :: <sequence> = #[], upper-bound-hint, size: size-hint)
 => ()
  next-method();
  set.bits := map-as(<bit-vector>, identity, member-vector);
  if (all-members-from)
    combine!(bit-vector-or, set, make(<bit-vector>, size: all-members-from), 1)
  end;
  do(curry(set-add!, set), members)
end;

define function combine!
    (operation :: <function>, set :: <bit-set>, other :: <bit-vector>, other-pad :: <bit>)
 => (set :: <bit-set>)
  let (new-bits, new-pad) = operation(set.bits, other, pad1: set.pad, pad2: other-pad);
  set.bits := new-bits;
  set.pad := new-pad;
  set
end;

define function store-bit (set :: <bit-set>, member :: <member>, bit :: <bit>) => (set :: <bit-set>)
  if (member >= set.bits.size & bit ~== set.pad)
    combine!(bit-vector-or, set, make(<bit-vector>, size: 2 * member + 1), 0)
  end;
  if (member < set.bits.size) set.bits[member] := bit end;
  set
end;

define method set-add! (set :: <bit-set>, member :: <member>) => (set :: <bit-set>)
  store-bit(set, member, 1)
end;

define method set-remove! (set :: <bit-set>, member :: <member>) => (set :: <bit-set>)
  store-bit(set, member, 0)
end;

define method set-union! (set :: <bit-set>, other :: <bit-set>) => (set :: <bit-set>)
  combine!(bit-vector-or!, set, other.bits, other.pad)
end;

define method set-intersection! (set :: <bit-set>, other :: <bit-set>) => (set :: <bit-set>)
  combine!(bit-vector-and!, set, other.bits, other.pad)
end;

define method set-difference! (set :: <bit-set>, other :: <bit-set>) => (set :: <bit-set>)
  combine!(bit-vector-andc2!, set, other.bits, other.pad)
end;

define method set-complement! (set :: <bit-set>) => (set :: <bit-set>)
  combine!(bit-vector-xor!, set, make(<bit-vector>), 1)
end;

define method set-add (set :: <bit-set>, member :: <member>) => (new :: <bit-set>)
  set-add!(shallow-copy(set), member)
end;

define method set-remove (set :: <bit-set>, member :: <member>) => (new :: <bit-set>)
  set-remove!(shallow-copy(set), member)
end;

define method set-union (set :: <bit-set>, other :: <bit-set>) => (new :: <bit-set>)
  set-union!(shallow-copy(set), other)
end;

define method set-intersection (set :: <bit-set>, other :: <bit-set>) => (new :: <bit-set>)
  set-intersection!(shallow-copy(set), other)
end;

define method set-difference (set :: <bit-set>, other :: <bit-set>) => (new :: <bit-set>)
  set-difference!(shallow-copy(set), other)
end;

define method set-complement (set :: <bit-set>) => (new :: <bit-set>)
  set-complement!(shallow-copy(set))
end;

define method infinite? (set :: <bit-set>) => (infinite? :: <boolean>)
  set.pad == 1
end;

define function copy-bit-set! (set :: <bit-set>, source :: <bit-set>) => ()
  set.bits := bit-vector-or(source.bits, make(<bit-vector>));
  set.pad := source.pad
end;

define function empty-bit-set! (set :: <bit-set>) => ()
  copy-bit-set!(set, make(<bit-set>))
end;

define function universal-bit-set! (set :: <bit-set>) => ()
  copy-bit-set!(set, make(<bit-set>, pad: 1))
end;

// As a collection, each member is its own key.

define method member? (object, set :: <bit-set>, #key test = \==) => (member? :: <boolean>)
  if (test == \== | test == \=)
    instance?(object, <member>) & element(set.bits, object, default: set.pad) == 1
  else
    any?(curry(test, object), set) & #t
  end
end;

define method size (set :: <bit-set>) => (size :: false-or(<integer>))
  ~set.infinite? & bit-count(set.bits)
end;

define method empty? (set :: <bit-set>) => (empty? :: <boolean>)
  set.size == 0
end;

define method \= (set :: <bit-set>, other :: <bit-set>) => (same? :: <boolean>)
  combine!(bit-vector-xor!, shallow-copy(set), other.bits, other.pad).empty?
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
  let copy = make(<bit-set>);
  copy-bit-set!(copy, set);
  copy
end;

// A state is a member, or #f after the last.
define function walk (set :: <bit-set>, start :: <integer>, step :: <integer>) => (#rest protocol)
  local method member-from (n :: <integer>)
          case
            n < 0 => #f;
            n >= set.bits.size => set.infinite? & n;
            set.bits[n] == 1 => n;
            otherwise => member-from(n + step);
          end
        end,
        method itself (set, member) member end;
  values(member-from(start), #f,
         method (set, member) member-from(member + step) end,
         method (set, member, limit) ~member end,
         itself, itself,
         method (new, set, member) error("a member of a <bit-set> cannot be replaced") end,
         itself)
end;

define method forward-iteration-protocol (set :: <bit-set>)
  walk(set, 0, 1)
end;

define method backward-iteration-protocol (set :: <bit-set>)
  if (set.infinite?) error("an infinite <bit-set> has no last member to begin with") end;
  walk(set, set.bits.size - 1, -1)
end;
