"""The clause database of CDCL, the state of each variable, and the proof lines for both.

A clause is never edited: a shorter one is derived and the old one marked as garbage. Garbage stays in the arena, in the
watches and in the proof until the collector removes it from all three.
Invariant: the irredundant clauses, with the root's assignment and the eliminated clauses, imply every learned clause.
"""

from __future__ import annotations

from dpll.engine import clause_layout as layout
from dpll.engine.propagator import Propagator
from dpll.proof.drat import Drat
from oracles.cnf.clauses import Clauses
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.literals import var
from oracles.runtime.ticks import Ticks


class ClauseDb:
    def __init__(self, values: Bytes, proof: Drat, ticks: Ticks) -> None:
        self.ticks = ticks
        self.values = values
        self.proof = proof
        self.propagator = Propagator(values, ticks)
        self.arena = self.propagator.arena
        self.clause = Ints()  # the one being built
        self.refuted = False
        self.attached = True  # whether the watches hold; simplification borrows their lists
        self.first_learned = 1  # no learned clause is before this reference
        self.first_garbage = 2147483647
        self.transient_words = 0
        self.tier1 = 2  # the highest glue of each tier
        self.tier2 = 6
        self.irredundant = Clauses(0)  # the irredundant clauses once more, as the oracles read them
        self.outdated = False  # whether `irredundant` must be copied anew
        self.states = Bytes()
        self.frozen = Bytes()  # may not be eliminated
        self.activated = Ints()  # variables that became active, and wait for a place in the order of decisions
        self.touched = Bytes()  # for each variable: which of ELIMINATE and SUBSUME it is
        self.to_eliminate = Ints()

    def grow(self, variables: int) -> int:
        self.propagator.grow(variables)
        self.states.resize(variables + 1)
        self.frozen.resize(variables + 1)
        self.irredundant.variables = variables
        return self.touched.resize(variables + 1)

    def activate(self, variable: int) -> int:
        if self.states.data[variable] != layout.ACTIVE:
            self.states.data[variable] = layout.ACTIVE
            self.activated.push(variable)
        return 0

    def is_free(self, variable: int) -> bool:
        return self.states.data[variable] == layout.ACTIVE and self.values.data[2 * variable] == 0

    def next_clause(self, clause: int) -> int:
        return clause + layout.FIRST + self.arena.data[clause + layout.SIZE]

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
        """Like `add`, for a clause that follows from the others by unit propagation."""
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
            self.refuted = True
        elif self.values.data[literal] == 0:
            self.propagator.assign(literal, 0)

    def derive_unit(self, literal: int) -> int:
        self.clause.size = 0
        self.clause.push(literal)
        self.derive(self.clause, 0)
        return self.propagate_root()

    def propagate_root(self) -> int:
        if not self.refuted and self.propagator.propagate():
            self.refuted = True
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
        glue = min(info >> layout.GLUE_SHIFT, max(literals.size - 1, 0))
        self.mark_garbage(clause)
        return self.derive(literals, info & layout.FLAGS | glue << layout.GLUE_SHIFT)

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
            first = self.propagator.reasons.data[var(literal)] + layout.FIRST
            assert first <= layout.FIRST or literal == arena[first] or literal == arena[first + 1], "a reason is stale"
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
