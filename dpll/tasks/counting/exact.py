"""Preprocesses a task and counts it: eliminate existential variables, fix the backbone, add defined variables to the
projection, and order the variables by a tree decomposition. If the count then takes long, find an independent support,
eliminate other variables, and start again.

Invariant: each step keeps the count. One that runs out of its budget only makes the counter's work longer.
"""

from __future__ import annotations

from functools import partial
from math import exp
from typing import TYPE_CHECKING

from dpll.core.python_oracle import PythonOracle
from dpll.solving.options import NO_ORACLES, UNLIMITED
from dpll.tasks.backbone.search import Backbone
from dpll.tasks.counting.cache import Cache
from dpll.tasks.counting.component_oracles import ComponentOracles
from dpll.tasks.counting.counter import Counter
from dpll.tasks.counting.definability import Definability
from dpll.tasks.counting.elimination import ProjectedElimination
from dpll.tasks.counting.semirings import Counting, Recording
from dpll.tasks.counting.support import Support
from dpll.tasks.decomposition import Decomposition
from dpll.tasks.dissection import TreeDecompositionOrder
from dpll.tasks.task import residual_of, task_of
from oracles.cnf.clauses import Clauses
from oracles.cnf.var_map import VarMap
from oracles.protocol.compiled_oracle import counting_decider
from oracles.runtime.limits import Limits
from oracles.types.formula import Formula
from oracles.types.oracle import Oracle

if TYPE_CHECKING:
    from dpll.search.cdcl.incremental import IncrementalCdcl
    from dpll.tasks.task import Task
    from oracles.cnf.view import ResidualView
    from oracles.runtime.arrays import Bytes, Ints
    from oracles.runtime.ticks import Ticks

# These budgets are in ticks.
BUDGET = 20_000_000  # The backbone and the search for definitions each get this much.
FIRST_TRY = 60_000_000  # The first count gets about what a second start costs, and as much again per 120,000 literals.
SUPPORT_BUDGET = 40_000_000
DECOMPOSITION_BUDGET = 25_000_000

MOST_DECOMPOSITIONS = 200
WIDEST_IMPROVED = 80
WIDEST_FOLLOWED = 22  # Up to this width, the bags bound the search better than any heuristic does.


def count_of(task: Task, limits: Limits, ticks: Ticks) -> int:
    return Evaluation(task, Counting(limits.poll), limits, ticks).value([]) << len(task.free_unmapped(limits.poll))


class Evaluation:
    """The sum over the models of a task in a semiring. It leaves out the variables without an internal number."""

    def __init__(self, task: Task, semiring: Counting, limits: Limits, ticks: Ticks) -> None:
        self.task = task
        self.semiring = semiring
        self.limits = limits
        self.ticks = ticks
        self.is_recording = isinstance(semiring, Recording)  # A circuit must have exactly the projected variables.
        self.has_existential = False

    def value(self, weighted: list[int]) -> int:
        """Compute the sum. `weighted` lists the internal variables that have weights, which are never eliminated."""
        self.limits.describe_by(lambda: "simplifying, before counting")
        try:
            return self.simplified_value(weighted)
        finally:
            self.limits.describe_by(None)  # Otherwise a cycle keeps the counter's cache until a collection.

    def simplified_value(self, weighted: list[int]) -> int:
        propagated = self.task.propagate(self.ticks)
        if propagated is None:
            return 0
        projection = propagated[1]
        projection.drop_assigned(propagated[0].values)
        self.has_existential = projection.is_projected.tobytes().count(0) > 1
        view = shrunk(propagated[0], projection.is_projected) if self.has_existential else propagated[0]
        if view is None:
            return 0
        engine = self.checking_engine(view)
        backbone = Backbone(engine, VarMap(view.clauses.variables), BUDGET)
        if not backbone.run():
            return 0
        engine.prefer([])
        projection.drop_assigned(view.values)
        view = residual_of(view.clauses, backbone.found.tolist(), self.ticks)
        assert view is not None
        projection.drop_assigned(view.values)
        counter = self.counter(view, projection.is_projected, engine)
        first_try = FIRST_TRY + FIRST_TRY * len(view.clauses.literals) // 120_000
        value = counter.count(UNLIMITED if self.is_recording else self.ticks.total + first_try)
        if value is None:
            support = self.support(view, projection.is_projected, weighted)
            smaller = shrunk(view, support.is_in_support, True) if support.defined else None
            if smaller is not None and 10 * size_of(smaller) < 9 * size_of(view):
                projection.restrict(support.projection_in(smaller.clauses))
                projection.drop_assigned(smaller.values)
                view, engine = smaller, self.checking_engine(smaller)
            else:
                view = residual_of(view.clauses, [], self.ticks)  # The old view still has the counter's decisions.
                assert view is not None
            value = self.counter(view, projection.is_projected, engine, is_hard=True).count(UNLIMITED)
        assert value is not None
        return self.semiring.times([value, self.semiring.of_literals(projection.fixed)])

    def checking_engine(self, view: ResidualView) -> IncrementalCdcl:
        return self.task.options.checking_engine(view.clauses, self.task.var_map, self.ticks)

    def support(self, view: ResidualView, is_projected: Bytes, weighted: list[int]) -> Support:
        self.limits.describe_by(lambda: "looking for defined variables")
        engine = NO_ORACLES.checking_engine(Clauses(0), None, self.ticks)
        support = Support(view.clauses, is_projected, weighted, engine, self.ticks.total + SUPPORT_BUDGET)
        support.run()
        return support

    def counter(
        self, view: ResidualView, is_projected: Bytes, engine: IncrementalCdcl, is_hard: bool = False
    ) -> Counter:
        if self.has_existential and not self.is_recording:
            doubled = self.task.options.checking_engine(Clauses(0), None, self.ticks)
            Definability(view.clauses, is_projected, doubled, self.ticks.total + BUDGET).run()
        oracles = component_oracles(self.task, view, is_projected)
        counter = Counter(view, is_projected, engine, oracles, self.semiring, Cache(self.task.cache_bytes))
        counter.start(*order_of(view, is_hard))
        self.limits.describe_by(counter.progress)
        return counter


def size_of(view: ResidualView) -> int:
    """The number of variables that occur."""
    return len(VarMap(view.clauses.variables).occurring_in(view.clauses.literals))


def component_oracles(task: Task, view: ResidualView, is_projected: Bytes) -> ComponentOracles:
    chosen = task.options.oracles
    deciders = [decider for oracle in chosen.values() if (decider := counting_decider(oracle, view)) is not None]
    counting = {
        name: oracle for name, oracle in chosen.items() if getattr(oracle.count, "__func__", None) is not Oracle.count
    }
    asked = [PythonOracle(name, oracle, task.var_map) for name, oracle in counting.items() if callable(oracle.count)]
    functions = [partial(checked_count_by, oracle) if task.options.check else oracle.count for oracle in asked]
    return ComponentOracles(view, is_projected, deciders, list(functions), task.options.tuning.counting_ratio)


def checked_count_by(oracle: PythonOracle, view: ResidualView, clauses: list[int], variables: int) -> int | None:
    """Under `check=True`, the count that a user's oracle gives for a component is made again without any oracle."""
    claimed = oracle.count(view, clauses, variables)
    if claimed is not None:
        component = Formula(map(oracle.numbering.to_external, view.remainder(clause) or ()) for clause in clauses)
        limits = Limits(should_stop=lambda: bool(view.ticks.poll()))
        if claimed != count_of(task_of(component, "used", (), ()), limits, limits.ticks()):
            raise oracle.fault("gave a count that is not the number of models of the component")
    return claimed


def shrunk(view: ResidualView, is_projected: Bytes, sweeps: bool = False) -> ResidualView | None:
    """Eliminate existential variables. Sweeping takes longer than most counts, so only a hard count asks for it."""
    elimination = ProjectedElimination(NO_ORACLES.checking_engine(view.clauses, None, view.ticks), is_projected, sweeps)
    elimination.run()
    return residual_of(elimination.clauses, [], view.ticks)


def narrowest(view: ResidualView, decomposition: Decomposition) -> Decomposition:
    """Try min-fill with several seeds, for no longer than a count along the best decomposition is likely to take."""
    deadline = view.ticks.total + DECOMPOSITION_BUDGET
    for seed in range(MOST_DECOMPOSITIONS if decomposition.width <= WIDEST_IMPROVED else 0):
        other = Decomposition(view.clauses, view.ticks, seed)
        other.run()
        decomposition = other if other.assignments < decomposition.assignments else decomposition
        if view.ticks.total > min(deadline, deadline - DECOMPOSITION_BUDGET + 20 * decomposition.assignments):
            break
    return decomposition


def order_of(view: ResidualView, is_hard: bool = False) -> tuple[Ints, float]:
    """Return each variable's depth, and how many occurrences one level is worth. A small width makes it worth more."""
    decomposition = Decomposition(view.clauses, view.ticks)
    decomposition.run()
    if is_hard:
        decomposition = narrowest(view, decomposition)
    order = TreeDecompositionOrder(decomposition)
    order.run()
    size = max(decomposition.size, 1)
    weight = 100 * exp(min(size / max(decomposition.width, 1), 40)) / size
    if is_hard and decomposition.width <= WIDEST_FOLLOWED:
        return order.depths, 1e6
    return order.depths, min(weight / order.deepest, 1e6)
