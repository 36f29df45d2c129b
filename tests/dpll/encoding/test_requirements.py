"""Explanations and repairs of an Encoder, against brute force over what the user wrote."""

import threading
from contextlib import nullcontext
from itertools import combinations, product

import pytest

import dpll
from tests.dpll.encoding.test_encoder import RELATIONS, encoder_over, holds
from tests.support import formulas

ROWS = list(product([False, True], repeat=5))


def add_something(rng, solver, encoder):
    """Add a random requirement, and return the rows that it allows."""
    literals, kind = formulas.random_literals(rng, 5, rng.randint(1, 4)), rng.choice([*RELATIONS, "clause", "gate"])
    if kind == "clause":
        rng.choice((solver, encoder)).add_clause(literals)
        return {row for row in ROWS if any(holds(row, x) for x in literals)}
    if kind == "gate":
        encoder.add_clause([encoder.parity(literals)])
        return {row for row in ROWS if sum(holds(row, x) for x in literals) % 2}
    bound = rng.randint(1, 2)
    getattr(encoder, kind)(bound, literals)
    return {row for row in ROWS if RELATIONS[kind](sum(holds(row, x) for x in literals), bound)}


def test_an_explanation_is_minimal_and_a_repair_is_smallest():
    sizes = set()
    for rng in formulas.trials(300, fewest=10):
        solver = dpll.Solver(dpll.Formula([], variables=5), check=rng.random() < 0.3)
        encoder, frames = dpll.Encoder(solver), [[]]
        for _ in range(rng.randint(2, 9)):
            with encoder.group(name := rng.choice("ABCDEF")):
                for _ in range(rng.randint(1, 2)):
                    if rng.random() < 0.1:
                        solver.push()
                        frames.append([])
                    elif len(frames) > 1 and rng.random() < 0.3:
                        solver.pop()
                        frames.pop()
                    frames[-1].append((name, add_something(rng, solver, encoder)))
        assumptions = formulas.random_literals(rng, 5, rng.randint(0, 1))
        live = [entry for frame in frames for entry in frame]
        names = {name for name, _ in live}

        def has_model(kept, live=live, assumptions=assumptions):
            rows = {row for row in ROWS if all(holds(row, x) for x in assumptions)}
            return bool(rows.intersection(*(allowed for name, allowed in live if name in kept)))

        blamed, dropped = encoder.explain(assumptions=assumptions), encoder.repair(assumptions=assumptions)
        assert (blamed is None) == has_model(names)
        assert blamed is None or (not has_model(blamed) and all(has_model(set(blamed) - {x}) for x in blamed))
        assert has_model(names - set(dropped))
        assert not dropped or not any(has_model(names - set(less)) for less in combinations(names, len(dropped) - 1))
        sizes.add(len(dropped))
    assert sizes >= {0, 1, 2, 3} or not dpll.COMPILED


def test_a_needless_constraint_is_not_blamed():
    encoder = dpll.Encoder()
    x = {name: encoder.variable(name) for name in "bcdef"}
    for add, bound, names in (
        (encoder.at_most, 1, "bce"),
        (encoder.exactly, 3, "bdef"),
        (encoder.at_least, 3, "bcdef"),
        (encoder.at_most, 2, "bcdef"),
    ):
        add(bound, [x[name] for name in names])
    first, second = encoder.explain()
    assert second == "at most 2 of b, c, d, e, f" == encoder.repair()[0]
    assert first in ("exactly 3 of b, d, e, f", "at least 3 of b, c, d, e, f")


def test_a_gate_is_neither_blamed_nor_dropped():
    encoder = encoder_over(2)
    with encoder.group("elsewhere"):
        both = encoder.all_of([1, 2])
    encoder.add_clause([-1])
    assert (encoder.explain(assumptions=[both]), encoder.repair(assumptions=[both, -2])) == (["not x(0)"], None)


def test_nested_groups_and_a_copy_from_inside_one():
    solver = dpll.Solver()
    encoder = dpll.Encoder(solver)
    with encoder.group("rules"):
        encoder.add_clause([1, 2])
        with encoder.group("Monday"):
            encoder.add_clause([-1])
            twin = solver.copy()
    twin.add_clause([-2])
    assert dpll.Encoder(twin).explain() == ["rules", "rules: Monday", "not 2"]
    assert (encoder.repair(), encoder.repair(assumptions=[3, -3])) == ([], None)


def test_misuse_of_groups():
    encoder, errors = encoder_over(1), []
    with pytest.raises(TypeError, match="must be text"):
        encoder.group(3)

    def other():
        with pytest.raises(RuntimeError, match="another thread") as caught, encoder.group("other"):
            pass
        errors.append(caught)

    with pytest.raises(KeyError), encoder.group("failed"):
        (thread := threading.Thread(target=other)).start()
        thread.join()
        raise KeyError
    encoder.add_clause([])
    assert (len(errors), encoder.explain()) == (1, ["the empty clause"])


@pytest.mark.slow
@pytest.mark.parametrize("is_grouped", [False, True])
def test_an_overfull_roster(is_grouped):
    encoder = dpll.Encoder()
    for shift in range(45):
        with encoder.group(f"shift {shift}") if is_grouped else nullcontext():
            encoder.exactly(1, [encoder.variable(shift, person) for person in range(20)])
    for person in range(20):
        encoder.at_most(2, [encoder.variable(shift, person) for shift in range(45)])
    assert (len(encoder.explain(time_limit=100)), len(encoder.repair(time_limit=100))) == (41 + 20, 1)
    for method in (encoder.explain, encoder.repair):
        with pytest.raises(dpll.LimitReached):
            method(time_limit=0)


@pytest.mark.slow
@pytest.mark.parametrize("method", ["at_least", "at_most"])
def test_the_size_of_an_encoding_has_no_cliff(method):
    def clauses(count):
        encoder = dpll.Encoder(variables=count)
        getattr(encoder, method)(10, range(1, count + 1))
        return len(encoder.formula().to_cnf())

    assert 50_000 < clauses(50_100) < 1.01 * clauses(50_000)
