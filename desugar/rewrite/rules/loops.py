"""`for`: a local method whose parameters are the loop's state, and which calls itself last."""

from functools import reduce

from core.source import Token
from core.syntax import Begin, Binder, Call, Let, Literal, Node, Variable
from core.tree import children
from desugar.reader.statements import parse_for
from desugar.reader.sugar import CollectionClause, EndTest, MacroCall, NumericClause, StepClause
from desugar.rewrite.maker import Maker
from desugar.rewrite.rule import STATEMENTS, Rule, rule
from desugar.rewrite.rules.shorthand import LITERALS

_PROTOCOL = (
    *("initial-state", "limit", "next-state"),
    *("finished-state?", "current-key", "current-element"),
)


@rule(
    Rule(
        "for",
        "A loop is a local method that calls itself last, with the next values as arguments.",
        STATEMENTS,
        topics="finally",
    ),
    "for",
)
def for_loop(node: MacroCall, make: Maker) -> Node:
    clauses, body, result = parse_for(node.call)
    loop = _Loop(make, clauses)
    for clause in clauses:
        match clause:
            case StepClause():
                loop.add_step(clause)
            case NumericClause():
                loop.add_numeric(clause)
            case CollectionClause():
                loop.add_collection(clause)
            case EndTest():
                loop.end_test = make.call("\\~", clause.test) if clause.until else clause.test
    return loop.assemble(body, result)


class _Loop:
    def __init__(self, make: Maker, clauses: list[Node]) -> None:
        self.make = make
        binders = [part for each in clauses for part in children(each) if isinstance(part, Binder)]
        self.spellings = {binder.name.key for binder in binders}
        self.setup: list[Let] = []  # what runs once, in the order written
        self.parameters: list[Binder] = []
        self.first_values: list[Let] = []  # those of `setup` that start the parameters off
        self.next_values: list[Node] = []
        self.tests: list[Node] = []  # each is true while its clause has more to give
        self.elements: list[Let] = []
        self.end_test: Node | None = None

    def add_step(self, clause: StepClause) -> None:
        """`x = first then next`"""
        self._parameter(self._typed(clause.variable), clause.init)
        self.next_values.append(clause.next)

    def add_numeric(self, clause: NumericClause) -> None:
        """`i from start to bound by step`"""
        make, counter = self.make, clause.variable.name
        self._parameter(self._typed(clause.variable), clause.start)
        bound = clause.bound and self._once("limit", clause.bound)
        step = self._once("step", clause.step or make.integer(1))
        self.next_values.append(make.call("\\+", counter, step))
        if bound is None:
            return
        if clause.relation != "to":
            test: Node = make.call("\\<" if clause.relation == "below" else "\\>", counter, bound)
        elif isinstance(step, Literal) and isinstance(step.value, int | float):
            test = make.call("\\>=" if step.value < 0 else "\\<=", counter, bound)
        else:
            downward, upward = make.call("\\>=", counter, bound), make.call("\\<=", counter, bound)
            test = make.if_(make.call("negative?", step), downward, upward)
        self.tests.append(test)

    def add_collection(self, clause: CollectionClause) -> None:
        """`x keyed-by key in collection using protocol`"""
        make = self.make
        variable, key = self._typed(clause.variable), clause.key and self._typed(clause.key)
        collection, state = make.name("collection"), make.name("state")
        names = [make.name(name) for name in _PROTOCOL]
        initial, limit, next_state, finished, current_key, current_element = names
        protocol = make.call(clause.protocol or "forward-iteration-protocol", collection)
        self.setup += [make.let(collection, clause.collection), make.let_values(names, protocol)]
        self._parameter(make.binder(state), make.value(initial))
        self.next_values.append(make.call(next_state, collection, state))
        self.tests.append(make.call("\\~", make.call(finished, collection, state, limit)))
        self.elements.append(make.let(variable, make.call(current_element, collection, state)))
        if key is not None:
            self.elements.append(make.let(key, make.call(current_key, collection, state)))

    def assemble(self, body: Begin, result: Begin | None) -> Node:
        make, loop = self.make, self.make.name("loop")
        turn: Node = make.body(body, make.call(loop, *self.next_values))
        if self.end_test is not None and not self.elements:
            turn = self._while([*self.tests, self.end_test], turn, result)
        elif self.end_test is None:
            turn = self._while(self.tests, make.body(*self.elements, turn), result)
        else:
            # The loop can end in two places, and `finally` must not see the elements in either.
            finish = make.name("finish")
            declared = [make.local(finish, make.method((), result))] if result else []
            tested = self._while([self.end_test], turn, result and make.call(finish))
            turn = make.body(*self.elements, tested)
            turn = make.body(*declared, self._while(self.tests, turn, result and make.call(finish)))
        arguments = self._arguments()
        method = make.method(self.parameters, turn)
        return make.body(*self.setup, make.local(loop, method), make.call(loop, *arguments))

    def _while(self, tests: list[Node], turn: Node, result: Node | None) -> Node:
        make = self.make
        match tests:
            case []:
                return turn
            case [Call(span=span, function=Variable(name=Token(key="~")), arguments=[done])] if (
                span is make.span
            ):
                return make.if_(done, result or make.false(), turn)
        every = reduce(lambda rest, test: make.if_(test, rest, make.false()), reversed(tests))
        return make.if_(every, turn, result)

    def _once(self, name: str, value: Node) -> Node:
        if isinstance(value, LITERALS):
            return value
        self.setup.append(self.make.let(temp := self.make.name(name), value))
        return self.make.value(temp)

    def _typed(self, variable: Binder) -> Binder:
        """A type runs once and outside the loop, unless it is a name that is the same inside."""
        type = variable.type
        if type is None or (
            isinstance(type, Variable)
            and type.name.key not in self.spellings
            and not self.make.assignable(type.name)
        ):
            return variable
        return Binder(variable.span, variable.name, variable.binding, self._once("type", type))

    def _parameter(self, variable: Binder, first: Node) -> None:
        self.parameters.append(variable)
        self.first_values.append(self.make.let(self.make.name("start"), first))
        self.setup.append(self.first_values[-1])

    def _arguments(self) -> list[Node | Token]:
        """A first value goes straight into the call unless running it later could show."""
        arguments: list[Node | Token] = []
        for let in reversed(self.first_values):
            value = let.value
            later = self.setup[self.setup.index(let) + 1 :]
            steady = isinstance(value, LITERALS) or _is_own(value, self.make)
            quiet = isinstance(value, Variable) and all(
                isinstance(x.value, Variable) for x in later
            )
            if steady or quiet or not later:
                self.setup.remove(let)
                arguments.append(value)
            else:
                arguments.append(let.variables.required[0].name)
        return arguments[::-1]


def _is_own(value: Node, make: Maker) -> bool:
    """Whether this is one of the rule's own variables, which nothing assigns."""
    mark, own = value.span.origin, make.span.origin
    return mark is not None and own is not None and mark.call is own.call
