"""Records which of a solver's clauses were added inside `Encoder.group`, and under which name.

Invariant: `starts` ascends, and the clauses from `starts[i]` up to the next start belong to the group `paths[i]`.
"""

from __future__ import annotations

from _thread import get_ident
from bisect import bisect_right

Path = tuple[str, ...]  # The names of some nested groups, the outermost first. Outside all groups it is empty.


class GroupSpans:
    def __init__(self) -> None:
        self.starts = [0]
        self.paths: list[Path] = [()]
        self.thread = 0  # The one that has opened the current groups.

    def enter(self, name: str, clauses: int) -> None:
        """Open a group inside the current one. The solver has so many `clauses` now."""
        if self.paths[-1] and self.thread != get_ident():
            raise RuntimeError("another thread has a group open, and a solver can have only one at a time")
        self.thread = get_ident()
        self.switch_to((*self.paths[-1], name), clauses)

    def leave(self, clauses: int) -> None:
        self.switch_to(self.paths[-1][:-1], clauses)

    def switch_to(self, path: Path, clauses: int) -> None:
        while self.starts and self.starts[-1] >= clauses:
            del self.starts[-1], self.paths[-1]
        self.starts.append(clauses)
        self.paths.append(path)

    def note_pop(self, clauses: int) -> None:
        """Only so many clauses are left. The current group stays open."""
        if self.starts[-1] > clauses:
            self.switch_to(self.paths[-1], clauses)

    def path_of(self, clause: int) -> Path:
        return self.paths[bisect_right(self.starts, clause) - 1]

    def closed_copy(self, clauses: int) -> GroupSpans:
        twin = GroupSpans()
        twin.starts, twin.paths = self.starts[:], self.paths[:]
        twin.switch_to((), clauses)
        return twin
