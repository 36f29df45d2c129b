"""Congruence closure finds every gate of a twin, whatever the order of its clauses and whatever units it has."""

import io
import random
from itertools import combinations, count, product
from math import prod
from operator import mul

import pytest

import dpll
from tests.support import constraints
from tests.support.reference import assert_right
from tests.support.searches import counting_techniques, proof_holds, tuned

GATES = 3000 if dpll.COMPILED else 30
FEW = 10  # The closure waits for a fixed point of propagation, and several conflicts may come before the first.
AND, XOR, ITE = ("and", 2), ("xor", 2), ("ite", 3)
KINDS = {
    "choices": [XOR, ITE],
    "usual": [AND, XOR, XOR, ITE],
    "buffers": [XOR, ITE, ("and", 1)],
    "wide": [XOR, ("xor", 3), ("xor", 4), ("and", 30)],
    "repeated inputs": [*[XOR, ITE] * 8, ("and", -2), ("xor", -2), ("ite", -3)],
}


def clauses_of(kind, output, operands):
    if kind == "ite":
        a, b, c = operands
        return [[-output, -a, b], [-output, a, c], [output, -a, -b], [output, a, -c]]
    if kind == "and":
        return [*([-output, x] for x in operands), [output, *(-x for x in operands)]]
    every = product((1, -1), repeat=len(operands))
    return [[*map(mul, signs, operands), -output * prod(signs)] for signs in every]


def twin(rng, gates, kinds, units, inputs=12):
    """Two copies of a circuit, and the literals of each. Some gates of the first keep their values under one input.

    A kind is a function and its number of inputs. If that is negative, one variable is two of the inputs.
    """
    copies, values = [list(range(1, inputs + 1)) for _ in range(2)], [rng.random() < 0.5 for _ in range(inputs)]
    clauses, top = [], inputs
    for size in range(inputs, inputs + gates):
        # The operands are recent, so that a gate often reads another one under that one's own condition.
        kind, width = rng.choice(kinds)
        places = rng.sample(range(size - inputs, size), min(abs(width), inputs))
        places[0] = places[-(width < 0)]
        signs = [rng.choice((1, -1)) for _ in places]
        true = [values[place] == (sign > 0) for place, sign in zip(places, signs, strict=True)]
        values.append(all(true) if kind == "and" else sum(true) % 2 == 1 if kind == "xor" else true[2 - true[0]])
        for copy in copies:
            top += 1
            clauses += clauses_of(kind, top, [copy[place] * sign for place, sign in zip(places, signs, strict=True)])
            copy.append(top)
    fixed = rng.sample(range(inputs, inputs + gates), units)
    return [*([copies[0][place] * (1 if values[place] else -1)] for place in fixed), *clauses], copies


def differing(clauses, copies):
    one, other = copies[0][-1], copies[1][-1]
    return [*clauses, [one, other], [-one, -other]]


def closing_at_once():
    return tuned(least_early_closure=0, closure_delay=0, sweeping=0)


@pytest.mark.parametrize("units", [0, 3])
@pytest.mark.parametrize("kinds", KINDS)
@pytest.mark.parametrize("seed", range(3))
def test_one_closure_refutes_a_shuffled_twin(seed, kinds, units):
    rng, proof = random.Random(seed), io.StringIO()
    clauses = constraints.scrambled(rng, differing(*twin(rng, GATES, KINDS[kinds], units, 60 if dpll.COMPILED else 12)))
    with closing_at_once():
        assert dpll.solve(clauses, search="cdcl", oracles=[], conflict_limit=FEW, proof=proof).satisfiable is False
    assert proof_holds(clauses, proof.getvalue())


@pytest.mark.parametrize("seed", range(3))
def test_a_choice_equals_its_form_with_three_ands(seed):
    rng, proof = random.Random(seed), io.StringIO()
    copies, clauses, fresh = [list(range(1, 41)) for _ in range(2)], [], count(41)

    def gate(kind, *operands):
        output = next(fresh)
        clauses.extend(clauses_of(kind, output, operands))
        return output

    for size in range(40, 40 + GATES):
        places, is_xor = rng.sample(range(size - 40, size), 3), rng.random() < 0.5
        for copy in copies:
            a, b, c = (copy[place] for place in places)
            c = -b if is_xor else c
            is_direct = copy is copies[0]
            copy.append(gate("ite", a, b, c) if is_direct else -gate("and", -gate("and", a, b), -gate("and", -a, c)))
    clauses = constraints.scrambled(rng, differing(clauses, copies))
    with closing_at_once():
        assert dpll.solve(clauses, search="cdcl", oracles=[], conflict_limit=FEW, proof=proof).satisfiable is False
    assert proof_holds(clauses, proof.getvalue())


def test_a_selector_in_every_clause_hides_no_gate():
    clauses = differing(*twin(random.Random(1), GATES, KINDS["usual"], 3, 60 if dpll.COMPILED else 12))
    with closing_at_once():
        guarded = [[10**5], *([*clause, -(10**5)] for clause in clauses)]
        assert dpll.solve(guarded, search="cdcl", oracles=[], conflict_limit=FEW, check=True).satisfiable is False


def test_small_twins_with_units_and_a_fault_get_right_answers():
    answers = set()
    with closing_at_once():
        for seed in range(1000 if dpll.COMPILED else 20):
            rng = random.Random(seed)
            clauses = differing(*twin(rng, 8, rng.choice(list(KINDS.values())), rng.randint(0, 2), 5))
            del clauses[rng.randrange(len(clauses))]
            result = dpll.solve(clauses, search="cdcl", oracles=[], check=True)
            assert_right(result, clauses)
            answers.add(result.satisfiable)
    assert answers == {False, True}


def test_the_gates_of_a_popped_frame_leave_no_equivalence_behind():
    rng = random.Random(1)
    clauses, copies = twin(rng, 30, [XOR, ITE], 0)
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
            clauses, copies = twin(rng, 30, [AND, XOR, ITE], 0)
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


def test_an_early_closure_that_merges_one_variable_in_a_hundred_rewrites_no_clause():
    clauses = twin(random.Random(1), 10, [XOR], 0)[0] + [[x, x + 1] for x in range(100, 1000)]
    pigeons = [list(range(start, start + 6)) for start in range(1001, 1043, 6)]
    clauses += pigeons + [[-a, -b] for hole in zip(*pigeons, strict=True) for a, b in combinations(hole, 2)]
    with closing_at_once(), counting_techniques() as counts:
        dpll.solve(clauses, search="cdcl", oracles=[], conflict_limit=FEW)
    assert counts["congruent literals"] >= 10 and not counts["substituted variables"]
