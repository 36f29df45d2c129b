"""The claims of del Val and Kolen, measured. Times are of the algorithm alone, from clauses in memory to its answer."""

from collections.abc import Callable
from functools import partial
from time import perf_counter

import numpy as np

import dpll
import oracles
from bench import cnf, generators
from bench.plots import plot
from bench.settings import Settings
from bench.tables import heading, row
from bench.timing import in_turns
from oracles.classes.horn.interface import RENAMING_ALGORITHMS, renaming_decider
from oracles.classes.two_sat.interface import KOLEN, decider_of
from oracles.classes.two_sat.online.solver import OnlineSolver
from oracles.classes.two_sat.reference.kolen import Kolen
from oracles.cnf.root import RootPropagator
from oracles.protocol.compiled_oracle import view_as_given
from oracles.runtime import outcomes
from oracles.runtime.limits import Limits
from oracles.types.formula import cnf_of

SIZES = (1000, 3500, 6500, 10_000, 35_000, 65_000, 100_000)
RATIOS = (0.9, 1.0, 1.1, 1.2, 2.0, 5.0)
OURS = "OnlineTwoSat"


def run(settings: Settings) -> None:
    for part in (worst_cases, random_two_sat, renaming, kolens_table):
        if settings.wants(part.__name__):
            part(settings)


def worst_cases(settings: Settings) -> None:
    def chain(n: int) -> list[list[int]]:
        return [[-i, i + 1] for i in range(1, n)]

    families: dict[str, tuple[Callable[[int], list[list[int]]], str]] = {
        "S1": (lambda n: [*chain(n - 1), *([a, b] for a in (n - 1, 1 - n) for b in (n, -n))], "btosat"),
        "S2": (lambda k: [*chain(2 * k), *([-i, s * (2 * k + 1)] for i in range(1, k + 1) for s in (1, -1))], "btosat"),
        "Kolen's stream": (lambda n: [c for i in range(1, n) for c in ([i + 1, n + i], [-i - 1, i])], "kolen-online"),
    }
    sizes = 100, 300, 1000, 3000, 10_000
    heading("Steps on the worst cases", "Family", "Algorithm", *(f"{n:,}" for n in sizes), "Last exponent")
    panels: dict[str, dict[str, list[float]]] = {}
    for family, (make, slow) in families.items():
        panels[family] = {}
        for algorithm in (slow, "binsat"):
            steps = [oracles.solve_2sat(make(n), algorithm=algorithm).stats.steps for n in sizes]
            panels[family][algorithm if algorithm == "binsat" else "BTOSat, or Kolen on-line"] = list(steps)
            exponent = np.log(steps[-1] / steps[-2]) / np.log(sizes[-1] / sizes[-2])
            row(family, algorithm, *(f"{x:,}" for x in steps), f"{exponent:.2f}")
    plot("worst-cases", "n", sizes, "steps", panels, settings)


def random_two_sat(settings: Settings) -> None:
    algorithms = "binsat", "even-itai-shamir", "aspvall-plass-tarjan", "btosat"
    heading("Random 2-CNF with a million variables, in ms", "Clauses a variable", *algorithms)
    for ratio in (0.5, 0.9, 1.1, 2.0, 5.0):
        flat = generators.random_cnf(np.random.default_rng(settings.seed), 10**6, int(ratio * 10**6), 2)
        formula = dpll.Formula(cnf.as_buffer(flat))
        sides = {name: partial(oracles.solve_2sat, formula, algorithm=name) for name in algorithms}
        results = [side() for side in sides.values()]
        for result in results:
            cnf.require_right(result.model, flat, bool(results[0]))
        row(ratio, *(f"{1e3 * x:.0f}" for x in in_turns(sides, settings.rounds).values()))


def renaming(settings: Settings) -> None:
    lengths = 3, 5, 10, 30, 100
    rng = np.random.default_rng(settings.seed)
    heading("Renaming a million literals, in ms", "Formula", "Length", *RENAMING_ALGORITHMS, "Aspvall / RHSat")
    panels: dict[str, dict[str, list[float]]] = {}
    for kind, expected in (("renamed Horn", outcomes.SATISFIABLE), ("random", outcomes.OUTSIDE)):
        panels[kind] = {name: [] for name in RENAMING_ALGORITHMS}
        for length in lengths:
            rows = -generators.distinct_variables(rng, 100_000, 10**6 // length, length)
            rows[:, 0] *= -1
            formula = dpll.Formula(
                generators.renamed(rng, rows) if expected else rows * generators.signs(rng, rows.shape)
            )

            def recognise(name: str, formula: dpll.Formula = formula, expected: int = expected) -> None:
                if renaming_decider(name, view_as_given(formula, Limits().ticks())).run() != expected:
                    raise SystemExit(f"{name} gave a wrong answer")

            seconds = in_turns({name: partial(recognise, name) for name in RENAMING_ALGORITHMS}, settings.rounds)
            for name, time in seconds.items():
                panels[kind][name].append(1e3 * time)
            row(
                kind,
                length,
                *(f"{1e3 * x:.0f}" for x in seconds.values()),
                f"{seconds['aspvall'] / seconds['rhsat']:.1f}",
            )
    plot("renaming", "clause length", lengths, "ms", panels, settings)


def kolens_table(settings: Settings) -> None:
    sets = 100 if settings.full else 10
    rng = np.random.default_rng(settings.seed)
    names = *KOLEN, OURS
    heading(f"Kolen's table: mean ms of {sets} formulas", "Ratio", "Variables", *names, f"kolen-online / {OURS}")
    panels: dict[str, dict[str, list[float]]] = {}
    for ratio in RATIOS:
        means = []
        for size in SIZES:
            means.append(1e3 * np.mean([one_set(rng, size, round(ratio * size), names) for _ in range(sets)], axis=0))
            row(ratio, f"{size:,}", *(f"{x:.3f}" for x in means[-1]), f"{means[-1][2] / means[-1][-1]:.2f}")
        panels[f"{ratio} clauses a variable"] = dict(zip(names, np.transpose(means).tolist(), strict=True))
    heading("R² of a straight line through time against variables", "Formulas", *names)
    for title, series in panels.items():
        row(title, *(f"{np.corrcoef(SIZES, times)[0, 1] ** 2:.4f}" for times in series.values()))
    plot("kolen", "variables", SIZES, "ms", dict(list(panels.items())[::2]), settings)


def one_set(rng: np.random.Generator, variables: int, clauses: int, names: tuple[str, ...]) -> list[float]:
    """Time the algorithms on one random 2-CNF. Literals are drawn with replacement, and units propagated first."""
    rows = rng.integers(1, variables + 1, (clauses, 2), np.int32) * generators.signs(rng, (clauses, 2))
    root = RootPropagator(cnf_of(dpll.Formula(rows)).normalized, [], Limits().ticks())
    if root.run() == outcomes.UNSATISFIABLE:
        return one_set(rng, variables, clauses, names)
    seconds, answers = dict.fromkeys(names, 0.0), set()
    for name in rng.permutation(names):
        started = perf_counter()
        if name == OURS:
            stream = OnlineSolver(root.view.ticks)
            stream.add_all(root.view.clauses)
            answers.add(stream.contradicting < 0)
            del stream
        else:
            kolen = decider_of(name)(root.view)
            assert isinstance(kolen, Kolen)
            kolen.wants_model = False
            answers.add(kolen.run() == outcomes.SATISFIABLE)
            del kolen
        seconds[name] = perf_counter() - started
    if len(answers) > 1:
        raise SystemExit("the algorithms disagree")
    return list(seconds.values())
