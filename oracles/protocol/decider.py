"""The compiled side of an oracle of a class, with its work arrays for one search.

`decide` decides the residual of `view`, which is at a fixed point of propagation. It returns one of these outcomes:

- OUTSIDE: the residual is not in the class. Unless `has_witness` is false, `witness` shows why, in pairs of a clause
  and one of its literals.
- SATISFIABLE: `model` has unassigned literals to make true. Every variable that is still unassigned then is false.
- UNSATISFIABLE or IMPLIED: `explain` can then fill `lemmas` with clauses that are false or unit now.

`recognise` only says whether the clauses are in the class, and allows unit and empty ones. For the Horn family, `weigh`
then gives each literal a weight in halves: 2 for a literal and its negation together, and at most 2 for a clause.

Invariant: a decider never changes the view's values, and its outcome depends on the residual alone.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.protocol.proof import NO_PROOF, Proof
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.ticks import NoGilTask


class Decider(NoGilTask):
    def __init__(self, view: ResidualView) -> None:
        self.view = view
        self.ticks = view.ticks
        self.witness = Ints()
        self.model = Ints()
        self.has_witness = True
        self.failed_literal = 0  # It fails by unit propagation, and so does its negation.
        self.because = Ints()  # The clauses behind a refutation.
        self.lemmas = Ints()  # Each is ended by 0.
        self.propagation_is_complete = False  # Whether unit propagation finds every dead end below a model.
        self.proof = NO_PROOF
        self.is_users = False  # Whether a user has written the oracle.

    def write_to(self, proof: Proof) -> None:
        self.proof = proof

    def set_has_witness(self, has_witness: bool) -> None:
        self.has_witness = has_witness

    def work(self) -> int:
        return self.decide()

    def decide(self) -> int:
        return outcomes.OUTSIDE

    def add_to_witness(self, clause: int, literal: int) -> int:
        self.witness.push(clause)
        return self.witness.push(literal)

    def explain(self) -> int:
        self.lemmas.size = 0
        return 0

    def add_false_literals(self) -> int:
        """Begin a lemma with the false literals of the clauses in `because`. Some may repeat."""
        starts = self.view.clauses.starts.data
        literals = self.view.clauses.literals.data
        for i in range(self.because.size):
            for at in range(starts[self.because.data[i]], starts[self.because.data[i] + 1]):
                if self.view.values.data[literals[at]] < 0:
                    self.lemmas.push(literals[at])
        return 0

    def cited_clauses(self) -> list[int]:
        """The clauses behind the latest refutation, for a caller that is not a search."""
        self.explain()
        return sorted(set(self.because.tolist()))

    def add_lemmas_for(self, implied: list[int]) -> None:
        """Add a lemma for each of these literals, which `because` implies. The literal 0 stands for a conflict."""
        for literal in implied:
            self.add_false_literals()
            self.lemmas.extend((literal, 0) if literal else (0,))

    def may_count(self) -> bool:
        return False

    def count(self, clauses: Ints, is_projected: Bytes) -> int | None:
        """The number of models of one component of the residual, or None."""
        return None

    def recognise(self) -> int:
        return self.decide() != outcomes.OUTSIDE

    def weigh(self, weights: Bytes) -> int:
        weights.resize(2 * self.view.clauses.variables + 2)
        for variable in range(self.view.clauses.variables + 1):
            weight = self.weight_of(variable) if variable else 0
            weights.data[2 * variable] = weight
            weights.data[2 * variable + 1] = 2 - weight
        return 0

    def enumeration_order(self, enumeration_order: Ints) -> int:
        """After SATISFIABLE, it may push a way to list all models: forced literals, 0, and an order of decisions."""
        return 0

    def weight_of(self, variable: int) -> int:
        """The weight of the variable's positive literal."""
        return 2


class ClauseLocalClass(Decider):
    """A class that allows each clause `max_literals` literals, so one violating clause is a witness.

    With `positive_only` 1, negative literals are not counted; with `mirror` 1 as well, positive ones are not.
    """

    def __init__(self, view: ResidualView, max_literals: int, positive_only: int) -> None:
        Decider.__init__(self, view)
        self.max_literals = max_literals
        self.positive_only = positive_only
        self.mirror = 0
        self.propagation_is_complete = True
        self.candidates = Ints()  # Those among the first `scanned` clauses that violate the class as given.
        self.scanned = 0
        self.version = 0
        self.cursor = 0

    def recognise(self) -> int:
        return not self.find_violating_clause()

    def weight_of(self, variable: int) -> int:
        return 0 if self.mirror else 2 // self.max_literals

    def find_violating_clause(self) -> int:
        """Search round the candidates from the last violating one, and then the clauses not seen yet; 1 if found."""
        if self.view.clauses.longest <= self.max_literals:
            return 0
        if self.version != self.view.clauses.version:
            self.version = self.view.clauses.version
            self.candidates.size = self.scanned = self.cursor = 0
        for _ in range(self.candidates.size):
            if self.violates(self.candidates.data[self.cursor]):
                return self.add_violating_clause(self.candidates.data[self.cursor])
            self.cursor = self.cursor + 1 if self.cursor + 1 < self.candidates.size else 0
        while self.scanned < self.view.clauses.count:
            if self.is_candidate(self.scanned):
                self.candidates.push(self.scanned)
                self.cursor = self.candidates.size - 1
                self.scanned += 1
                if self.violates(self.scanned - 1):
                    return self.add_violating_clause(self.scanned - 1)
            else:
                self.scanned += 1
            self.ticks.add_and_poll(0)
        return 0

    def is_candidate(self, clause: int) -> bool:
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        counted = 0
        for at in range(starts[clause], starts[clause + 1]):
            counted += not (literals[at] ^ self.mirror) & self.positive_only
        self.ticks.add(starts[clause + 1] - starts[clause])
        return counted > self.max_literals

    def violates(self, clause: int) -> int:
        values = self.view.values.data
        literals = self.view.clauses.literals.data
        starts = self.view.clauses.starts.data
        counted = 0
        satisfied = 0
        for at in range(starts[clause], starts[clause + 1]):
            value = values[literals[at]]
            satisfied |= value > 0
            counted += (value | ((literals[at] ^ self.mirror) & self.positive_only)) == 0
        self.ticks.add_and_poll(starts[clause + 1] - starts[clause])
        return counted > self.max_literals and not satisfied

    def add_violating_clause(self, clause: int) -> int:
        self.witness.size = 0
        at = self.view.clauses.starts.data[clause]
        while self.witness.size <= 2 * self.max_literals:
            literal = self.view.clauses.literals.data[at]
            if self.view.values.data[literal] == 0 and not (literal ^ self.mirror) & self.positive_only:
                self.add_to_witness(clause, literal)
            at += 1
        return 1

    def first_violating_clause(self) -> int | None:
        return self.witness.data[0] if self.find_violating_clause() else None


class Recognition(Decider):
    """Runs only another decider's test of membership. SATISFIABLE then stands for "in the class"."""

    def __init__(self, decider: Decider) -> None:
        Decider.__init__(self, decider.view)
        self.decider = decider
        self.witness = self.decider.witness

    def decide(self) -> int:
        is_member = self.decider.recognise()
        self.has_witness = self.decider.has_witness
        return outcomes.SATISFIABLE if is_member else outcomes.OUTSIDE

    def weights(self) -> Bytes:
        weights = Bytes()
        self.decider.weigh(weights)
        return weights
