"""Opens what the user names as a place to write.

Invariant: a regular file is replaced only by a complete one; a failure leaves what was there.
"""

from __future__ import annotations

import io
import os
import stat
from contextlib import contextmanager, suppress
from importlib import import_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import IO, Any, TypeAlias

    Target: TypeAlias = str | bytes | os.PathLike[str] | IO[str] | IO[bytes]

_COMPRESSORS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}


@contextmanager
def writing(target: Target) -> Iterator[Callable[[bytes], object]]:
    """A function that writes bytes to a path, compressed as its suffix says, or to an open file of either mode."""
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
        stream: IO[Any] = target
        yield (lambda content: stream.write(content.decode())) if is_text(stream) else stream.write


def is_text(stream: object) -> bool:
    return isinstance(stream, io.TextIOBase) or hasattr(stream, "encoding")


@contextmanager
def _replacing(path: str) -> Iterator[IO[bytes]]:
    exists = os.path.exists(path)
    if exists and (not os.path.isfile(path) or os.path.abspath(path).startswith(("/dev/", "/proc/"))):
        with open(path, "wb") as file:  # a pipe or a device cannot be replaced
            yield file
        return
    if exists:
        open(path, "ab").close()  # a file that may not be written may not be replaced either
    real = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(real), f".dpll-{os.urandom(6).hex()}")
    try:
        with open(draft, "xb") as file:
            yield file
        if exists:
            os.chmod(draft, stat.S_IMODE(os.stat(real).st_mode))
        os.replace(draft, real)
    except OSError as error:
        if error.filename == draft:
            error.filename = path
        raise
    finally:
        with suppress(OSError):
            os.unlink(draft)
