"""Asks the theory propagators at a node of a search, in order, until one has something to say.

The dispatcher copies that answer, has its lemmas checked under `check=True`, and counts what each oracle has done.
Invariant: `literals` and `lemmas` are those of the latest answer.
"""

from __future__ import annotations

from dpll.core.class_propagator import ClassPropagator
from dpll.core.tuning import Tuning
from oracles.cnf.view import ResidualView
from oracles.protocol.call import Call
from oracles.protocol.decider import Decider
from oracles.protocol.proof import NO_PROOF, Proof
from oracles.protocol.theory import NEVER, TheoryPropagator
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints, Longs
from oracles.runtime.literals import var
from oracles.runtime.ticks import NoGilTask

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Each oracle has so many counters, and these are their places.
COUNTERS = 4
CLOSED_NODES = 0
LEMMAS_GIVEN = 1
CALLS_MADE = 2
TICKS_SPENT = 3


class TheoryDispatcher(NoGilTask):
    def __init__(
        self, view: ResidualView, deciders: list[Any], proof: Proof | None = None, extracting: list[Any] | None = None
    ) -> None:
        """`deciders` has an entry for each oracle, which is None unless it is the oracle of a class.

        The oracles that are `extracting` constraints come as pairs, of a position and a function that gives the class
        of the propagator. An `Extractor` makes and inserts those, which most easy calls never need.
        """
        self.view = view
        self.ticks = self.view.ticks
        self.proof = NO_PROOF if proof is None else proof
        self.oracle_proof = self.proof.for_oracles()
        self.extracting = extracting or []
        self.literals = Ints()
        self.lemmas = Ints()
        self.lemmas_are_cheap = self.propagation_is_complete = False
        self.wants_lemmas = self.proof.justification.enabled
        self.needs_reasons = False  # Whether to pass over a refutation that has no lemma.
        self.enumeration_order: Ints | None = None
        self.overhead = 0  # The ticks that were not search, and so earn the oracles nothing.
        self.due = 0  # No oracle would be asked before the ticks reach this.
        self.implied_by = Ints()  # For each lazily implied variable: the position of its oracle.
        self.counts = Longs()  # For each position: its counters since the last report.
        self.counts.zero(COUNTERS * len(deciders))
        self.extracted: dict[int, dict[str, int]] = {}
        self.binding: TheoryPropagator | None = None
        self.stated: TheoryPropagator | None = None  # It is binding too, and stands for the stated constraints.
        self.first: TheoryPropagator | None = None
        self.theories: list[TheoryPropagator] = []
        self.classes: list[ClassPropagator] = []
        self.has_classes = False
        self.limits_users = False
        self.users_ticks = 0  # Under a budget their ticks are kept here, so a vain oracle does not change the search.
        self.users_answers = 0
        self.keeps_variables = False  # Whether a user's oracle without a budget is to see every variable.
        for position, decider in enumerate(deciders):
            if decider is not None:
                self.add_class(decider, position)

    def add_class(self, decider: Decider, position: int) -> None:
        decider.write_to(self.oracle_proof)
        self.classes.append(ClassPropagator(decider, position))
        self.insert(self.classes[-1])
        self.has_classes = True
        self.keeps_variables |= decider.is_users

    def insert(self, theory: TheoryPropagator) -> None:
        place = len(self.theories)
        while place and self.theories[place - 1].position > theory.position:
            place -= 1
            theory.link(self.theories[place])
        self.theories.insert(place, theory)
        if place:
            earlier = self.theories[place - 1]
            earlier.link(theory)
        self.first = self.theories[0]

    def drop_built_in_classes(self) -> None:
        """Stop asking those oracles, and free their arrays."""
        theories, classes = self.theories, self.classes
        self.theories, self.classes, self.first = [], [], None
        for adapter in classes:
            if adapter.is_users:
                self.classes.append(adapter)
            else:
                theories.remove(adapter)
        for theory in theories:
            theory.link(None)
            self.insert(theory)
        self.has_classes = len(self.classes) > 0
        self.view.occurrences.release()

    def bind(self, theory: TheoryPropagator | None) -> None:
        self.binding = theory

    def bind_stated(self, theory: TheoryPropagator) -> None:
        """The clauses are no longer the whole formula, so a class that they fall into says nothing."""
        self.stated = theory
        self.drop_built_in_classes()

    def want_lemmas(self) -> None:
        self.wants_lemmas = True

    def need_reasons(self, needs_reasons: bool) -> None:
        self.needs_reasons = needs_reasons

    def want_enumeration_order(self, order: Ints) -> None:
        self.enumeration_order = order

    def limit_waste(self, tuning: Tuning) -> None:
        for theory in self.classes:
            theory.limit_waste(tuning)

    def limit_effort(self, ratio: float, tuning: Tuning) -> None:
        for theory in self.classes:
            theory.limit_effort(ratio, tuning)

    def limit_users(self, tuning: Tuning) -> None:
        """Put the user's oracles on a budget. The search then simplifies too, unless they help it often."""
        self.limits_users = True
        self.keeps_variables = False
        for theory in self.classes:
            theory.limit_user(tuning)

    def count_ticks(self, position: int, ticks: int) -> None:
        counts = self.counts.data
        counts[COUNTERS * position + TICKS_SPENT] += ticks

    def forget_witnesses(self) -> int:
        """Call this when the view's clauses have been replaced."""
        for theory in self.classes:
            theory.forget_witnesses()
        return 0

    def note_extraction(self, cost: int, extracted: dict[int, dict[str, int]]) -> None:
        self.overhead += cost
        self.extracted = extracted
        self.due = 0

    def begin_call(self, theory: TheoryPropagator | None) -> int:
        """Tell this propagator, and all after it."""
        return 0 if theory is None else theory.begin_call() + self.begin_call(theory.next)

    def work(self) -> int:
        return self.ask_oracles(False)

    def ask_oracles(self, may_be_lazy: bool) -> int:
        self.due = NEVER
        return outcomes.OUTSIDE if self.first is None else self.ask(self.first, may_be_lazy)

    def ask(self, theory: TheoryPropagator, may_be_lazy: bool) -> int:
        before = self.ticks.total
        if before >= theory.due and not theory.is_over_budget(before - self.overhead):
            outcome = theory.propagate(may_be_lazy)
            if outcome != outcomes.OUTSIDE:
                outcome = self.take_answer(theory, outcome)
            self.book(theory, before, outcome)
            if outcome != outcomes.OUTSIDE:
                self.due = 0
                return outcome
        self.due = min(self.due, theory.due)
        return outcomes.OUTSIDE if theory.next is None else self.ask(theory.next, may_be_lazy)

    def book(self, theory: TheoryPropagator, before: int, outcome: int) -> None:
        """Count the call that began at the ticks `before`, and let the oracle settle its budget."""
        counts = self.counts.data
        counts[COUNTERS * theory.position + CALLS_MADE] += theory.has_worked
        cost = self.ticks.total - before
        self.count_ticks(theory.position, cost)
        self.overhead += theory.settle(before, before - self.overhead, outcome)
        if theory.is_users and self.limits_users:
            self.ticks.take_back(cost)
            self.users_ticks += cost

    def take_answer(self, theory: TheoryPropagator, outcome: int) -> int:
        counts = self.counts.data
        first = COUNTERS * theory.position
        self.users_answers += theory.is_users
        self.literals.size = self.lemmas.size = 0
        if outcome == outcomes.SATISFIABLE:
            self.literals.append_all(theory.literals)
            self.propagation_is_complete = theory.propagation_is_complete
            if self.enumeration_order is not None:
                theory.enumeration_order(self.enumeration_order)
        elif outcome == outcomes.LAZILY_IMPLIED:
            self.take_implied(theory)
            counts[first + LEMMAS_GIVEN] += self.literals.size
        elif self.wants_lemmas:
            theory.explain(0)
            self.proof.justification.verify(theory.lemmas, theory.position)
            self.lemmas.append_all(theory.lemmas)
            self.lemmas_are_cheap = theory.lemmas_are_cheap
            for i in range(self.lemmas.size):
                counts[first + LEMMAS_GIVEN] += self.lemmas.data[i] == 0
            if self.needs_reasons and not self.lemmas.size:
                return outcomes.OUTSIDE
        counts[first + CLOSED_NODES] += outcome in (outcomes.SATISFIABLE, outcomes.UNSATISFIABLE)
        return outcome

    def take_implied(self, theory: TheoryPropagator) -> int:
        self.literals.size = 0
        self.literals.append_all(theory.literals)
        self.implied_by.resize(self.view.values.size >> 1)
        for i in range(self.literals.size):
            self.implied_by.data[var(self.literals.data[i])] = theory.position
        return 0

    def explain(self, literal: int, reason: Ints) -> int:
        """Fill `reason` with the clause behind a literal that was implied lazily."""
        if self.implied_by.data[var(literal)] < 0:
            return self.explain_by(self.stated, literal, reason)
        return self.explain_by(self.first, literal, reason)

    def explain_by(self, theory: TheoryPropagator | None, literal: int, reason: Ints) -> int:
        """This propagator, or a later one, has implied the literal."""
        assert theory is not None
        if theory.position != self.implied_by.data[var(literal)]:
            return self.explain_by(theory.next, literal, reason)
        before = self.ticks.total
        theory.explain(literal)
        if theory.position >= 0:
            self.count_ticks(theory.position, self.ticks.total - before)
        reason.size = 0
        reason.append_all(theory.lemmas)
        reason.size -= 1
        self.proof.justification.verify_reason(reason, theory.position)
        return self.oracle_proof.add(reason)

    def backtrack(self, kept: int) -> int:
        """Tell the binding propagators that only `kept` literals of the trail have stayed."""
        if self.stated is not None:
            self.stated.backtrack(kept)
        return 0 if self.binding is None else self.binding.backtrack(kept)

    def ask_stated(self, trail: Ints) -> int:
        assert self.stated is not None
        self.stated.notify(trail)
        outcome = self.stated.propagate(True)
        if outcome == outcomes.LAZILY_IMPLIED:
            self.take_implied(self.stated)
        elif outcome == outcomes.UNSATISFIABLE:
            self.stated.explain(0)
            self.lemmas.size = 0
            self.lemmas.append_all(self.stated.lemmas)
        return outcome

    def ask_binding(self, trail: Ints) -> int:
        assert self.binding is not None
        self.binding.notify(trail)
        return self.binding.propagate(False)

    def check_model(self, values: Bytes) -> int:
        return outcomes.SATISFIABLE if self.binding is None else self.binding.check_model(values)

    def report(self, call: Call) -> None:
        """Add what the oracles have done since the last report."""
        counts = self.counts.data
        for position in range(self.counts.size // COUNTERS):
            first = COUNTERS * position
            closed, lemmas = counts[first + CLOSED_NODES], counts[first + LEMMAS_GIVEN]
            if closed or lemmas or self.extracted:
                call.count_oracle(position, closed, lemmas, self.extracted.pop(position, None))
            if counts[first + CALLS_MADE] or counts[first + TICKS_SPENT]:
                call.count_oracle_work(position, counts[first + CALLS_MADE], counts[first + TICKS_SPENT])
        self.counts.zero(self.counts.size)
        if self.users_ticks:
            call.count_steps(self.users_ticks)
            self.users_ticks = 0
