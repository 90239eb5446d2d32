"""Calls of built-ins with literal keywords, which need sorting out only once."""

import ast
from collections.abc import Sequence

from core.compile.support.function_writer import FunctionWriter
from core.runtime.classes import Function, Type
from core.runtime.declare import KeywordBody
from core.runtime.functions import method_info
from core.runtime.signatures import argument_role


def for_keywords(body: Function, keywords: Sequence[str], checks: Sequence[Type] = ()) -> Function:
    """A function that does what `body` does, when it is called with just these keywords."""
    form: KeywordBody | None = getattr(body, "keyword_body", None)
    keys = [keyword.lower() for keyword in keywords]
    if form is None or not is_plain(form, keys):
        return body
    out = FunctionWriter()
    required = [out.parameter() for _ in range(form.count)]
    given = {key: (out.parameter(), out.parameter())[1] for key in keys}
    for argument, wanted in zip(required, checks, strict=False):
        out.check(argument, wanted, argument_role(form.name))
    for key, wanted in form.types.items():
        if key in given:
            out.check(given[key], wanted, form.role(key))
    options = [
        out.keyword(form.parameters[key], value)
        for key, value in given.items()
        if key in form.parameters
    ]
    call = out.code("python(required)", python=out.known(form.python), required=required)
    assert isinstance(call, ast.Call)
    call.keywords = options
    return out.function(call)


def is_plain(form: KeywordBody, keys: Sequence[str]) -> bool:
    return not form.takes_rest and len({*keys}) == len(keys) and {*keys}.issuperset(form.needed)


def builtin_for_keywords(method: Function, keywords: Sequence[str]) -> Function:
    """The same for a built-in function that is not generic, and so checks its own arguments."""
    info = method_info(method)
    signature, keys = info.signature, [keyword.lower() for keyword in keywords]
    if info.link is None or not (signature.all_keys or {*keys}.issubset(signature.keys or ())):
        return method
    body = info.link(False)
    special = for_keywords(body, keywords, signature.required)
    return method if special is body else special
