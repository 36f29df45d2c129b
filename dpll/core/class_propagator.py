"""The theory propagator for the oracle of a class. It asks the oracle's decider, unless a witness makes that needless.

A *witness* shows that the residual is outside the class, as a clause with three unassigned literals does for 2-SAT. It
is stored as a list of literals: those of its clauses, and the negations of the literals that it needs unassigned. It is
valid while none of them is true. So backtracking never invalidates a witness, and may make it valid again.
Invariant: while no budget is overdrawn, the outcome is that of asking the decider afresh.
"""

from __future__ import annotations

from dpll.core.tuning import Tuning
from oracles.cnf.view import ResidualView
from oracles.protocol.decider import Decider
from oracles.protocol.theory import NEVER, TheoryPropagator
from oracles.runtime import outcomes
from oracles.runtime.arrays import Ints
from oracles.runtime.budget import MOST_CREDIT, Budget
from oracles.runtime.literals import neg
from oracles.runtime.vectors import Vectors

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

CACHED_WITNESSES = 4
CALLBACK_TICKS = 1500  # A call into Python takes about as long as so many ticks of search.


class CallbackDecider(Decider):
    """A decider whose work a Python function does. That fills the witness, model or lemmas, and returns the outcome."""

    def __init__(self, view: ResidualView, function: Callable[[Decider], int]) -> None:
        Decider.__init__(self, view)
        self.function = function
        self.is_users = True

    def decide(self) -> int:
        self.witness.size = self.model.size = self.because.size = self.lemmas.size = 0
        self.ticks.add(CALLBACK_TICKS)
        return self.call()

    def explain(self) -> int:
        return 0

    def call(self) -> int:
        return self.function(self)


class ClassPropagator(TheoryPropagator):
    def __init__(self, decider: Decider, position: int) -> None:
        self.decider = decider
        self.view = self.decider.view
        TheoryPropagator.__init__(self, self.view.ticks, position, self.decider.model, self.decider.lemmas)
        self.is_users = self.decider.is_users
        self.witnesses = Vectors()
        self.kept = 0
        self.current = 0
        self.budget = Budget()  # A built-in oracle pays for all calls but refutations, and a user's for vain ones.
        self.work_budget = Budget()  # It pays for all calls of a user's oracle, since a lemma need not be worth much.
        self.waste = Budget()  # It pays for fruitless calls, and earns only by the ticks of the search proper.

    def limit_waste(self, tuning: Tuning) -> None:
        if not self.is_users:
            self.waste.open(0, tuning.waste_ratio, tuning.free_waste, NEVER)

    def limit_effort(self, ratio: float, tuning: Tuning) -> None:
        if not self.is_users:
            self.budget.open(self.ticks.total, ratio, tuning.oracle_savings, tuning.oracle_savings)

    def limit_user(self, tuning: Tuning) -> None:
        if self.is_users:
            self.budget.open(self.ticks.total, tuning.user_ratio, tuning.user_credit, MOST_CREDIT)
            self.work_budget.open(self.ticks.total, 1.0, tuning.user_work, MOST_CREDIT)

    def is_over_budget(self, searched: int) -> bool:
        return self.waste.is_overdrawn(searched)

    def propagate(self, may_be_lazy: bool) -> int:
        self.has_worked = not self.has_valid_witness()
        if not self.has_worked:
            return outcomes.OUTSIDE
        outcome = self.decider.decide()
        if outcome == outcomes.OUTSIDE and self.decider.has_witness:
            self.keep_witness()
        self.propagation_is_complete = self.decider.propagation_is_complete
        return outcome

    def explain(self, literal: int) -> int:
        return self.decider.explain()

    def enumeration_order(self, order: Ints) -> int:
        return self.decider.enumeration_order(order)

    def settle(self, before: int, searched: int, outcome: int) -> int:
        cost = self.ticks.total - before
        if self.is_users:
            self.budget.settle(before, cost, outcome)
            self.work_budget.charge(before, cost)
            self.due = max(self.budget.affordable_at(0), self.work_budget.affordable_at(0))
            return 0
        if outcome != outcomes.UNSATISFIABLE:
            self.budget.charge(before, cost)
            self.due = self.budget.affordable_at(0)
        if outcome != outcomes.OUTSIDE:
            return 0
        self.waste.charge(searched, cost)
        return cost

    def forget_witnesses(self) -> None:
        self.kept = self.current = 0

    def has_valid_witness(self) -> bool:
        for _ in range(self.kept):
            if self.is_valid(self.current):
                return True
            self.current = (self.current or self.kept) - 1
        return False

    def is_valid(self, witness: int) -> bool:
        values = self.view.values.data
        literals = self.witnesses.rows[witness].data
        self.ticks.add(1 + (self.witnesses.rows[witness].size >> 2))
        for i in range(self.witnesses.rows[witness].size):
            if values[literals[i]] > 0:
                return False
        return True

    def keep_witness(self) -> int:
        if self.kept < CACHED_WITNESSES:
            self.witnesses.extend_to(self.kept + 1)
            self.current = self.kept
            self.kept += 1
        else:
            self.current = (self.current + 1) % CACHED_WITNESSES
        self.witnesses.rows[self.current].size = 0
        witness = self.decider.witness.data
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        previous = -1
        for i in range(0, self.decider.witness.size, 2):
            clause = witness[i]
            if clause != previous:
                for at in range(starts[clause], starts[clause + 1]):
                    self.witnesses.push(self.current, literals[at])
            previous = clause
            if witness[i + 1]:  # The literal 0 cites the clause alone.
                assert not self.view.values.data[witness[i + 1]], "a witness holds an assigned literal"
                self.witnesses.push(self.current, neg(witness[i + 1]))
        assert self.is_valid(self.current), "an oracle cited a satisfied clause or a true literal's negation"
        return 0
