"""Works out what the groups of a level certificate do in all their live branches.

The group x1 … xm has the branches x1; ¬x1, x2; and so on; and last ¬x1 … ¬xm. A branch without a conflict is *live*.
Invariant: a variable is `determined`, or a clause `covered`, only if it is so in every live branch of one group.
"""

from __future__ import annotations

from dpll.checking.replay import Replay
from oracles.runtime.arrays import Bytes, Ints, Marks
from oracles.runtime.literals import neg


class GroupCheck:
    """A clause is covered if it is satisfied, or has at most `longest` unassigned literals."""

    def __init__(self, replay: Replay, longest: int) -> None:
        self.replay = replay
        self.longest = longest
        self.determined = Bytes()  # It is indexed by literals.
        self.covered = Bytes()
        self.determined.zero(self.replay.values.size)
        self.covered.zero(self.replay.clauses.count)
        self.literals = Ints()  # All live branches of the current group so far assign these.
        self.clauses = Ints()  # They all cover these.
        self.marks = Marks()
        self.live = 0

    def add(self, group: list[int]) -> bool:
        """Apply a group, and return whether it has a live branch."""
        root = self.replay.trail.size
        self.live = self.literals.size = self.clauses.size = 0
        for literal in group:
            size = self.replay.trail.size
            if self.replay.assume(literal):
                self.visit(root)
            self.replay.undo(size)
            if not self.replay.assume(neg(literal)):
                break
        else:
            self.visit(root)
        self.replay.undo(root)
        for i in range(self.literals.size):
            self.determined.data[self.literals.data[i]] = self.determined.data[neg(self.literals.data[i])] = 1
        for i in range(self.clauses.size):
            self.covered.data[self.clauses.data[i]] = 1
        return self.live > 0

    def visit(self, root: int) -> int:
        if not self.live:
            self.list_candidates(root)
        self.live += 1
        kept = 0
        for i in range(self.literals.size):
            if self.replay.values.data[self.literals.data[i]]:
                self.literals.data[kept] = self.literals.data[i]
                kept += 1
        self.literals.size = kept
        kept = 0
        for i in range(self.clauses.size):
            if self.is_covered(self.clauses.data[i]):
                self.clauses.data[kept] = self.clauses.data[i]
                kept += 1
        self.clauses.size = kept
        return self.replay.ticks.add_and_poll(1 + kept + self.literals.size)

    def list_candidates(self, root: int) -> int:
        self.marks.clear(self.replay.clauses.count)
        for i in range(root, self.replay.trail.size):
            self.literals.push(self.replay.trail.data[i])
            for flip in range(2):
                literal = self.replay.trail.data[i] ^ flip
                for at in range(self.replay.occurring.rows[literal].size):
                    clause = self.replay.occurring.rows[literal].data[at]
                    if not self.covered.data[clause] and self.marks.add(clause):
                        self.clauses.push(clause)
        return 0

    def is_covered(self, clause: int) -> bool:
        if self.replay.not_false.data[clause] <= self.longest:
            return True
        for i in range(self.replay.clauses.rows[clause].size):
            self.replay.ticks.add(1)
            if self.replay.values.data[self.replay.clauses.rows[clause].data[i]] > 0:
                return True
        return False
