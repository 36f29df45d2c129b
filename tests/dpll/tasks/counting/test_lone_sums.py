"""Sums that are counted by dynamic programming, against the definition and against closed forms."""

import pickle
from collections import Counter
from fractions import Fraction
from itertools import product
from math import comb, prod
from random import Random

import pytest

import dpll
from dpll import Constraint, Formula
from dpll.tasks.counting.exact import count_of
from dpll.tasks.task import task_of
from oracles.runtime.limits import Limits

VARIABLES = 10


def random_sum(rng, variables):
    literals = [rng.choice((1, -1)) * rng.choice(variables) for _ in range(rng.randint(1, 7))]
    scale = rng.choice((1, 3, 9, 10**30))
    weights = [rng.randint(-scale, 2 * scale) for _ in literals] if rng.random() < 0.7 else None
    bound = sum(weight for weight in weights or [1] * len(literals) if rng.random() < 0.5)
    when = rng.choice((None, None, None, VARIABLES, -variables[0]))
    return Constraint(rng.choice(("at most", "at least", "exactly")), literals, bound, weights, when)


def random_formula(rng):
    """Its two sums have few variables in common, and few clauses touch them."""
    sums = [random_sum(rng, range(1, 6)), random_sum(rng, range(rng.randint(5, 6), VARIABLES))]
    literals = [sign * x for x in range(1, VARIABLES + 1) for sign in (1, -1)]
    clauses = [rng.sample(literals, rng.randint(1, 2)) for _ in range(rng.randint(0, 2))]
    return Formula(clauses, variables=VARIABLES, constraints=sums)


def models_of(formula):
    every = map(set, product(*((x, -x) for x in range(1, VARIABLES + 1))))
    parts = list(formula), formula.constraints
    return [true for true in every if all(map(true.intersection, parts[0])) and all(c.holds(true) for c in parts[1])]


def steps_of(formula, cache_bytes=None):
    limits = Limits()
    ticks = limits.ticks()
    return count_of(task_of(formula, None, ()).limit_cache(cache_bytes), limits, ticks), ticks.total


@pytest.mark.parametrize("seed", range(8))
def test_counts_weights_and_marginals_are_those_of_the_definition(seed):
    rng = Random(seed)
    for _ in range(25):
        formula = random_formula(rng)
        models, assumed = models_of(formula), rng.choice((VARIABLES, 3, -7))
        weights = {sign * x: Fraction(rng.randint(-2, 5), 3) for x in range(1, VARIABLES + 1) for sign in (1, -1)}
        shown = rng.sample(range(1, VARIABLES + 1), VARIABLES - 1)
        assert dpll.count(formula) == len(models)
        assert dpll.count(formula, assumptions=[assumed]) == sum(assumed in true for true in models)
        assert dpll.count(formula, project=shown) == len({frozenset(true.intersection(shown)) for true in models})
        assert dpll.weighted_count(formula, weights=weights) == sum(prod(map(weights.get, true)) for true in models)
        marginals = {x: sum(x in true for true in models) for x in range(1, VARIABLES + 1)}
        assert dpll.compile(formula).marginals() == marginals
        solver = dpll.Solver()
        solver.push()
        solver.add_clauses(formula)
        solver.solve()
        assert solver.count() == len(models)


def test_the_steps_for_half_of_the_literals_grow_with_their_square():
    def steps(size):
        count, total = steps_of(Formula([], constraints=[Constraint("exactly", range(1, size + 1), size // 2)]))
        assert count == comb(size, size // 2)
        return total

    assert steps(200) <= 20 * steps(50)


def test_a_knapsack_has_as_many_models_as_its_complement_lacks():
    weights = [Random(place).randint(1, 99) for place in range(40)]
    sides = Constraint("at most", range(1, 41), 900, weights), Constraint("at least", range(1, 41), 901, weights)
    (light, steps), (heavy, _) = (steps_of(Formula([], constraints=[side])) for side in sides)
    assert light + heavy == 2**40
    assert steps < 50_000_000


def test_a_sum_whose_states_exceed_the_cache_is_counted_through_its_encoding():
    formula = Formula([], constraints=[Constraint("at most", range(1, 13), 2000, [1 << place for place in range(12)])])
    assert steps_of(formula, 0)[0] == steps_of(formula)[0] == 2001


@pytest.mark.parametrize("seed", range(6))
def test_a_long_sum_with_a_condition_and_clauses_on_a_few_terms(seed):
    """Variables 1 to 4 are terms in clauses, 5 is the condition, 6 is only in clauses, and 40 more are only terms."""
    rng, few = Random(seed), range(1, 7)
    clauses = [[rng.choice((1, -1)) * x for x in rng.sample(few, rng.randint(2, 3))] for _ in range(3)]
    terms, when = [1, -2, 3, 4, *range(7, 47)], rng.choice((5, -5))
    formula = Formula(clauses, constraints=[Constraint("exactly", terms, 20, when=when)])
    weights = {sign * x: rng.randint(1, 5) for x in few for sign in (1, -1)}
    every = map(set, product(*((x, -x) for x in few)))
    ways = [(true, comb(40, 20 - len(true.intersection(terms))) if when in true else 2**40) for true in every]
    ways = [(true, count) for true, count in ways if all(map(true.intersection, clauses))]
    count, steps = steps_of(formula)
    assert count == sum(count for _, count in ways) and steps < 10_000_000
    assert dpll.weighted_count(formula, weights=weights) == sum(n * prod(map(weights.get, true)) for true, n in ways)
    circuit = dpll.compile(formula)
    assert all(circuit.marginals()[x] == sum(n for true, n in ways if x in true) for x in few)
    assert all(circuit.count(assumptions=[x]) == circuit.marginals()[x] for x in few)
    solver = dpll.Solver()
    solver.push()
    solver.add_clauses(formula)
    assert solver.count() == count


def test_a_hidden_gate_as_the_condition_of_a_knapsack():
    weights = [Random(place).randint(1, 9) for place in range(60)]
    knapsack = Formula([], constraints=[Constraint("at least", range(1, 61), 150, weights)])
    formula = Formula(
        [[-61, 10, 30], [61, -10], [61, -30]],
        constraints=[Constraint("at least", range(1, 61), 150, weights, when=61)],
        projection=range(1, 61),
    )
    count, steps = steps_of(formula)
    assert count == dpll.count(knapsack) - dpll.count(knapsack, assumptions=[-10, -30]) + 2**58
    assert steps < 100_000_000


@pytest.mark.parametrize("size", [20, 24, 31])
def test_a_short_sum_with_weights_beside_a_clause_is_counted_by_cases(size):
    weights = Random(size).choices(range(1, 100), k=size)
    bound, ways = sum(weights) // 2, Counter([weights[0], weights[1], weights[0] + weights[1]])
    for weight in weights[2:]:
        ways += Counter({total + weight: count for total, count in ways.items()})
    count, steps = steps_of(Formula([[1, 2]], constraints=[Constraint("at most", range(1, size + 1), bound, weights)]))
    assert count == sum(count for total, count in ways.items() if total <= bound) and steps < 10_000_000


def test_a_satisfied_constraint_takes_no_variable_from_a_long_sum():
    weights = [Random(place).randint(1, 9) for place in range(60)]
    long = Constraint("at least", range(1, 61), 150, weights, when=61)
    count, steps = steps_of(Formula([[62]], constraints=[Constraint("at least", [4, 5, 62], 1), long]))
    assert count == dpll.count(Formula([], constraints=[long])) and steps < 100_000_000


def test_the_condition_of_an_xor_may_have_the_highest_number():
    count, steps = steps_of(Formula([], constraints=[Constraint("xor", range(1, 37), when=37)]))
    assert count == 3 * 2**35 and steps < 5_000_000


@pytest.mark.parametrize("copies", [1, 50])
def test_a_sum_beside_clauses_on_its_variables_is_counted_and_compiled_input_by_input(copies):
    formula = Formula([[1, 40]] * copies, constraints=[Constraint("exactly", range(1, 41), 20)])
    count, steps = steps_of(formula)
    assert count == dpll.compile(formula).count() == dpll.Solver(formula).count() == comb(40, 20) - comb(38, 20)
    assert steps < 200_000_000


def test_overlapping_sums_and_an_xor_are_counted_in_one_order():
    """Variables 11 to 30 are in both sums, and the XOR has the first ten."""
    sums = Constraint("exactly", range(30, 0, -1), 15), Constraint("at least", range(11, 41), 15)
    formula = Formula([], constraints=[*sums, Constraint("xor", range(1, 11))])
    count, steps = steps_of(formula)
    ways = (comb(10, a) * comb(20, 15 - a) * comb(10, c) for a in range(1, 11, 2) for c in range(a, 11))
    assert count == sum(ways) == dpll.Solver(formula).count() == dpll.compile(formula).count()
    assert steps < 100_000_000


def test_a_long_xor_has_a_small_circuit():
    circuit = dpll.compile(Formula([[1, 2]], constraints=[Constraint("xor", range(1, 61))]), time_limit=60)
    assert circuit.count() == 3 * 2**57
    assert len(pickle.dumps(circuit)) < 50_000


def test_a_sum_on_a_huge_variable_number_lists_no_unused_variables():
    formula = Formula([], constraints=[Constraint("exactly", [1, 2, 3, 4, 5, 2 * 10**9], 3)])
    assert dpll.count(formula, project="used") == len(list(dpll.models(formula, project="used"))) == 20
    assert dpll.solve(formula, check=True).satisfiable
    with pytest.raises(ValueError, match="give the formula a projection"):
        formula.to_cnf()
