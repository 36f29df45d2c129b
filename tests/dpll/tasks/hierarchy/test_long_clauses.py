"""Trees over the literals of a long clause, most of whose leaves neither the classifier nor the checker tests."""

import pytest

import dpll
from dpll.checking.certificates import unchecked_claims
from dpll.checking.definitions import Rejected
from oracles.runtime.limits import Limits
from tests.support import formulas
from tests.support.reference import CLASSES, propagated, pysat_says, satisfies

LONG = list(range(1, 71))
LATE_OBSTACLE = [[71, 72, 73], *([-x, 71] for x in LONG if x != 60)]  # only the leaf of 60 has a ternary clause


def is_tree(nodes, clauses, in_base):
    """By the definition: propagation leaves a conflict or a member of the base at every leaf."""
    node, left = next(nodes), propagated(clauses)[0]
    if not node:
        return set() in left or in_base(left)
    return is_tree(nodes, [*clauses, [node]], in_base) and is_tree(nodes, [*clauses, [-node]], in_base)


def test_every_leaf_is_in_the_base():
    levels = set()
    for rng in formulas.trials(20, fewest=3):
        base = rng.choice(("horn", "binary"))
        clauses = [LONG, *formulas.random_cnf(rng, 75, rng.randint(0, 3), (2, 3))]
        report = dpll.classify(clauses, base=base, max_level=1, time_limit=None)
        levels.add(report.level)
        if report.certificate["upper"]["by"] == "tree" and report.level == 1:
            assert is_tree(iter(report.certificate["upper"]["tree"]), clauses, CLASSES[base])
            assert report.satisfiable is pysat_says(clauses)
            assert satisfies(report.model, clauses)
    assert 1 in levels


def test_later_leaves_are_tested_while_the_other_clauses_are_outside_the_base():
    clauses = [LONG, *LATE_OBSTACLE]
    upper = dpll.classify(clauses, base="binary", time_limit=None).certificate["upper"]
    assert is_tree(iter(upper["tree"]), clauses, CLASSES["binary"])


@pytest.mark.parametrize(("possible", "is_satisfiable"), [(0, False), (50, True), (70, True)])
def test_a_model_is_found_at_any_leaf(possible, is_satisfiable):
    clauses = [LONG, *([-x, sign * 71] for x in LONG if x != possible for sign in (1, -1))]
    report = dpll.classify(clauses, base="binary", time_limit=None)
    assert (report.level, report.satisfiable) == (1, is_satisfiable)


def chain_over(literals):
    return [node for x in literals for node in (x, 0)]


@pytest.mark.parametrize(
    ("others", "tree"),
    [
        (LATE_OBSTACLE, [*chain_over(LONG[:-1]), 0]),
        ([[71, 72]], [*chain_over([*LONG[:40], 71, *LONG[40:-1]]), 0]),  # one literal is not of the clause
        ([], [*chain_over(LONG[:40]), 0]),  # the last leaf does not satisfy the clause
        # What holds in the first branch of 71 does not hold in its second.
        ([[71, -1, 72, 73, 74]], [71, *chain_over(LONG[:-1]), 0, *chain_over(LONG[:-1]), 0]),
    ],
)
def test_the_checker_skips_no_leaf_that_is_outside_the_base(others, tree):
    formula = dpll.Formula([LONG, *others])
    certificate = dpll.classify(formula, base="binary", max_level=0).certificate
    certificate["upper"] = {"level": 2, "by": "tree", "tree": tree}
    with pytest.raises(Rejected, match="the tree is wrong"):
        unchecked_claims(formula, certificate, Limits().ticks())
