Module: plists

// A property list is a list or a vector in which indicators and values alternate.

define function every-other (plist :: <sequence>, wanted? :: <function>) => (items :: <sequence>)
  choose-by(wanted?, range(), plist)
end;

define method keyword-sequence (plist :: <sequence>) => (keywords :: <sequence>)
  as(type-for-copy(plist), every-other(plist, even?))
end;

define method value-sequence (plist :: <sequence>) => (values :: <sequence>)
  as(type-for-copy(plist), every-other(plist, odd?))
end;

define function value-index (plist :: <sequence>, indicator) => (index :: false-or(<integer>))
  block (return)
    for (item in plist, index from 0)
      if (item == indicator & even?(index)) return(index + 1) end
    end
  end
end;

define method get-property (plist :: <sequence>, indicator, #key default) => (property)
  let index = value-index(plist, indicator);
  if (index) plist[index] else default end
end;

define method do-put-property! (plist :: <sequence>, indicator, value) => (plist :: <sequence>)
  let index = value-index(plist, indicator);
  case
    index => plist[index] := value; plist;
    instance?(plist, <list>) => pair(indicator, pair(value, plist));
    instance?(plist, <stretchy-vector>) => add!(add!(plist, indicator), value);
    otherwise => concatenate(plist, vector(indicator, value));
  end
end;

define method do-remove-property! (plist :: <sequence>, indicator) => (value, plist :: <sequence>)
  let index = value-index(plist, indicator);
  if (index)
    let value = plist[index];
    values(value, replace-subsequence!(plist, #(), start: index - 1, end: index + 1))
  else
    values(#f, plist)
  end
end;

define method remove-keywords (plist :: <sequence>, keywords :: <sequence>) => (plist :: <vector>)
  let kept = make(<stretchy-vector>);
  for (keyword in keyword-sequence(plist), value in value-sequence(plist))
    unless (member?(keyword, keywords))
      add!(add!(kept, keyword), value)
    end
  end;
  as(<simple-object-vector>, kept)
end;

// Reason: A longer property list may be a new object, so the place is assigned.
define macro put-property!
  { put-property!(?place:expression, ?indicator:expression, ?value:expression) }
    => { ?place := do-put-property!(?place, ?indicator, ?value) }
end macro;

// Reason: A shorter property list may be a new object, so the place is assigned.
define macro remove-property!
  { remove-property!(?place:expression, ?indicator:expression) }
    => { let (value, plist) = do-remove-property!(?place, ?indicator);
         ?place := plist;
         value }
end macro;

// Reason: The body sees a copy of the property list without those keywords.
define macro with-keywords-removed
  { with-keywords-removed (?:name = ?plist:expression, ?keywords:expression) ?:body end }
    => { let ?name = remove-keywords(?plist, ?keywords); ?body }
end macro;
