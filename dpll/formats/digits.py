"""Reads up to eight decimal digits at once: the interpreted twin of digits.pxd, which does it in one machine word.

Invariant: the eight bytes from `at` can be read.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array


def run_length(text: array[int], at: int) -> int:
    """How many digits stand at `at`, counting to 8 at most."""
    return 8 - len(text[at : at + 8].tobytes().lstrip(b"0123456789"))


def run_value(text: array[int], at: int, length: int) -> int:
    """The value of 1 to 8 digits."""
    return int(text[at : at + length].tobytes())
