"""The oracles' lemmas in every search, against PySAT, a proof checker and brute force."""

import random
from contextlib import nullcontext
from itertools import product

import pytest
from pysat.solvers import Cadical153

import dpll
import oracles
from tests.support import constraints, formulas
from tests.support.reference import assert_right, pysat_says
from tests.support.searches import each_search, hurrying, proof_holds


@each_search
@pytest.mark.parametrize("hurried", [False, True])
def test_mixtures_against_pysat(search, hurried):
    lemmas = {"xor": 0, "matching": 0}
    for rng in formulas.trials(500, fewest=25):
        clauses = constraints.mixture(rng)
        assumptions = formulas.random_literals(rng, constraints.highest(clauses), rng.choice((0, 0, 1, 4)))
        with hurrying() if hurried else nullcontext():
            result = dpll.solve(clauses, assumptions=assumptions, search=search, seed=rng.randrange(3))
        assert_right(result, clauses, assumptions)
        for name in lemmas:
            lemmas[name] += result.stats.lemmas[name]
    assert min(lemmas.values()) > 0


@each_search
def test_proofs_of_mixtures(search, tmp_path):
    proved = 0
    for rng in formulas.trials(150, fewest=8):
        clauses = constraints.mixture(rng)
        assumptions = formulas.random_literals(rng, constraints.highest(clauses), rng.choice((0, 0, 3)))
        with hurrying() if rng.random() < 0.5 else nullcontext():
            result = dpll.solve(clauses, assumptions=assumptions, search=search, proof=tmp_path / "proof")
        assert_right(result, clauses, assumptions)
        if not result.satisfiable:
            assert proof_holds([*clauses, *([x] for x in assumptions)], (tmp_path / "proof").read_text())
            proved += result.stats.lemmas["xor"] + result.stats.lemmas["matching"] > 0
    assert proved > 0


@each_search
def test_calls_with_frames_and_assumptions(search):
    for rng in formulas.trials(120):
        pool = constraints.mixture(rng)
        variables = constraints.highest(pool)
        frames = [pool[3:]]
        with hurrying() if rng.random() < 0.5 else nullcontext():
            solver = dpll.Solver(frames[0], search=search)
            for _ in range(12):
                if rng.random() < 0.4:
                    solver.push()
                    frames.append([])
                elif len(frames) > 1 and rng.random() < 0.6:
                    solver.pop()
                    frames.pop()
                more = [pool[:3], formulas.random_cnf(rng, variables, 1), constraints.parities(rng, variables, 1), []]
                for clause in rng.choice(more):
                    solver.add_clause(clause)
                    frames[-1].append(clause)
                assumptions = formulas.random_literals(rng, variables, rng.randint(0, 4))
                assert_right(solver.solve(assumptions=assumptions), [c for frame in frames for c in frame], assumptions)


def test_counts_and_models_of_mixtures():
    for rng in formulas.trials(150):
        clauses = constraints.mixture(rng)
        shown = rng.sample(range(1, constraints.highest(clauses) + 1), 6)
        with Cadical153(bootstrap_with=clauses) as peer:
            expected = [list(cube) for cube in product(*((-v, v) for v in sorted(shown))) if peer.solve(cube)]
        assert sorted(dpll.models(clauses, project=shown)) == sorted(expected)
        assert dpll.count(clauses, project=shown) == len(expected)
        assert dpll.count(clauses) == dpll.count(clauses, oracles=[])


class SmallParts(oracles.Oracle):
    """Tries all assignments of the clauses around one variable, and cites them."""

    name = "parts"

    def decide(self, residual):
        for variable in residual.variables()[:4]:
            part = dict(residual.containing(variable) + residual.containing(-variable))
            names = sorted({abs(x) for clause in part.values() for x in clause})
            if len(names) <= 7:
                cubes = map(set, product(*((v, -v) for v in names)))
                models = [cube for cube in cubes if all(cube.intersection(clause) for clause in part.values())]
                if not models:
                    return oracles.Unsatisfiable(because=part)
                if implied := set.intersection(*models):
                    return oracles.Implied(implied, because=part)
        return oracles.Outside()


@each_search
def test_a_users_reasons_keep_answers_and_cores_right(search):
    lemmas = 0
    for rng in formulas.trials(120, fewest=6):
        clauses = formulas.borderline_cnf(rng, 16)
        assumptions = formulas.random_literals(rng, constraints.highest(clauses), rng.randint(0, 3))
        result = dpll.solve(clauses, assumptions=assumptions, search=search, oracles=[SmallParts()])
        assert_right(result, clauses, assumptions)
        solver = dpll.Solver(clauses[4:], search=search, oracles=[SmallParts()])
        solver.push()
        solver.add_clauses(clauses[:4])
        assert_right(solver.solve(assumptions=assumptions), clauses, assumptions)
        solver.pop()
        assert_right(solver.solve(assumptions=assumptions), clauses[4:], assumptions)
        lemmas += result.stats.lemmas["parts"]
    assert lemmas > 0


def test_a_users_reasons_keep_models_right():
    for rng in formulas.trials(60):
        clauses = formulas.borderline_cnf(rng, 12)[3:]
        expected = sorted(dpll.models(clauses, oracles=[]))
        assert sorted(dpll.models(clauses, oracles=[SmallParts()])) == expected
        assert dpll.count(clauses, oracles=[SmallParts()]) == len(expected)


def test_binsat_cites_clauses_without_a_model():
    refuted = []

    class Spy(oracles.Oracle):
        def decide(self, residual):
            verdict = oracles.BinSat().decide(residual)
            if isinstance(verdict, oracles.Unsatisfiable):
                refuted.append([residual.clause(clause) for clause in verdict.because])
            return verdict

    for rng in formulas.trials(300, fewest=20):
        dpll.solve(formulas.borderline_cnf(rng), oracles=[Spy()], search="dpll")
    dpll.solve(formulas.pigeons(3), oracles=[Spy()], search="dpll")
    assert refuted and not any(map(pysat_says, refuted))


@each_search
@pytest.mark.parametrize(
    ("verdict", "cause"),
    [
        (oracles.Unsatisfiable(because=[10**6]), "not the id of a clause"),
        (oracles.Unsatisfiable(because=[-1]), "not the id of a clause"),
        (oracles.Unsatisfiable(because=["0"]), "not the id of a clause"),
        (oracles.Unsatisfiable(because=[]), "without any clause"),
        (oracles.Implied([1], because=[0]), "assigned"),
        (oracles.Implied([99], because=[0]), "in no clause"),
        (oracles.Implied([0], because=[0]), "bad literal"),
        (oracles.Implied([2], because=[2**70]), "not the id of a clause"),
    ],
    ids=repr,
)
def test_a_bad_reason_names_the_oracle_and_leaves_the_solver_usable(search, verdict, cause):
    class Once(oracles.Oracle):
        name = "once"
        left = [verdict]  # noqa: RUF012

        def decide(self, residual):
            return self.left.pop() if self.left else oracles.Outside()

    clauses = [[1], [2, 3, 4], [-2, -3, -4], [2, -3, 4]]
    solver = dpll.Solver(clauses, search=search, oracles=[Once()])
    with pytest.raises(dpll.OracleError, match=f"'once'.*{cause}"):
        solver.solve()
    assert_right(solver.solve(), clauses)


def test_refutations_without_reasons_cost_little():
    class Silent(oracles.Oracle):
        def decide(self, residual):
            verdict = oracles.BinSat().decide(residual)
            return oracles.Unsatisfiable() if isinstance(verdict, oracles.Unsatisfiable) else oracles.Outside()

    clauses = formulas.pigeons(6 if dpll.COMPILED else 4)
    plain = dpll.solve(clauses, oracles=[], search="cdcl")
    assert dpll.solve(clauses, oracles=[Silent()], search="cdcl").stats.conflicts <= 3 * plain.stats.conflicts


def test_a_user_counts_components():
    class Paths(oracles.Oracle):
        asked = 0

        def decide(self, residual):
            return oracles.Outside()

        def count(self, residual):
            self.asked += 1
            names = residual.variables()
            cubes = map(set, product(*((v, -v) for v in names)))
            return sum(all(cube.intersection(c) for c in residual) for cube in cubes) if len(names) < 7 else None

    clauses = formulas.random_cnf(random.Random(0), 14, 22)
    paths = Paths()
    assert dpll.count(clauses, oracles=[paths]) == dpll.count(clauses, oracles=[]) and paths.asked > 0
    paths.count = lambda residual: -1
    with pytest.raises(dpll.OracleError, match=r"'Paths'.*count"):
        dpll.count(clauses, oracles=[paths])
