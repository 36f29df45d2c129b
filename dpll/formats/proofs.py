"""Opens a DRAT proof, and tells its binary form from text by its first bytes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from dpll.formats.sources import _chunks, _cut_at_lines, _decoded, _decompressed, _peeked

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from dpll.formats.sources import Source


def proof_pieces(source: Source, max_bytes: int, on_stall: Callable[[], object]) -> tuple[bool, Iterator[bytes]]:
    """Whether the file is a binary proof, and its pieces. Those of a text end with a line or with a blank."""
    start, chunks = _peeked(_decompressed(_chunks(source, on_stall), max_bytes))
    # A binary step begins with "a" or "d". It ends in the byte 0, and a long one has bytes above 127 before that.
    if start.startswith((b"a", b"d")) and (b"\0" in start or not start[:200].isascii()):
        return True, chunks
    return False, _cut_at_lines(_decoded(chunks))
