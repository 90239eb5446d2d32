"""The types that the manual gives to built-in functions whose declarations here are wider.

Most generic functions are declared on `<object>`, so that any class may have a method on `push`
or `element`. Reflection tells the manual's types all the same.
"""

from core.runtime.program import current
from core.runtime.signatures import Results, Signature

# The first parameters, and then all the results unless they are as declared.
_TYPES = {
    "= < empty? zero? positive? negative? integral? return-allowed?": "=> <boolean>",
    "instance?": "<object> <type> => <boolean>",
    "slot-initialized?": "<object> <generic-function> => <boolean>",
    "limited type-for-copy": "=> <type>",
    "type-union": "<type> => <type>",
    "apply": "<function>",
    "key-test": "<collection> => <function>",
    "key-sequence": "<collection> => <sequence>",
    "element": "<collection>",
    "element-setter": "<object> <mutable-collection> => <object>",
    "rank row-major-index": "<array> => <integer>",
    "dimension": "<array> <integer> => <integer>",
    "dimensions": "<array> => <sequence>",
    "aref": "<array>",
    "aref-setter": "<object> <array> => <object>",
    "last": "<sequence>",
    "last-setter": "<object> <mutable-sequence> => <object>",
    "push pop push-last pop-last": "<deque> => <object>",
    "add add! add-new add-new! remove remove! reverse reverse!": "<sequence> => <sequence>",
    "sort sort! remove-duplicates remove-duplicates!": "<sequence> => <sequence>",
    "copy-sequence concatenate": "<sequence> => <sequence>",
    "concatenate-as": "<type> <sequence> => <sequence>",
    "intersection union replace-subsequence!": "<sequence> <sequence> => <sequence>",
    "subsequence-position": "<sequence> <sequence>",
    "reduce": "<function> <object> <collection>",
    "reduce1": "<function> <collection>",
    "choose": "<function> <sequence> => <sequence>",
    "choose-by": "<function> <sequence> <sequence> => <sequence>",
    "member?": "<object> <collection> => <boolean>",
    "find-key": "<collection> <function>",
    "remove-key!": "<mutable-explicit-key-collection> => <boolean>",
    "replace-elements!": "<mutable-collection> <function> <function> => <mutable-collection>",
    "fill!": "<mutable-collection> => <mutable-collection>",
    "table-protocol": "<table> => <function> <function>",
    "forward-iteration-protocol backward-iteration-protocol": (
        "<collection> => <object> <object>" + " <function>" * 6
    ),
}
_BY_NAME = {name: types for names, types in _TYPES.items() for name in names.split()}


def as_in_the_manual(name: str, declared: Signature) -> Signature:
    parameters, _, results = _BY_NAME.get(name, "").partition("=>")
    find = current().builtins.__getitem__
    first = tuple(map(find, parameters.split()))
    return Signature(
        first + declared.required[len(first) :],
        declared.rest,
        ("start", "end") if name == "fill!" else declared.keys,
        declared.all_keys,
        Results(tuple(map(find, results.split()))) if results else declared.results,
    )
