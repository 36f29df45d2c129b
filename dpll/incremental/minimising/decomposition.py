"""Minimises the parts of a problem that share no variable, each on its own. Small parts are taken in batches.

Invariant: `values` is a model of the whole. Each batch has written its best model there, or has left the first one.
"""

from __future__ import annotations

from collections import Counter, deque
from itertools import chain
from typing import TYPE_CHECKING, Protocol

from dpll.incremental.problem import Problem
from dpll.incremental.session import Session
from dpll.tasks.optimisation.objective import Objective
from dpll.tasks.optimisation.parts import Parts
from dpll.tasks.optimisation.turns import Strategy
from oracles.cnf.root import RootPropagator
from oracles.runtime.limits import polling
from oracles.runtime.literals import code_of, var
from oracles.types.constraint import Constraint

if TYPE_CHECKING:
    from collections.abc import Callable

    from dpll.tasks.optimisation.incumbent import Incumbent

LARGEST_SHARE = 0.7  # It splits only if no part has more of the costly literals than this.
BATCH = 100  # A batch has about so many costly literals, unless that would give too few batches.
FEWEST_BATCHES = 8


class Solving(Protocol):
    incumbent: Incumbent

    def advance(self, ticks: int) -> None: ...


class Batch:
    """Some parts, in the internal literals of the whole. Once it is opened, it has numbers of its own."""

    def __init__(self) -> None:
        self.clauses: list[list[int]] = []
        self.constraints: list[tuple[Constraint, list[int]]] = []  # Each has its literals, and then its switch or 0.
        self.costs: dict[int, int] = {}
        self.codes: dict[int, int] = {}  # For each positive literal of the whole: the one here.
        self.solving: Solving | None = None
        self.lower = 0

    def open(
        self, whole: Problem, values: bytearray, fixed: bytes, start: Callable[[Problem, Objective], Solving]
    ) -> Solving:
        literals = chain(self.costs, *self.clauses, *(codes for _, codes in self.constraints))
        variables = sorted(set(map(var, literals)) - {0})
        numbers = {2 * x + sign: n * (1 - 2 * sign) for n, x in enumerate(variables, 1) for sign in (0, 1)}
        session = Session(whole.options, None, whole.session.limits, whole.session.ticks)
        own = session.originals.encode(list(range(1, len(variables) + 1)))
        self.codes = {2 * x: code for x, code in zip(variables, own, strict=True)}
        units = [[x] for x in numbers if fixed[x] == 1]
        session.add_clauses([list(map(numbers.__getitem__, clause)) for clause in self.clauses + units])
        for old, (*terms, switch) in self.constraints:
            session.state().add(
                Constraint(old.kind, [numbers[x] for x in terms], old.bound, old.weights, numbers.get(switch))
            )
        session.ticks.count(30 * (len(numbers) + sum(map(len, self.clauses))))
        costs = {self.codes[x & -2] + (x & 1): cost for x, cost in self.costs.items()}
        self.solving = start(Problem(session, session.originals, []), Objective(costs, session.ticks))
        if not any(old.kind == "xor" and codes[-1] for old, codes in self.constraints):  # Those get a new switch.
            first = bytearray(2 * session.originals.var_map.count + 2)
            for x, code in self.codes.items():
                first[code : code + 2] = b"\x01\xff" if values[x] == 1 else b"\xff\x01"
            self.solving.incumbent.offer(bytes(first), session.originals)
        return self.solving

    def write_to(self, values: bytearray) -> None:
        assert self.solving is not None
        best = self.solving.incumbent.best
        if best.values and best.cost < sum(cost for x, cost in self.costs.items() if (values[x & -2] == 1) != x & 1):
            for x, code in self.codes.items():
                values[x : x + 2] = b"\x01\xff" if best.values[code] == 1 else b"\xff\x01"

    def take_bound(self) -> int:
        """Return by how much its lower bound has risen."""
        assert self.solving is not None
        old, self.lower = self.lower, self.solving.incumbent.lower
        return self.lower - old


class Decomposition(Strategy):
    def __init__(self, problem: Problem, incumbent: Incumbent, start: Callable[[Problem, Objective], Solving]) -> None:
        """Afterwards `batches` is empty if there is too little to split."""
        self.problem, self.incumbent, self.start, self.ticks = problem, incumbent, start, problem.session.ticks
        self.batches: deque[Batch] = deque()
        clauses, stated = problem.originals.clauses, problem.stated
        constraints = []
        if stated is not None:
            clauses = problem.unencoded_copy(problem.options.tuning)[0].clauses
            for _, constraint, switch, _ in polling(stated.entries, self.ticks):
                constraints.append((constraint, list(map(code_of, [*stated.internal(constraint)[1], switch]))))
        root = RootPropagator(clauses, problem.assumed, self.ticks, is_binding=True)
        root.run()
        self.fixed = root.view.values.tobytes()
        parts = Parts(root.view.values, self.ticks)
        parts.link_clauses(clauses)
        for _, codes in constraints:
            parts.link_all(codes)
        costs = incumbent.objective.costs
        batch_of = self.share_out(Counter(parts.part_of(var(x)) for x in costs if not self.fixed[x]))
        if not batch_of:
            return
        self.bound = incumbent.objective.offset + sum(cost for x, cost in costs.items() if self.fixed[x] == 1)
        self.values = bytearray(incumbent.best.values[: len(self.fixed)])
        self.offered_at = self.ticks.total
        rest = Batch()  # The first model will do for the parts without costs.

        def batch_for(literals: list[int]) -> Batch:
            return batch_of.get(parts.part_of(var(next((x for x in literals if not self.fixed[x]), 0))), rest)

        for literal, cost in polling(costs.items(), self.ticks):
            batch_for([literal]).costs[literal] = cost
        for clause in polling(range(clauses.count), self.ticks):
            if literals := parts.open_literals(clauses, clause):
                batch_for(literals).clauses.append(literals)
        for constraint, codes in constraints:
            batch_for(codes).constraints.append((constraint, codes))

    def share_out(self, sizes: Counter[int]) -> dict[int, Batch]:
        """Parts with one costly literal are easy, so they are no reason to split."""
        counted = [size for size in sizes.values() if size > 1] or list(sizes.values())
        if not counted or max(counted) > LARGEST_SHARE * sum(counted):
            return {}
        batch_of, room = {}, 0
        for part, size in sorted(sizes.items(), key=lambda item: item[1]):
            if size > room:
                self.batches.append(Batch())
                room = min(BATCH, sizes.total() // FEWEST_BATCHES)
            batch_of[part], room = self.batches[-1], room - size
        return batch_of

    def run(self) -> bool:
        batch = self.batches.popleft()
        solving = batch.solving or batch.open(self.problem, self.values, self.fixed, self.start)
        try:
            solving.advance(4 * self.problem.options.tuning.turn_length)
        finally:
            batch.write_to(self.values)
            self.bound += batch.take_bound()
        if not solving.incumbent.is_closed():
            self.batches.append(batch)
        if not self.batches or self.ticks.total - self.offered_at > 30 * self.problem.size:
            self.offer()
        return True

    def offer(self) -> None:
        """This takes time in the size of the whole, so it is not done after each batch."""
        self.offered_at = self.ticks.total
        self.incumbent.raise_bound(self.bound)
        self.incumbent.offer(bytes(self.values), self.problem.originals)
