"""Calls with literal keywords, which need sorting out only once."""

from collections.abc import Sequence
from itertools import chain

from core.compile.emit import templates
from core.compile.support.function_writer import FunctionWriter
from core.runtime.classes import Function, Type, Value
from core.runtime.declare import KeywordBody
from core.runtime.functions import method_info
from core.runtime.signatures import argument_role
from core.runtime.values import symbol


def for_keywords(body: Function, keywords: Sequence[str], checks: Sequence[Type] = ()) -> Function:
    """A function that does what `body` does, when it is called with just these keywords."""
    form: KeywordBody | None = getattr(body, "keyword_body", None)
    keys = [keyword.lower() for keyword in keywords]
    if form is None or not is_plain(form, keys):
        return body
    if not (keywords or checks):
        return form.python
    out = FunctionWriter()
    required = [out.parameter() for _ in range(form.count)]
    pairs = [(out.parameter(), out.parameter()) for _ in keys]
    given = {key: value for key, (_, value) in zip(keys, pairs, strict=True)}
    for argument, wanted in zip(required, checks, strict=False):
        out.check(argument, wanted, argument_role(form.name))
    for key, wanted in form.types.items():
        if key in given:
            out.check(given[key], wanted, form.role(key))
    options = {form.parameters[key]: given[key].code for key in given if key in form.parameters}
    passed = [*required, *chain(*pairs)] if form.takes_rest else required
    call = out.code("python(passed)", python=out.known(form.python), passed=passed)
    return out.function(templates.call_by_name(call, options, out.line))


def is_plain(form: KeywordBody, keys: Sequence[str]) -> bool:
    return len({*keys}) == len(keys) and {*keys}.issuperset(form.needed)


def builtin_for_keywords(method: Function, keywords: Sequence[str]) -> Function:
    """The same for a built-in function that is not generic, and so checks its own arguments."""
    info = method_info(method)
    signature, keys = info.signature, [keyword.lower() for keyword in keywords]
    if info.link is None or not (signature.all_keys or {*keys}.issubset(signature.keys or ())):
        return method
    body = info.link(False)
    special = for_keywords(body, keywords, signature.required)
    return method if special is body else special


def taking_names(body: Function) -> Function:
    """A compiled body takes its keys as Python's, named with the colon. Any other is made to."""
    if any(name.endswith(":") for name in body.__kwdefaults__ or ()):
        return body

    def call(*required: Value, **keys: Value) -> Value:
        pairs = [(symbol(name.removesuffix(":")), value) for name, value in keys.items()]
        return body(*required, *chain(*pairs))

    return call
