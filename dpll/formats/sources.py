"""Turns a path or an open file into pieces of UTF-8 text, for all readers.

The compression and the encoding are recognised by the first bytes, never by the name, so that pipes work like files.
Invariant: `text_pieces` gives valid UTF-8, in which U+FFFD stands for any bytes that did not decode.
"""

from __future__ import annotations

import codecs
import io
import os
from itertools import chain

from dpll.formats.errors import ParseError
from dpll.formats.streams import open_without_waiting, wait_for_input

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Iterator
    from typing import IO, Any, TypeAlias

    Source: TypeAlias = str | bytes | os.PathLike[str] | IO[str] | IO[bytes]
    Chunks: TypeAlias = Generator[bytes, None, None]

CHUNK = 1 << 18
MAX_BYTES = 1 << 32
LONGEST_LINE = 1 << 26  # A line of plain integers may be longer, since it can be cut at any blank.
MOST_VERIFIED = 1 << 26  # After an error, so many more bytes are decompressed in search of a bad checksum.
START = 512  # So many bytes are enough to recognise each kind of file. It is the size of a tar header.

_COMPRESSIONS = {b"\x1f\x8b": "gzip", b"\xfd7zXZ\x00": "xz"} | {b"BZh%d" % size: "bzip2" for size in range(1, 10)}
_ARCHIVES = {
    b"PK\x03\x04": "a ZIP archive",
    b"\x28\xb5\x2f\xfd": "Zstandard data",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"]\0\0": "data in the legacy LZMA format",
}


def name_of(source: Source) -> str:
    name = source if isinstance(source, (str, bytes, os.PathLike)) else getattr(source, "name", None)
    return os.fsdecode(name) if isinstance(name, (str, bytes, os.PathLike)) and name else "<input>"


def suffix_of(name: str) -> str:
    """The suffix that names a file's format, in lower case. It stands before that of any compression."""
    stem, suffix = os.path.splitext(name.lower())
    return os.path.splitext(stem)[1] if suffix in (".gz", ".bz2", ".xz") else suffix


def read_chunks(source: Source, max_bytes: int, on_stall: Callable[[], object]) -> Chunks:
    """Yield the decompressed bytes of a source. The first chunk has START bytes, unless the source is shorter.

    While a pipe has nothing to read, `on_stall` is called about every 20 ms, and may raise to end the wait.
    """
    if isinstance(source, (str, bytes, os.PathLike)):
        with open_without_waiting(source) as file:
            yield from read_chunks(file, max_bytes, on_stall)
        return
    if not hasattr(source, "read"):
        raise TypeError(f"expected a path or an open file, not {type(source).__name__}")
    plain = io.BufferedReader(_Input(_bytes_beneath(source), on_stall))
    stream: io.BufferedReader[Any] = plain
    for _ in range(4):  # A download is sometimes compressed once more on its way.
        kind = next((kind for magic, kind in _COMPRESSIONS.items() if stream.peek().startswith(magic)), None)
        if kind is None:
            break
        from dpll.formats.decompression import Decompressed

        # With a large buffer, a small archive fails its checksum before a reader stumbles over the damaged text.
        stream = io.BufferedReader(Decompressed(stream, kind, max_bytes), START + CHUNK)
    start = stream.read(START)
    for magic, what in _ARCHIVES.items():
        if start.startswith(magic):
            raise ParseError(f"this is {what}; unpack it first (gzip, bzip2 and xz are read directly)")
    if start[257:263] in (b"ustar\0", b"ustar ") and b"\0" in start[:257]:
        raise ParseError("this is a tar archive; unpack it first")
    try:
        yield start
        yield from iter(lambda: stream.read1(CHUNK), b"")
    except _Doubted:
        for _ in range(0 if stream is plain else MOST_VERIFIED // CHUNK):
            if not stream.read(CHUNK):
                break
            on_stall()


class _Doubted(Exception):
    """Tells `read_chunks` that its text was found faulty."""


def damage_in(chunks: Chunks) -> str | None:
    """Damaged compressed data first shows as faulty text. This reads on to its checksum, and names any damage."""
    try:
        chunks.throw(_Doubted())
    except ParseError as cause:
        return str(cause)
    except (StopIteration, _Doubted):
        pass
    return None


def text_pieces(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Decode UTF-8, UTF-16 or UTF-32 into pieces that end with a line, or with a blank in a long line of integers."""
    from json import detect_encoding

    start = next(chunks)
    texts = codecs.iterdecode(chain([start], chunks), detect_encoding(start), "replace")
    yield from _cut_at_lines(map(str.encode, texts))


def _bytes_beneath(stream: IO[Any]) -> IO[Any]:
    """Return the binary layer of an unread UTF-8 text file, such as `sys.stdin`, since it may hold compressed data."""
    if not isinstance(stream, io.TextIOWrapper) or codecs.lookup(stream.encoding).name != "utf-8":
        return stream
    try:
        stream.reconfigure(encoding=stream.encoding, errors=stream.errors)  # This fails once text has been read.
    except io.UnsupportedOperation:
        return stream
    beneath: IO[bytes] = stream.buffer
    return beneath


class _Input(io.RawIOBase):
    """Presents any object with a `read` method, in text or binary mode, as the raw file under a BufferedReader.

    `peek` reads only once, and a pipe may deliver a single byte, so the first read waits for START bytes.
    """

    def __init__(self, stream: IO[Any], on_stall: Callable[[], object]) -> None:
        self.stream = stream
        self.on_stall = on_stall
        self.pending = b""
        self.least = START  # A read waits for so many bytes. After the end it is 0, since a terminal would wait again.

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while len(self.pending) < self.least:
            wait_for_input(self.stream, self.on_stall)
            try:
                chunk = self.stream.read(len(buffer))
            except UnicodeError as error:
                raise ParseError(f"the file does not decode ({error}); open it in binary mode") from None
            except EOFError:  # The caller has opened it through a decompressor.
                raise ParseError("the compressed data is cut short") from None
            if chunk is None:
                raise ParseError("the stream is non-blocking and has no data yet; pass a blocking one")
            self.pending += chunk.encode("utf-8", "replace") if isinstance(chunk, str) else chunk
            self.least = self.least if chunk else 0
        size = min(len(buffer), len(self.pending))
        buffer[:size], self.pending = self.pending[:size], self.pending[size:]
        self.least = min(self.least, 1)
        return size


def _cut_at_lines(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Regroup the chunks so that no piece ends inside a word. The last piece gets a line break added."""
    held = bytearray()
    plain = True  # This says whether the unfinished line in `held` has only integers so far.
    for chunk in chunks:
        # A CR at the very end of a chunk may be half of a CRLF, so its line is held until the next chunk shows that.
        if held.endswith(b"\r") and not chunk.startswith(b"\n"):
            yield bytes(held)
            held, plain = bytearray(), True
        cut = chunk.rfind(b"\n") + 1 or chunk.rfind(b"\r", 0, -1) + 1
        if cut:
            plain = _is_plain(chunk[cut:])
        else:
            plain = plain and _is_plain(chunk)
            cut = max(chunk.rfind(b" "), chunk.rfind(b"\t")) + 1 if plain and len(held) + len(chunk) > CHUNK else 0
        if cut:
            yield b"".join((held, memoryview(chunk)[:cut]))
            held.clear()
        held += chunk[cut:]
        if len(held) > LONGEST_LINE:
            raise ParseError(f"a line that is not plain integers is longer than {LONGEST_LINE:,} bytes")
    yield bytes(held + b"\n")


def _is_plain(text: bytes) -> bool:
    return not text.translate(None, b"0123456789- \t")
