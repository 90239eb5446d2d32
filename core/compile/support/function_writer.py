"""Writing a small function at run time, around values that are known by then."""

import ast

from core.compile.analysis.kinds import ANY
from core.compile.emit import templates
from core.compile.emit.emitter import NO_SITE, Emitter, Operand
from core.runtime.classes import OBJECT, Function, Type, Value
from core.runtime.types import remembering_test


class FunctionWriter(Emitter):
    def __init__(self) -> None:
        super().__init__()
        self._parameters: list[str] = []
        self._namespace: dict[str, Value] = {"type": type, "__builtins__": {}}

    def parameter(self) -> Operand:
        self._parameters.append(self.fresh())
        return self.named(self._parameters[-1], ANY)

    def known(self, value: Value) -> Operand:
        self._namespace[name := self.fresh()] = value
        return self.named(name, ANY)

    def check(self, atom: Operand, wanted: Type, role: str) -> None:
        if wanted is not OBJECT:
            accepted: set[type] = set()
            self.emit(
                "if not (type(x) in accepted or admits(x)): wanted.check(x, role)",
                x=atom,
                accepted=self.known(accepted),
                admits=self.known(remembering_test(wanted, accepted)),
                wanted=self.known(wanted),
                role=self.text(role),
            )

    def function(self, result: Operand | ast.expr) -> Function:
        self.emit("return result", result=result)
        definition = templates.function("special", self._parameters, None, self.statements, NO_SITE)
        templates.execute([definition], self._namespace)
        special: Function = self._namespace["special"]
        return special
