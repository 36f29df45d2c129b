"""One search from scratch: propagate at the root, ask the oracles there, and search only if that gives no answer.

Invariant: `stats` counts the work done so far, also after an exception.
"""

from __future__ import annotations

from dpll.proof.checked import CheckedProof
from dpll.proof.drat import NO_DRAT, Drat
from dpll.solving.options import RELATIVE_EFFORT, UNLIMITED
from oracles.cnf.root import RootPropagator
from oracles.core import outcomes
from oracles.core.errors import LimitReached
from oracles.core.formula import as_formula, cnf_of
from oracles.core.result import Stats, new_result, satisfied
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from dpll.cdcl.incremental import IncrementalCdcl
    from dpll.engine.dispatch import OracleDispatcher
    from dpll.solving.options import SolverOptions
    from dpll.tree.search import Dpll
    from oracles.cnf.clauses import Clauses
    from oracles.cnf.var_map import VarMap
    from oracles.core.formula import AnyFormula, Formula
    from oracles.core.result import Result
    from oracles.runtime.arrays import Bytes
    from oracles.runtime.limits import Limits


class OneShotSolver:
    conflict_limit = UNLIMITED
    sink: Callable[[bytes], object] | None = None  # takes the proof
    binary_proof = False
    walks = True  # whether look-ahead lets local search try too
    walks_first = True  # and before the first node; most cubes end sooner than that walk would
    values: Bytes  # after a satisfiable outcome
    core: list[int]  # after an unsatisfiable one, in internal literals

    def __init__(self, options: SolverOptions, limits: Limits) -> None:
        self.options = options
        self.limits = limits
        self.ticks = limits.ticks()
        self.stats = Stats(dict.fromkeys(options.oracles, 0))

    def answer(self, formula: AnyFormula, assumptions: list[int]) -> Result:
        """A limit gives the answer None, never a guess."""
        try:
            result = self.decide(as_formula(formula, self.ticks), assumptions)
        except LimitReached:
            if not self.limits.is_over():
                raise  # an oracle's own
            result = new_result(self.stats)
        finally:
            self.stats.steps += self.ticks.total
            self.stats.seconds = self.limits.seconds()
        return result

    def decide(self, formula: Formula, assumptions: list[int]) -> Result:
        cnf = cnf_of(formula)
        var_map = cnf.var_map
        codes: list[int] = []
        proof = self.new_proof(formula, assumptions)
        if assumptions:
            if both_ways := contradiction_in(assumptions):
                proof.conclude()
                return new_result(self.stats, both_ways)
            codes = [code for code in map(var_map.to_internal, assumptions) if code]
        outcome = self.solve_internal(cnf.normalized, var_map, codes, proof)
        if outcome == outcomes.SATISFIABLE:
            return satisfied(self.stats, formula, self.values, assumptions)
        if outcome == outcomes.UNKNOWN:
            return new_result(self.stats)
        return new_result(self.stats, blamed_among(assumptions, self.core, var_map))

    def new_proof(self, formula: Formula, assumptions: list[int]) -> Drat:
        if self.sink is None:
            return NO_DRAT
        var_map, assumed = cnf_of(formula).var_map, set(map(abs, assumptions))
        highest = max([formula.variables, *assumed])
        proof = Drat(self.sink, self.binary_proof, var_map, highest)
        proof.assumed.extend(variable for variable in assumed if not var_map.to_internal(variable))
        return proof

    def solve_internal(self, clauses: Clauses, var_map: VarMap, assumptions: list[int], writer: Drat) -> int:
        proof = self.options.proof_for(clauses, Ints(), self.ticks, writer)
        outcome = self.solve_from_root(clauses, var_map, assumptions, proof)
        if isinstance(proof, CheckedProof) and outcome == outcomes.SATISFIABLE:
            proof.require_model(self.values, assumptions)
        elif isinstance(proof, CheckedProof) and outcome == outcomes.UNSATISFIABLE:
            self.check_core(clauses, var_map, assumptions, proof)
        return outcome

    def check_core(self, clauses: Clauses, var_map: VarMap, assumptions: list[int], proof: CheckedProof) -> None:
        """The steps of a search without learning rest on all assumptions, so a smaller core is refuted once more."""
        if not proof.follows([neg(literal) for literal in self.core]):
            proof.require_core(assumptions)
            again = OneShotSolver(self.options, self.limits)
            if again.solve_internal(clauses, var_map, self.core, NO_DRAT) == outcomes.UNSATISFIABLE:
                proof.accept_core(self.core)
        proof.require_core(self.core)

    def solve_from_root(self, clauses: Clauses, var_map: VarMap, assumptions: list[int], proof: Drat) -> int:
        self.limits.describe = at_the_root
        self.stats.nodes += 1
        root = RootPropagator(clauses, assumptions, self.ticks)
        outcome = root.run()
        self.stats.propagations += len(root.trail)
        if outcome == outcomes.UNSATISFIABLE:
            self.stats.conflicts += 1
            self.core = root.core.tolist()
            proof.conclude()
            return outcome
        dispatcher = self.options.dispatcher(root.view, var_map, proof)
        dispatcher.wants_lemmas = bool(assumptions) or proof.enabled
        try:
            outcome = dispatcher.run()
            if outcome in (outcomes.OUTSIDE, outcomes.IMPLIED):
                return self.search(clauses, root, dispatcher, proof)
        finally:
            dispatcher.report(self.stats)
        if outcome == outcomes.SATISFIABLE:
            root.view.adopt(dispatcher.model)
            self.values = root.view.values
        else:
            self.stats.conflicts += 1
            self.core = assumptions
            if assumptions and len(dispatcher.lemmas):
                root.analyze_lemma(dispatcher.lemmas.tolist()[:-1])
                self.core = root.core.tolist()
            proof.conclude()
        return outcome

    def tree_search(self, root: RootPropagator, dispatcher: OracleDispatcher, proof: Drat) -> Dpll:
        from dpll.tree.search import Dpll

        if self.stats.search == "lookahead":
            from dpll.tree.lookahead.search import LookAhead

            if self.options.search == "auto":
                dispatcher.limit_effort(RELATIVE_EFFORT)
            search = LookAhead(root.view, dispatcher, root.assumptions, proof, self.options.seed, self.walks)
            search.walks_first = self.walks_first
            return search
        classes = self.options.clause_local_classes(root.view)
        return Dpll(root.view, dispatcher, root.assumptions, classes, proof, self.options.seed)

    def in_turns(
        self, tree: Any, clauses: Clauses, root: RootPropagator, proof: Drat
    ) -> tuple[int, Dpll | IncrementalCdcl]:
        """The outcome, and the search that found it."""
        from dpll.solving.turns import Turns

        def make_engine() -> IncrementalCdcl:
            writer = proof.of_oracles()
            if writer.enabled:
                writer.keeps_irredundant = True  # look-ahead still needs them
            engine = self.options.checking_engine(clauses, None, self.ticks, writer)
            engine.assume(root.assumptions.tolist())
            return engine

        turns = Turns(tree, make_engine)
        try:
            outcome = turns.run()
        finally:
            self.stats.conflicts += turns.conflicts
        if turns.outcome == outcomes.UNKNOWN:
            return outcome, tree
        add_statistics(self.stats, tree.statistics())
        self.stats.search, self.values = "cdcl", turns.engine.model
        if isinstance(proof, CheckedProof) and outcome == outcomes.UNSATISFIABLE:
            proof.accept_core(turns.engine.failed_assumptions())
        return outcome, turns.engine

    def search(self, clauses: Clauses, root: RootPropagator, dispatcher: OracleDispatcher, proof: Drat) -> int:
        root.retract_assumptions()
        search: Dpll | IncrementalCdcl
        self.stats.search = self.options.pick(root.view)
        if self.stats.search != "cdcl":
            if isinstance(proof, CheckedProof):
                proof.assume_units(root.assumptions.tolist())
            search = self.tree_search(root, dispatcher, proof)
            self.values = root.view.values
        else:
            # It loads the very clauses of the root's view, in their order, so the dispatcher's witnesses hold.
            search = self.options.engine(clauses, Ints(), root.view, dispatcher, proof)
            search.extract_eagerly()
            search.assume(root.assumptions.tolist())
            self.values = search.model
        search.conflict_limit = self.conflict_limit
        self.limits.describe = search.progress
        try:
            if self.options.search == "auto" and self.stats.search != "cdcl" and self.conflict_limit == UNLIMITED:
                outcome, search = self.in_turns(search, clauses, root, proof)
            else:
                outcome = search.run()
        finally:
            self.limits.describe = str
            add_statistics(self.stats, search.statistics())
        self.core = search.failed_assumptions()
        if outcome == outcomes.UNSATISFIABLE:
            proof.conclude()
        proof.flush()
        return outcome


def at_the_root() -> str:
    return "propagating, and asking the oracles at the root"


def add_statistics(stats: Stats, statistics: tuple[int, int, int]) -> None:
    stats.nodes += statistics[0]
    stats.conflicts += statistics[1]
    stats.propagations += statistics[2]


def contradiction_in(assumptions: list[int]) -> list[int]:
    assumed = set(assumptions)
    return next(([literal, -literal] for literal in assumptions if -literal in assumed), [])


def blamed_among(assumptions: list[int], core: list[int], var_map: VarMap) -> list[int]:
    """An internal core as the user's assumptions, once each and in their order."""
    if not core:
        return []
    blamed = set(map(var_map.to_external, core))
    return [literal for literal in dict.fromkeys(assumptions) if literal in blamed]
