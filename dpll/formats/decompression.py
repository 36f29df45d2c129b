"""Reads gzip, bzip2 and xz data, each of which may be several compressed streams one after the other.

Invariant: every byte of the input is decompressed, or is a zero that pads a stream, or raises ParseError.
"""

from __future__ import annotations

import io

from dpll.formats.errors import ParseError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


class Decompressed(io.RawIOBase):
    """Reads through a standard decompressor, caps the size of its output, and turns its errors into ParseError."""

    def __init__(self, packed: io.BufferedReader[Any], kind: str, max_bytes: int) -> None:
        module = __import__({"gzip": "gzip", "bzip2": "bz2", "xz": "lzma"}[kind])
        self.damage = module.LZMAError if kind == "xz" else __import__("zlib").error
        if kind == "gzip":
            self.file: io.BufferedIOBase = module.open(packed)
        else:
            new_decompressor = module.LZMADecompressor if kind == "xz" else module.BZ2Decompressor
            self.file = io.BufferedReader(_Streams(packed, new_decompressor))
        self.kind = kind
        self.max_bytes = max_bytes
        self.size = 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            size = self.file.readinto(buffer)
        except EOFError:
            raise ParseError(f"the {self.kind} data is cut short") from None
        except (OSError, self.damage) as error:
            if getattr(error, "errno", None):  # The system failed to read, which says nothing about the data.
                raise
            raise ParseError(f"the {self.kind} data is damaged: {error}") from None
        self.size += size
        if self.size > self.max_bytes:
            raise ParseError(f"it decompresses to more than {self.max_bytes:,} bytes; raise max_bytes (--max-bytes)")
        return size


class _Streams(io.RawIOBase):
    """`lzma.open` and `bz2.open` cannot serve, since they drop a later stream in silence if its start is not valid."""

    def __init__(self, packed: io.BufferedReader[Any], new_decompressor: Callable[[], Any]) -> None:
        self.packed = packed
        self.new_decompressor = new_decompressor
        self.decompressor = new_decompressor()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        text = b""
        while not text:
            data = b""
            if self.decompressor.eof:
                data = self.decompressor.unused_data
                while not (data := data.lstrip(b"\0")):
                    if not (data := self.packed.read1()):
                        return 0
                self.decompressor = self.new_decompressor()
            elif self.decompressor.needs_input and not (data := self.packed.read1()):
                raise EOFError
            text = self.decompressor.decompress(data, len(buffer))
        buffer[: len(text)] = text
        return len(text)
