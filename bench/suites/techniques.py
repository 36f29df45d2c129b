"""What each technique of the learning search pays: the structured files, given and shuffled, with it switched off."""

import numpy as np

import dpll
from bench import cnf, corpus
from bench.racing import geometric_mean
from bench.settings import Settings
from bench.tables import heading, row
from dpll.search.call import Call
from dpll.search.method import Method
from dpll.search.tuning import Tuning
from oracles.core.pacing import Pace

LIMIT = 20
TECHNIQUES = ("equivalences", "probing", "vivification", "subsumption", "elimination", "walking")


class Without(Method):
    def __init__(self, technique: str) -> None:
        super().__init__("auto", None, 0)
        self.technique = technique

    def tuning(self) -> Tuning:
        tuning = Tuning()
        if self.technique in TECHNIQUES:
            setattr(tuning, self.technique, 0)
        return tuning


def run(settings: Settings) -> None:
    seconds: dict[str, list[float]] = {name: [] for name in ("nothing", *filter(settings.wants, TECHNIQUES))}
    for entry in corpus.entries(settings.corpus):
        if entry.structured:
            for flat in entry.flat(), cnf.shuffled(entry.flat(), np.random.default_rng(settings.seed)):
                for name, times in seconds.items():
                    times.append(timed(Without(name), flat, entry))
    heading(f"Search time, one run of at most {LIMIT} s each", "Switched off", "Geometric mean", "Total", "Stopped")
    for name, times in seconds.items():
        row(name, f"{geometric_mean(times):.3f} s", f"{sum(times):.0f} s", sum(time >= LIMIT for time in times))


def timed(method: Method, flat: cnf.Flat, entry: corpus.Entry) -> float:
    formula = dpll.Formula(cnf.as_buffer(flat))
    result = Call(method, Pace(LIMIT)).answer(formula, [])
    if result.satisfiable is not None:
        cnf.require_right(result.model, flat, entry.satisfiable)
    return result.stats.seconds
