"""Breaking symmetries keeps answers, cores, optima and proofs right, and finds the groups that bliss finds."""

import io
import math
import pickle
import random
import shutil
import subprocess
from collections import Counter

import igraph
import pytest

import dpll
from bench import symmetric
from bench.constraints import xor
from dpll.search.symmetry.breaking import SymmetryBreaking
from dpll.solving.options import NO_ORACLES
from dpll.solving.reformulation import Answered
from dpll.tasks.task import residual_of
from oracles.cnf.root import RootPropagator
from oracles.protocol.proof import NO_PROOF
from oracles.runtime.arrays import Ints
from oracles.runtime.limits import Limits
from oracles.runtime.ticks import Ticks
from oracles.types.formula import cnf_of
from tests.support import commands, constraints, formulas
from tests.support.reference import all_models, assert_right, least_cost, pysat_says, satisfies, units
from tests.support.searches import hurrying, proof_holds, tuned
from tests.support.symmetry import AT_ONCE, sr_holds, symmetric_cnf

UNAIDED = {"search": "cdcl", "oracles": []}
compiled_only = pytest.mark.skipif(not dpll.COMPILED, reason="needs compiled speed")


def broken(clauses, ticks=10**9):
    """The variables must be 1 to n, so that they keep their numbers."""
    root = RootPropagator(cnf_of(dpll.Formula(clauses)).normalized, [], Limits().ticks())
    root.run()
    breaking = SymmetryBreaking(root.view, Ints(), NO_PROOF)
    breaking.allow(ticks, ticks)
    return breaking, breaking.run()


def bliss_order(clauses):
    variables = constraints.highest(clauses)
    edges = [(2 * v, 2 * v + 1) for v in range(variables)]
    edges += [(2 * variables + i, 2 * abs(x) - 2 + (x < 0)) for i, clause in enumerate(clauses) for x in clause]
    return igraph.Graph(edges).count_automorphisms(color=[0] * (2 * variables) + [1] * len(clauses))


def shrikhande():
    steps = (1, 0), (0, 1), (1, 1)
    return igraph.Graph(
        [(4 * a + b, 4 * ((a + i) % 4) + (b + j) % 4) for a in range(4) for b in range(4) for i, j in steps]
    )


GRAPHS = {
    **{name: igraph.Graph.Famous(name) for name in ("Petersen", "Frucht", "Heawood", "Chvatal", "Folkman", "Coxeter")},
    "Johnson": igraph.Graph.Full(6).linegraph(),
    "rook": igraph.Graph.Full_Bipartite(4, 5).linegraph(),
    "hypercube": igraph.Graph.Lattice([2] * 4, circular=False),
    "tree": igraph.Graph.Tree(13, 3),
    "cycles that refinement cannot tell apart": igraph.disjoint_union([igraph.Graph.Ring(n) for n in (3, 3, 6, 4)]),
    "Paley": igraph.Graph([(a, (a + d) % 13) for a in range(13) for d in (1, 3, 4)]),
    "Shrikhande": shrikhande(),
}


@pytest.mark.parametrize("name", GRAPHS)
def test_the_orbits_multiply_to_the_order_that_bliss_finds(name):
    """No cut fixes a literal in these formulas, so the orbits are those of a whole chain of stabilisers."""
    graph = GRAPHS[name]
    a, b, c, d = range(graph.vcount() + 1, graph.vcount() + 5)
    kinds = (1, [a, b]), (1, [-a, -b, c]), (-1, [a, b, -c, d]), (-1, [-a, b, c, -d])
    clauses = [[sign * (u + 1), sign * (v + 1), *tail] for u, v in graph.get_edgelist() for sign, tail in kinds]
    for rng in formulas.trials(4, fewest=1):
        shuffled = constraints.scrambled(rng, clauses)
        breaking, is_done = broken(shuffled)
        assert is_done and math.prod(breaking.orbit_sizes.tolist()) == bliss_order(shuffled)


def test_answers_models_and_cores_are_right():
    seen = Counter()
    with hurrying(**AT_ONCE):
        for rng in formulas.trials(1200):
            clauses = symmetric_cnf(rng)
            assumptions = formulas.random_literals(rng, constraints.highest(clauses), rng.choice((0, 0, 1, 2)))
            options = rng.choice([UNAIDED, UNAIDED, {}, {"jobs": 2}])
            result = dpll.solve(clauses, assumptions=assumptions, **options)
            assert_right(result, clauses, assumptions)
            seen[result.satisfiable] += result.stats.symmetries > 0
    assert min(seen[True], seen[False]) > (40 if dpll.COMPILED else 0)


def test_the_first_search_can_answer_in_its_turns(monkeypatch):
    answers, answered = Counter(), Answered.__init__
    monkeypatch.setattr(Answered, "__init__", lambda *arguments: answers.update([arguments[1]]) or answered(*arguments))
    with hurrying(**AT_ONCE, kept_interval=200):
        for rng in formulas.trials(600):
            clauses = symmetric_cnf(rng)
            assumptions = formulas.random_literals(rng, constraints.highest(clauses), rng.choice((0, 1, 2)))
            result = dpll.solve(clauses, assumptions=assumptions, jobs=rng.choice((1, 1, 2)), **UNAIDED)
            assert_right(result, clauses, assumptions)
    assert (len(answers) == 2 and min(answers.values()) > 5) or not dpll.COMPILED


def test_a_paused_search_goes_on_as_if_it_had_not_been_stopped():
    clauses, ends = cnf_of(dpll.Formula(formulas.pigeons(7 if dpll.COMPILED else 4))).normalized, []
    for turn in (10**9, 500):
        engine, runs = NO_ORACLES.checking_engine(clauses, None, Limits().ticks()), 1
        while engine.pause_after(turn) or not engine.run():
            runs += 1
        ends.append((engine.ticks.total, runs > 1))
    assert ends == [(ends[0][0], False), (ends[0][0], True)]


def test_an_easy_model_needs_no_attempt_under_an_sr_proof():
    result = dpll.solve(symmetric.partition(6, 3), proof=io.StringIO(), proof_system="sr")
    assert result.satisfiable and not result.stats.symmetries


def test_a_core_has_an_assumption_that_only_the_symmetries_need():
    """Without the assumption one clause is off, and there is a model. After the cuts that clause may be needless."""
    clauses = formulas.pigeons(4)
    with tuned(**AT_ONCE):
        for place, clause in enumerate(clauses):
            guarded = [*clauses[:place], [*clause, -99], *clauses[place + 1 :]]
            result = dpll.solve(guarded, assumptions=[99], **UNAIDED)
            assert result.stats.symmetries and result.core == [99]


def test_an_attempt_that_runs_out_of_ticks_still_keeps_a_model():
    stopped = 0
    for rng in formulas.trials(300):
        clauses = symmetric_cnf(rng)
        if pysat_says(clauses):
            breaking, is_done = broken([*clauses, list(range(1, 99))], rng.randint(3000, 30000))
            added = [
                [-(x >> 1) if x & 1 else x >> 1 for x in breaking.added.clause(i)] for i in range(breaking.added.count)
            ]
            assert pysat_says([*clauses, *added])
            stopped += not is_done and bool(added)
    assert stopped > 10 or not dpll.COMPILED


def sr_refutations(count):
    for rng in formulas.trials(count):
        clauses, proof = symmetric_cnf(rng), io.StringIO()
        assumptions = formulas.random_literals(rng, constraints.highest(clauses), rng.choice((0, 0, 1)))
        result = dpll.solve(clauses, assumptions=assumptions, proof=proof, proof_system="sr", **UNAIDED)
        assert_right(result, clauses, assumptions)
        if not result.satisfiable and result.stats.symmetries:
            yield [*clauses, *units(assumptions)], proof.getvalue()


def test_sr_proofs_pass_our_checker_and_the_definition():
    cases = list(sr_refutations(250))
    assert all(dpll.check_proof(clauses, io.StringIO(text)) and sr_holds(clauses, text) for clauses, text in cases)
    assert len(cases) > (30 if dpll.COMPILED else 0)


@pytest.mark.skipif(not shutil.which("dsr-trim"), reason="dsr-trim is not on the PATH")
def test_dsr_trim_accepts_the_sr_proofs(tmp_path):
    for clauses, text in sr_refutations(600):
        with open(tmp_path / "f.cnf", "w") as file:
            dpll.write(dpll.Formula(clauses), file)
        (tmp_path / "f.sr").write_text(text)
        checked = subprocess.run(["dsr-trim", tmp_path / "f.cnf", tmp_path / "f.sr"], capture_output=True, text=True)
        assert "s VERIFIED UNSAT" in checked.stdout, (clauses, text, checked)


def test_a_drat_proof_breaks_no_symmetry():
    clauses, proof = symmetric.partition(5, 3), io.StringIO()
    with tuned(**AT_ONCE):
        assert dpll.solve(clauses, **UNAIDED).stats.symmetries
        assert not dpll.solve(clauses, symmetry=False, **UNAIDED).stats.symmetries
        assert not dpll.solve(clauses, proof=proof, **UNAIDED).stats.symmetries
    assert proof_holds(clauses, proof.getvalue())


def test_minimize_keeps_the_optimum():
    with_symmetries = 0
    with tuned(**AT_ONCE):
        for seed in range(500 if dpll.COMPILED else 12):
            rng = random.Random(seed)
            clauses = symmetric_cnf(rng)
            counts = Counter(x for clause in clauses for x in clause)  # Symmetric literals are equally frequent.
            prices = {count: rng.choice((0, 1, 1, 2, 3)) for count in counts.values()}
            costs = {x: prices[count] for x, count in counts.items() if prices[count] and rng.random() < 0.97}
            assumptions = formulas.random_literals(rng, constraints.highest(clauses), rng.choice((0, 0, 1)))
            best = dpll.Solver(clauses).minimize(costs, assumptions=assumptions)
            assert best.cost == least_cost([*clauses, *units(assumptions)], costs)
            assert best.cost is None or (best.optimal and satisfies(best.model, [*clauses, *units(assumptions)]))
            with_symmetries += best.stats.symmetries > 0
    assert with_symmetries > 40 or not dpll.COMPILED


def test_a_solver_keeps_all_its_models():
    clauses, costs = symmetric.ramsey(3, 3, 5), dict.fromkeys(range(1, 11), 1)
    solver = dpll.Solver(clauses)
    with tuned(**AT_ONCE):
        assert solver.minimize(costs).stats.symmetries
        assert not solver.minimize(costs, symmetry=False).stats.symmetries
        assert all(solver.solve(assumptions=model) for model in all_models(clauses))
        assert solver.count() == dpll.count(clauses) == 12 and solver.backbone() == []


@compiled_only
@pytest.mark.parametrize(
    ("family", "without_model", "with_model"),
    [
        (symmetric.clique_colouring, (14, 9, 8), (14, 9, 9)),
        (symmetric.partition, (16, 3), (15, 3)),
        (symmetric.relativised, (18, 22, 17), (18, 22, 18)),
        (symmetric.ramsey, (3, 5, 14), (3, 5, 13)),
        (symmetric.binary_pigeons, (17, 4), (16, 4)),
    ],
)
def test_shuffled_families_take_few_conflicts_by_default(family, without_model, with_model):
    for size, answer in ((without_model, False), (with_model, True)):
        clauses = constraints.scrambled(random.Random(1), family(*size))
        result = dpll.solve(clauses, conflict_limit=50_000)
        assert result.satisfiable is answer and (not answer or satisfies(result.model, clauses))
    assert dpll.solve(family(*without_model), conflict_limit=3000, symmetry=False).satisfiable is None


@compiled_only
def test_learned_units_bring_symmetries_back():
    """Once the top bits are sorted, the search learns that at most two are set. That leaves 17 pigeons in 16 holes."""
    clauses = symmetric.binary_pigeons(19, 5)
    clauses += [[-5 * pigeon - 1, -5 * pigeon - bit] for pigeon in range(19) for bit in (2, 3, 4)]
    assert dpll.solve(clauses, conflict_limit=200_000, check=True).satisfiable is False


@compiled_only
def test_a_formula_without_symmetry_has_the_same_search_and_few_more_steps():
    clauses = formulas.random_cnf(random.Random(1), 500, 3000, (3, 4))
    on, off = (dpll.solve(clauses, conflict_limit=20_000, symmetry=flag).stats for flag in (True, False))
    assert (on.nodes, on.propagations) == (off.nodes, off.propagations)
    assert off.steps < on.steps < 1.01 * off.steps


@compiled_only
def test_an_attempt_on_two_long_chains_of_xors_ends_near_its_deadline():
    """To tell the gates of a chain apart, a guess takes as many rounds as the chain is long."""
    rng, size, allowed = random.Random(0), 1500, 2_000_000
    clauses = [[size, 2 * size], [-size, -2 * size]]
    for gate in range(4, size + 1):
        variables = [gate, *rng.sample(range(gate - 3, gate), 2)]
        for copy in variables, [x + size * (x > 3) for x in variables]:
            clauses += xor(copy)
    ticks = Ticks(lambda: 0)
    breaking = SymmetryBreaking(residual_of(cnf_of(dpll.Formula(clauses)).normalized, [], ticks), Ints(), NO_PROOF)
    breaking.allow(allowed, allowed)
    breaking.run()
    assert allowed <= ticks.total < 2 * allowed


@compiled_only
def test_the_command_line_and_pickles_show_the_symmetries(tmp_path):
    clauses, proof = symmetric.partition(11, 3), tmp_path / "p.sr"
    text = commands.dimacs(clauses)
    solved = commands.run("-", "--proof", proof, "--proof-system", "sr", "--proof-format", "binary", stdin=text)
    assert solved[0] == 20 and commands.run("check", "-", proof, stdin=text)[0] == 0
    assert "LRAT cannot express" in str(commands.run("check", "-", proof, "--lrat", tmp_path / "l", stdin=text)[1])
    assert commands.run("-", "--proof-system", "sr", stdin=text)[0] == 2
    result = dpll.solve(clauses, proof=io.StringIO(), proof_system="sr")
    assert pickle.loads(pickle.dumps(result)).stats.symmetries == result.stats.symmetries > 0


def test_bad_options_are_refused():
    with pytest.raises(ValueError, match="unknown proof_system"):
        dpll.solve([[1]], proof_system="pr")
    with pytest.raises(TypeError, match="symmetry must be True or False"):
        dpll.solve([[1]], symmetry="no")
    with pytest.raises(TypeError, match="symmetry must be True or False"):
        dpll.Solver([[1]]).minimize({}, symmetry=0)
