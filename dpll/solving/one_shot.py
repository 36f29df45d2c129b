"""One search from scratch: propagate at the root, ask the oracles there, and search only if that gives no answer.

Invariant: under `check=True`, no answer is returned before the checker has accepted it.
"""

from __future__ import annotations

from dpll.proof.checked import checker_of
from dpll.proof.drat import written_proof
from dpll.solving.options import UNLIMITED
from dpll.solving.reformulation import Answered, Reformulated, Reformulation
from oracles.cnf.root import RootPropagator
from oracles.protocol.call import Call
from oracles.protocol.proof import NO_PROOF
from oracles.runtime import outcomes
from oracles.runtime.arrays import Ints
from oracles.runtime.literals import neg
from oracles.types.formula import as_formula, cnf_of
from oracles.types.result import new_result, satisfied

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from dpll.core.dispatch import TheoryDispatcher
    from dpll.core.search import Search
    from dpll.proof.checked import Checker
    from dpll.search.cdcl.incremental import IncrementalCdcl
    from dpll.search.tree.search import Dpll
    from dpll.solving.options import SolverOptions
    from dpll.solving.portfolio import Portfolio
    from oracles.cnf.clauses import Clauses
    from oracles.cnf.rows import ConstraintRows
    from oracles.cnf.var_map import VarMap
    from oracles.protocol.proof import Proof
    from oracles.runtime.arrays import Bytes
    from oracles.runtime.limits import Limits
    from oracles.runtime.ticks import Ticks
    from oracles.types.formula import AnyFormula
    from oracles.types.result import Result


class OneShotSolver(Call):
    sink: Callable[[bytes], object] | None = None  # It takes the bytes of the proof.
    breaks_symmetry = False  # Whether clause learning may add clauses that lose models.
    written: Proof | None = None  # It is set if the call may change its formula.
    reformulation: Reformulation | None = None
    rows: ConstraintRows | None = None
    other_search: tuple[Callable[[], int], int] | None = None
    walks = True  # Whether look-ahead takes turns with local search.
    walks_first = True  # Whether local search has a long turn before the first node.
    attended: TheoryDispatcher  # That of the search which calls `attend`.
    taken: list[int]  # The user's numbers, which a proof must not give to its own variables.
    values: Bytes  # The model, after a satisfiable outcome.
    core: list[int]  # The assumptions to blame after an unsatisfiable one, in internal literals.

    def __init__(
        self, options: SolverOptions, limits: Limits, conflict_limit: int = UNLIMITED, ticks: Ticks | None = None
    ) -> None:
        Call.__init__(self, options.oracles, limits, ticks or limits.ticks())
        self.options = options
        self.conflict_limit = conflict_limit

    def break_symmetry(self) -> None:
        """A proof must then be allowed to have SR lines."""
        self.breaks_symmetry = True

    def read_rows(self, rows: ConstraintRows | None) -> None:
        """The oracles of clause learning may use these constraints, which must follow from the clauses."""
        self.rows = rows

    def give_turns_to(self, take_turn: Callable[[], int], delay: int) -> None:
        """Clause learning calls this after so many ticks. It returns the next delay, or raises Answered."""
        self.other_search = take_turn, delay

    def write_proof(self, sink: Callable[[bytes], object], binary: bool) -> None:
        self.sink = sink
        self.binary = binary

    def needs_cnf(self) -> bool:
        """Whether it must have a Formula in which every variable has a number, as a proof must."""
        return self.sink is not None

    def written_by(self, var_map: VarMap, place: int) -> Proof:
        """The written proof of the search at this place among the jobs."""
        if self.sink is None:
            return NO_PROOF
        return written_proof(self.sink, self.binary, var_map, self.taken, place, self.options.jobs)

    def answer(self, formula: AnyFormula, assumptions: list[int]) -> Result:
        """A limit gives the answer None, never a guess."""
        result = self.within_limits(self.decide, formula, assumptions)
        return new_result(self.stats) if result is None else result

    def decide(self, given: AnyFormula, assumptions: list[int]) -> Result:
        formula = as_formula(given, self.ticks)
        cnf = cnf_of(formula)
        var_map = cnf.var_map
        codes: list[int] = []
        self.taken = [formula.variables, *assumptions]
        proof = self.written_by(var_map, 0)
        if assumptions:
            if both_ways := contradiction_in(assumptions):
                proof.tracer.flush(True)
                return new_result(self.stats, both_ways)
            codes = [code for code in map(var_map.to_internal, assumptions) if code]
        outcome = self.solve_and_restart(cnf.normalized, var_map, codes, proof)
        if outcome == outcomes.SATISFIABLE:
            return satisfied(self.stats, formula, self.values, assumptions)
        if outcome == outcomes.UNKNOWN:
            return new_result(self.stats)
        return new_result(self.stats, blamed_among(assumptions, self.core, var_map))

    def solve_and_restart(self, clauses: Clauses, var_map: VarMap, assumptions: list[int], written: Proof) -> int:
        """Start again from the root whenever the formula has changed."""
        self.written = written
        current, outcome = clauses, None
        while outcome is None:
            try:
                outcome = self.solve_internal(current, var_map, assumptions, written)
            except Reformulated:
                assert self.reformulation is not None
                current = self.reformulation.clauses
            except Answered as answered:
                self.name_search("cdcl")
                self.values, self.core = answered.engine.model, assumptions
                return answered.outcome
        if self.reformulation is None or current is clauses:
            return outcome
        if self.reformulation.has_lost_models:
            self.core = assumptions  # The symmetries may rest on any of them.
        if outcome == outcomes.SATISFIABLE and (
            checker := checker_of(self.options.proof_for(clauses, Ints(), self.ticks))
        ):
            checker.require_model(self.values, assumptions)
        return outcome

    def solve_internal(self, clauses: Clauses, var_map: VarMap, assumptions: list[int], written: Proof) -> int:
        proof = self.options.proof_for(clauses, Ints(), self.ticks, written)
        outcome = self.solve_from_root(clauses, var_map, assumptions, proof)
        if proof.enabled:
            proof.tracer.flush(outcome == outcomes.UNSATISFIABLE)
            checker = checker_of(proof)
            if checker and outcome == outcomes.SATISFIABLE:
                checker.require_model(self.values, assumptions)
            elif checker and outcome == outcomes.UNSATISFIABLE:
                self.check_core(clauses, var_map, assumptions, checker)
        return outcome

    def check_core(self, clauses: Clauses, var_map: VarMap, assumptions: list[int], checker: Checker) -> None:
        """The steps of a search without learning rest on all assumptions, so a smaller core is refuted once more."""
        if not checker.follows([neg(literal) for literal in self.core]):
            checker.require_core(assumptions)
            again = OneShotSolver(self.options, self.limits)
            if again.solve_internal(clauses, var_map, self.core, NO_PROOF) == outcomes.UNSATISFIABLE:
                checker.accept_core(self.core)
        checker.require_core(self.core)

    def solve_from_root(self, clauses: Clauses, var_map: VarMap, assumptions: list[int], proof: Proof) -> int:
        self.limits.describe_by(at_the_root)
        root = RootPropagator(clauses, assumptions, self.ticks)
        outcome = root.run()
        self.count(1, outcome == outcomes.UNSATISFIABLE, len(root.trail))
        if outcome == outcomes.UNSATISFIABLE:
            self.core = root.core.tolist()
            return outcome
        dispatcher = self.options.dispatcher(root.view, var_map, proof)
        if assumptions or proof.enabled:
            dispatcher.want_lemmas()
        try:
            outcome = dispatcher.run()
        finally:
            dispatcher.report(self)
        if outcome == outcomes.SATISFIABLE:
            root.view.adopt(dispatcher.literals)
            self.values = root.view.values
        elif outcome == outcomes.UNSATISFIABLE:
            self.count(0, 1, 0)
            self.core = assumptions
            if assumptions and len(dispatcher.lemmas):
                root.analyze_lemma(dispatcher.lemmas.tolist()[:-1])
                self.core = root.core.tolist()
        else:
            outcome = self.search(clauses, root, dispatcher)
        return outcome

    def search(self, clauses: Clauses, root: RootPropagator, dispatcher: TheoryDispatcher) -> int:
        root.retract_assumptions()
        if self.reformulation is None:
            self.name_search(self.options.pick(root.view))
            self.plan_reformulation(clauses, root.assumptions.tolist())
        else:
            self.name_search("cdcl")
        if self.stats.search == "cdcl":
            return self.learn_clauses(clauses, root.assumptions.tolist(), dispatcher)
        if checker := checker_of(dispatcher.proof):
            checker.assume_units(root.assumptions.tolist())
        tree = self.tree_search(root, dispatcher)
        self.values = root.view.values
        if self.options.search == "auto" and self.conflict_limit == UNLIMITED:
            return self.take_turns(tree, clauses, root.assumptions.tolist())
        return self.run_search(tree, max(self.conflict_limit - self.stats.conflicts, 0))

    def learn_clauses(self, clauses: Clauses, assumptions: list[int], dispatcher: TheoryDispatcher) -> int:
        self.options.spare_classes(dispatcher, clauses)
        # It loads the very clauses of the root's view, in their order, so the oracles' witnesses stay valid.
        engine = self.options.engine(clauses, Ints(), dispatcher)
        engine.extract_eagerly()
        if self.rows is not None:
            engine.read_rows(self.rows)
        engine.assume(assumptions)
        self.let_attend(engine)
        self.values = engine.model
        return self.run_engine(engine, self.with_helpers(engine), max(self.conflict_limit - self.stats.conflicts, 0))

    def let_attend(self, engine: IncrementalCdcl) -> None:
        if self.reformulation is not None:
            self.attended = engine.dispatcher
            engine.call_back(self.attend, self.reformulation.delay)

    def run_engine(self, engine: IncrementalCdcl, search: Search | Portfolio, conflict_limit: int) -> int:
        try:
            return self.run_search(search, conflict_limit)
        except Reformulated:
            if self.reformulation is not None and self.conflict_limit == UNLIMITED:
                self.reformulation.keep(engine)
            raise

    def plan_reformulation(self, clauses: Clauses, assumptions: list[int]) -> None:
        if self.written is not None and self.options.search in ("auto", "cdcl"):
            self.reformulation = Reformulation(clauses, assumptions, self.options, self.written)
            if self.other_search is not None:
                self.reformulation.give_turns_to(*self.other_search)
            self.reformulation.start(self, self.breaks_symmetry, self.conflict_limit == UNLIMITED)

    def attend(self, facts: list[int]) -> int:
        assert self.reformulation is not None
        keeps_variables = self.attended.keeps_variables or self.attended.users_answers > 0
        return self.reformulation.attend(self, facts, keeps_variables)

    def with_helpers(self, engine: IncrementalCdcl) -> Search | Portfolio:
        return engine

    def tree_search(self, root: RootPropagator, dispatcher: TheoryDispatcher) -> Dpll:
        from dpll.search.tree.lookahead.search import LookAhead
        from dpll.search.tree.search import Dpll

        options = self.options
        options.limit_effort(dispatcher)
        if self.stats.search == "lookahead":
            return LookAhead(dispatcher, options.tuning, root.assumptions, options.seed, self.walks, self.walks_first)
        return Dpll(dispatcher, options.tuning, root.assumptions, options.clause_local_classes(root.view), options.seed)

    def run_search(self, search: Search | Portfolio, conflict_limit: int) -> int:
        search.limit_conflicts(conflict_limit)
        self.limits.describe_by(search.progress)
        try:
            outcome = search.run_in(self)
        finally:
            self.limits.describe_by(None)
        self.core = search.failed_assumptions()
        return outcome

    def take_turns(self, tree: Dpll, clauses: Clauses, assumptions: list[int]) -> int:
        """Look-ahead takes turns with CDCL, so that a wrong guess about a formula costs only a small factor."""
        tuning, proof = self.options.tuning, tree.dispatcher.proof
        length, refuted, engine = tuning.first_turn, 0.0, None
        while True:
            tree.pause_after(length)
            if outcome := self.run_search(tree, UNLIMITED):
                return outcome
            is_stuck = tree.share_refuted() - refuted < tuning.headway
            deadline = self.ticks.total + (length if is_stuck else length // tuning.turn_ratio)
            length, refuted = 2 * length, tree.share_refuted()
            if engine is None:
                written = proof.for_oracles()
                written.keep_irredundant()  # Look-ahead still needs them.
                engine = self.options.checking_engine(clauses, None, self.ticks, written)
                engine.assume(assumptions)
                self.let_attend(engine)  # Ramsey's formulas, for one, look like random ones but are symmetric.
            while not outcome and self.ticks.total < deadline:
                outcome = self.run_engine(engine, engine, tuning.turn_conflicts)
            if outcome:
                self.name_search("cdcl")
                self.values = engine.model
                if outcome == outcomes.UNSATISFIABLE and (checker := checker_of(proof)):
                    checker.accept_core(self.core)
                return outcome


def at_the_root() -> str:
    return "propagating, and asking the oracles at the root"


def contradiction_in(assumptions: list[int]) -> list[int]:
    assumed = set(assumptions)
    return next(([literal, -literal] for literal in assumptions if -literal in assumed), [])


def blamed_among(assumptions: list[int], core: list[int], var_map: VarMap) -> list[int]:
    """An internal core as the user's assumptions, once each and in their order."""
    if not core:
        return []
    blamed = set(map(var_map.to_external, core))
    return [literal for literal in dict.fromkeys(assumptions) if literal in blamed]
