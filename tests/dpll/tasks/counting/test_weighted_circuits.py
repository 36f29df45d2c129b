import io
import pickle
from collections import Counter
from fractions import Fraction
from math import prod

import pytest

import dpll
from dpll.formats.counts import digits_of
from dpll.parallel import count as parallel
from dpll.tasks.counting import long_numbers
from dpll.tasks.counting.weighted import ScaledWeights, scaled_weights, sums_of
from dpll.tasks.task import task_of
from oracles.runtime.limits import Limits
from tests.dpll.tasks.counting.test_counting import small_task
from tests.support import formulas
from tests.support.reference import all_models


def random_weights(rng, least):
    return {x: Fraction(rng.randint(least, 2), rng.choice([1, 1, 1, 6])) for x in range(-10, 11) if x}


def test_counts_and_marginals_against_brute_force():
    """Small weights of both signs make many nodes cancel."""
    for rng in formulas.trials(200, fewest=12):
        formula, shown, assumptions, models = small_task(rng)
        weights = random_weights(rng, rng.choice([-2, -1, 0, 1]))
        circuit = dpll.compile(dpll.Formula(formula, multiplier="3/2"), weights=weights, project=shown)
        left = {model: prod(map(weights.get, model)) * Fraction(3, 2) for model in models if {*assumptions} <= {*model}}
        circuit = pickle.loads(pickle.dumps(circuit))
        assert circuit.count(assumptions=assumptions) == sum(left.values())
        expected = {x: sum(weight for model, weight in left.items() if x in model) for x in shown}
        assert circuit.marginals(assumptions=assumptions) == expected
        if min(weights.values()) >= 0 and any(left.values()):
            assert all(left[tuple(model)] for model in circuit.sample(10, assumptions=assumptions, seed=0))


def test_a_part_whose_weights_cancel_still_has_marginals():
    circuit = dpll.compile([[1, 2], [3, 4]], weights={1: 1, -1: -2, 2: 1, -2: 1})  # the first clause has 1 + 1 - 2
    assert (circuit.count(), circuit.marginals()) == (0, {1: 6, 2: -3, 3: 0, 4: 0})
    assert (circuit.count(assumptions=[1]), circuit.count(assumptions=[2, 3])) == (6, -2)


def test_samples_follow_the_weights():
    clauses = [[1, -2, 3, 4, -5], [-1, 6]]
    weights = {x: Fraction(1 + (x > 0) * (x % 3), 1 + abs(x) % 2) for x in range(-7, 8) if x}
    chances = {tuple(model): prod(map(weights.get, model)) for model in all_models([*clauses, [-4]], range(1, 8))}
    draws, total = 4000, sum(chances.values())
    circuit = dpll.compile(dpll.Formula(clauses, weights=weights))
    seen = Counter(map(tuple, circuit.sample(draws, assumptions=[-4], seed=1)))
    expected, freedom = {model: draws * chance / total for model, chance in chances.items()}, len(chances) - 1
    assert set(seen) <= set(chances)
    assert sum((seen[model] - n) ** 2 / n for model, n in expected.items()) < freedom + 4 * (2 * freedom) ** 0.5


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"weights": {1: -1, -1: -1}}, "negative"),
        ({"multiplier": -1}, "negative"),
        ({"weights": {1: 0, 2: 0}}, "weight above 0"),
        ({"weights": {1: 0, -1: 0}}, "weight above 0"),
    ],
)
def test_weights_that_are_no_chances_are_refused(options, cause):
    with pytest.raises(ValueError, match=cause):
        dpll.compile(dpll.Formula([[1, 2]], **options)).sample(1)


def test_samples_without_a_seed_are_fresh():
    circuit = dpll.compile([range(1, 200)])
    assert circuit.sample(1) != circuit.sample(1)


def test_cubes_add_up_to_the_weighted_marginals():
    formula = dpll.Formula([[1, 2, 3], [-1, 4]], variables=5, weights={1: 0.25, 4: 3, -4: -1, 5: 0.1})
    task, limits = task_of(formula, None, ()), Limits()
    integers = scaled_weights(formula, task, None, limits).integers
    job = pickle.loads(pickle.dumps(parallel.CountJob(formula, task, integers, True)))
    parts = [parallel.count_cube(job, bool, cube, 100)[0] for cube in ([1], [-1, 2], [-1, -2])]
    assert list(map(sum, zip(*parts, strict=True))) == sums_of(task, integers, True, limits, limits.ticks())


def test_every_written_node_is_reached_from_the_root():
    for clauses in [[1, 2], [-1], [-2]], [[]], [], [[1, 2, 3, 4]], formulas.queens(4):
        dpll.compile(clauses).write(text := io.StringIO())
        rows = [line.split() for line in text.getvalue().splitlines()]
        assert {row[1] for row in rows if row[0].isalpha()} == {"1"} | {row[1] for row in rows if row[0].isdigit()}


def test_a_long_clause_is_one_node():
    circuit = dpll.compile([range(1, 9001)])
    marginals = circuit.marginals(assumptions=[-1])
    assert (repr(circuit), marginals[2]) == ("<Circuit: 9000 variables, 1 nodes>", 2**8998)
    assert marginals[2] is marginals[3000]


def test_arithmetic_in_pieces_is_pythons(monkeypatch):
    monkeypatch.setattr(long_numbers, "LARGEST_PIECE", 5000)
    monkeypatch.setattr(long_numbers, "BLOCK_BITS", 20)
    poll = Limits().poll
    for rng in formulas.trials(200):
        one, other = (rng.choice([-1, 1]) * rng.getrandbits(rng.randint(1, 900)) or 1 for _ in range(2))
        assert long_numbers.multiplied(one, other, poll) == one * other
        assert long_numbers.divided(one, other, poll) == divmod(one, other)
        weights = {x: Fraction(rng.randint(1, 30), rng.choice([2, 6, 10, 49])) for x in range(1, 30)}
        scaled = ScaledWeights(weights | {-x: weight for x, weight in weights.items()}, 1, poll)
        assert scaled.unscaled(one * 70**9, poll) == one * 70**9 * prod(weights.values())


def test_long_arithmetic_and_each_method_of_a_circuit_end_at_the_limit():
    long, poll = (1 << 3_000_000) - 1, Limits(0).poll
    circuit = dpll.compile([range(1, 3001)])
    for work in (
        lambda: long_numbers.multiplied(long, long, poll),
        lambda: long_numbers.divided(long, long >> 1_000_000, poll),
        lambda: digits_of(long, poll),
        lambda: dpll.weighted_count([[1]], weights={1: 0.5}, time_limit=0),
        lambda: circuit.count(assumptions=[1], time_limit=0),
        lambda: circuit.marginals(time_limit=0),
        lambda: circuit.sample(10**9, time_limit=0),
        lambda: circuit.write(io.StringIO(), time_limit=0),
    ):
        with pytest.raises(dpll.LimitReached):
            work()


def test_the_inputs_of_a_wide_gate_share_one_marginal():
    gate = [[1, *range(-2, -202, -1)], *([-1, x] for x in range(2, 202))]
    marginals = dpll.compile(dpll.Formula(gate, variables=9000)).marginals()
    assert (marginals[2], len(set(map(id, marginals.values()))) < 9) == (2**8998, True)
