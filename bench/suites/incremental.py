"""The cost of a call from Python, against PySAT's back ends: adding clauses, one assumption, a tiny formula."""

from collections.abc import Callable
from functools import partial

import numpy as np
from pysat.solvers import Solver as PySAT

import dpll
from bench import cnf, corpus, generators
from bench.settings import Settings
from bench.tables import heading, row
from bench.timing import in_turns

BACK_ENDS = ("minisat22", "glucose4", "cadical153", "cadical195")
CALLS = 300
Clauses = list[list[int]]
Ask = Callable[[int], list[int] | None]


def run(settings: Settings) -> None:
    if settings.wants("adding"):
        adding(settings)
    if settings.wants("tiny"):
        tiny(settings)
    entries = [e for e in corpus.entries(settings.corpus) if e.family == "features" and settings.wants(f"ask {e.name}")]
    if entries:
        heading("One assumption and its model, calls a second", "Model", "dpll", "PySAT's best", "Back end", "Ratio")
        for entry in entries:
            assuming(entry, settings)


def adding(settings: Settings) -> None:
    flat = generators.random_cnf(np.random.default_rng(settings.seed), 500_000, 1_000_000, 3)
    clauses = cnf.as_lists(flat)

    def ours(source: Clauses | memoryview, then_solve: bool) -> object:
        solver = dpll.Solver()
        solver.add_clauses(source)
        return solver, then_solve and solver.solve().model

    def theirs(name: str, then_solve: bool) -> object:
        solver = PySAT(name=name)
        solver.append_formula(clauses)
        return solver, then_solve and solver.solve() and solver.get_model()

    cnf.require_right(dpll.Solver(clauses).solve().model, flat, True)
    heading("A million clauses of three literals, millions a second", "Work", "dpll", "PySAT's best", "Ratio")
    for work, then_solve in (("add", False), ("add, solve and get the model", True)):
        sides = {name: partial(theirs, name, then_solve) for name in BACK_ENDS}
        sides |= {"lists": partial(ours, clauses, then_solve), "buffer": partial(ours, cnf.as_buffer(flat), then_solve)}
        seconds = in_turns(sides, settings.rounds)
        best = min(seconds[name] for name in BACK_ENDS)
        for form in ("lists", "buffer"):
            row(f"{work}, from {form}", f"{1 / seconds[form]:.1f}", f"{1 / best:.1f}", f"{best / seconds[form]:.1f}")


def tiny(settings: Settings) -> None:
    rng = np.random.default_rng(settings.seed)
    flats = [generators.random_cnf(rng, 10, 15, 2) for _ in range(2000)]
    formulas = list(map(cnf.as_lists, flats))

    def theirs(name: str, clauses: Clauses) -> list[int] | None:
        with PySAT(name=name, bootstrap_with=clauses) as solver:
            return solver.get_model() if solver.solve() else None

    def all_of(solve: Callable[[Clauses], object]) -> object:
        return list(map(solve, formulas))

    for flat, clauses in zip(flats, formulas, strict=True):
        cnf.require_right(dpll.solve(clauses).model, flat, theirs(BACK_ENDS[0], clauses) is not None)
    sides = {name: partial(all_of, partial(theirs, name)) for name in BACK_ENDS}
    seconds = in_turns(sides | {"dpll": partial(all_of, lambda c: dpll.solve(c).model)}, 5 * settings.rounds)
    each = {name: 1e6 * time / len(formulas) for name, time in seconds.items()}
    best = min(each[name] for name in BACK_ENDS)
    heading("15 binary clauses, from lists to model", "dpll", "PySAT's best", "Ratio")
    row(f"{each['dpll']:.1f} µs", f"{best:.1f} µs", f"{best / each['dpll']:.2f}")


def assuming(entry: corpus.Entry, settings: Settings) -> None:
    flat = entry.flat()
    clauses = cnf.as_lists(flat)
    rng = np.random.default_rng(settings.seed)
    shape = settings.rounds + 1, CALLS
    batches = (rng.integers(1, cnf.variables_of(flat) + 1, shape) * generators.signs(rng, shape)).tolist()

    def ours() -> Ask:
        solver = dpll.Solver(clauses)
        return lambda literal: solver.solve(assumptions=[literal]).model

    def theirs(name: str) -> Ask:
        solver = PySAT(name=name, bootstrap_with=clauses)
        return lambda literal: solver.get_model() if solver.solve(assumptions=[literal]) else None

    def next_batch(ask: Ask, left: list[list[int]]) -> None:
        for literal in left.pop():
            ask(literal)

    sides = {name: theirs(name) for name in BACK_ENDS} | {"dpll": ours()}
    for literal in batches.pop()[:30]:
        models = [ask(literal) for ask in sides.values()]
        cnf.require_right(models[-1], np.append(flat, [literal, 0]), models[0] is not None)
    seconds = in_turns({name: partial(next_batch, ask, batches[:]) for name, ask in sides.items()}, settings.rounds)
    best = min(BACK_ENDS, key=seconds.__getitem__)
    rates = (f"{CALLS / seconds[name]:,.0f}" for name in ("dpll", best))
    row(entry.name, *rates, best, f"{seconds[best] / seconds['dpll']:.2f}")
