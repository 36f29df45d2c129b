"""One call of `solve`: propagate at the root, ask the oracles there, and search only if they do not settle it.

Invariant: a limit gives the answer None, never a guess.
"""

from __future__ import annotations

from dpll.search.panel import Panel
from oracles.catalogue import chosen_oracles
from oracles.core import outcomes
from oracles.core.compiled_oracle import CompiledOracle
from oracles.core.decider import ClauseWise
from oracles.core.errors import LimitReached
from oracles.core.formula import as_formula, checked_count
from oracles.core.intake import checked_literals
from oracles.core.model import Model
from oracles.core.pacing import Pace
from oracles.core.result import Stats, with_model, without_model
from oracles.core.root import Root

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from oracles.core.decider import Decider
    from oracles.core.formula import AnyFormula, Formula, Literals
    from oracles.core.numbering import Numbering
    from oracles.core.protocol import Oracle
    from oracles.core.result import Result
    from oracles.core.view import View

SEARCHES = ("auto", "dpll")
UNLIMITED = (1 << 63) - 1


def solve(
    formula: AnyFormula,
    *,
    assumptions: Literals = (),
    search: str = "auto",
    oracles: Iterable[str | Oracle] | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    conflict_limit: int | None = None,
) -> Result:
    """Decide whether a formula has a model in which the assumptions hold.

    `oracles` lists the names or Oracle objects to ask at every node; None means "horn", "binsat" and "rhsat".
    At `time_limit` seconds or `conflict_limit` conflicts the search stops, and `result.satisfiable` is None.

    >>> solve([[1, 2], [-1, 2], [-2, 3]], assumptions=[-1]).model
    [-1, 2, 3]
    >>> solve([[1, 2], [-2, 3]], assumptions=[4, -1, -3]).core
    [-1, -3]
    """
    return Call(Pace(time_limit), assumptions, search, oracles, seed, conflict_limit).answer(formula)


class Call:
    def __init__(
        self,
        pace: Pace,
        assumptions: Literals,
        search: str,
        oracles: Iterable[str | Oracle] | None,
        seed: int,
        conflict_limit: int | None,
    ) -> None:
        if search not in SEARCHES:
            raise ValueError(f"unknown search {search!r}; choose from {', '.join(SEARCHES)}")
        self.pace = pace
        self.meter = pace.meter()
        self.assumptions = list(dict.fromkeys(checked_literals(assumptions, "assumptions")))
        self.oracles = chosen_oracles(oracles)
        self.seed = checked_count(seed, "seed", (1 << 64) - 1)
        self.conflict_limit = UNLIMITED
        if conflict_limit is not None:
            self.conflict_limit = checked_count(conflict_limit, "conflict_limit", UNLIMITED)
        self.stats = Stats(dict.fromkeys(self.oracles, 0))

    def answer(self, formula: AnyFormula) -> Result:
        try:
            result = self.decide(as_formula(formula, self.meter))
        except LimitReached:
            if not self.pace.is_over():
                raise  # an oracle's own
            result = without_model(self.stats, None)
        self.stats.steps, self.stats.seconds = self.meter.steps, self.pace.seconds()
        return result

    def decide(self, formula: Formula) -> Result:
        assumed = set(self.assumptions)
        for literal in self.assumptions:
            if -literal in assumed:
                return without_model(self.stats, [literal, -literal])
        encoding = formula._encoding
        numbering = encoding.numbering
        codes = [code for code in map(numbering.inner, self.assumptions) if code]
        self.pace.describe = lambda: "propagating, and asking the oracles at the root"
        root = Root(encoding.normal, codes, self.meter)
        outcome, core = self.settle(root, numbering)
        if outcome == outcomes.SATISFIABLE:
            loose = frozenset(x for x in self.assumptions if x > 0 and not numbering.inner(x))
            variables = max(formula.variables, *map(abs, self.assumptions), 0)
            return with_model(self.stats, Model(root.view.values, numbering, loose), variables, encoding.used_variables)
        if outcome == outcomes.UNKNOWN:
            return without_model(self.stats, None)
        blamed = set(map(numbering.outer, core))
        return without_model(self.stats, [literal for literal in self.assumptions if literal in blamed])

    def settle(self, root: Root, numbering: Numbering) -> tuple[int, list[int]]:
        """The outcome, and the core in inner literals. A model is left in the root's view."""
        self.stats.nodes = 1
        outcome = root.run()
        self.stats.propagations = len(root.trail)
        if outcome == outcomes.UNSATISFIABLE:
            self.stats.conflicts = 1
            return outcome, root.core.tolist()
        panel = Panel([decider_for(*named, root.view, numbering) for named in self.oracles.items()], self.meter)
        try:
            outcome = panel.run()
            if outcome == outcomes.OUTSIDE:
                return self.search(root, panel)
        finally:
            self.stats.closed_by.update(zip(self.oracles, (seat.closed for seat in panel.seats), strict=True))
        if outcome == outcomes.SATISFIABLE:
            root.view.adopt(panel.model)
            return outcome, []
        self.stats.conflicts = 1
        return outcome, self.core_of_refutation(root, panel.pivot)

    def core_of_refutation(self, root: Root, pivot: int) -> list[int]:
        assumptions = root.assumptions.tolist()
        if not assumptions or not pivot:
            return assumptions
        core = []
        for literal in (pivot, pivot ^ 1):
            replay = Root(root.view.clauses, [*assumptions, literal], self.meter)
            replay.run()
            core += replay.core.tolist()
        return core

    def search(self, root: Root, panel: Panel) -> tuple[int, list[int]]:
        from dpll.search.backtracking import Backtracking

        root.retract_assumptions()
        classes = clause_wise_classes(self.oracles.values(), root.view)
        search = Backtracking(root.view, panel, root.assumptions, classes, self.seed, self.conflict_limit)
        self.pace.describe = search.progress
        try:
            return search.run(), search.core.tolist()
        finally:
            self.pace.describe = str
            self.stats.nodes += search.nodes
            self.stats.conflicts += search.conflicts
            self.stats.propagations += search.propagator.propagations


def decider_for(name: str, oracle: Oracle, view: View, numbering: Numbering) -> Decider:
    if isinstance(oracle, CompiledOracle) and getattr(oracle.decide, "__func__", None) is CompiledOracle.decide:
        return oracle._decider(view)
    from dpll.search.guests import Guest

    return Guest(name, oracle, view, numbering).decider


def clause_wise_classes(oracles: Iterable[Oracle], view: View) -> list[int]:
    deciders = [oracle._decider(view) for oracle in oracles if isinstance(oracle, CompiledOracle)]
    return [rule for d in deciders if isinstance(d, ClauseWise) for rule in (d.allowance, d.exempt_sign)]
