"""What `linear` does at a node: solve the relaxation, draw exact conclusions from it, and suggest a branch.

At the root it first adds cuts, for as long as they raise the bound. A visit makes only one short run of the simplex
method. If more are needed it implies nothing, lazily, and the search comes back after it has looked at its clock.

Invariant: only the exact sum of rows decides an outcome or moves `least`.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from oracles.constraints.linear import simplex as status
from oracles.constraints.linear.branching import Branching, diving_literal
from oracles.constraints.linear.cuts import Separator
from oracles.constraints.linear.pool import RowPool
from oracles.constraints.linear.propagator import LinearPropagator
from oracles.constraints.linear.simplex import Simplex
from oracles.constraints.linear.zero_half import odd_sums
from oracles.runtime import outcomes

if TYPE_CHECKING:
    from oracles.protocol.relaxation import RelaxedProblem

AGAIN = outcomes.LAZILY_IMPLIED
DENSEST = 20  # Where the rows are long and few, a cut may have so many times their terms.
DROPPED_SHARE = 0.2  # The fixed columns are dropped when they are this share of all.
VISIT_TICKS = 500
CUT_ROUNDS = 60
IDLE_ROUNDS = 6  # The cuts end when so many rounds together have hardly raised the bound.
GAP_ROUNDS = 3  # They also end when so many rounds have closed less than this share of the gap.
LEAST_CLOSED = 0.05
MOST_CUTS = 50  # A round adds at most so many.
ROOT_AGE = 3  # A row leaves after it has been slack in so many solutions at the root,
TREE_AGE = 200  # or in so many below it.


class NodeSolver:
    def __init__(self, problem: RelaxedProblem) -> None:
        self.problem = problem
        self.pool = RowPool(problem.rows, problem.costs, problem.ticks)
        self.propagator = LinearPropagator(problem, self.pool, self.visit)
        self.simplex = Simplex(self.pool, problem.costs)
        self.positives = list(self.simplex.column_of)  # They stay when their columns are dropped.
        self.branching = Branching(self.simplex)
        self.gap_at_root: int | None = None  # That at the last new start. It is None until a model is known.
        self.idle_since = 0  # The rounds of cuts before this one came before that start.
        self.separator = Separator(self.pool, problem.audit is not None)
        self.given_rows = self.pool.rows.terms.count
        self.cutoff = sum(problem.costs.values())
        self.least = 0
        self.rounded: list[int] = []
        self.settled: list[int] = []
        self.cost = 0.0  # That of the latest solution.
        self.root_costs: list[float] = []  # That before each round of cuts.
        self.solutions = 0
        self.level = -1  # The point is worth a look if the next visit is at this level.
        self.is_integral = False
        self.branch: tuple[int, float, float] | None = None  # The latest decision, its distance, and the cost before.
        self.refuted = 0.0
        self.shares = [1.0]  # For each level: the share of the tree that is open there.
        for row in range(self.given_rows if problem.audit else 0):
            assert problem.audit is not None
            problem.audit.take_row(*self.pool.rows.row(row))

    def variables(self) -> list[int]:
        return self.positives

    def fixed_share(self) -> float:
        return 1 - len(self.pool.columns) / max(len(self.positives), 1)

    def cut_off_above(self, cost: int) -> bool:
        """Returns whether the search should start anew. That pays each time that the gap has halved, since the root
        then fixes more by reduced costs, and yields new cuts.
        """
        if cost >= self.cutoff and self.gap_at_root is not None:
            return False
        self.cutoff, self.level = cost, -1
        self.pool.set_cutoff(cost)
        self.simplex.stop_above(cost)
        if self.gap_at_root is not None and 2 * (cost - self.least) >= self.gap_at_root:
            return False
        self.gap_at_root, self.refuted, self.shares = cost - self.least, 0.0, [1.0]
        self.idle_since = len(self.root_costs)
        return True

    def extracted(self) -> dict[str, int]:
        return {"rows": self.given_rows - 1, "cuts": self.pool.rows.terms.count - self.given_rows}

    def visit(self, may_be_lazy: bool) -> int:
        self.problem.ticks.count(VISIT_TICKS)
        level, expected, self.level = len(self.problem.control), self.level, -1
        self.follow_tree(level - self.problem.assumed)
        if level != expected or not self.propagator.agrees_with_trail():
            outcome = self.solve(may_be_lazy and self.problem.audit is None, level == expected)
            if outcome != outcomes.OUTSIDE or self.level < 0:
                return outcome
        fractional = [] if self.is_integral else self.pool.fractional()
        self.is_integral = not fractional
        if fractional:
            literal = (
                self.branching.choose(fractional, self.cost, self.cutoff + 1)
                if self.gap_at_root is not None
                else diving_literal(fractional)
            )
            self.branch = literal, 1 - self.pool.value_of(literal), self.cost
            self.shares[-1] /= 2
        else:
            literal = self.propagator.next_rounded()
        self.shares.append(self.shares[-1] if fractional else 0)
        self.propagator.suggest(literal)
        self.level = level + 1
        return outcomes.OUTSIDE

    def follow_tree(self, depth: int) -> None:
        """After a conflict the deepest node is closed. Those that the search has jumped over are open again."""
        if depth + 1 < len(self.shares):
            self.refuted += self.shares.pop()
            self.shares[depth:] = [sum(self.shares[depth:])]
        self.shares += [0] * (depth + 1 - len(self.shares))

    def solve(self, may_be_lazy: bool, is_child: bool) -> int:
        """It sets `level` if the point is a solution."""
        simplex, propagator = self.simplex, self.propagator
        if not len(self.problem.control):  # What an assumption has implied may be forgotten at the next restart.
            self.drop_fixed_columns()
        simplex.set_bounds(*propagator.changed_bounds())
        found = simplex.run(simplex.most_iterations)
        branch, self.branch, self.is_integral = self.branch if is_child else None, None, False
        if found == status.UNFINISHED:
            return AGAIN
        if found not in (status.OPTIMAL, status.TOO_COSTLY, status.INFEASIBLE):
            simplex.reset()
            return outcomes.OUTSIDE
        self.cost = simplex.cost() if found == status.OPTIMAL else self.cutoff + 1
        if branch is not None:
            self.branching.note(branch[0], branch[1], min(self.cost, self.cutoff + 1) - branch[2])
        point, duals = ([], simplex.ray()) if found == status.INFEASIBLE else simplex.solution()
        if len(duals) != len(self.pool.active):
            return outcomes.OUTSIDE
        propagator.sum.take_duals(duals, 0 if found == status.INFEASIBLE else 1 / simplex.unit)
        slack = propagator.sum.slack(self.problem.values)
        is_root = len(self.problem.control) <= self.problem.assumed
        if is_root and slack >= 0:
            self.raise_least(slack)
        if found == status.OPTIMAL and slack >= 0:
            self.pool.take_point(point)
            self.pool.age(duals)
            if self.add_violated_rows():
                return AGAIN
            if is_root:
                self.note_root()
                if self.add_cuts():
                    return AGAIN
            self.note_solution()
        outcome = propagator.infer(slack, may_be_lazy)
        if self.problem.audit is not None and outcome != outcomes.OUTSIDE:
            self.problem.audit.verify_lemmas(propagator.given_lemmas(), propagator.sum.multipliers_by_row())
        return outcome

    def drop_fixed_columns(self) -> None:
        """Once the root has fixed many, a smaller program is faster at every node, and has sparser cuts."""
        count = len(self.pool.columns)
        if DROPPED_SHARE * count <= self.propagator.count_assigned() < count:
            rows = self.pool.drop_columns(self.problem.values)
            self.propagator.forget_bounds()
            self.simplex.load_columns()
            self.simplex.add_rows([row for row in rows if self.pool.size_of(row)])
            if self.gap_at_root is not None:
                self.simplex.stop_above(self.cutoff)
            self.idle_since = len(self.root_costs)

    def raise_least(self, slack: int) -> None:
        """The slack is what is left of the cutoff, times the multiplier of the cost."""
        multiplier = self.propagator.sum.cost_multiplier()
        if multiplier and (least := self.cutoff - slack // multiplier) > self.least:
            if self.problem.audit is not None:
                multipliers = self.propagator.sum.multipliers_by_row()
                self.problem.audit.verify_bound(least, self.problem.trail.tolist(), multipliers)
            self.least = least

    def note_root(self) -> None:
        value_of = self.pool.value_of
        self.rounded = [x + (value_of(x) < 0.5) for x in self.positives]
        self.settled = [x for x in self.rounded if value_of(x) > 0.999]
        self.problem.ticks.count(30 * len(self.rounded))

    def note_solution(self) -> None:
        self.level = len(self.problem.control)
        self.solutions += 1
        if self.solutions % (TREE_AGE // 2) == 1:
            self.simplex.retire_rows(TREE_AGE if self.solutions > 1 else 1)

    def add_violated_rows(self) -> bool:
        violated = sorted(self.pool.violated(), reverse=True)[: 200 + len(self.pool.active) // 2]
        if violated:
            self.simplex.add_rows([row for _, row in violated])
        return bool(violated)

    def are_cuts_idle(self) -> bool:
        costs = self.root_costs
        rounds = len(costs) - self.idle_since
        if rounds > IDLE_ROUNDS and self.cost - costs[-1 - IDLE_ROUNDS] <= 0.02 * (self.cost - costs[0]) + 1e-6:
            return True
        gap = 0 if self.gap_at_root is None else self.cutoff - self.cost
        return rounds > GAP_ROUNDS and self.cost - costs[-1 - GAP_ROUNDS] < LEAST_CLOSED * gap

    def add_cuts(self) -> bool:
        if len(self.root_costs) - self.idle_since >= CUT_ROUNDS:
            return False
        self.root_costs.append(self.cost)
        if self.are_cuts_idle():
            return False
        separator, columns = self.separator, self.pool.columns.tolist()
        terms_a_row = self.pool.rows.terms.literals_in(1, self.given_rows) // self.given_rows
        separator.begin_round(max(100 + len(columns) // 5, DENSEST * terms_a_row))
        separator.from_rows(self.given_rows)
        for rows in odd_sums(self.pool, 4 * MOST_CUTS):
            separator.from_halved(rows)
        values = [
            (self.pool.value_of(2 * columns[c]), at) for at, c in enumerate(self.simplex.basic_columns()) if c >= 0
        ]
        for distance, place in sorted((abs(value - 0.5), place) for value, place in values)[: 2 * MOST_CUTS]:
            if distance < 0.49:
                separator.from_tableau(*self.simplex.inverse_row(place))
        chosen: list[int] = []
        for cut in sorted(range(len(separator.depths)), key=separator.depths.__getitem__, reverse=True):
            if len(chosen) < MOST_CUTS and not separator.is_parallel(cut, chosen):
                chosen.append(cut)
                if self.problem.audit is not None:
                    self.problem.audit.take_cut(*separator.found.row(cut), separator.roundings[cut])
        if chosen:
            self.simplex.retire_rows(ROOT_AGE)
            self.simplex.add_rows([self.pool.add_cut(separator.found, cut) for cut in chosen])
        return bool(chosen)
