"""The lower bound from disjoint parts, a turn at a time: find a model by CDCL, pack parts around it, and repeat.

packing.py says why the bound holds. The parts are those of a restriction of the formula as given, so the evidence can
cite their clauses by position.
"""

from __future__ import annotations

from functools import partial
from itertools import groupby
from random import Random

from dpll.solving.options import NO_ORACLES
from dpll.tasks.hierarchy.bounds import Bound
from dpll.tasks.hierarchy.lower.packing import Packing
from dpll.tasks.hierarchy.membership import Evidence, Membership
from dpll.tasks.hierarchy.problem import Problem
from oracles.protocol.compiled_oracle import view_as_given
from oracles.runtime import outcomes
from oracles.runtime.limits import Limits
from oracles.types.formula import Formula, cnf_of

CONFLICTS = 200  # One call of the search for a model stops after this many.
LARGE = 3000  # The search for a model gets one more share for each so many variables, since it takes longer.
MOST_PREFERRED = 100_000  # At most this many variables get a random phase for the next model.


class ByParts:
    def __init__(self, problem: Problem, seed: int) -> None:
        self.problem = problem
        self.random = Random(seed)
        self.engine = NO_ORACLES.checking_engine(cnf_of(problem.formula).normalized, None, problem.ticks)
        self.engine.limit_conflicts(CONFLICTS)
        self.packing = Packing(view_as_given(problem.formula, problem.ticks), problem.empty_decider(), seed % (1 << 31))
        self.is_packing = False

    def turn(self, deadline: int) -> int:
        while self.problem.ticks.total < deadline and not self.problem.bounds.refuted:
            if self.is_packing:
                self.pack(deadline)
            elif not len(self.packing.model) and self.problem.bounds.model is not None:
                self.packing.begin(self.problem.bounds.model)  # Another method has found this model.
                self.is_packing = True
            else:
                self.look_for_model()
        bounds = self.problem.bounds
        if bounds.model is None and not bounds.refuted:
            return min(2 + self.problem.root.clauses.variables // LARGE, 12)
        return 0 if bounds.refuted else 8 if bounds.lower.by == "parts" else 2

    def try_to_answer(self) -> None:
        for _ in range(10):
            if self.problem.bounds.model is None and not self.problem.bounds.refuted:
                self.look_for_model()

    def look_for_model(self) -> None:
        outcome = self.engine.run()
        if outcome == outcomes.UNSATISFIABLE:
            self.problem.bounds.note_refutation()
        elif outcome == outcomes.UNKNOWN:
            self.engine.prefer([])
        else:
            model = self.engine.take_model()
            self.problem.bounds.note_model(model)
            self.packing.begin(model)
            self.is_packing = True
            variables = range(1, self.problem.root.clauses.variables + 1)
            bias = self.random.random()  # Some formulas allow more moves if most variables are true, others if false.
            preferred = self.random.sample(variables, min(len(variables), MOST_PREFERRED))
            self.engine.prefer([2 * variable + (self.random.random() < bias) for variable in preferred])

    def pack(self, deadline: int) -> None:
        try:
            self.is_packing = not self.packing.run_until(deadline)
        finally:
            if self.packing.count > 1 and self.packing.count >= self.problem.bounds.lower.level:
                about = self.problem.formula, self.problem.membership, self.problem.base.name
                found = self.packing.model.tobytes(), self.packing.record.tobytes()
                self.problem.bounds.raise_to(Bound(self.packing.count, "parts", partial(evidence, *about, *found)))


def evidence(formula: Formula, membership: Membership, base: str, values: bytes, record: bytes) -> Evidence:
    """Turn a model and a `Packing.record` into the moves and the obstacle of each part."""
    model = [membership.to_external(2 * variable + (value != 1)) for variable, value in enumerate(values[2::2], 1)]
    parts: list[list[list[int]]] = [[]]
    for is_move, run in groupby(memoryview(record).cast("i"), bool):
        if is_move:
            parts[-1].append(membership.variables(run))
        elif len(list(run)) > 1:
            parts.append([])
    owners = {variable: i for i, moves in enumerate(parts) for move in moves for variable in move}
    restriction = {literal for literal in model if abs(literal) not in owners}
    left: list[dict[int, list[int]]] = [{} for _ in parts]
    for position, clause in enumerate(formula):
        if restriction.isdisjoint(clause) and not {-x for x in clause}.intersection(clause):
            free = [literal for literal in clause if abs(literal) in owners]
            left[owners[abs(free[0])]][position] = free
    listed = [
        {"moves": moves, "obstacle": obstacle(clauses, base)} for moves, clauses in zip(parts[:-1], left, strict=False)
    ]
    return {"model": sorted(model, key=abs), "parts": listed}


def obstacle(clauses: dict[int, list[int]], base: str) -> Evidence:
    """Show that a part is outside the base, citing its clauses by their positions in the whole formula."""
    positions = list(clauses)
    found = Membership(Formula(clauses.values()), Limits().ticks()).obstacle(base)
    if "clause" in found:
        found["clause"] = positions[found["clause"]]
    for pair in found.get("pairs", ()):
        pair[0] = positions[pair[0]]
    return found
