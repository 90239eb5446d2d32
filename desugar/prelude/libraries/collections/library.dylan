Module: dylan-user

define module plists
  use common-dylan;

  export get-property, \put-property!, do-put-property!, \remove-property!, do-remove-property!,
         keyword-sequence, value-sequence, remove-keywords, \with-keywords-removed;
end module;

define module collectors
  use common-dylan;

  export collector-protocol, \collecting, \collected, \collect, \collect-first, \collect-last,
         \collect-into, \collect-first-into, \collect-last-into;
end module;

define module bit-vector
  use common-dylan;
  use dylan-extensions, import: { <bit>, element-type, element-range-error }, export: { <bit> };

  export <bit-vector>, bit-count, bit-vector-not, bit-vector-not!,
         bit-vector-and, bit-vector-and!, bit-vector-andc2, bit-vector-andc2!,
         bit-vector-or, bit-vector-or!, bit-vector-xor, bit-vector-xor!,
         word-size, bit-vector-word;
end module;

define module bit-set
  use common-dylan;
  use dylan-extensions, import: { <set>, element-range-error };
  use bit-vector;

  export <bit-set>, infinite?, set-add, set-add!, set-remove, set-remove!,
         set-union, set-union!, set-intersection, set-intersection!,
         set-difference, set-difference!, set-complement, set-complement!,
         copy-bit-set!, empty-bit-set!, universal-bit-set!;
end module;
