"""Stated sums and XORs, as rows and as clauses, against brute force and against PySAT."""

import io
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import combinations
from random import Random

import pytest
from pysat.solvers import Cadical153

import dpll
from dpll import Constraint
from dpll.incremental.solver import session_of
from tests.support.searches import hurrying, proof_holds, tuned
from tests.support.shared import ROOT
from tests.support.stated import (
    AS_ROWS,
    FORMS,
    SOON_ENCODED,
    add,
    formula_of,
    holds,
    models_of,
    random_constraint,
    random_literals,
)

TRIALS = 150 if dpll.COMPILED else 8
each_form = pytest.mark.parametrize("form", FORMS)


def random_part(random, variables):
    return random_constraint(random, variables) if random.random() < 0.7 else random_literals(random, variables, 3)


def check_query(random, solver, parts, variables):
    assumptions = random_literals(random, variables, random.randint(0, 3))
    everything = models_of(parts, variables)
    expected = [model for model in everything if set(model) >= set(assumptions)]
    query = random.choices(["solve", "minimize", "count", "models", "backbone", "explain"], [12, 3, 1, 1, 0.5, 1])[0]
    if query == "solve":
        result = solver.solve(assumptions=assumptions)
        assert result.model in expected if result else not any(set(m) >= set(result.core) for m in everything)
    elif query == "minimize":
        costs = {x: random.randint(-5, 9) for x in random_literals(random, variables, variables)}
        best = solver.minimize(costs, assumptions=assumptions)
        assert best.cost == min((sum(costs.get(x, 0) for x in model) for model in expected), default=None)
        assert not expected or best.model in expected
    elif query == "count":
        assert solver.count(assumptions=assumptions) == len(expected)
    elif query == "models":
        assert sorted(solver.models(assumptions=assumptions)) == sorted(expected)
    elif query == "backbone":
        common = sorted(set.intersection(*map(set, expected)), key=abs) if expected else None
        assert solver.backbone(assumptions=assumptions) == common
    elif (blamed := solver.explain(assumptions=assumptions)) is None:
        assert expected
    else:
        units = [[literal] for literal in assumptions]
        assert not models_of([parts[at] for at in blamed] + units, variables)
        assert all(models_of([parts[at] for at in blamed if at != one] + units, variables) for one in blamed)


@each_form
def test_any_sequence_of_calls_agrees_with_brute_force(form):
    for seed in range(TRIALS):
        random = Random(seed)
        variables, frames = random.randint(3, 7), [[]]
        options = random.choice([{}, {}, {}, {}, {"check": True}, {"search": "dpll"}, {"oracles": ["xor", "matching"]}])
        with hurrying(**FORMS[form], least_extraction_delay=0, extraction_delay=0):
            solver = dpll.Solver(dpll.Formula([], variables=variables), **options)
            for step in random.choices(["add", "push", "pop", "copy", "ask"], [5, 2, 2, 0.3, 5], k=25):
                if step == "add":
                    frames[-1].append(random_part(random, variables))
                    add(solver, frames[-1][-1])
                elif step == "push":
                    frames.append([])
                    solver.push()
                elif step == "pop" and len(frames) > 1:
                    frames.pop()
                    solver.pop()
                elif step == "copy":
                    solver = solver.copy()
                else:
                    check_query(random, solver, [part for frame in frames for part in frame], variables)
            assert solver.variables == variables


def tight_part(random, variables):
    """About one assignment in three breaks it, so some dozens of them need a real search."""
    literals = random_literals(random, variables, random.randint(3, 9))
    weights = [random.randint(1, 5) for _ in literals] if random.random() < 0.5 else None
    half, when = sum(weights or [1] * len(literals)) // 2, random.choice([None, None, random.randint(1, variables)])
    return random.choices(
        [
            literals[:3],
            Constraint("xor", literals, when=when),
            Constraint("at most", literals, half + 1, weights, when),
            Constraint("at least", literals, half - 1, weights, when),
            Constraint("exactly", literals, half, weights, when),
        ],
        [12, 2, 3, 3, 1],
    )[0]


@pytest.mark.parametrize("jobs", [1, 2])
@each_form
def test_longer_searches_in_frames_agree_with_a_peer_on_the_cnf(form, jobs):
    answers = set()
    for seed in range(TRIALS // 5):
        random, variables = Random(seed), 40 if dpll.COMPILED else 20
        sharing = {"solo_ticks": 100, "import_delay": 100, "sharing_interval": 500}
        with hurrying(**FORMS[form], **sharing, least_extraction_delay=0, extraction_delay=0):
            solver, frames = dpll.Solver(dpll.Formula([], variables=variables), jobs=jobs), []
            for is_push in True, True, False, True, True, False, False, True:
                frames.append([tight_part(random, variables) for _ in range(variables // (1 + bool(frames)))])
                for part in frames[-1]:
                    add(solver, part)
                parts, assumptions = [x for frame in frames for x in frame], random_literals(random, variables, 2)
                result = solver.solve(assumptions=assumptions)
                answers.add(result.satisfiable)
                if result:
                    assert all(holds(part, set(result.model)) for part in [*parts, *([x] for x in assumptions)])
                else:
                    with Cadical153(list(formula_of(parts, variables).to_cnf())) as peer:
                        assert not peer.solve(result.core)
                if not is_push:
                    solver.pop()
                    solver.pop()
                    del frames[-2:]
                solver.push()
    assert answers == {True, False}


@each_form
def test_the_functions_take_a_formula_with_constraints(form):
    for seed in range(TRIALS):
        random = Random(seed)
        parts = [random_part(random, 6) for _ in range(random.randint(1, 5))]
        formula, expected = formula_of(parts, 6), models_of(parts, 6)
        search = random.choice(["auto", "auto", "cdcl", "dpll", "lookahead"])
        with hurrying(**FORMS[form]):
            result = dpll.solve(formula, search=search, check=seed % 4 == 0, assumptions=[-7])
        assert result.model in [[*model, -7] for model in expected] if expected else result.satisfiable is False
        assert sorted(dpll.models(formula)) == sorted(dpll.models(formula.to_cnf())) == sorted(expected)
        assert dpll.count(formula, assumptions=[8]) == 2 * dpll.compile(formula).count() == 2 * len(expected)
        assert dpll.weighted_count(formula, weights={1: "1/3"}) == sum(Fraction(1 + (m[0] < 0), 3) for m in expected)
        proof = io.StringIO()
        result = dpll.solve(formula, proof=proof)
        if expected:
            assert pickle.loads(pickle.dumps(result)).model == result.model in expected
        else:
            assert dpll.check_proof(formula, io.StringIO(proof.getvalue()))
            assert proof_holds(list(formula.to_cnf()), proof.getvalue())


def test_a_constraint_says_whether_a_partial_assignment_satisfies_it():
    random = Random(1)
    for _ in range(10 * TRIALS):
        constraint = random_constraint(random, 4)
        partial = {random.choice((x, -x)) for x in range(1, 5) if random.random() < 0.7}
        extensions = models_of([[literal] for literal in partial], 4)
        assert constraint.holds(partial) == all(holds(constraint, set(model)) for model in extensions)


def test_an_executor_and_workers_get_the_constraints():
    formula = dpll.Formula(constraints=[Constraint("exactly", range(1, 13), 5), Constraint("xor", range(1, 8))])
    with ThreadPoolExecutor(2) as executor:
        assert all(each.holds(set(dpll.solve(formula, executor=executor).model)) for each in formula.constraints)
        assert dpll.count(formula, executor=executor) == 7 * 5 + 35 * 10 + 21


def parity_system(random, rows, columns, is_consistent):
    planted = {x if random.random() < 0.5 else -x for x in range(1, columns + 1)}
    system = [[x for x in range(1, columns + 1) if random.random() < 0.5] for _ in range(rows)]
    system[-1] = list(set(system[0]) ^ set(system[1]) ^ set(system[2]))
    for row in system:
        row[0] *= 1 if (len(planted.intersection(row)) % 2 == 1) == (is_consistent or row is not system[-1]) else -1
    return [Constraint("xor", row) for row in system]


@pytest.mark.parametrize("is_consistent", [True, False])
@pytest.mark.parametrize("share", [0.5, 1.0, 1.5])
def test_a_dense_system_needs_no_clause_and_hardly_a_conflict(share, is_consistent):
    columns = 400 if dpll.COMPILED else 70
    system = parity_system(Random(3), int(share * columns), columns, is_consistent)
    with tuned(eager_encoding=0):
        solver = dpll.Solver(dpll.Formula(constraints=system))
    result = solver.solve(conflict_limit=10)
    assert result.satisfiable is is_consistent
    assert not is_consistent or all(holds(xor, set(result.model)) for xor in system)
    assert not session_of(solver).stated.encodings


def test_matching_reads_stated_bounds():
    pigeons = [[20 * pigeon + hole for hole in range(1, 21)] for pigeon in range(41)]
    bounds = [Constraint("at least", row, 1) for row in pigeons]
    bounds += (Constraint("at most", hole, 2) for hole in zip(*pigeons, strict=True))
    with tuned(**AS_ROWS):
        result = dpll.solve(dpll.Formula(constraints=bounds), conflict_limit=5)
    assert (result.satisfiable, result.stats.closed_by["matching"]) == (False, 1)


@pytest.mark.parametrize("form", ["exactly", "two bounds", "weighted"])
def test_equalities_feed_xor(form):
    """Each of 13 vertices wants 3 of its 12 edges, but an edge counts for two vertices."""
    edges = {edge: number for number, edge in enumerate(combinations(range(13), 2), 1)}
    stars = [[number for edge, number in edges.items() if vertex in edge] for vertex in range(13)]
    constraints = {
        "exactly": [Constraint("exactly", star, 3) for star in stars],
        "two bounds": [Constraint(kind, star, 3) for star in stars for kind in ("at most", "at least")],
        "weighted": [Constraint("exactly", star, 14, [2 + 4 * (x % 2) for x in star]) for star in stars],
    }[form]
    with tuned(**AS_ROWS):
        result = dpll.solve(dpll.Formula(constraints=constraints), conflict_limit=5)
    assert (result.satisfiable, result.stats.closed_by["xor"]) == (False, 1)


@tuned(**SOON_ENCODED)
def test_a_sum_in_many_conflicts_becomes_clauses_within_the_conflict_limit():
    solver = dpll.Solver(oracles=[])
    solver.add_at_most(14, range(1, 31))
    solver.add_at_least(15, range(1, 31))
    assert solver.solve(conflict_limit=120).stats.conflicts <= 120
    assert len(session_of(solver).stated.encodings) == 2
    assert (solver.solve().satisfiable, solver.explain(), solver.variables) == (False, [0, 1], 30)


@tuned(**AS_ROWS)
def test_popped_constraints_leave_nothing_behind():
    solver = dpll.Solver([[1, 2]])
    steps, session = [], session_of(solver)
    for _ in range(2000 if dpll.COMPILED else 1000):
        solver.push()
        solver.add_exactly(20, range(1, 41))
        solver.add_xor(range(1, 12))
        steps.append(solver.solve().stats.steps)
        solver.pop()
    assert repr(solver) == "<Solver: 40 variables, 1 clauses>"
    assert solver.count() == 3 << 38
    assert max(session.originals.var_map.count, session.stated.rows.terms.count) < 1500
    assert sum(steps[len(steps) // 2 :]) < 2 * sum(steps[: len(steps) // 2])


def test_a_long_weighted_sum_takes_linear_steps():
    def steps(size):
        solver = dpll.Solver()
        solver.add_at_least(size * size // 4, range(1, size + 1), weights=range(1, size + 1))
        result = solver.solve()
        assert sum(x for x in result.model if x > 0) >= size * size // 4
        return result.stats.steps

    assert steps(8000) < 10 * steps(1000)


def test_a_formula_keeps_its_constraints_and_costs():
    xor, bound = Constraint("xor", [1, -4]), Constraint("at most", [1, 2, 3], 10**30, {1: 10**30, 2: 1, 3: 1}, when=5)
    formula = dpll.Formula([[1, 2]], constraints=[xor, bound], costs={-6: Fraction(1, 2), 1: 2})
    assert (formula.variables, len(formula), formula.constraints) == (6, 1, (xor, bound))
    assert dpll.Formula(formula) == pickle.loads(pickle.dumps(formula)) == formula != dpll.Formula(formula, costs={})
    assert formula.to_cnf().costs == formula.costs
    best = dpll.Solver(formula).minimize(formula.costs, assumptions=[-6])
    assert (best.cost, best.optimal) == (Fraction(1, 2), True)
    shifted = dpll.Solver()
    shifted.add_clauses(formula, shift=6)
    assert shifted.solve(assumptions=[7, 8, 11]).core == [7, 8, 11]


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: Constraint("at  most", [1], 1), ValueError, "unknown kind"),
        (lambda: Constraint("xor", [1], 1), TypeError, "no bound"),
        (lambda: Constraint("at most", [1]), TypeError, "the bound"),
        (lambda: Constraint("at most", [1, 0], 1), ValueError, "0 is no literal"),
        (lambda: Constraint("at most", [1], 1, [0.5]), TypeError, "a weight"),
        (lambda: Constraint("at most", [1], 1, [1, 2]), ValueError, "1 literals, but 2"),
        (lambda: dpll.Formula(constraints=[[1]]), TypeError, "must be a Constraint"),
        (lambda: dpll.Formula(variables=1, constraints=[Constraint("xor", [2])]), ValueError, "beyond variables=1"),
        (lambda: dpll.Formula(variables=1, costs={2: 1}), ValueError, "beyond variables=1"),
        (lambda: dpll.Formula(costs={2: 0.5}), TypeError, "the cost of 2"),
        (
            lambda: dpll.solve(
                dpll.Formula(constraints=[Constraint("xor", [1])]), assumptions=[2], proof=io.StringIO()
            ),
            ValueError,
            "a variable of the formula",
        ),
    ],
)
def test_bad_arguments_are_named(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_no_function_for_clauses_drops_a_constraint_in_silence():
    import oracles

    formula = dpll.Formula([[1], [2]], constraints=[Constraint("xor", [1, 2])])
    assert not oracles.solve_2sat(formula)
    assert oracles.saturate(formula).satisfiable is dpll.classify(formula).satisfiable is False
    with pytest.raises(TypeError, match="to_cnf"):
        oracles.OnlineTwoSat().add_clauses(formula)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak memory in kilobytes")
def test_the_reasons_of_long_sums_do_not_pile_up():
    script = """
import dpll, random
from bench.cpu_race import kilobytes
rng, solver = random.Random(2), dpll.Solver()
weights = [rng.randint(1, 10**6) for _ in range(1000)]
solver.add_at_most(sum(weights) // 2, range(1, 1001), weights)
solver.add_at_least(500, range(1, 1001))
before = kilobytes("VmHWM")
assert solver.solve(conflict_limit=400).stats.conflicts > 100
print(kilobytes("VmHWM") - before)
"""
    assert int(subprocess.check_output([sys.executable, "-c", script], cwd=ROOT)) < 60_000
