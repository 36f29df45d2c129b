"""Backbones of formulas on which the searches rule out one candidate at a time, so that rotation takes over."""

from pysat.solvers import Solver as Peer

import dpll
from tests.support import formulas, wide


def backbone_by_peer(clauses, assumptions, variables):
    with Peer(bootstrap_with=clauses) as peer:
        if not peer.solve(assumptions):
            return None
        literals = (x for variable in range(1, variables + 1) for x in (variable, -variable))
        return [x for x in literals if not peer.solve([*assumptions, -x])]


def test_rotation_rules_out_no_literal_of_the_backbone():
    for rng in formulas.trials(15, fewest=1):
        n = rng.randint(300, 400)
        clauses = rng.choice(list(wide.EXACTLY_ONE.values()))(n)
        top = dpll.Formula(clauses).variables
        for x in rng.sample(range(1, n + 1), 30):  # inputs that are false, though propagation does not show it
            a, b = formulas.random_literals(rng, top, 1)[0], top + rng.randint(1, 6)
            clauses += [[-x, s * a, t * b] for s in (1, -1) for t in (1, -1)][rng.random() < 0.4 :]
        clauses += [rng.sample(range(1, n + 1), n - 5), [7, -7], *formulas.random_cnf(rng, top, 5)]
        clauses = wide.shuffled(clauses, rng)
        framed, assumptions = formulas.random_cnf(rng, top, 3), formulas.random_literals(rng, top, rng.randint(0, 1))
        solver = dpll.Solver(clauses)
        solver.push()
        solver.add_clauses(framed)
        assert solver.backbone(assumptions=assumptions) == backbone_by_peer(
            clauses + framed, assumptions, solver.variables
        )
        solver.pop()
        assert solver.backbone() == backbone_by_peer(clauses, [], solver.variables)
