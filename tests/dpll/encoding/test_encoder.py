"""Each constraint's models, against brute force."""

import io
import pickle
from itertools import product

import pytest
from pysat.solvers import Solver as PySAT

import dpll
from tests.support import formulas

RELATIONS = {"at_most": int.__le__, "at_least": int.__ge__, "exactly": int.__eq__}


def holds(values, literal):
    return values[abs(literal) - 1] == (literal > 0)


def accepted(encoder, rows):
    """For each row of values of the first variables, whether PySAT can extend it to a model."""
    with PySAT(name="minisat22") as peer:
        for clause in encoder.formula():
            peer.add_clause(clause)
        return [peer.solve([v if value else -v for v, value in enumerate(row, 1)]) for row in rows]


def encoder_over(count):
    encoder = dpll.Encoder()
    assert [encoder.variable("x", i) for i in range(count)] == list(range(1, count + 1))
    return encoder


def test_bounds_on_sums_have_exactly_the_right_models():
    for rng in formulas.trials(700, fewest=30):
        count, kind = rng.randint(1, 7), rng.choice(list(RELATIONS))
        literals = [rng.choice([-1, 1]) * rng.randint(1, count) for _ in range(rng.randint(0, 11))]
        largest = rng.choice([0, 0, 1, 4, 50, 10**30])
        weights = [rng.randint(-largest, largest) for _ in literals] if largest else None
        terms = list(zip(literals, weights or [1] * len(literals), strict=True))
        k = sum(weight for _, weight in terms if rng.random() < 0.5) + rng.choice([0, 0, 0, 1, -1, 10**40, -(10**40)])
        when = rng.choice([None, rng.choice([-1, 1]) * rng.randint(1, count)])
        encoder = encoder_over(count)
        getattr(encoder, kind)(k, literals, weights=weights, when=when)
        rows = list(product([False, True], repeat=count))
        expected = [
            RELATIONS[kind](sum(weight for x, weight in terms if holds(row, x)), k)
            or (when is not None and not holds(row, when))
            for row in rows
        ]
        assert accepted(encoder, rows) == expected, (kind, k, terms, when)
        assert dpll.count(encoder.formula()) == sum(expected)


@pytest.mark.parametrize(
    ("count", "k", "largest"),
    [
        (40, 1, 1),
        (40, 2, 1),
        (40, 17, 1),
        (40, 38, 1),
        (301, 150, 1),
        (1000, 333, 1),
        (30, 200, 30),
        (60, 10**9, 10**8),
    ],
)
def test_the_encodings_for_large_constraints_at_their_bound(count, k, largest):
    rng = next(iter(formulas.trials(1)))
    weights = [rng.randint(1, largest) for _ in range(count)]
    encoder = encoder_over(count)
    encoder.at_most(k, range(1, count + 1), weights=weights)
    rows = []
    for _ in range(15):
        row, total = [False] * count, 0
        for i in rng.sample(range(count), count):
            if total + weights[i] > k:
                break
            row[i], total = True, total + weights[i]
        rows += [row, [*row[:i], True, *row[i + 1 :]]]
    assert accepted(encoder, rows) == [True, False] * 15


def test_gates_are_equivalent_to_their_functions():
    functions = {"all_of": all, "any_of": any, "parity": lambda values: sum(values) % 2 == 1}
    for rng in formulas.trials(150, fewest=10):
        kind = rng.choice([*functions, "if_then_else"])
        inputs = [rng.choice([-1, 1]) * rng.randint(1, 6) for _ in range(rng.randint(0, 8) if kind in functions else 3)]
        for sign in 1, -1:
            encoder = encoder_over(6)
            output = getattr(encoder, kind)(inputs) if kind in functions else encoder.if_then_else(*inputs)
            encoder.add_clause([sign * output])
            rows = list(product([False, True], repeat=6))
            function = functions.get(kind, lambda values: values[1] if values[0] else values[2])
            assert accepted(encoder, rows) == [function([holds(row, x) for x in inputs]) == (sign > 0) for row in rows]


def test_a_gate_is_shared_and_is_built_again_after_its_frame_is_popped():
    solver = dpll.Solver()
    encoder = dpll.Encoder(solver)
    a, b = encoder.variable("a"), encoder.variable("b")
    solver.push()
    assert encoder.all_of([a, b]) == encoder.all_of([b, a])
    encoder.at_most(0, [a, b])
    solver.pop()
    assert solver.count() == 4
    assert encoder.decode(solver.solve(assumptions=[encoder.all_of([a, b])])) == {"a", "b"}
    assert not solver.solve(assumptions=[encoder.all_of([a, b]), -a])
    assert solver.count() == 4


@pytest.mark.slow
def test_the_oracles_see_through_the_encodings():
    encoder = dpll.Encoder()
    for shift in range(41):
        encoder.exactly(1, [encoder.variable(shift, person) for person in range(20)])
    for person in range(20):
        encoder.at_most(2, [encoder.variable(shift, person) for shift in range(41)])
    assert dpll.solve(encoder.formula(), conflict_limit=20_000).satisfiable is False
    encoder = encoder_over(80)
    encoder.add_clause([encoder.parity(range(1, 81))])
    encoder.add_clause([encoder.parity([1 + 7 * i % 80 for i in range(40)])])
    encoder.add_clause([encoder.parity([1 + 7 * i % 80 for i in range(40, 80)])])
    assert dpll.solve(encoder.formula(), conflict_limit=20_000).satisfiable is False


def test_names_reach_files_and_explanations():
    encoder = dpll.Encoder()
    ann, odd = encoder.variable("works", "Ann"), encoder.variable("two\nlines 0")
    encoder.at_least(2, [ann, odd])
    encoder.add_clause([-ann])
    assert encoder.explain() == ["at least 2 of works(Ann), 'two\\nlines 0'", "not works(Ann)"]
    dpll.write(encoder.formula(), text := io.StringIO())
    assert dpll.read(io.StringIO(text.getvalue())).names == {1: "works(Ann)", 2: "'two\\nlines 0'"}


@pytest.mark.parametrize(
    ("misuse", "cause"),
    [
        (lambda encoder: encoder.variable(), "needs a key"),
        (lambda encoder: encoder.variable([1]), "unhashable"),
        (lambda encoder: encoder.at_most(1.5, [1, 2]), "the bound"),
        (lambda encoder: encoder.at_most(1, [1, 0]), "0"),
        (lambda encoder: encoder.exactly(1, [1, 2], weights=[1]), "2 literals, but 1 weights"),
        (lambda encoder: encoder.exactly(1, [1, 2], weights=[1, 0.5]), "a weight"),
        (lambda encoder: encoder.decode([1]), "result of solve"),
        (pickle.dumps, "cannot be pickled"),
    ],
)
def test_misuse_names_its_cause_and_adds_nothing(misuse, cause):
    encoder = encoder_over(2)
    with pytest.raises((TypeError, ValueError), match=cause):
        misuse(encoder)
    assert (len(encoder.formula()), encoder.formula().variables) == (0, 2)


def test_numbers_may_go_on_from_the_highest_variable_that_the_solver_reports():
    solver = dpll.Solver([[1, 2, 3]])
    gate = dpll.Encoder(solver).all_of([1, 2])
    with pytest.raises(ValueError, match="runs across 4"):
        solver.add_clause([gate, 5, 6])
    top = solver.variables
    solver.add_clause([gate, top + 1, top + 2])
    assert solver.solve(assumptions=[-5, -6, -1]).satisfiable is False


def test_lone_weights_of_two_formulas_must_agree():
    def weighed(*weights):
        solver = dpll.Solver()
        for each in weights:
            solver.add_clauses(dpll.Formula([[1, 2]], weights=each))
        return dpll.weighted_count(dpll.Encoder(solver).formula())

    assert weighed({1: 0.25}, {-1: 0.75}) == 1.25
    with pytest.raises(ValueError, match="different weights"):
        weighed({1: 0.3}, {-1: 0.6})
