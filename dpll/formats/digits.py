"""Reads and copies several decimal digits at once. It is the Python twin of digits.pxd, which uses machine words.

The caller pads its arrays, so that all 8 or 16 bytes from the given place on are within them.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array


def run_length(text: array[int], at: int) -> int:
    """Count the digits that start at `at`, up to 8."""
    return 8 - len(text[at : at + 8].tobytes().lstrip(b"0123456789"))


def run_value(text: array[int], at: int, length: int) -> int:
    """Return the value of a run of 1 to 8 digits."""
    return int(text[at : at + length].tobytes())


def copy_cell(text: array[int], at: int, cells: array[int], start: int) -> None:
    """Copy 16 bytes. Compiled, that is one instruction, so it is faster than copying only those that are wanted."""
    text[at : at + 16] = cells[start : start + 16]
