"""Learning and simplification, with every interval shortened."""

import io
import random
from itertools import product

import pytest

import dpll
from tests.support import constraints, formulas
from tests.support.reference import assert_right, units
from tests.support.searches import counting_techniques, hurrying, proof_holds, tuned

# Each switch of `Tuning`, with the counters that show that its technique did something.
TECHNIQUES = {
    "equivalences": {"substituted variables"},
    "congruence": {"congruent literals"},
    "sweeping": {"swept literals"},
    "vivification": {"vivified clauses"},
    "subsumption": {"subsumed clauses", "strengthened clauses"},
    "elimination": {"eliminated variables", "gates", "definitions"},
}


@pytest.mark.parametrize("alone", [None, *TECHNIQUES])
def test_each_technique_acts_and_keeps_answers_models_cores_and_proofs(alone):
    answers = set()
    with hurrying(**{name: 0 for name in TECHNIQUES if alone not in (None, name)}), counting_techniques() as counts:
        for rng in formulas.trials(500):
            clauses = formulas.searched_cnf(rng)
            assumptions = formulas.random_literals(rng, 12, rng.choice([0, 0, 0, 3]))
            proof = io.StringIO()
            oracles = rng.choice([None, []])
            result = dpll.solve(clauses, assumptions=assumptions, search="cdcl", oracles=oracles, proof=proof)
            assert_right(result, clauses, assumptions)
            assert result.satisfiable or proof_holds(clauses + units(assumptions), proof.getvalue())
            answers.add(result.satisfiable)
    assert answers == {True, False}
    idle = {name for name in TECHNIQUES.get(alone, counts) if not counts[name]}
    assert not idle or not dpll.COMPILED  # The few trials of the interpreted run do not reach every technique.
    # Subsumption is left out here, because the techniques that merge or eliminate variables use it too.
    switched_off = [TECHNIQUES[name] for name in TECHNIQUES if alone not in (None, name) and name != "subsumption"]
    assert [name for names in switched_off for name in names if counts[name]] == []


def test_every_technique_has_a_counter():
    """The test above requires each counter to be positive, so it would not miss a technique that left with its own."""
    with counting_techniques() as counts:
        dpll.solve(formulas.pigeons(4), search="cdcl", oracles=[])
    assert set(counts) == set().union(*TECHNIQUES.values()) | {
        "minimised literals",
        "shrunk literals",
        "restarted levels",
        "mode switches",
        "reduced clauses",
        "rephased variables",
        "target phases",
        "improvements by walking",
        "models by walking",
        "lucky descents",
    }


def test_learning_beats_backtracking_on_a_chain_of_parities():
    n = 24
    xor = [[1, 1, -1], [1, -1, 1], [-1, 1, 1], [-1, -1, -1]]
    clauses = [[n + 1], [2 * n + 2], [2 * n + 1], [-3 * n - 2]]
    for first in (n + 1, 2 * n + 2):  # the same sum twice, with different results
        clauses += [[a * (i + 1), b * (first + i), c * (first + i + 1)] for i in range(n) for a, b, c in xor]
    assert dpll.solve(clauses, search="cdcl", oracles=[], conflict_limit=3000).satisfiable is False
    assert dpll.solve(clauses, search="dpll", oracles=[], conflict_limit=3000).satisfiable is None


def test_only_auto_asks_a_fruitless_oracle_less():
    rng = random.Random(1)  # with clauses of two widths, so that `auto` does not take it for uniform random
    clauses = [[rng.choice((x, -x)) for x in rng.sample(range(1, 301), 3 + i % 2)] for i in range(1900)]
    stats = {
        (search, oracles != []): dpll.solve(clauses, search=search, oracles=oracles, conflict_limit=900).stats
        for search in ("auto", "cdcl")
        for oracles in (["horn", "binsat", "rhsat"], [])
    }
    assert len({(each.search, each.nodes, each.conflicts) for each in stats.values()}) == 1
    steps = {key: each.steps for key, each in stats.items()}
    assert steps["auto", False] == steps["cdcl", False] < steps["auto", True] < steps["cdcl", True]


def miter(rng, gates, other_form):
    """Two copies of a circuit that must differ in their last gate. The second may spell XOR with three ANDs."""
    clauses, copies, top = [], [list(range(1, 31)), list(range(1, 31))], 30

    def gate(kind, a, b, c):
        nonlocal top
        top += 1
        if kind == "and":
            clauses.extend([[-top, a], [-top, b], [top, -a, -b]])
        else:
            clauses.extend([[-top, -a, b], [-top, a, c], [top, -a, -b], [top, a, -c]])
        return top

    for size in range(30, 30 + gates):
        kind, places = rng.choice(["and", "xor", "xor", "ite"]), [size - 1, *rng.sample(range(size - 1), 2)]
        for copy in copies:
            a, b, c = (copy[place] for place in places)
            if kind == "xor" and other_form and copy is copies[1]:
                copy.append(-gate("and", -gate("and", a, b, 0), -gate("and", -a, -b, 0), 0))
            else:
                copy.append(gate(kind, a, b, -b if kind == "xor" else c))
    return [*clauses, [copies[0][-1], copies[1][-1]], [-copies[0][-1], -copies[1][-1]]]


@pytest.mark.parametrize("technique", ["congruence", "sweeping"])
def test_miters_collapse_without_search(technique):
    clauses = miter(random.Random(1), 300 if dpll.COMPILED else 25, other_form=technique == "sweeping")
    proof = io.StringIO()
    with hurrying(**{name: 0 for name in TECHNIQUES if name != technique}, least_effort=1_000_000):
        assert dpll.solve(clauses, oracles=[], conflict_limit=10, proof=proof).satisfiable is False
    assert proof_holds(clauses, proof.getvalue())


def test_a_large_miter_collapses_before_the_search_has_done_much():
    clauses = constraints.scrambled(random.Random(1), miter(random.Random(1), 4000 if dpll.COMPILED else 25, False))
    with tuned(**{} if dpll.COMPILED else {"least_early_closure": 0}):
        assert dpll.solve(clauses, oracles=[], conflict_limit=300, check=True).satisfiable is False


def test_an_oracle_can_prove_its_lemma_after_an_early_closure():
    """The closure replaces ten variables of the XORs by equal gates, before `xor` reads the original clauses."""
    clauses = [[x + 100 if x > 0 else x - 100 for x in clause] for clause in constraints.tseitin(random.Random(1), 16)]
    for gate in range(1, 11):
        a, b = gate + 20, gate + 40
        clauses += [c for x in (gate, gate + 100) for c in ([-x, a], [-x, b], [x, -a, -b])]
    proof = io.StringIO()
    with tuned(least_early_closure=0, closure_delay=0, small_formula=0), counting_techniques() as counts:
        assert dpll.solve(clauses, search="cdcl", proof=proof).stats.lemmas["xor"]
    assert counts["substituted variables"] >= 10 and proof_holds(clauses, proof.getvalue())


@pytest.mark.skipif(not dpll.COMPILED, reason="needs compiled speed")
def test_units_do_not_copy_a_long_clause_again_and_again():
    def steps(count):
        """Each literal of the long clause is an XOR of two equal gates, which subsumption finds to be false."""
        clauses = [list(range(1, count + 1))]
        for x in range(1, count + 1):
            a, b, one, other = (x + i * count for i in range(1, 5))
            clauses += [c for gate in (one, other) for c in ([-gate, a], [-gate, b], [gate, -a, -b])]
            clauses += [[-x, one, other], [-x, -one, -other]]
        with tuned(least_early_closure=0, closure_delay=0):
            result = dpll.solve(clauses, search="cdcl", oracles=[], conflict_limit=20)
        assert result.satisfiable is False
        return result.stats.steps

    assert steps(8000) < 11 * steps(800)


def test_elimination_through_definitions_of_any_function():
    answers = set()
    with hurrying(**{name: 0 for name in TECHNIQUES if name != "elimination"}):
        for rng in formulas.trials(150):
            clauses = formulas.random_cnf(rng, 16, rng.randint(8, 24), (2, 3, 3))
            for output in range(7, 17):
                inputs = rng.sample(range(1, output), rng.choice([2, 3, 3, 4]))
                rows = list(product(*((x, -x) for x in inputs)))[rng.random() < 0.2 :]  # now and then no definition
                clauses += [[*row, rng.choice([output, -output])] for row in rows]
            proof = io.StringIO()
            result = dpll.solve(clauses, search="cdcl", oracles=[], proof=proof)
            assert_right(result, clauses)
            assert result.satisfiable or proof_holds(clauses, proof.getvalue())
            answers.add(result.satisfiable)
    assert answers == {True, False} or not dpll.COMPILED
