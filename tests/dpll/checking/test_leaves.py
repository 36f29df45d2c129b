"""The checker accepts a tree exactly if each of its leaves is a conflict or in the base, by the definition."""

import pytest

import dpll
from dpll.checking.certificates import BoundCheck
from dpll.checking.definitions import Rejected, as_sets
from oracles.registry import BASES
from oracles.runtime.limits import Limits
from tests.support import formulas
from tests.support.reference import CLASSES, propagated


def random_tree(rng, clauses, in_base, mistakes):
    """Now and then a branch stops too early, and that is noted in `mistakes`."""
    left, fixed = propagated(clauses)
    if fixed is None or in_base(left):
        return [0]
    if rng.random() < 0.04:
        mistakes.append(left)
        return [0]
    literal = rng.choice(sorted(rng.choice(left)))
    return [literal, *(node for x in (literal, -literal) for node in random_tree(rng, [*left, [x]], in_base, mistakes))]


@pytest.mark.parametrize("base", BASES)
def test_random_trees(base):
    verdicts = set()
    for rng in formulas.trials(150, fewest=3):
        clauses, mistakes = formulas.random_cnf(rng, 9, rng.randint(12, 30), (3, 3, 4)), []
        tree = random_tree(rng, clauses, CLASSES[base], mistakes)
        sets = as_sets(clauses)
        try:
            BoundCheck(sets, base, False, 9, Limits().ticks()).by_tree(sets, {"tree": tree})
            is_accepted = True
        except Rejected:
            is_accepted = False
        assert is_accepted == (not mistakes)
        verdicts.add(is_accepted)
    assert len(verdicts) == 2 or not dpll.COMPILED
