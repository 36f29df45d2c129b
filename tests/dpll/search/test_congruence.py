"""Congruence closure finds every gate of a twin, whatever the order of its clauses and whatever units it has."""

import io
import random

import pytest

import dpll
from tests.support import constraints
from tests.support.reference import assert_right
from tests.support.searches import counting_techniques, proof_holds, tuned

GATES = 3000 if dpll.COMPILED else 30


def twin(rng, gates, kinds, units, inputs=12):
    """Two copies of a circuit, and the literals of each. Some gates of the first keep their values under one input."""
    copies, values = [list(range(1, inputs + 1)) for _ in range(2)], [rng.random() < 0.5 for _ in range(inputs)]
    clauses, top = [], inputs
    for size in range(inputs, inputs + gates):
        # The operands are recent, so that a gate often reads another one under that one's own condition.
        kind, places = rng.choice(kinds), rng.sample(range(size - inputs, size), 3)
        signs = [rng.choice((1, -1)) for _ in places]
        x, y, z = (values[place] == (sign > 0) for place, sign in zip(places, signs, strict=True))
        values.append({"and": x and y, "xor": x != y, "ite": y if x else z}[kind])
        for copy in copies:
            a, b, c = (copy[place] * sign for place, sign in zip(places, signs, strict=True))
            top += 1
            if kind == "and":
                clauses += [[-top, a], [-top, b], [top, -a, -b]]
            else:
                b, c = (-b, b) if kind == "xor" else (b, c)
                clauses += [[-top, -a, b], [-top, a, c], [top, -a, -b], [top, a, -c]]
            copy.append(top)
    fixed = rng.sample(range(inputs, inputs + gates), units)
    return [*([copies[0][place] * (1 if values[place] else -1)] for place in fixed), *clauses], copies


def differing(clauses, copies):
    one, other = copies[0][-1], copies[1][-1]
    return [*clauses, [one, other], [-one, -other]]


def closing_at_once():
    return tuned(least_early_closure=0, closure_delay=0, sweeping=0)


@pytest.mark.parametrize("units", [0, 3])
@pytest.mark.parametrize("kinds", [["xor", "ite"], ["and", "xor", "xor", "ite"]])
@pytest.mark.parametrize("seed", range(3))
def test_one_closure_refutes_a_shuffled_twin(seed, kinds, units):
    rng, proof = random.Random(seed), io.StringIO()
    clauses = constraints.scrambled(rng, differing(*twin(rng, GATES, kinds, units, 60 if dpll.COMPILED else 12)))
    with closing_at_once():
        assert dpll.solve(clauses, search="cdcl", oracles=[], conflict_limit=3, proof=proof).satisfiable is False
    assert proof_holds(clauses, proof.getvalue())


def test_small_twins_with_units_and_a_fault_get_right_answers():
    answers = set()
    with closing_at_once():
        for seed in range(300 if dpll.COMPILED else 20):
            rng = random.Random(seed)
            clauses = differing(*twin(rng, 5, ["and", "xor", "ite"], rng.randint(0, 2), 4))
            del clauses[rng.randrange(len(clauses))]
            result = dpll.solve(clauses, search="cdcl", oracles=[], check=True)
            assert_right(result, clauses)
            answers.add(result.satisfiable)
    assert answers == {False, True}


def test_the_gates_of_a_popped_frame_leave_no_equivalence_behind():
    rng = random.Random(1)
    clauses, copies = twin(rng, 30, ["xor", "ite"], 0)
    with closing_at_once():
        solver = dpll.Solver(oracles=["xor"], search="cdcl")
        solver.push()
        solver.add_clauses(differing(clauses, copies))
        assert solver.solve().satisfiable is False
        solver.pop()
        assert all(
            solver.solve(assumptions=[one, -other]).satisfiable
            for one, other in zip(*copies, strict=True)
            if one != other
        )


@pytest.mark.parametrize("options", [{"oracles": []}, {"oracles": ["xor"], "check": True}, {"oracles": [], "jobs": 2}])
def test_what_is_added_after_an_early_closure_binds_the_merged_variables(options):
    """No round of inprocessing has run yet, as one soon has when all intervals are shortened."""
    with closing_at_once(), counting_techniques() as counts:
        for seed in range(60 if dpll.COMPILED else 4):
            rng = random.Random(seed)
            clauses, copies = twin(rng, 30, ["and", "xor", "ite"], 0)
            solver, assumed = dpll.Solver(clauses, search="cdcl", **options), [copies[0][-1], -copies[1][-1]]
            assert_right(solver.solve(assumptions=assumed), clauses, assumed)
            for _ in range(6):
                clauses.append([rng.choice(copy) * rng.choice((1, -1)) for copy in copies])
                if rng.random() < 0.5:
                    solver.add_clause(clauses[-1])
                else:
                    solver.add_at_least(1, clauses[-1])
                assert_right(solver.solve(), clauses)
    assert counts["substituted variables"]
