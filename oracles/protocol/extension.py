"""The base class for an oracle that a user writes in Cython. docs/compiled-oracles.md is its manual.

The subclass overrides `examine`, and perhaps `derive`. It sees the residual and states its verdict only through the
methods here, which check their arguments and count the ticks of what is read.
Invariant: as for an oracle in Python, a model or witness reaches the search only if it is true of the residual. While a
proof is written, a lemma reaches the search only after the lines of its derivation have gone into the proof.
"""

from __future__ import annotations

from oracles.cnf.view import ResidualView
from oracles.protocol.decider import Decider
from oracles.protocol.proof import TEMPORARY
from oracles.runtime import outcomes
from oracles.runtime.arrays import Ints, Marks
from oracles.runtime.errors import OracleError
from oracles.runtime.literals import neg, sign
from oracles.runtime.ticks import Callback

# These are the places of the messages in MISTAKES. Code without the GIL can pass only a number.
BAD_CLAUSE = 0
BAD_LITERAL = 1
BAD_WITNESS = 2
BAD_OUTCOME = 3
NO_REASON = 4
BOTH_WAYS = 5
FALSE_MODEL = 6
OPEN_LINE = 7
MISTAKES = (
    "named {}, which is not the id of a clause of the residual",
    "named the literal {}, which is assigned, or in no clause of the residual",
    "gave a witness with the literal {}, which its clause does not have left",
    "returned {}, not OUTSIDE, SATISFIABLE, UNSATISFIABLE or IMPLIED",
    "gave a reason without any clause",
    "gave both the literal {} and its negation",
    "gave a model that leaves clause {} unsatisfied",
    "did not end the last line of its derivation with 0",
)


class ExtensionDecider(Decider):
    def __init__(self, view: ResidualView, name: str) -> None:
        Decider.__init__(self, view)
        self.is_users = True
        self.name = name
        self.asserted = Ints()  # The literals of the model, or the implied ones.
        self.is_asserted = Marks()
        self.is_cited = Marks()
        self.derivation = Ints()  # Each line is ended by 0.
        self.has_derivation = False
        self.guards = Ints()  # The false literals of the cited clauses, which every line and lemma gets.
        self.checker: Callback | None = None
        self.has_warned = False

    def check_by(self, checker: Callback) -> None:
        """It is called for each refutation or implication, and raises if that is wrong."""
        self.checker = checker

    def examine(self) -> int:
        """Judge the residual, and return one of the four outcomes."""
        return outcomes.OUTSIDE

    def derive(self) -> int:
        """Call `write` for the derivation of the latest verdict and return 1, or return 0 if there is none."""
        return 0

    def clause_count(self) -> int:
        return self.view.clauses.count

    def literal_count(self) -> int:
        return 2 * self.view.clauses.variables + 2

    def charge(self, steps: int) -> int:
        return self.ticks.add_and_poll(max(steps, 0))

    def read(self, clause: int, literals: Ints) -> int:
        """Fill `literals` with the unassigned ones of a clause, or with none if it is satisfied. Returns how many."""
        if not 0 <= clause < self.view.clauses.count:
            self.refuse(BAD_CLAUSE, clause)
        values = self.view.values.data
        literals.size = 0
        self.charge(2 + self.view.clauses.size_of(clause))
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            literal = self.view.clauses.literals.data[at]
            if values[literal] > 0:
                literals.size = 0
                break
            if not values[literal]:
                literals.push(literal)
        return literals.size

    def containing(self, literal: int, clauses: Ints) -> int:
        """Fill `clauses` with the ids of the residual's clauses that hold a literal. Returns how many."""
        self.require_in_range(literal)
        self.view.index()
        starts = self.view.occurrences.starts.data
        clauses.size = 0
        for at in range(starts[literal], starts[literal] if self.view.values.data[literal] else starts[literal + 1]):
            clause = self.view.occurrences.clauses.data[at]
            self.charge(1 + self.view.clauses.size_of(clause))
            if not self.view.is_satisfied(clause):
                clauses.push(clause)
        return clauses.size

    def cite(self, clause: int) -> int:
        self.require_clause(clause)
        return self.because.push(clause) if self.is_cited.add(clause) else 0

    def assign(self, literal: int) -> int:
        """Add a literal to the model, or to the implied ones."""
        self.require_open(literal)
        if self.is_asserted.contains(neg(literal)):
            self.refuse(BOTH_WAYS, literal)
        return self.asserted.push(literal) if self.is_asserted.add(literal) else 0

    def add_to_witness(self, clause: int, literal: int) -> int:
        """The literal 0 cites the clause alone."""
        self.require_clause(clause)
        is_left = literal == 0
        for at in range(self.view.clauses.starts.data[clause], self.view.clauses.starts.data[clause + 1]):
            is_left |= self.view.clauses.literals.data[at] == literal and not self.view.values.data[literal]
        return Decider.add_to_witness(self, clause, literal) if is_left else self.refuse(BAD_WITNESS, literal)

    def write(self, literal: int) -> int:
        """Add a literal to the current line of the derivation, or end that line with 0."""
        if literal:
            self.require_in_range(literal)
        self.charge(2)
        return self.derivation.push(literal)

    def require_clause(self, clause: int) -> int:
        is_in_residual = 0 <= clause < self.view.clauses.count and not self.view.is_satisfied(clause)
        return 0 if is_in_residual else self.refuse(BAD_CLAUSE, clause)

    def require_in_range(self, literal: int) -> int:
        return 0 if 2 <= literal < self.literal_count() else self.refuse(BAD_LITERAL, literal)

    def require_open(self, literal: int) -> int:
        """A variable outside the residual may have been eliminated, and then the search must not assign it."""
        occurs = self.containing(literal, self.guards) != 0 or self.containing(neg(literal), self.guards) != 0
        return 0 if occurs else self.refuse(BAD_LITERAL, literal)

    def refuse(self, mistake: int, number: int) -> int:
        raise OracleError(f"the oracle {self.name!r} {MISTAKES[mistake].format(number)}")

    def decide(self) -> int:
        self.witness.size = self.model.size = self.because.size = self.lemmas.size = self.asserted.size = 0
        self.is_asserted.clear(self.literal_count())
        self.is_cited.clear(self.view.clauses.count)
        self.charge(10)
        outcome = self.examine()
        self.has_witness = self.witness.size > 0
        if outcome == outcomes.SATISFIABLE:
            return self.take_model()
        if outcome == outcomes.OUTSIDE or (outcome == outcomes.IMPLIED and not self.asserted.size):
            return outcomes.OUTSIDE
        if outcome not in (outcomes.UNSATISFIABLE, outcomes.IMPLIED):
            self.refuse(BAD_OUTCOME, outcome)
        return self.take_inference(outcome)

    def explain(self) -> int:
        return 0

    def take_model(self) -> int:
        for clause in range(self.view.clauses.count):
            is_true = not self.read(clause, self.guards)
            for i in range(self.guards.size):
                literal = self.guards.data[i]
                is_false_by_default = sign(literal) != 0 and not self.is_asserted.contains(neg(literal))
                is_true |= self.is_asserted.contains(literal) or is_false_by_default
            if not is_true:
                self.refuse(FALSE_MODEL, clause)
        self.model.append_all(self.asserted)
        return outcomes.SATISFIABLE

    def take_inference(self, outcome: int) -> int:
        self.derivation.size = 0
        self.has_derivation = (self.proof.enabled or self.checker is not None) and self.derive() != 0
        if not self.because.size:
            self.refuse(NO_REASON, 0)
        if self.has_derivation and self.derivation.size and self.derivation.data[self.derivation.size - 1]:
            self.refuse(OPEN_LINE, 0)
        if self.proof.enabled and not self.has_derivation:
            self.has_witness = False
            return outcomes.OUTSIDE if self.has_warned else self.warn()
        if outcome == outcomes.UNSATISFIABLE:
            self.asserted.size = 0
            self.asserted.push(0)
        self.build_lemmas()
        if self.checker is not None:
            self.checker.call()
        if self.proof.enabled:
            self.write_derivation()
        return outcome

    def build_lemmas(self) -> int:
        """There is one for each asserted literal, where 0 stands for the conflict."""
        self.add_false_literals()
        self.is_asserted.clear(self.literal_count())
        self.guards.size = 0
        for i in range(self.lemmas.size):
            if self.is_asserted.add(self.lemmas.data[i]):
                self.guards.push(self.lemmas.data[i])
        self.lemmas.size = 0
        for i in range(self.asserted.size):
            self.lemmas.append_all(self.guards)
            if self.asserted.data[i]:
                self.lemmas.push(self.asserted.data[i])
            self.lemmas.push(0)
        return 0

    def write_derivation(self) -> int:
        """The search deletes these lines once it has added the lemmas."""
        self.proof.set_mode(TEMPORARY)
        for i in range(self.derivation.size):
            if self.derivation.data[i]:
                self.proof.push(self.derivation.data[i])
            else:
                self.proof.push_all(self.guards)
                self.proof.end_clause()
        return 0

    def warn(self) -> int:
        from warnings import warn

        self.has_warned = True
        message = f"the oracle {self.name!r} is passed over where it gives no derivation, since a proof needs one"
        warn(message, RuntimeWarning, stacklevel=1)
        return outcomes.OUTSIDE
