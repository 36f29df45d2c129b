"""One call of `Solver.minimize`: from the user's costs and soft clauses to an `Optimum`.

The searches work on integers, so fractions are first brought to a common denominator. A soft clause gets a hidden
variable, which is true exactly if the clause is false.
Invariant: the solver's own clauses stay as they were, but for those that a propagator gives.
"""

from __future__ import annotations

from fractions import Fraction
from functools import partial
from math import lcm
from operator import gt
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from dpll.incremental.minimising.improvement import Improvement
from dpll.incremental.minimising.minimisation import Minimisation
from dpll.incremental.problem import Problem
from dpll.solving.one_shot import blamed_among, contradiction_in
from dpll.solving.options import UNLIMITED
from dpll.tasks.optimisation.incumbent import Incumbent
from dpll.tasks.optimisation.objective import Objective
from dpll.tasks.optimisation.optimum import Optimum, new_optimum
from dpll.tasks.optimisation.relaxation import require
from oracles.protocol.call import Call
from oracles.runtime.limits import polling
from oracles.runtime.literals import neg
from oracles.runtime.ticks import Ticks
from oracles.types.result import new_result

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from dpll.incremental.original_clauses import OriginalClauses
    from dpll.incremental.session import Session
    from dpll.tasks.optimisation.incumbent import Best
    from oracles.types.formula import Costs


def between(lower: Any, cost: Any) -> str:
    return f"minimising: the cost is between {lower} and {cost}"


class Goal(NamedTuple):
    """The checked arguments of a call."""

    costs: Costs
    assumptions: Sequence[int] = ()
    symmetry: bool = True
    soft: Sequence[tuple[list[int], int | Fraction]] = ()
    gap: Fraction | int = 0
    on_improvement: Callable[[Optimum], object] | None = None
    wants_lowest: bool = False  # Whether even the first models that it is given must have no needless literal.
    describe: Callable[[Any, Any], str] = between  # It words the two bounds for a line of progress.


class MinimizeCall:
    problem: Problem
    incumbent: Incumbent

    def __init__(self, session: Session, goal: Goal) -> None:
        self.session, self.goal = session, goal
        self.call = Call(session.options.oracles, session.limits, session.ticks)
        self.call.name_search("cdcl")
        self.weights = [*goal.costs.values(), *(weight for _, weight in goal.soft)]
        self.are_integers = set(map(type, self.weights)) <= {int}
        self.scale = 1 if self.are_integers else lcm(*{each.denominator for each in self.weights})
        self.violations: list[int] = []  # For each soft clause: a literal that is true if it is false.
        self.work: Minimisation | None = None

    def unscaled(self, cost: int) -> Any:
        return Fraction(cost, self.scale) if cost % self.scale else cost // self.scale

    def set_up(self) -> Minimisation:
        session, goal, ticks = self.session, self.goal, self.call.ticks
        originals = session.originals
        codes, assumed = originals.encode(list(goal.costs)), originals.encode(list(goal.assumptions))
        soft = [sorted(set(originals.encode(clause))) for clause, _ in polling(goal.soft, ticks)]
        if soft:
            originals = originals.copy()
            self.violations = [violation_of(clause, originals) for clause in polling(soft, ticks)]
        weights = self.weights if self.are_integers else [int(w * self.scale) for w in self.weights]
        costs = dict(polling(zip(codes, cast("list[int]", weights), strict=False), ticks))
        for literal, weight in zip(self.violations, weights[len(codes) :], strict=True):
            costs[literal] = costs.get(literal, 0) + int(weight)
        hidden = [x for x, clause in zip(self.violations, soft, strict=True) if len(clause) != 1]
        self.problem = Problem(session, originals, assumed, hidden)
        self.incumbent = Incumbent(Objective(costs, ticks), goal.gap, goal.on_improvement and self.announce)
        if goal.wants_lowest:
            Improvement(self.problem, self.incumbent, self.call).start_descending()
        return Minimisation(self.problem, self.incumbent, self.call, goal.symmetry)

    def search(self) -> None:
        self.work = self.set_up()
        self.session.limits.describe_by(self.progress)
        self.work.advance(UNLIMITED)

    def progress(self) -> str:
        if not self.incumbent.has_model:
            return f"minimising: no model yet, after {self.call.stats.conflicts:,} conflicts"
        return self.goal.describe(self.unscaled(self.incumbent.lower), self.unscaled(self.incumbent.cost))

    def announce(self, best: Best) -> None:
        assert self.goal.on_improvement is not None
        self.call.count_time()
        self.goal.on_improvement(self.optimum_of(best, False))

    def optimum_of(self, best: Best, interrupted: bool) -> Optimum:
        found = self.problem.result(best.values, cast("OriginalClauses", best.numbering), self.call.stats)
        violated = [at for at, x in enumerate(self.violations) if (best.values[x & -2] == 1) != x & 1]
        if self.session.options.check:
            paid = sum(cost for literal, cost in self.goal.costs.items() if found.value(literal))
            paid += sum(weight for clause, weight in self.goal.soft if not found.true_among(clause))
            require(paid == self.unscaled(best.cost), "the cost of the model")
        lower = self.unscaled(min(self.incumbent.lower, best.cost))
        return new_optimum(found, self.unscaled(best.cost), lower, interrupted, violated)

    def optimum(self, interrupted: bool) -> Optimum:
        stats = self.call.stats
        if self.work is None:  # The set-up was stopped, so the only lower bound is the sum of the negative costs.
            least: Any = sum(filter(partial(gt, 0), self.weights))
            return new_optimum(new_result(stats), None, least, interrupted)
        incumbent, assumptions = self.incumbent, list(self.goal.assumptions)
        if not incumbent.has_model:
            core = incumbent.core
            if core is not None:
                core = contradiction_in(assumptions) or blamed_among(assumptions, core, self.problem.originals.var_map)
            return new_optimum(new_result(stats, core), None, self.unscaled(incumbent.lower), interrupted)
        self.work.finish()
        if incumbent.lower < incumbent.cost:  # No limit may stop this last pass, which takes linear time.
            Improvement(self.problem, incumbent, Call((), self.call.limits, Ticks(bool))).start_descending()
        incumbent.report()
        return self.optimum_of(incumbent.best, interrupted)


def violation_of(clause: list[int], originals: OriginalClauses) -> int:
    if len(clause) == 1:
        return neg(clause[0])
    violation = originals.new_hidden()
    if len({literal >> 1 for literal in clause}) < len(clause):
        originals.append_internal([neg(violation)])
        return violation
    originals.append_internal([*clause, violation])
    for literal in clause:
        originals.append_internal([neg(literal), neg(violation)])
    return violation


def minimize(session: Session, goal: Goal) -> Optimum:
    work, connection, interrupted = MinimizeCall(session, goal), session.connection, False
    try:
        work.call.within_limits(work.search)
    except KeyboardInterrupt:
        interrupted = True
    finally:
        session.limits.describe_by(None)
        if connection is not None:
            connection.add_to([session.originals])
            session.connect(connection)  # The propagator was last told of another engine's trail.
    return work.optimum(interrupted)
