"""Witnesses against asking afresh, node by node."""

from collections import Counter

import pytest

import dpll
import oracles
from dpll.solving.options import SEARCHES
from tests.support import formulas
from tests.support.reference import MEMBERSHIP


class Spy(oracles.Oracle):
    """Gives no witness, so it sees every node that the oracles before it leave open."""

    def __init__(self, name):
        self.name = name
        self.seen = []

    def decide(self, residual):
        self.seen.append(list(residual))
        return oracles.Outside()


@pytest.mark.parametrize("search", [search for search in SEARCHES if search != "auto"])
@pytest.mark.usefixtures("hurried", "without_walking")
@pytest.mark.parametrize(
    "names", [["horn"], ["binsat"], ["rhsat"], ["q-horn"], ["horn", "binsat", "rhsat"]], ids="+".join
)
def test_a_node_is_closed_exactly_if_its_residual_is_in_a_class(search, names):
    left_open = 0
    for rng in formulas.trials(300, fewest=20):
        before, after = Spy("before"), Spy("after")
        result = dpll.solve(formulas.borderline_cnf(rng), search=search, oracles=[before, *names, after])
        owners = [next((name for name in names if MEMBERSHIP[name](residual)), None) for residual in before.seen]
        assert after.seen == [residual for residual, owner in zip(before.seen, owners, strict=True) if owner is None]
        assert +Counter(result.stats.closed_by) == Counter(filter(None, owners))
        assert all(len(clause) >= 2 for residual in before.seen for clause in residual)
        left_open += len(after.seen)
    assert left_open > 10


def test_an_oracle_is_not_asked_while_its_witness_stands():
    class Patient(oracles.Oracle):
        calls = 0

        def decide(self, residual):
            self.calls += 1
            return oracles.Outside(witness=[item for item in residual.items() if 900 in item[1]])

    oracle = Patient()
    result = dpll.solve([*formulas.pigeons(4), list(range(900, 910))], search="dpll", oracles=[oracle])
    assert result.stats.nodes > 20
    assert oracle.calls == 1
