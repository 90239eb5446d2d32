"""A stream's direction, its lock and its wrapper, and operations that seldom have work to do."""

from core.library.io.stream_errors import STREAM
from core.library.io.streams import BASIC_STREAM, DIRECTIONS, BasicStream, force_output
from core.runtime.classes import OBJECT, Function, Value
from core.runtime.declare import Declarations
from core.runtime.signatures import ANY_RESULTS
from core.runtime.values import symbol

library = Declarations("streams")
protocol = Declarations("streams-protocol")
internals = Declarations("streams-internals")
threads = Declarations("thread-primitives")


def _procedure(module: Declarations, name: str) -> Function:
    return module.generic(name, OBJECT, results=ANY_RESULTS)


discard_input = _procedure(protocol, "discard-input")
discard_output = _procedure(protocol, "discard-output")
wait_for_completion = _procedure(protocol, "wait-for-io-completion")
synchronize_output = _procedure(protocol, "synchronize-output")
lock_stream = _procedure(library, "lock-stream")
unlock_stream = _procedure(library, "unlock-stream")
is_locked = library.generic("stream-locked?", OBJECT)
stream_lock = library.generic("stream-lock", OBJECT)
set_outer_stream = protocol.generic("outer-stream-setter", OBJECT, OBJECT)
stream_direction = internals.generic("stream-direction", OBJECT)
use_lock = threads.generic("use-stream-lock", OBJECT, OBJECT, results=ANY_RESULTS)
is_console = internals.generic("stream-console?", OBJECT)

# No built-in stream reads ahead, or writes in the background.
for _generic in (discard_input, discard_output, wait_for_completion):
    protocol.method(_generic, STREAM)(lambda stream: ())
protocol.method(synchronize_output, STREAM)(lambda stream: force_output(stream))


@protocol.method(protocol.generic("outer-stream", OBJECT), STREAM)
def _(stream: Value) -> Value:
    return (stream.outer or stream) if isinstance(stream, BasicStream) else stream


@protocol.method(set_outer_stream, STREAM, BASIC_STREAM)
def _(outer: Value, stream: BasicStream) -> Value:
    stream.outer = outer
    return outer


@library.method(stream_lock, STREAM)
def _(stream: Value) -> Value:
    return isinstance(stream, BasicStream) and stream.lock


@library.method(library.generic("stream-lock-setter", OBJECT, OBJECT), OBJECT, BASIC_STREAM)
def _(lock: Value, stream: BasicStream) -> Value:
    stream.lock = lock
    return lock


def _declare_on_lock(generic: Function, operation: str, on_guard: Function) -> None:
    @library.method(generic, STREAM)
    def _(stream: Value) -> Value:
        if (lock := stream_lock(stream)) is not False:
            return use_lock(lock, symbol(operation))
        guard = stream.medium.guard if isinstance(stream, BasicStream) and stream.medium else None
        return guard is not None and on_guard(guard)


def _take(guard: Value) -> Value:
    while not guard.acquire(timeout=0.05):  # a thread can be stopped only between waits
        pass
    return ()


def _release(guard: Value) -> Value:
    if guard._is_owned():
        guard.release()
    return ()


_declare_on_lock(lock_stream, "take", _take)
_declare_on_lock(unlock_stream, "release", _release)
_declare_on_lock(is_locked, "test", lambda guard: guard._is_owned())


@internals.method(stream_direction, BASIC_STREAM)
def _(stream: BasicStream) -> Value:
    ways = (name for name, way in DIRECTIONS.items() if way == (stream.readable, stream.writable))
    return symbol(next(ways, "closed"))


@internals.method(is_console, STREAM)
def _(stream: Value) -> bool:
    medium = stream.medium if isinstance(stream, BasicStream) else None
    return medium is not None and medium.is_terminal()


def _declare_direction_test(name: str, *directions: str) -> None:
    @internals.function(name, STREAM)
    def _(stream: Value) -> bool:
        return any(stream_direction(stream) is symbol(each) for each in directions)


_declare_direction_test("readable?", "input", "input-output")
_declare_direction_test("writable?", "output", "input-output")
_declare_direction_test("read-only?", "input")
_declare_direction_test("write-only?", "output")
_declare_direction_test("read-write?", "input-output")
_declare_direction_test("closed?", "closed")


@internals.function("ensure-readable", BASIC_STREAM)
def _(stream: BasicStream) -> Value:
    return () if stream.readable else stream.refuse("input")


@internals.function("ensure-writable", BASIC_STREAM)
def _(stream: BasicStream) -> Value:
    return () if stream.writable else stream.refuse("output")
