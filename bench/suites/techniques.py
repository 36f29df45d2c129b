"""What each technique of the learning search pays: the same formulas, with it switched off.

`--only` takes a group, a technique, or both, as in "refuted sweeping". The groups "satisfiable" and "refuted" are
the competition files that the search is tuned on. Each round after the first shuffles the formulas anew.
"""

import numpy as np

import dpll
from bench import circuits, cnf, corpus
from bench.racing import geometric_mean
from bench.settings import Settings
from bench.suites.competition import is_held_out, variant
from bench.tables import heading, row
from dpll.core.tuning import Tuning
from dpll.solving.one_shot import OneShotSolver
from dpll.solving.options import SolverOptions
from oracles.runtime.limits import Limits

Problem = tuple[cnf.Flat, bool]
LIMIT = 15
LARGE_LIMIT = 40
TECHNIQUES = ("equivalences", "congruence", "sweeping", "vivification", "subsumption", "elimination", "walking")
# These two shorten clauses, and each finds much of what the other finds. So they are also switched off together.
SWITCHES = {name: (name,) for name in TECHNIQUES} | {"strengthening": ("vivification", "subsumption")}
SWITCHES["walking"] = ("walking", "long_walking")


class Without(SolverOptions):
    def __init__(self, technique: str) -> None:
        super().__init__("auto", None, 0)
        self.technique = technique
        self.tuning = Tuning(**dict.fromkeys(SWITCHES.get(technique, ()), 0))


def groups(settings: Settings) -> dict[str, list[Problem]]:
    rng = np.random.default_rng(settings.seed)
    raw = [circuits.commuted_product(width) for width in (9, 10)]
    raw += [circuits.reordered_sum(rng, *shape) for shape in ((4, 128), (5, 64), (6, 32), (7, 12))]
    raw += [circuits.factors_of_a_prime(prime) for prime in (536870909, 2147483629)]
    tuned = [e for e in corpus.hard_entries(settings.corpus, "competition", "hardware") if not is_held_out(e.family)]
    large = settings.corpus.glob("large/*.cnf.xz")  # Its circuits are refuted, but for those of bounded model checking.
    return {
        "structured": [(e.flat(), e.satisfiable) for e in corpus.entries(settings.corpus) if e.structured],
        "circuits": [(cnf.shuffled(flat, rng), False) for flat in raw],
        "satisfiable": [(e.flat(), True) for e in tuned if e.satisfiable],
        "refuted": [(e.flat(), False) for e in tuned if e.satisfiable is False],
        "large": [(corpus.flat_of(path), "bmc" in path.name) for path in sorted(large) if "REG" not in path.name],
    }


def run(settings: Settings) -> None:
    for group, problems in groups(settings).items():
        names = [name for name in SWITCHES if settings.wants(f"{group} {name}")]
        if names and problems:
            compare(group, problems, [Without(name) for name in ("nothing", *names)], settings)


def compare(group: str, problems: list[Problem], methods: list[Without], settings: Settings) -> None:
    limit = LARGE_LIMIT if group == "large" else LIMIT
    runs = [
        [timed(method, variant(flat, settings.seed, round_), satisfiable, limit) for method in methods]
        for round_ in range(settings.rounds)
        for flat, satisfiable in problems
    ]
    title = f"{group}: {len(runs)} runs of at most {limit} s, against those with nothing switched off"
    heading(title, "Switched off", "Solved", "PAR-2", "Geometric mean", "Standard error", "Worst run")
    for i, method in enumerate(methods):
        ratios = [seconds[i] / seconds[0] for seconds in runs]
        par2 = sum(seconds[i] for seconds in runs) / sum(seconds[0] for seconds in runs)
        solved = sum(seconds[i] < 2 * limit for seconds in runs)
        mean = geometric_mean(ratios)
        error = mean * np.std(np.log(ratios), ddof=1) / np.sqrt(len(ratios))
        row(method.technique, solved, f"{par2:.2f}", f"{mean:.2f}", f"{error:.2f}", f"{max(ratios):.1f}")


def timed(method: SolverOptions, flat: cnf.Flat, satisfiable: bool, limit: float) -> float:
    """A run without an answer counts as twice the limit."""
    formula = dpll.Formula(cnf.as_buffer(flat))
    result = OneShotSolver(method, Limits(limit)).answer(formula, [])
    if result.satisfiable is None:
        return 2 * limit
    cnf.require_right(result.model, flat, satisfiable)
    return result.stats.seconds
