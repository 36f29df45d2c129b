"""Ways to drive the searches in tests."""

import gc
import threading
from collections import Counter
from contextlib import contextmanager
from copy import copy

import pytest
from dratify import CNF, check_proof, from_dimacs

from dpll.core.tuning import Tuning
from dpll.solving.options import SEARCHES, SolverOptions

each_search = pytest.mark.parametrize("search", SEARCHES)
INTERVALS = (
    "warm_up",
    "focused_restart",
    "stable_restart",
    "mode_interval",
    "reduce_interval",
    "rephase_interval",
    "vivify_interval",
    "eliminate_interval",
)


@contextmanager
def hurrying(**overrides):
    """Shortens every interval, so that restarts, reductions and simplification all run on tiny formulas."""
    short = dict.fromkeys(INTERVALS, 1) | {"simplify_spacing": 0, "least_effort": 400, "least_early_closure": 0}
    short |= {"long_walking": 2, "least_walk_delay": 2000, "walk_delay": 0}
    with tuned(**short | overrides):
        yield


@contextmanager
def tuned(**overrides):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(SolverOptions, "tuning", Tuning(**overrides))
        yield


@contextmanager
def checking():
    """Gives every search a checker, also those inside calls that have no option `check`."""

    def proof_for(options, *arguments, unpatched=SolverOptions.proof_for):
        checked = copy(options)
        checked.check = True
        return unpatched(checked, *arguments)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(SolverOptions, "proof_for", proof_for)
        yield


@contextmanager
def counting_techniques(owner=SolverOptions, maker="engine", counter="technique_counts"):
    """Once the context is left, it has the sum of the counters of all searches that this method made inside."""
    searches, counts, make = [], Counter(), getattr(owner, maker)

    def make_and_keep(*arguments, **options):
        searches.append(make(*arguments, **options))
        return searches[-1]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(owner, maker, make_and_keep)
        yield counts
    for search in searches:
        counts.update(getattr(search, counter)())


@contextmanager
def after_a_moment(action):
    # Hypothesis times collections in a callback, and Python drops a Ctrl-C that comes inside one.
    callbacks, gc.callbacks[:] = gc.callbacks[:], []
    timer = threading.Timer(0.2, action)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        gc.callbacks.extend(callbacks)


def proof_holds(clauses, text):
    """Whether dratify accepts the proof as a refutation."""
    formula = CNF(max((abs(x) for clause in clauses for x in clause), default=0))
    for clause in clauses:
        formula.add([from_dimacs(x) for x in clause])
    return check_proof(formula, text).ok
