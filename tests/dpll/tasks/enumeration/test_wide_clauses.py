"""Listing where clauses are so wide that their literals are counted, and not read."""

from pysat.solvers import Solver as Peer

import dpll
from tests.support import formulas, wide


def projected_models(clauses, shown):
    with Peer(bootstrap_with=clauses) as peer:
        while peer.solve():
            model = [peer.get_model()[variable - 1] for variable in shown]
            peer.add_clause([-x for x in model])
            yield model


def test_each_model_is_listed_once():
    for rng in formulas.trials(40, fewest=6):
        n = rng.randint(70, 90)
        clauses = wide.sequential(n)[1:] + [rng.sample(range(1, n + 1), rng.randint(65, n)) for _ in range(2)]
        clauses += [[*rng.sample(range(1, n + 1), 66), *formulas.random_literals(rng, 2 * n, 1)] for _ in range(2)]
        clauses = wide.shuffled(clauses + formulas.random_cnf(rng, 2 * n, 4), rng)
        shown = sorted(rng.sample(range(1, 2 * n + 1), rng.choice((5, n, 2 * n))))
        listed = dpll.models(clauses, project=shown, oracles=rng.choice((None, [])))
        assert sorted(listed) == sorted(projected_models(clauses, shown))


def test_the_cubes_of_a_wide_clause_are_whole_below_both_branches_of_a_decision():
    cubes = dpll.cubes([[101, 102, 103], list(range(1, 101))], oracles=[])
    assert sum(2 ** (103 - len(cube)) for cube in cubes) == 7 * (2**100 - 1)
