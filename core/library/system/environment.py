"""The primitives for the machine, its clock, the environment and the user."""

import gc
import os
import re
import sys
import time
from contextlib import suppress

from core.library.common.unrepeatable import reading
from core.library.system.outside import outside
from core.runtime.classes import Value
from core.runtime.containers import string
from core.runtime.declare import Declarations
from core.runtime.faults import Fault
from core.runtime.iteration import text_of
from core.runtime.program import current

library = Declarations("system-primitives")

_ARCHITECTURES = {"amd64": "x86_64", "arm64": "aarch64", "i386": "x86", "i686": "x86"}

library.function("%system-allowed?")(lambda: current().system)
library.function("%os-name")(lambda: string(re.sub(r"(?<=bsd)\d+", "", sys.platform)))
library.function("%little-endian?")(lambda: sys.byteorder == "little")
library.function("%processor-count")(lambda: os.cpu_count() or 1)
library.function("%clock")(lambda: reading(time.time_ns) // 1000)


def _string_or_false(text: str | None) -> Value:
    return False if text is None else string(text)


@library.function("%os-version")
def _() -> Value:
    import platform

    return string(platform.release())


@library.function("%machine-architecture")
def _() -> Value:
    import platform

    name = platform.machine().lower()
    return string("arm" if name.startswith("armv") else _ARCHITECTURES.get(name, name))


@library.function("%time-zone")
def _(microseconds: int) -> Value:
    """At that time: minutes to the east of Greenwich, the zone's name, and whether it is summer."""
    local = time.localtime(max(microseconds // 1_000_000, 0))
    name = local.tm_zone or time.strftime("%z", local)
    return local.tm_gmtoff // 60, string(name), local.tm_isdst > 0


@library.function("%collect-garbage")
def _() -> Value:
    """Only the young objects: to go through the program's syntax trees takes a long time."""
    gc.collect(0)
    return ()


@library.function("%environment-variable")
def _(name: Value) -> Value:
    system = outside()
    return _string_or_false(system.environment.get(system.variable_key(text_of(name))))


@library.function("%set-environment-variable")
def _(name: Value, value: Value) -> Value:
    system = outside()
    key = system.variable_key(text_of(name))
    if not key or "=" in key:
        raise Fault("%= cannot be the name of an environment variable", name)
    if value is False:
        system.environment.pop(key, None)
    else:
        system.environment[key] = text_of(value)
    return ()


@library.function("%login")
def _() -> Value:
    """The names of the user and of the group."""
    environment = outside().environment
    user, group = environment.get("USERNAME"), environment.get("USERDOMAIN")
    with suppress(ImportError, KeyError):
        import grp
        import pwd

        user = pwd.getpwuid(os.getuid()).pw_name
        group = grp.getgrgid(os.getgid()).gr_name
    return _string_or_false(user), _string_or_false(group)


@library.function("%process-ids")
def _() -> Value:
    outside()
    return os.getpid(), os.getppid()
