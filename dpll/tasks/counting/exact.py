"""Prepares a task and counts it. A first try follows light preparation, which is all that most formulas need. If it
takes long, the count starts again on an independent support, after thorough simplification, and with a guide.

The *counted* variables are those whose assignments are counted. The *projected* ones are those and the variables that
they define, and the counter may branch on any of them.
Invariant: each step keeps the count. One that runs out of its budget only makes the counter's work longer.
"""

from __future__ import annotations

from functools import partial

from dpll.core.python_oracle import PythonOracle
from dpll.solving.options import NO_ORACLES, UNLIMITED
from dpll.tasks.backbone.search import Backbone
from dpll.tasks.counting.cache import Cache
from dpll.tasks.counting.completion import Completion, with_links
from dpll.tasks.counting.component_oracles import ComponentOracles
from dpll.tasks.counting.counter import Counter
from dpll.tasks.counting.elimination import ProjectedElimination
from dpll.tasks.counting.live import LiveClauses
from dpll.tasks.counting.order import order_of, order_of_inputs, width_of
from dpll.tasks.counting.padoa import Padoa
from dpll.tasks.counting.semirings import Counting, Decision, Recording
from dpll.tasks.task import residual_of, task_of
from oracles.cnf.clauses import Clauses
from oracles.cnf.var_map import VarMap
from oracles.protocol.compiled_oracle import counting_decider
from oracles.runtime.arrays import Ints
from oracles.runtime.limits import Limits
from oracles.runtime.literals import neg, var
from oracles.types.formula import Formula
from oracles.types.oracle import Oracle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from dpll.search.cdcl.incremental import IncrementalCdcl
    from dpll.tasks.counting.shared_counts import SharedCounts
    from dpll.tasks.projection import Projection
    from dpll.tasks.task import Task
    from oracles.cnf.view import ResidualView
    from oracles.runtime.arrays import Bytes
    from oracles.runtime.ticks import Ticks

# These budgets are in ticks.
BUDGET = 20_000_000  # The backbone and the search for definitions each get this much.
FIRST_TRY = 60_000_000  # The first count gets about what a second start costs, and as much again per 120,000 literals.
SUPPORT_BUDGET = 100_000_000

# An elimination may add so many clauses, and its result is taken if it has at most this share of the width.
ELIMINATIONS = (16, 1.0), (256, 0.85)
LARGEST_TABLE = 14  # A component of up to so many variables is counted by its truth table.
FOCUSED_CONFLICTS = 20  # After so many, the guide's search also decides variables outside the component.
# What a pair of partners, and then a clause of each length, adds to the frequency of its variables.
EVEN_WEIGHTS = [8]
SHORT_FIRST_WEIGHTS = [4, 0, 48, 16, 8, 4, 2]


def count_of(task: Task, limits: Limits, ticks: Ticks) -> int:
    return Evaluation(task, Counting(limits.poll), limits, ticks).value([]) << len(task.free_unmapped(limits.poll))


class Evaluation:
    """The sum over the models of a task in a semiring. It leaves out the variables without an internal number."""

    def __init__(
        self, task: Task, semiring: Counting, limits: Limits, ticks: Ticks, shared: SharedCounts | None = None
    ) -> None:
        self.task = task
        self.semiring = semiring
        self.limits = limits
        self.ticks = ticks
        self.shared = shared
        self.is_recording = isinstance(semiring, Recording)  # A circuit must have exactly the projected variables.
        self.has_hidden = False
        # A formula that is mostly encodings of sums is counted input by input. Then the components are the partial
        # sums, as in dynamic programming.
        self.input_order: tuple[Ints, float] | None = None

    def value(self, weighted: list[int]) -> int:
        """Compute the sum. `weighted` lists the internal variables that have weights, which are never eliminated."""
        self.limits.describe_by(lambda: "simplifying, before counting")
        try:
            return self.simplified_value(weighted, [])
        finally:
            self.limits.describe_by(None)  # Otherwise a cycle keeps the counter's cache until a collection.

    def simplified_value(self, weighted: list[int], cases: list[int]) -> int:
        """The value under these literals, without their own."""
        propagated = self.task.propagate(self.ticks, cases)
        if propagated is None:
            return 0
        view, projection = propagated
        projection.drop([var(literal) for literal in cases])
        projection.drop_assigned(view.values)
        factors = []
        if self.task.encodings and True not in self.task.options.is_users:  # A user's oracle is to see all clauses.
            from dpll.tasks.counting.lone_sums import LoneSums

            sums = LoneSums(self.task, view.values, projection.is_projected, self.ticks)
            if link := sums.link():
                one, other = (self.simplified_value(weighted, [*cases, x]) for x in (link, neg(link)))
                return Decision(self.semiring, link).between(one, other)
            if factors := sums.factors(self.semiring):
                projection.drop(sums.variables)
                view = sums.residual()
            self.input_order = order_of_inputs(self.task, sums.places)
        return self.semiring.times([*factors, self.searched_value(view, projection, weighted)])

    def searched_value(self, residual: ResidualView, projection: Projection, weighted: list[int]) -> int:
        view, projected = self.without_hidden(residual, projection.is_projected)
        if view is None:
            return 0
        engine = self.task.options.checking_engine(view.clauses, self.task.var_map, self.ticks)
        backbone = Backbone(engine, VarMap(view.clauses.variables), BUDGET)
        if not backbone.run():
            return 0
        engine.prefer([])
        projection.drop_assigned(view.values)
        view = residual_of(view.clauses, backbone.found.tolist(), self.ticks)
        assert view is not None
        projection.drop_assigned(view.values)
        projected = self.with_defined(view, projected)
        counter = self.counter(view, projection.is_projected, projected, engine)
        counter.start(*self.order_for(view, False), EVEN_WEIGHTS, LARGEST_TABLE, None)
        first_try = FIRST_TRY + FIRST_TRY * len(view.clauses.literals) // 120_000
        value = counter.count(UNLIMITED if self.is_recording else self.ticks.total + first_try)
        if value is None:
            value = self.hard_value(view.clauses, projection, projected, weighted)
        return self.semiring.times([value, self.semiring.of_literals(projection.fixed)])

    def without_hidden(self, view: ResidualView, counted: Bytes) -> tuple[ResidualView | None, Bytes]:
        """Define the hidden variables, or else eliminate those that go cheaply. The projected ones come second."""
        self.has_hidden = counted.tobytes().count(0) > 1
        if not self.has_hidden:
            return view, counted
        completion = Completion(view.clauses, with_links(self.task, view, counted), self.ticks)
        if not completion.run() or (
            self.is_recording and self.input_order is None and not completion.is_mostly_encodings()
        ):
            return shrunk(view, counted), counted
        self.has_hidden = completion.is_defined.tobytes().count(0) > 1
        if self.input_order is None and completion.is_mostly_encodings():
            self.input_order = completion.depths, 1e6
        completed = residual_of(view.clauses.joined(completion.clauses), [], self.ticks)
        return completed, counted if self.is_recording else completion.is_defined

    def hard_value(self, clauses: Clauses, projection: Projection, projected: Bytes, weighted: list[int]) -> int:
        self.limits.describe_by(lambda: "looking for defined variables")
        view = residual_of(clauses, [], self.ticks)
        assert view is not None
        if self.input_order is None:
            projection.restrict(self.padoa(view, projection.is_projected, SUPPORT_BUDGET).shrink(weighted))
            view = loosest(view, projection.is_projected)
            projection.drop_assigned(view.values)
            projected = self.with_defined(view, projected)
        tuning = self.task.options.tuning.for_short_calls().changed(preference_conflicts=FOCUSED_CONFLICTS)
        engine = self.task.options.unchecked_engine(view.clauses, self.ticks, tuning)
        counter = self.counter(view, projection.is_projected, projected, engine)
        if self.shared is not None:
            parts = view.clauses.literals, view.clauses.starts, projection.is_projected, projected
            self.shared.bind(b"".join(part.tobytes() for part in parts))
            counter.share(self.shared)
        counter.start(*self.order_for(view, True), SHORT_FIRST_WEIGHTS, LARGEST_TABLE + 2, engine)
        value = counter.count(UNLIMITED)
        assert value is not None
        return value

    def order_for(self, view: ResidualView, is_hard: bool) -> tuple[Ints, float]:
        """Clauses that only look like encodings have their first, short try along a tree decomposition."""
        if self.input_order is not None and (is_hard or self.is_recording or self.task.encodings):
            return self.input_order
        return order_of(view, is_hard)

    def padoa(self, view: ResidualView, given: Bytes, budget: int) -> Padoa:
        return Padoa(view.clauses, given, NO_ORACLES.checking_engine(Clauses(0), None, self.ticks), budget)

    def with_defined(self, view: ResidualView, projected: Bytes) -> Bytes:
        return self.padoa(view, projected, BUDGET).extend() if self.has_hidden and not self.is_recording else projected

    def counter(self, view: ResidualView, counted: Bytes, projected: Bytes, engine: IncrementalCdcl) -> Counter:
        oracles = component_oracles(self.task, view, LiveClauses(view, counted), projected)
        counter = Counter(oracles, engine, self.semiring, Cache(self.task.cache_bytes))
        self.limits.describe_by(counter.progress)
        return counter


def component_oracles(task: Task, view: ResidualView, live: LiveClauses, is_projected: Bytes) -> ComponentOracles:
    chosen = task.options.oracles
    deciders = [decider for oracle in chosen.values() if (decider := counting_decider(oracle, view)) is not None]
    counting = {
        name: oracle for name, oracle in chosen.items() if getattr(oracle.count, "__func__", None) is not Oracle.count
    }
    asked = [PythonOracle(name, oracle, task.var_map) for name, oracle in counting.items() if callable(oracle.count)]
    functions = [partial(checked_count_by, oracle) if task.options.check else oracle.count for oracle in asked]
    return ComponentOracles(view, live, is_projected, deciders, list(functions), task.options.tuning.counting_ratio)


def checked_count_by(oracle: PythonOracle, view: ResidualView, clauses: list[int], variables: int) -> int | None:
    """Under `check=True`, the count that a user's oracle gives for a component is made again without any oracle."""
    claimed = oracle.count(view, clauses, variables)
    if claimed is not None:
        component = Formula(map(oracle.numbering.to_external, view.remainder(clause) or ()) for clause in clauses)
        limits = Limits(should_stop=lambda: bool(view.ticks.poll()))
        if claimed != count_of(task_of(component, "used", (), ()), limits, limits.ticks()):
            raise oracle.fault("gave a count that is not the number of models of the component")
    return claimed


def loosest(view: ResidualView, kept: Bytes) -> ResidualView:
    """Elimination removes variables, but links others. So it is taken only as far as it makes the treewidth smaller."""
    width = width_of(view)
    for extra_clauses, share in ELIMINATIONS:
        other = shrunk(view, kept, extra_clauses)
        assert other is not None
        if (other_width := width_of(other)) > share * width:
            break
        view, width = other, other_width
    return view


def shrunk(view: ResidualView, kept: Bytes, extra_clauses: int = 0) -> ResidualView | None:
    """Eliminate other variables. With `extra_clauses` it is thorough, which takes longer than most counts."""
    tuning = NO_ORACLES.tuning.changed(extra_clauses=extra_clauses) if extra_clauses else NO_ORACLES.tuning
    elimination = ProjectedElimination(
        NO_ORACLES.unchecked_engine(view.clauses, view.ticks, tuning), kept, extra_clauses
    )
    elimination.run()
    return residual_of(elimination.clauses, [], view.ticks)
