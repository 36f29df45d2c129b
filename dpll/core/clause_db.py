"""The clause database of CDCL, the state of each variable, and the proof lines for both.

A clause is never edited: a shorter one is derived and the old one marked as garbage. Garbage stays in the arena, in the
watches and in the proof until the collector removes it from all three.
Invariant: the irredundant clauses, with the root's assignment and the eliminated clauses, imply every learned clause.
"""

from __future__ import annotations

from dpll.core import clause_layout as layout
from dpll.core import reasons
from dpll.core.outbox import Outbox
from dpll.core.propagator import ClausePropagator
from oracles.cnf.clauses import Clauses
from oracles.protocol.proof import Proof
from oracles.runtime.arrays import Bytes, Ints, Longs
from oracles.runtime.checks import CHECKING
from oracles.runtime.literals import var
from oracles.runtime.ticks import Ticks

LONGEST_SCAN = 4000  # A binary clause is not looked for in a longer watch list than this.


class ClauseDb:
    def __init__(self, values: Bytes, proof: Proof, ticks: Ticks) -> None:
        self.ticks = ticks
        self.values = values
        self.proof = proof
        self.outbox = Outbox(proof)
        self.propagator = ClausePropagator(values, ticks)
        self.arena = self.propagator.arena
        self.clause = Ints()  # The one that is being built.
        self.refuted = False
        self.attached = True  # Whether the watches are right. Inprocessing borrows their lists for occurrences.
        self.first_learned = 1  # No learned clause is before this reference.
        self.first_garbage = 2147483647
        self.tier1 = 2  # The highest glue of each tier of learned clauses.
        self.tier2 = 6
        self.irredundant = Clauses(0)  # A copy of the irredundant clauses, in the form that the oracles read.
        self.outdated = False  # Whether that copy must be made anew before it is next read.
        self.states = Bytes()
        self.frozen = Bytes()
        self.activated = Ints()  # The variables that have become active, and wait for a place in the decision order.
        self.touched = Bytes()  # For each variable: the techniques for which it is touched.
        self.to_eliminate = Ints()

    def grow(self, variables: int) -> int:
        self.propagator.grow(variables)
        self.states.resize(variables + 1)
        self.frozen.resize(variables + 1)
        self.irredundant.set_variables(variables)
        return self.touched.resize(variables + 1)

    def activate(self, variable: int) -> int:
        if self.states.data[variable] != layout.ACTIVE:
            self.states.data[variable] = layout.ACTIVE
            self.activated.push(variable)
        return 0

    def is_free(self, variable: int) -> bool:
        return self.states.data[variable] == layout.ACTIVE and self.values.data[2 * variable] == 0

    def are_active(self, literals: Ints, start: int, end: int) -> bool:
        for at in range(start, end):
            variable = var(literals.data[at])
            if variable >= self.states.size or self.states.data[variable] != layout.ACTIVE:
                return False
        return True

    def next_clause(self, clause: int) -> int:
        return clause + layout.FIRST + self.arena.data[clause + layout.SIZE]

    def has_binary(self, one: int, other: int) -> bool:
        """It may miss a clause of two literals that both have many watches."""
        if self.propagator.watches.rows[other].size < self.propagator.watches.rows[one].size:
            one, other = other, one
        watches = self.propagator.watches.rows[one].data
        size = min(self.propagator.watches.rows[one].size, LONGEST_SCAN)
        self.ticks.add(1 + (size >> 3))
        for at in range(0, size, 2):
            if watches[at] == other and watches[at + 1] < 0:
                return True
        return False

    def gather(self, literals: Ints, start: int, end: int, omitted: int) -> int:
        """Put the unassigned literals, but for one, into `clause`; 0 if a literal is true."""
        values = self.values.data
        self.clause.size = 0
        self.ticks.add(end - start)
        for at in range(start, end):
            literal = literals.data[at]
            if values[literal] > 0:
                return 0
            if values[literal] == 0 and literal != omitted:
                self.clause.push(literal)
        return 1

    def add_original(self, literals: Ints, start: int, end: int) -> int:
        """Take a clause of the user's, at the root. None of its variables may be eliminated."""
        if self.gather(literals, start, end, 0):
            for i in range(self.clause.size):
                self.activate(var(self.clause.data[i]))
            if self.clause.size < end - start:
                self.proof.add(self.clause)
            self.add(self.clause, 0)
        return 0

    def derive(self, literals: Ints, info: int) -> int:
        """Add a clause that follows from the others by unit propagation, and write it to the proof."""
        self.proof.add(literals)
        return self.add(literals, info)

    def add(self, literals: Ints, info: int) -> int:
        """Returns the clause's reference; or 0 for a unit or the empty clause, which need the search at the root."""
        if literals.size < 2:
            self.fix(literals.data[0] if literals.size else 1)
            return 0
        clause = self.propagator.allocate(literals, info)
        if self.attached:
            self.propagator.watch(clause)
        if not info & layout.LEARNED:
            self.touch(clause, layout.ELIMINATE | layout.SUBSUME)
            if not self.outdated:
                self.irredundant.literals.append_all(literals)
                self.irredundant.close()
        return clause

    def fix(self, literal: int) -> None:
        if self.values.data[literal] < 0:
            self.refute()
        elif self.values.data[literal] == 0:
            self.propagator.assign(literal, reasons.NONE)

    def refute(self) -> None:
        self.refuted = True

    def derive_unit(self, literal: int) -> int:
        self.clause.size = 0
        self.clause.push(literal)
        self.derive(self.clause, 0)
        return self.propagate_root()

    def propagate_root(self) -> int:
        if not self.refuted and self.propagator.propagate():
            self.refute()
        return 0

    def mark_garbage(self, clause: int) -> int:
        arena = self.arena.data
        arena[clause + layout.INFO] |= layout.GARBAGE
        self.first_garbage = min(self.first_garbage, clause)
        if not arena[clause + layout.INFO] & layout.LEARNED:
            self.outdated = True
            self.touch(clause, layout.ELIMINATE)
        return 0

    def replace(self, clause: int, literals: Ints) -> int:
        """Derive a clause that makes this one needless. Returns its reference, as `add` does."""
        info = self.arena.data[clause + layout.INFO]
        glue = min(info >> layout.RANK_SHIFT, max(literals.size - 1, 0))
        self.mark_garbage(clause)
        return self.derive(literals, info & layout.FLAGS | glue << layout.RANK_SHIFT)

    def touch(self, clause: int, how: int) -> int:
        for at in range(clause + layout.FIRST, self.next_clause(clause)):
            self.touch_variable(var(self.arena.data[at]), how)
        return 0

    def touch_variable(self, variable: int, how: int) -> int:
        touched = self.touched.data
        if not touched[variable] & layout.ELIMINATE:
            self.to_eliminate.push(variable)
        touched[variable] |= how
        return 0

    def is_reason(self, clause: int) -> bool:
        for at in range(clause + layout.FIRST, clause + layout.FIRST + 2):
            literal = self.arena.data[at]
            if self.values.data[literal] > 0 and self.propagator.reasons.data[var(literal)] == clause:
                return True
        return False

    def update_tiers(self, glue_uses: Longs) -> None:
        """As in Kissat, tier 1 ends at the glue up to which half of all uses fall, and tier 2 at nine tenths."""
        uses = glue_uses.data
        total = 0
        for glue in range(glue_uses.size):
            total += uses[glue]
        below = 0
        for glue in range(glue_uses.size):
            if 2 * below < total:
                self.tier1 = glue
            if 10 * below < 9 * total:
                self.tier2 = glue
            below += uses[glue]
            uses[glue] -= uses[glue] >> 2  # Older uses count a quarter less each time.

    def skip_irredundant(self) -> None:
        """Move `first_learned` up to a clause that is learned."""
        arena = self.arena.data
        while self.first_learned < self.arena.size and not arena[self.first_learned + layout.INFO] & layout.LEARNED:
            self.first_learned = self.next_clause(self.first_learned)

    def note_collected(self) -> int:
        self.first_learned = min(self.first_learned, self.first_garbage)
        self.first_garbage = 2147483647
        return self.check_clauses() if CHECKING else 0

    def detach(self) -> None:
        self.attached = False
        for literal in range(self.propagator.watches.count):
            self.propagator.watches.rows[literal].size = 0

    def watch_all(self) -> int:
        """Binary clauses come first in each list, since they propagate without a look at the arena."""
        arena = self.arena.data
        for is_longer in range(2):
            clause = layout.START
            while clause < self.arena.size:
                if (arena[clause + layout.SIZE] > 2) == is_longer:
                    arena[clause + layout.SEARCHED] = 2
                    self.propagator.watch(clause)
                    self.ticks.add_and_poll(4)
                clause = self.next_clause(clause)
        self.attached = True
        return 0

    def check_clauses(self) -> int:
        """After a collection: no garbage is left, each clause has two watches, and each reason holds its literal."""
        arena = self.arena.data
        unseen_watches = 0
        for literal in range(self.propagator.watches.count):
            unseen_watches += self.propagator.watches.rows[literal].size >> 1
        clause = layout.START
        while clause < self.arena.size:
            assert arena[clause + layout.SIZE] > 1 and not arena[clause + layout.INFO] & layout.GARBAGE
            assert clause >= self.first_learned or not arena[clause + layout.INFO] & layout.LEARNED
            unseen_watches -= 0 if arena[clause + layout.INFO] & layout.TRANSIENT else 2
            clause = self.next_clause(clause)
        assert clause == self.arena.size, "the last clause overruns the arena"
        assert not self.attached or unseen_watches == 0, "a watch is missing, or belongs to no clause"
        for i in range(self.propagator.trail.size if self.attached else 0):
            literal = self.propagator.trail.data[i]
            first = reasons.clause_of(self.propagator.reasons.data[var(literal)]) + layout.FIRST
            assert first == layout.FIRST or literal == arena[first] or literal == arena[first + 1], "a reason is stale"
        return 0

    def drop_irredundant(self) -> int:
        self.outdated = True
        return self.irredundant.release()

    def copy_irredundant(self) -> int:
        self.irredundant.clear()
        clause = layout.START
        while clause < self.arena.size:
            end = self.next_clause(clause)
            is_kept = not self.arena.data[clause + layout.INFO] & (layout.LEARNED | layout.GARBAGE)
            if is_kept:
                for at in range(clause + layout.FIRST, end):
                    self.irredundant.literals.push(self.arena.data[at])
                self.irredundant.close()
            self.ticks.add_and_poll(1 + is_kept * (end - clause) // 4)
            clause = end
        self.outdated = False
        return 0
