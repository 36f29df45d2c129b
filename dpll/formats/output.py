"""Opens the path or file that the user names as a place to write.

Invariant: every byte is written or an error is raised. A regular file is replaced only by a complete one.
"""

from __future__ import annotations

import io
import os
import stat
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from importlib import import_module

from dpll.formats.streams import write_all

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import IO, Any, TypeAlias

    Target: TypeAlias = str | bytes | os.PathLike[str] | IO[str] | IO[bytes]

_COMPRESSORS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}


@contextmanager
def writing(target: Target) -> Iterator[Callable[[bytes], object]]:
    """Give a function that writes bytes to a path, compressed as its suffix says, or to a text or binary file."""
    if isinstance(target, (str, bytes, os.PathLike)):
        path = os.fsdecode(target)
        compressor = _COMPRESSORS.get(os.path.splitext(path)[1].lower())
        with _replacing(path) as file:
            if compressor is None:
                yield file.write
            else:
                with import_module(compressor).open(file, "wb") as packed:
                    yield packed.write
    elif not hasattr(target, "write"):
        raise TypeError(f"expected a path or an open file, not {type(target).__name__}")
    else:
        yield partial(_write_text if is_text(target) else write_all, target)


def _write_text(stream: IO[Any], content: bytes) -> None:
    beneath = getattr(stream, "buffer", None)
    # A text layer over an unbuffered file, as `python -u` makes of sys.stdout, ignores short writes.
    if isinstance(beneath, io.FileIO) and "0".encode(stream.encoding) == b"0":  # type: ignore[attr-defined]
        stream.flush()
        write_all(beneath, content.decode().encode(stream.encoding))  # type: ignore[attr-defined]
    else:
        stream.write(content.decode())


def is_text(stream: object) -> bool:
    return isinstance(stream, io.TextIOBase) or hasattr(stream, "encoding")


@contextmanager
def _replacing(path: str) -> Iterator[IO[bytes]]:
    exists = os.path.exists(path)
    if exists and (not os.path.isfile(path) or os.path.abspath(path).startswith(("/dev/", "/proc/"))):
        with open(path, "wb") as file:  # A pipe or a device cannot be replaced.
            yield file
        return
    if exists:
        open(path, "ab").close()  # This raises for a read-only file, which must not be replaced either.
    real = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(real), f".dpll-{os.urandom(6).hex()}")
    try:
        with _drafting(draft) as file:
            yield file
        if exists:
            os.chmod(draft, stat.S_IMODE(os.stat(real).st_mode))
        os.replace(draft, real)
    except OSError as error:
        if error.filename == draft:
            raise OSError(error.errno, error.strerror, path) from None
        raise
    finally:
        with suppress(OSError):
            os.unlink(draft)


@contextmanager
def _drafting(draft: str) -> Iterator[IO[bytes]]:
    """On Linux the file gets its name only once it is complete, so even a killed process leaves nothing behind."""
    with ExitStack() as opened:
        unnamed = None
        with suppress(AttributeError, OSError):  # Not every system or file system has O_TMPFILE.
            descriptors = os.open("/proc/self/fd", os.O_RDONLY)
            opened.callback(os.close, descriptors)
            unnamed = os.open(os.path.dirname(draft), os.O_TMPFILE | os.O_WRONLY, 0o666)
        with open(draft, "xb") if unnamed is None else open(unnamed, "wb") as file:
            yield file
            if unnamed is not None:
                os.link(str(unnamed), draft, src_dir_fd=descriptors)
