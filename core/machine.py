"""One running program: the door through which the front end reaches the core."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import TextIO

from core.evaluate import Evaluator
from core.host.frames import TOP_LEVEL, Frame, backtrace
from core.host.stack import limited_to
from core.library.loading import Builtins
from core.runtime import control
from core.runtime.classes import Value
from core.runtime.faults import Exit
from core.runtime.program import RunningProgram
from core.runtime.signals import Unhandled
from core.runtime.supervision import supervised
from core.runtime.values import spread
from core.runtime.variables import ModuleVariables
from core.syntax import Global, Local, Node
from core.toplevel.engine import Engine
from core.toplevel.order import TopLevel
from core.tracing import Tracer, TracingEvaluator

__all__ = ["Exit", "Frame", "Machine", "Tracer", "Unhandled"]


class Machine:
    """`engine` is "compiled" or "reference". A `tracer` implies the reference engine.
    Only with `system` may the program touch files or the environment.

    Call its methods inside `core.host.stack.with_deep_stack`.
    """

    _engine: Engine
    _top_level: TopLevel

    def __init__(
        self,
        engine: str = "compiled",
        *,
        arguments: Sequence[str] = (),
        name: str = "",
        stdout: TextIO,
        stderr: TextIO,
        stdin: TextIO,
        tracer: Tracer | None = None,
        system: bool = False,
        open_dylan_floats: bool = False,
    ) -> None:
        if engine not in ("compiled", "reference"):
            raise ValueError(f"the engine must be 'compiled' or 'reference', not {engine!r}")
        self._program = RunningProgram(
            Builtins(), name=name, arguments=arguments, stdout=stdout, stderr=stderr, stdin=stdin
        )
        self._program.system, self._program.open_dylan_floats = system, open_dylan_floats
        self._variables = variables = ModuleVariables(self._program.builtins)
        if tracer is not None:
            self._use(self._tracing_engine(tracer))
        elif engine == "reference":
            self._use(Engine(Evaluator(variables)))
        else:
            from core.compile.engine import CompiledEngine

            self._use(CompiledEngine(Evaluator(variables)))
        self._end: list[Frame] = []  # the place of an error that comes after the last form

    def run(self, files: Sequence[Sequence[Node]], *, final: bool = False) -> tuple[object, ...]:
        """Run each file's top-level forms, and return the values of the last form.

        What they define stays for the next call. Set `final` if there will be none: the compiler
        then knows every method of the program, and makes much faster code.
        """
        for form in (form for file in files for form in file):
            self._end = [Frame(TOP_LEVEL, form.span)]
        is_over = final
        try:
            results = spread(self._guarded(lambda: self._top_level.run(files, final)))
            if final:
                self._guarded(self._finish)
            return results
        except Exit:
            is_over = True
            self._guarded(self._finish)
            raise
        finally:
            if is_over:
                self.close()
            self._program.stdout.flush()

    def close(self) -> None:
        """Stop the program's threads, and close its files."""
        with self._program.running():
            while self._program.at_end:
                self._program.at_end.pop()()

    def show(self, value: Value) -> str:
        """A value as `%=` prints it."""
        from core.library.io.printing import show

        return str(self._guarded(lambda: show(value)))

    def to_python(self, value: Value) -> object:
        """Plain Python data for a value that has such a form, or else an opaque object."""
        from core.conversion import to_python

        return self._guarded(lambda: to_python(value))

    # For a listener, whose program changes as it runs

    def value_of(self, variable: Local | Global) -> Value:
        """None if it has none."""
        with self._program.running():
            return self._variables.get(variable) if self._variables.is_defined(variable) else None

    def retire(self, classes: Sequence[Value]) -> None:
        """These have been defined again."""
        from core.toplevel.revising import retire

        for cls in classes:
            retire(cls)

    def retype(self, form: Node) -> None:
        """Evaluate the types of a form's variables or slots again."""
        from core.toplevel.revising import retype

        self._guarded(lambda: self._engine.at(form, retype, form, self._engine))

    @contextmanager
    def tracing(self, tracer: Tracer, earlier: Sequence[Node]) -> Iterator[None]:
        """Trace what runs meanwhile, inside the methods of the `earlier` forms too."""
        from core.toplevel.revising import lending

        usual = self._engine, self._top_level, self._variables.define_early
        self._use(self._tracing_engine(tracer))
        try:
            with self._program.running(), ExitStack() as lent:
                self._guarded(lambda: lent.enter_context(lending(earlier, self._engine)))
                yield
        finally:
            self._engine, self._top_level, self._variables.define_early = usual
            self._program.on_signal, self._program.read_frame = None, self._engine.read_frame

    def _tracing_engine(self, tracer: Tracer) -> Engine:
        evaluator = TracingEvaluator(self._variables, tracer)
        self._program.on_signal = evaluator.signalled
        return Engine(evaluator)

    def _use(self, engine: Engine) -> None:
        self._engine, self._top_level = engine, TopLevel(engine)
        self._program.read_frame = engine.read_frame

    def _finish(self) -> None:
        while self._program.exit_functions:
            self._program.exit_functions.pop()()

    def _guarded(self, work: Callable[[], Value]) -> Value:
        program = self._program
        handlers, program.handlers = program.handlers, None
        try:
            with program.running(), limited_to(self._engine.max_frames):
                return supervised(lambda: control.signalling(work))
        except Unhandled as raised:
            unhandled = Unhandled(raised.message)
            with limited_to(self._engine.max_frames):
                unhandled.frames = backtrace(raised, self._engine.read_frame) or self._end
        finally:
            program.handlers, program.halted = handlers, False
        raise unhandled
