import pytest

import oracles
from tests.support import formulas
from tests.support.reference import pysat_says, satisfies


@pytest.mark.parametrize("spacing", [1, 100_003])
def test_adds_and_rollbacks_against_solving_afresh(spacing):
    recoveries = 0
    for rng in formulas.trials(120):
        online, clauses, variables = oracles.OnlineTwoSat(), [], rng.randint(2, 25)
        for _ in range(80):
            was_satisfiable = online.satisfiable
            new = [[rng.choice((v, -v)) for v in rng.choices(range(1, variables + 1), k=2)] for _ in range(5)]
            if rng.random() < 0.12:
                k = rng.randint(0, min(len(clauses), 20))
                online.rollback(k)
                del clauses[len(clauses) - k :]
                recoveries += online.satisfiable and not was_satisfiable
            elif rng.random() < 0.1:
                clauses += (new := [clause[: rng.choice((1, 2, 2, 2))] for clause in new])
                assert online.add_clauses([x * spacing for x in clause] for clause in new) == online.satisfiable
            else:
                clauses.append(new[0])
                assert online.add(*(x * spacing for x in new[0])) == online.satisfiable
            assert (online.satisfiable, len(online)) == (pysat_says(clauses), len(clauses))
            if online.satisfiable:
                model = [v if online.value(v * spacing) else -v for v in range(1, variables + 1)]
                assert satisfies(model, clauses)
                assert spacing > 1 or online.model() == model[: online.variables]
    assert recoveries > 2


def test_kolens_worst_case_is_linear():
    online = oracles.OnlineTwoSat(clause for i in range(1, 2000) for clause in ([i + 1, 2000 + i], [-i - 1, i]))
    assert online._ticks.total < 20 * len(online)


@pytest.mark.parametrize(
    ("misuse", "error", "cause"),
    [
        (lambda online: online.add(3, 0), ValueError, "0 is no literal"),
        (lambda online: online.add(True, 2), TypeError, "bool"),
        (lambda online: online.add_clauses([[3, 4], [1, 2, 3]]), oracles.NotInClass, "clause 1"),
        (lambda online: online.add_clauses([[]]), oracles.NotInClass, "clause 0"),
        (lambda online: online.rollback(3), ValueError, "between 0 and 2"),
        (lambda online: online.model(), ValueError, "no model"),
        (lambda online: online.value(1), ValueError, "clause 1 contradicts"),
    ],
)
def test_misuse_changes_nothing(misuse, error, cause):
    online = oracles.OnlineTwoSat([[1], [-1]])
    with pytest.raises(error, match=cause):
        misuse(online)
    assert (len(online), online.variables) == (2, 1)


def test_a_formula_keeps_its_unused_variables():
    assert oracles.OnlineTwoSat(oracles.Formula([[1]], variables=3)).model() == [1, -2, -3]
