"""`minimize` against RC2 and CP-SAT, `Encoder` against CardEnc, and a `Propagator`'s callback against PySAT's."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, product
from random import Random
from time import perf_counter
from typing import Any

from ortools.sat.python import cp_model
from pysat import engines
from pysat.card import CardEnc, EncType
from pysat.examples.rc2 import RC2, RC2Stratified
from pysat.formula import WCNF
from pysat.solvers import Cadical195

import dpll
from bench.racing import geometric_mean
from bench.settings import Settings
from bench.tables import heading, row
from bench.timing import in_child

LIMIT = 20
Clauses = list[list[int]]
Problem = tuple[Clauses, dict[int, int]]


def roster(rng: Random, people: int, days: int) -> Problem:
    """Three shifts a day need two people each. Nobody works twice a day, too often, or early after a night."""
    encoder = dpll.Encoder()
    works = {key: encoder.variable(*key) for key in product(range(people), range(days), range(3))}
    for day, shift in product(range(days), range(3)):
        encoder.exactly(2, [works[person, day, shift] for person in range(people)])
    for person in range(people):
        encoder.at_most(-(-6 * days // people), [x for key, x in works.items() if key[0] == person])
        for day in range(days):
            encoder.at_most(1, [works[person, day, shift] for shift in range(3)])
            encoder.add_clause([-works[person, day, 2], -works[person, (day + 1) % days, 0]])
    return list(encoder.formula()), {x: rng.randint(1, 9) for x in works.values()}


def cover(rng: Random, sets: int, elements: int, each: int) -> Problem:
    """Make a weighted set cover. If each element is in two sets, it is a vertex cover."""
    clauses = [rng.sample(range(1, sets + 1), each) for _ in range(elements)]
    return clauses, {x: rng.randint(1, 100) for x in range(1, sets + 1)}


def problems(settings: Settings) -> Iterator[tuple[str, str, Problem]]:
    rng = Random(settings.seed)
    for people, days in (7, 4), (8, 7), (8, 10), (10, 7), (10, 14):
        yield "roster", f"{people} people, {days} days", roster(rng, people, days)
    for vertices, edges in (80, 400), (100, 400), (120, 400), (150, 450), (200, 500), (400, 800):
        yield "vertex cover", f"{vertices} vertices, {edges} edges", cover(rng, vertices, edges, 2)
    for sets, elements, each in (60, 150, 4), (60, 200, 3), (80, 120, 5), (100, 90, 6), (300, 50, 10):
        yield "set cover", f"{sets} sets, {elements} elements", cover(rng, sets, elements, each)
    for path in sorted(settings.corpus.glob("features/*"), key=lambda path: -path.stat().st_size)[:8]:
        model = dpll.read(path)
        costs = {rng.choice([x, x, -x]): rng.randint(1, 100) for x in range(1, model.variables + 1)}
        yield "features", path.name.partition(".cnf")[0], (list(model), costs)


def ours(clauses: Clauses, costs: dict[int, int]) -> int | None:
    return dpll.Solver(clauses).minimize(costs).cost


def by_rc2(kind: type, is_tuned: bool, clauses: Clauses, costs: dict[int, int]) -> int:
    wcnf = WCNF()
    wcnf.hard, wcnf.nv = clauses, max(abs(x) for clause in clauses for x in clause)
    for literal, cost in costs.items():
        wcnf.append([-literal], weight=cost)
    rc2 = kind(wcnf, adapt=is_tuned, exhaust=is_tuned, minz=is_tuned)
    rc2.compute()
    return int(rc2.cost)


def by_cp_sat(clauses: Clauses, costs: dict[int, int]) -> int:
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    variables: dict[int, Any] = defaultdict(lambda: model.new_bool_var(""))
    for clause in clauses:
        model.add_bool_or([variables[x] if x > 0 else ~variables[-x] for x in clause])
    model.minimize(sum(cost * (variables[x] if x > 0 else ~variables[-x]) for x, cost in costs.items()))
    solver.parameters.num_workers, solver.parameters.linearization_level = 1, 2  # the clauses join its LP
    assert solver.solve(model) == cp_model.OPTIMAL
    return round(float(solver.objective_value))


SIDES: dict[str, Callable[[Clauses, dict[int, int]], int | None]] = {
    "dpll": ours,
    "RC2 -amx": partial(by_rc2, RC2, True),
    "RC2Stratified": partial(by_rc2, RC2Stratified, False),
    "RC2Stratified -amx": partial(by_rc2, RC2Stratified, True),
    "CP-SAT": by_cp_sat,
}


def optima(settings: Settings) -> None:
    heading(f"Seconds to a proved optimum, at most {LIMIT}", "Problem", "Cost", *SIDES)
    ratios = defaultdict(list)
    for family, name, problem in problems(settings):
        if settings.wants(f"optima {family} {name}"):
            runs = [in_child(partial(side, *problem), LIMIT) for side in SIDES.values()]
            costs, seconds = {cost for cost, _ in runs} - {None}, [time for _, time in runs]
            if len(costs) > 1:
                raise SystemExit(f"the optima of {name} disagree: {runs}")
            row(f"{family}, {name}", *costs or "-", *(f"{x:.2f}" for x in seconds))
            ratios[family].append((seconds[0] / min(seconds[1:4]), seconds[0] / seconds[4]))
    heading("Our time over theirs, geometric mean", "Family", "Best RC2", "CP-SAT")
    for family, pairs in ratios.items():
        row(family, *(f"{geometric_mean(list(column)):.2f}" for column in zip(*pairs, strict=True)))


def encodings(settings: Settings) -> None:
    heading("Seconds to encode a million literals", "Constraints", "dpll, into a solver", "CardEnc's best")
    for size, k in (10, 1), (1000, 1), (20, 3):
        rows = [list(range(first, first + size)) for first in range(1, 1_000_001, size)]

        def by_encoder(rows: Clauses = rows, k: int = k) -> None:
            encoder = dpll.Encoder(dpll.Solver(dpll.Formula([], variables=1_000_000)))
            for literals in rows:
                encoder.at_most(k, literals)

        def by_card_enc(encoding: int, rows: Clauses = rows, k: int = k) -> None:
            top = 1_000_000
            for literals in rows:
                top = max(top, CardEnc.atmost(literals, k, top_id=top, encoding=encoding).nv)

        peers = [EncType.seqcounter, EncType.ladder if k == 1 else EncType.kmtotalizer]
        seconds = [in_child(by_encoder, 60)[1], *(in_child(partial(by_card_enc, peer), 60)[1] for peer in peers)]
        row(f"at most {k} of {size}", f"{seconds[0]:.2f}", f"{min(seconds[1:]):.2f}")


class Ours(dpll.Propagator):
    calls = 0

    def propagate(self, assigned: list[int]) -> None:
        self.calls += 1


class Theirs(engines.Propagator):  # type: ignore[misc]
    calls = 0

    def propagate(self) -> list[int]:
        self.calls += 1
        return []

    def check_model(self, model: list[int]) -> bool:
        return True

    def add_clause(self) -> list[int]:
        return []

    def decide(self) -> int:
        return 0

    def on_assignment(self, lit: int, fixed: bool = False) -> None: ...
    def on_new_level(self) -> None: ...
    def on_backtrack(self, to: int) -> None: ...


def callbacks(settings: Settings) -> None:
    """Each solve decides all of 200 observed variables, with and without a propagator that does nothing."""
    clauses, variables = [[a, b, -c] for a, b, c in combinations(range(1, 8), 3)] + [[199, 200]], range(1, 201)
    solvers: list[Any] = [dpll.Solver(clauses, search="cdcl", oracles=[]) for _ in range(2)]
    solvers += [Cadical195(bootstrap_with=clauses) for _ in range(2)]
    propagators: list[Any] = [Ours(), Theirs()]
    solvers[1].connect(propagators[0], observe=variables)
    solvers[3].connect_propagator(propagators[1])
    for variable in variables:
        solvers[3].observe(variable)

    def seconds(solver: dpll.Solver) -> float:
        started = perf_counter()
        for i in range(1000):
            solver.solve(assumptions=[1 + i % 200])
        return perf_counter() - started

    plain, connected, their_plain, their_connected = map(seconds, solvers)
    extras = 1e6 * (connected - plain), 1e6 * (their_connected - their_plain)
    heading("Microseconds that a propagator adds", "For each", "dpll", "cadical195")
    row("solve", *(f"{extra / 1000:.0f}" for extra in extras))
    row("call of `propagate`", *(f"{extra / each.calls:.2f}" for extra, each in zip(extras, propagators, strict=True)))


def run(settings: Settings) -> None:
    for part in optima, encodings, callbacks:
        if settings.wants(part.__name__) or settings.only.startswith(part.__name__):
            part(settings)
