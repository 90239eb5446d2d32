"""The primitives on files and directories, over which the file-system module is written."""

import errno
import os
import stat
from collections.abc import Callable
from contextlib import suppress

from core.library.system.outside import outside, reporting
from core.runtime.classes import Function, Value
from core.runtime.containers import Vector, cons, string
from core.runtime.declare import Declarations
from core.runtime.iteration import text_of
from core.runtime.values import symbol

library = Declarations("system-primitives")

_PERMISSIONS = ((os.R_OK, stat.S_IRUSR), (os.W_OK, stat.S_IWUSR), (os.X_OK, stat.S_IXUSR))


def _primitive(name: str) -> Callable[[Function], None]:
    """Dylan passes a function to call on failure, a file's name, and any other arguments."""

    def declare(operate: Function) -> None:
        @library.function(name)
        def _(fail: Function, file: Value, *others: Value) -> Value:
            path = outside().path(file)
            with reporting(fail):
                result = operate(path, *others)
                return () if result is None else result

    return declare


def _entry(path: str) -> str:
    """Without its last separator, the name of a link means the link and not its target."""
    return path.rstrip("/" + os.sep) if os.path.basename(path.rstrip("/" + os.sep)) else path


@_primitive("%file-exists?")
def _(path: str, follows_links: bool) -> bool:
    return os.path.exists(path) if follows_links else os.path.lexists(_entry(path))


def _type_of(path: str) -> Value:
    mode = os.lstat(_entry(path)).st_mode
    return symbol("link" if stat.S_ISLNK(mode) else "directory" if stat.S_ISDIR(mode) else "file")


_primitive("%file-type")(_type_of)
_primitive("%delete-file")(lambda path: os.unlink(_entry(path)))
_primitive("%rename-file")(lambda path, new: os.replace(path, outside().path(new)))
_primitive("%read-link")(lambda path: string(os.readlink(_entry(path))))
_primitive("%create-symbolic-link")(lambda path, target: os.symlink(text_of(target), _entry(path)))
_primitive("%create-hard-link")(lambda path, target: os.link(outside().path(target), path))
_primitive("%set-size")(lambda path, size: os.truncate(path, size))


@_primitive("%copy-file")
def _(path: str, new: Value) -> None:
    import shutil

    shutil.copyfile(path, outside().path(new))
    shutil.copymode(path, outside().path(new))


@_primitive("%resolve-file")
def _(path: str) -> Value:
    os.stat(path)
    return string(os.path.realpath(path, strict=True))


@_primitive("%file-properties")
def _(path: str) -> Value:
    """The author, the size, three times in microseconds and three permissions."""
    status = os.stat(path)
    author: Value = False
    with suppress(ImportError, KeyError):
        import pwd

        author = string(pwd.getpwuid(status.st_uid).pw_name)
    times = [each // 1000 for each in (status.st_ctime_ns, status.st_atime_ns, status.st_mtime_ns)]
    return author, status.st_size, *times, *[os.access(path, mode) for mode, _ in _PERMISSIONS]


@_primitive("%set-permission")
def _(path: str, which: int, is_given: bool) -> None:
    mode, bit = stat.S_IMODE(os.stat(path).st_mode), _PERMISSIONS[which][1]
    os.chmod(path, mode | bit if is_given else mode & ~bit)


@_primitive("%set-time")
def _(path: str, of_access: bool, microseconds: int) -> None:
    status, time = os.stat(path), microseconds * 1000
    os.utime(path, ns=(time, status.st_mtime_ns) if of_access else (status.st_atime_ns, time))


@_primitive("%list-directory")
def _(path: str) -> Value:
    """Pairs of a name and a type, in the order of the names."""
    names = sorted(os.listdir(path))
    return Vector([cons(string(name), _type_of(os.path.join(path, name))) for name in names])


@_primitive("%create-directory")
def _(path: str, with_parents: bool) -> bool:
    if with_parents and os.path.isdir(path):
        return False
    if with_parents:
        os.makedirs(path, exist_ok=True)
    else:
        os.mkdir(path)
    return True


@_primitive("%delete-directory")
def _(path: str, with_contents: bool) -> None:
    if not with_contents:
        return os.rmdir(_entry(path))
    import shutil

    shutil.rmtree(_entry(path))


@_primitive("%set-working-directory")
def _(path: str) -> None:
    if not stat.S_ISDIR(os.stat(path).st_mode):
        raise NotADirectoryError(errno.ENOTDIR, os.strerror(errno.ENOTDIR))
    outside().working_directory = os.path.realpath(path)


@library.function("%expand-home")
def _(path: Value) -> Value:
    return string(outside().expand_home(text_of(path)))


@library.function("%temp-directory")
def _() -> Value:
    import tempfile

    with suppress(FileNotFoundError):
        return string(outside().environment.get("TMPDIR") or tempfile.gettempdir())
    return False


@library.function("%root-directories")
def _() -> Value:
    outside()
    drives = [f"{chr(letter)}:\\" for letter in range(ord("A"), ord("Z") + 1)]
    roots = filter(os.path.exists, drives) if os.name == "nt" else ["/"]
    return Vector([string(root) for root in roots])
