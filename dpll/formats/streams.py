"""Reads and writes pipes and unbuffered files, which may take only part of a write or have nothing to read yet."""

from __future__ import annotations

import io
import os
import stat
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import IO, Any

POLL_MILLISECONDS = 20


def write_all(stream: IO[Any] | io.RawIOBase, content: bytes) -> None:
    while content:
        try:
            written = stream.write(content)
        except BlockingIOError as error:
            content = content[error.characters_written :]
            _wait_until_writable(stream)
            continue
        if written is None and isinstance(stream, io.RawIOBase):
            _wait_until_writable(stream)
        elif type(written) is int and (written or isinstance(stream, io.RawIOBase)):
            content = content[written:]
        else:
            return  # A user's own `write` need not return a count.


def flush_all(stream: IO[Any]) -> None:
    while True:
        try:
            return stream.flush()
        except BlockingIOError:
            _wait_until_writable(stream)


def _wait_until_writable(stream: IO[Any] | io.RawIOBase) -> None:
    import select

    select.select((), (stream,), ())


def open_without_waiting(path: str | bytes | os.PathLike[str]) -> IO[bytes]:
    """Opening a named pipe would block until it has a writer. On Linux `wait_for_input` can wait for that instead."""
    extra = os.O_NONBLOCK if sys.platform == "linux" else 0
    return open(path, "rb", buffering=0, opener=lambda name, flags: os.open(name, flags | extra))


def wait_for_input(stream: object, on_stall: Callable[[], object]) -> None:
    """Return once a read would not block. Meanwhile `on_stall` is called often, and may raise."""
    if isinstance(stream, io.FileIO) and os.name == "posix" and not stat.S_ISREG(os.fstat(stream.fileno()).st_mode):
        import select

        watch = select.poll()
        watch.register(stream, select.POLLIN)
        while not watch.poll(POLL_MILLISECONDS):
            on_stall()
