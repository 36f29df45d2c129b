"""Growable typed arrays: the interpreted twin of arrays.pyx.

Invariant: the first `size` items of `data` are meaningful. Compiled, `data` is a bare pointer that growth moves, so
reload it after any call that can grow the array. Uncompiled modules may use only `len`, `load`, `extend`, `tobytes`
and `tolist`.
"""

from __future__ import annotations

import warnings
from array import array
from collections.abc import Iterable
from typing import Generic, Self, TypeVar

COMPILED = False

warnings.warn(
    "dpll-oracles is running interpreted, about 100 times slower; install it with a C compiler and Python's headers, "
    "and inside a checkout use an editable install",
    RuntimeWarning,
    stacklevel=1,
)

Item = TypeVar("Item", int, float)


class Block(Generic[Item]):
    typecode: str

    def __init__(self) -> None:
        self.data: array[Item] = array(self.typecode)
        self.size = 0

    def __len__(self) -> int:
        return self.size

    @property
    def capacity(self) -> int:
        return len(self.data)

    def reserve(self, capacity: int) -> int:
        """Make room for `capacity` items. Those beyond `size` have no defined value."""
        if capacity > len(self.data):
            # The filling is not zero, so that code which counts on zeros fails here as it would when compiled.
            self.data.frombytes(b"\x55" * (self.data.itemsize * max(capacity - len(self.data), len(self.data))))
        return 0

    def resize(self, size: int) -> int:
        """Cut the array, or pad it with zeros."""
        if size > self.size:
            self.reserve(size)
            self.data[self.size : size] = array(self.typecode, bytes(self.data.itemsize * (size - self.size)))
        self.size = size
        return 0

    def zero(self, size: int) -> int:
        """Become `size` zeros."""
        self.size = 0
        return self.resize(size)

    def append_all(self, other: Self) -> int:
        self.reserve(self.size + other.size)
        self.data[self.size : self.size + other.size] = other.data[: other.size]
        self.size += other.size
        return 0

    def release(self) -> None:
        """Become empty and give the memory back."""
        self.data = array(self.typecode)
        self.size = 0

    def load(self, content: bytes) -> None:
        """Become the items that `content` holds in the machine's byte order."""
        self.data = array(self.typecode, content)
        self.size = len(self.data)

    def tobytes(self) -> bytes:
        return self.data[: self.size].tobytes()


class Ints(Block[int]):
    typecode = "i"

    def push(self, item: int) -> int:
        self.reserve(self.size + 1)
        self.data[self.size] = item
        self.size += 1
        return 0

    def pop(self) -> int:
        self.size -= 1
        return self.data[self.size]

    def prefetch(self, index: int) -> None:
        """Hint that this item is needed soon."""

    def count_up_to(self, last: int) -> None:
        """Push the numbers from 1 to `last`."""
        self.extend(range(1, last + 1))

    def extend(self, items: Iterable[int]) -> None:
        for item in items:
            self.push(item)

    def tolist(self) -> list[int]:
        return self.data[: self.size].tolist()


class Bytes(Block[int]):
    typecode = "b"


class Longs(Block[int]):
    typecode = "q"


class Doubles(Block[float]):
    typecode = "d"


class Marks(Block[int]):
    """A set of small integers that is emptied in constant time. An item is in it if its entry equals `stamp`."""

    typecode = "i"
    stamp = 0

    def clear(self, size: int) -> int:
        """Become empty, with room for the items below `size`."""
        if self.stamp == 2147483647:
            self.stamp = self.size = 0
        self.stamp += 1
        return self.resize(size) if size > self.size else 0

    def contains(self, item: int) -> bool:
        return self.data[item] == self.stamp

    def add(self, item: int) -> bool:
        """Returns whether the item is new."""
        is_new = self.data[item] != self.stamp
        self.data[item] = self.stamp
        return is_new

    def remove(self, item: int) -> None:
        self.data[item] = 0
