"""The `matching` oracle in a search: extract a network, keep a flow in it, and turn Hall sets into lemmas.

A lemma holds the false literals through which the Hall set could get more supply, and the guards of every clause
that the argument uses: those of its demands, of its constraints, and of the binary clauses that link the two.
Components of the network are grown from the longest clauses first. One is kept for the search only if it has few edges
without a group, and not much more supply than demand.
Invariant: the demands' literals in a component are distinct, so each true literal is counted once on both sides.
"""

from __future__ import annotations

from oracles.cnf.restriction import Restriction
from oracles.cnf.rows import SUM_ROW
from oracles.cnf.view import ResidualView
from oracles.constraints.matching.binaries import BinaryGraph
from oracles.constraints.matching.cardinality import Cardinalities
from oracles.constraints.matching.counters import Counters
from oracles.constraints.matching.demands import Demands
from oracles.constraints.matching.flow import Flow
from oracles.constraints.matching.justification import HallJustification
from oracles.constraints.matching.network import NO_CONSTRAINT, Network
from oracles.constraints.matching.proof import HallProof
from oracles.constraints.matching.pruning import Pruning
from oracles.constraints.matching.selection import Selection
from oracles.constraints.matching.subsets import SubsetConstraints
from oracles.constraints.matching.trees import CounterTrees
from oracles.protocol.constraints import IN_LEMMAS, ConstraintPropagator
from oracles.protocol.proof import Proof
from oracles.protocol.theory import NEVER
from oracles.runtime import outcomes
from oracles.runtime.arrays import Bytes, Ints
from oracles.runtime.budget import MOST_CREDIT, Budget
from oracles.runtime.literals import neg, var
from oracles.runtime.radix_sort import RadixSort

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FREE_TICKS = 30_000  # Each stage of the extraction gets these, beside its share of the formula's size.
MOST_OVERRUN = 20  # Clauses that look like counters may take so many times their budget.
# After so many ticks in one call of the solver, even fruitful calls get only one tick in WORK_RATIO.
FREE_WORK = 12_000_000
WORK_RATIO = 20
FIRST_CREDIT = 50_000
FEWEST_DEMANDS = 4  # A component that needs fewer true literals is dropped.
# A Hall set's proof grows with its pigeons times their places. Above SMALL_PROOF of those, clause learning first gets
# PROOF_DELAY ticks for each, a small part of what the proof would take, in which it may find a far shorter refutation.
SMALL_PROOF = 3000
PROOF_DELAY = 10


class MatchingPropagator(ConstraintPropagator):
    prover: HallProof  # It exists only while a proof is written.

    def __init__(self, view: ResidualView, restriction: Restriction, proof: Proof, position: int, ratio: float) -> None:
        ConstraintPropagator.__init__(self, view, restriction, proof, position, ratio)
        self.graph = BinaryGraph(restriction)
        self.found = Cardinalities(restriction)
        self.subsets = SubsetConstraints(restriction, self.found)
        self.counters = Counters(self.graph, CounterTrees(), self.found)
        self.network = Network()
        self.demands = Demands(self.graph, self.found, self.network)
        self.selection = Selection(self.demands)
        self.flow = Flow(self.network, self.view.values, self.ticks)
        self.pruning = Pruning(self.flow)
        self.justifier = HallJustification(self.flow, self.found, self.counters.trees)
        self.loaded_at = 0  # With a proof, these are the ticks at the end of the extraction.
        self.flow_budget = Budget()
        self.pruning_budget = Budget()
        self.work_budget = Budget()  # This one pays for fruitful calls too.
        self.is_refuted = False  # Whether there is a Hall set under the conditions of the extraction alone.
        self.has_found_conflict = False  # It is reset whenever variables are eliminated.
        self.seeds = Ints()
        self.keys = Ints()
        self.sorter = RadixSort()
        self.edges = Ints()

    def load(self, effort: int) -> int:
        self.found.clear()
        self.truncate(0, 0, 0)
        self.is_refuted = self.has_found_conflict = False
        budget = effort * (FREE_TICKS + self.restriction.size())
        self.restriction.index()
        self.graph.build()
        self.is_truncated = not self.counters.find(self.ticks.total + budget, self.ticks.total + MOST_OVERRUN * budget)
        self.is_truncated |= not self.subsets.find(self.ticks.total + budget)
        self.found.add_stated(SUM_ROW)
        self.selection.start()
        self.demands.add_negations()
        self.is_truncated |= not self.grow_components(self.ticks.total + budget)
        self.demands.drop_negations()
        self.graph.release()
        self.subsets.release()
        self.is_truncated &= not self.is_refuted
        if self.network.needs.size:
            self.due = 0
            self.begin_call()
            credit = FIRST_CREDIT + 4 * self.network.literals.size
            self.flow_budget.open(self.ticks.total, self.ratio, credit, MOST_CREDIT)
            self.pruning_budget.open(self.ticks.total, self.ratio, credit, MOST_CREDIT)
        return self.start_proof() if self.proof.enabled else 0

    def begin_call(self) -> int:
        self.work_budget.open(self.ticks.total, WORK_RATIO, FREE_WORK + 100 * self.network.literals.size, NEVER)
        return 0

    def start_proof(self) -> int:
        self.prover = HallProof(self.flow, self.found, self.counters.trees, self.proof)
        self.loaded_at = self.ticks.total
        return 0

    def list_seeds(self) -> int:
        self.seeds.size = self.keys.size = 0
        for clause in range(self.restriction.clauses.count):
            size = self.restriction.clauses.size_of(clause)
            if size > 2 and (clause >= self.demands.plain or not self.subsets.is_covered.data[clause]):
                self.seeds.push(clause)
                self.keys.push(65535 - min(size, 65535))
        self.ticks.add_and_poll(self.seeds.size)
        return self.sorter.sort(self.seeds, self.keys)

    def grow_components(self, deadline: int) -> int:
        """Grow a component from each unused seed, until one has a Hall set. Returns 0 if the deadline came first."""
        self.list_seeds()
        for i in range(self.seeds.size):
            if self.ticks.total > deadline:
                return 0
            if not self.demands.was_chosen.data[self.seeds.data[i]]:
                demands = self.network.needs.size
                groups = self.network.capacities.size
                constraints = self.found.bounds.size
                is_grown = self.selection.grow(self.seeds.data[i], deadline) != 0
                self.flow.fit_network()
                self.is_refuted = is_grown and not self.flow.meet_demands()
                if self.is_refuted:
                    return 1
                deadline += self.selection.reward
                if not is_grown or not self.is_worth_keeping(demands, groups):
                    self.truncate(demands, groups, constraints)
        return self.ticks.total <= deadline

    def truncate(self, demands: int, groups: int, constraints: int) -> int:
        self.network.truncate(demands, groups)
        self.found.truncate(constraints)
        return self.flow.fit_network()

    def is_worth_keeping(self, first_demand: int, first_group: int) -> bool:
        need = 0
        for demand in range(first_demand, self.network.needs.size):
            need += self.network.needs.data[demand]
        supply = 0
        contested = 0
        for group in range(first_group, self.network.capacities.size):
            if self.network.edges.rows[group].size > self.network.capacities.data[group] + 1:
                supply += self.network.capacities.data[group]
                contested += self.network.edges.rows[group].size
        for edge in range(self.network.starts.data[first_demand], self.network.literals.size):
            if self.restriction.is_eliminated.data[var(self.network.literals.data[edge])]:
                return False
        edges = self.network.literals.size - self.network.starts.data[first_demand]
        return need >= FEWEST_DEMANDS and 3 * contested >= 2 * edges and supply <= 2 * need

    def propagate(self, may_be_lazy: bool) -> int:
        self.lemmas.size = 0
        before = started = self.ticks.total
        outcome = outcomes.OUTSIDE
        if not self.is_refuted:  # Otherwise the extraction's Hall set stays, since its lemma needs no decision.
            self.flow.drop_false_edges()
        if self.is_refuted or not self.flow.meet_demands():
            self.has_found_conflict = True
            if self.ticks.total < self.proof_due():
                self.due = self.proof_due()
                return outcomes.OUTSIDE
            outcome = outcomes.UNSATISFIABLE
            self.add_hall_lemma(-1)
        self.flow_budget.settle(before, self.ticks.total - before, outcome)
        if outcome == outcomes.OUTSIDE and not self.pruning_budget.is_overdrawn(self.ticks.total):
            before = self.ticks.total
            outcome = self.prune()
            self.pruning_budget.settle(before, self.ticks.total - before, outcome)
        self.work_budget.charge(started, self.ticks.total - started)
        self.due = 0 if self.is_refuted else max(self.flow_budget.affordable_at(0), self.work_budget.affordable_at(0))
        return outcome

    def proof_due(self) -> int:
        """The ticks from which the current Hall set is worth its proof, if one is being written."""
        pigeons = places = 0
        for i in range(self.flow.hall_set.size if self.proof.enabled else 0):
            demand = self.flow.hall_set.data[i]
            need = self.network.needs.data[demand]
            pigeons += need
            for edge in range(self.network.starts.data[demand], self.network.starts.data[demand + 1]):
                capacity = self.network.capacities.data[self.network.groups.data[edge]]
                places += need * capacity
        size = min(pigeons, 1 << 24) * min(places, 2147483647)
        return self.loaded_at + PROOF_DELAY * size if size > SMALL_PROOF else 0

    def prune(self) -> int:
        """Deny the edges that no flow can use. The demands that compete for such an edge's group are its reason."""
        self.pruning.find_components()
        deadline = self.ticks.total + 4 * self.network.literals.size
        for group in range(self.network.capacities.size):
            if self.ticks.total < deadline and self.pruning.list_unusable(group, self.edges):
                self.flow.begin_search()
                self.flow.reach_group(group, -1)
                self.flow.search()
                for i in range(self.edges.size if self.ticks.total >= self.proof_due() else 0):
                    self.add_hall_lemma(self.edges.data[i])
        return outcomes.IMPLIED if self.lemmas.size else outcomes.OUTSIDE

    def add_hall_lemma(self, pruned: int) -> int:
        """If `pruned` is an edge and not -1, the Hall set has just enough supply, and the lemma denies that edge."""
        self.lemma.size = 0
        for i in range(self.flow.hall_set.size):
            self.add_demand_literals(self.flow.hall_set.data[i])
        for i in range(self.flow.hall_groups.size):
            if self.network.constraints.data[self.flow.hall_groups.data[i]] != NO_CONSTRAINT:
                self.found.add_guards(self.network.constraints.data[self.flow.hall_groups.data[i]], self.lemma)
        if pruned >= 0:
            self.network.add_guards(pruned, self.lemma)
            self.lemma.push(neg(self.network.literals.data[pruned]))
        self.restriction.drop_repeats(self.lemma)
        if self.proof.enabled:
            self.prover.prove(self.lemma, pruned)
        if self.justification.begin(self.lemma):
            self.justifier.add_all(self.justification, pruned)
            self.justification.end()
        return self.add_lemma()

    def add_demand_literals(self, demand: int) -> int:
        for edge in range(self.network.starts.data[demand], self.network.starts.data[demand + 1]):
            if self.flow.leaves_hall_set(edge):
                self.lemma.push(self.network.literals.data[edge])
            elif self.flow.has_reached(self.network.groups.data[edge]):
                self.network.add_guards(edge, self.lemma)
        self.ticks.add(self.network.starts.data[demand + 1] - self.network.starts.data[demand])
        if self.network.negated_constraint(demand) != NO_CONSTRAINT:
            return self.found.add_guards(self.network.negated_constraint(demand), self.lemma)
        return self.restriction.add_guards(self.network.sources.data[demand], self.lemma)

    def drop_fruitless(self) -> None:
        if not self.has_found_conflict and not self.is_refuted:
            self.due = NEVER
        self.has_found_conflict = False

    def mark_roles(self, roles: Bytes) -> None:
        marks = roles.data
        for edge in range(0 if self.due == NEVER else self.network.literals.size):
            marks[var(self.network.literals.data[edge])] |= IN_LEMMAS

    def extracted(self) -> dict[str, int]:
        bounds = self.found.bounds.tolist()
        return {
            "at-most-one": bounds.count(1),
            "at-most-k": len(bounds) - bounds.count(1),
            "demands": self.network.needs.size,
        }

    def argument(self) -> dict[str, object]:
        demands = []
        supplies: dict[int, dict[str, Any]] = {}
        supply: dict[str, Any]
        for demand in self.flow.hall_set.tolist():
            edges = range(self.network.starts.data[demand], self.network.starts.data[demand + 1])
            literals = [self.network.literals.data[edge] for edge in edges]
            demands.append({"literals": literals, "at_least": self.network.needs.data[demand]})
            for edge in edges:
                group = self.network.groups.data[edge]
                is_shared = self.flow.has_reached(group)
                supply = {"literals": [], "at_most": self.network.capacities.data[group] if is_shared else 1}
                supply = supplies.setdefault(group if is_shared else -1 - edge, supply)
                supply["literals"].append(self.network.literals.data[edge])
        return {"demands": demands, "supplies": list(supplies.values())}
