"""Many short growable lists of integers, such as watch lists: the interpreted twin of vectors.pyx.

Invariant: row i is the first `rows[i].size` items of `rows[i].data`. Compiled, `rows[i]` is a struct, so write
through it and never through a copy; a push to a row moves that row's `data`.
"""

from __future__ import annotations


class Row:
    def __init__(self) -> None:
        self.data: list[int] = []
        self.size = 0


class Vectors:
    def __init__(self) -> None:
        self.rows: list[Row] = []
        self.count = 0

    def extend_to(self, count: int) -> int:
        """Add empty rows until there are `count`."""
        self.rows.extend(Row() for _ in range(count - self.count))
        self.count = len(self.rows)
        return 0

    def push(self, row: int, item: int) -> int:
        target = self.rows[row]
        target.data[target.size : target.size + 1] = [item]
        target.size += 1
        return 0

    def push_pair(self, row: int, first: int, second: int) -> int:
        self.push(row, first)
        return self.push(row, second)

    def release(self, row: int) -> None:
        """Empty a row and give its memory back."""
        self.rows[row] = Row()

    def prefetch_header(self, row: int) -> None:
        """Hint that this row's size and address are needed soon. Unlike `prefetch`, it waits for no load."""

    def prefetch(self, row: int) -> None:
        """Hint that this row is needed soon."""
