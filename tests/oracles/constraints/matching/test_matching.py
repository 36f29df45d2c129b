import json
import random
import subprocess
import sys

import pytest

import dpll
from tests.support import constraints, formulas
from tests.support.commands import run
from tests.support.reference import assert_right, pysat_says
from tests.support.searches import each_search, proof_holds
from tests.support.shared import ROOT, SHARED

PEOPLE = 20 if dpll.COMPILED else 7
ENCODINGS = [(1, name) for name in constraints.AT_MOST_ONE] + [(2, name) for name in constraints.AT_MOST_K]


def too_many_jobs(rng, people, capacity, encoding):
    return constraints.scrambled(rng, constraints.assignment(capacity * people + 1, people, encoding, capacity))


@each_search
@pytest.mark.parametrize(("capacity", "encoding"), ENCODINGS)
def test_each_encoding_is_seen_through(search, capacity, encoding):
    for rng in formulas.trials(3, fewest=1):
        result = dpll.solve(
            too_many_jobs(rng, PEOPLE // capacity, capacity, encoding), search=search, conflict_limit=20_000
        )
        assert result.satisfiable is False and result.stats.lemmas["matching"] > 0


def test_pruning_denies_places_before_any_conflict():
    """The first four jobs need all of the first four people, so the other four jobs can have none of those."""
    clauses = constraints.assignment(8, 8, "pairwise")
    clauses[:4] = [clause[:4] for clause in clauses[:4]]
    result = dpll.solve(clauses, oracles=["matching"], search="dpll")
    assert_right(result, clauses)
    assert result.stats.conflicts == 0 and result.stats.lemmas["matching"] >= 16


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ["seqcounter", "totalizer"])
@pytest.mark.parametrize(("capacity", "people"), [(3, 7), (7, 5), (12, 8), (30, 4)])
def test_large_capacities(encoding, capacity, people):
    clauses = too_many_jobs(random.Random(0), people, capacity, encoding)
    assert dpll.solve(clauses, search="dpll", conflict_limit=2).satisfiable is False


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ["seqcounter", "totalizer"])
def test_everyone_takes_exactly_two_jobs(encoding):
    clauses = constraints.assignment(19, 9, encoding, 2)
    for person in range(1, 10):
        clauses += constraints.at_most([-x for x in range(person, 172, 9)], 17, encoding, constraints.highest(clauses))
    for rng in formulas.trials(3):
        assert dpll.solve(constraints.scrambled(rng, clauses), conflict_limit=100).satisfiable is False


@pytest.mark.parametrize(("capacity", "encoding"), ENCODINGS)
def test_near_misses(capacity, encoding):
    for rng in formulas.trials(30, fewest=1):
        clauses = too_many_jobs(rng, 6 // capacity, capacity, encoding)[1:]
        assert_right(dpll.solve(clauses), clauses)


@pytest.mark.slow
@pytest.mark.parametrize(("capacity", "encoding"), ENCODINGS)
def test_proofs_need_no_search(capacity, encoding, tmp_path):
    clauses = too_many_jobs(random.Random(0), 9 // capacity, capacity, encoding)
    assert dpll.solve(clauses, proof=tmp_path / "proof", conflict_limit=1).satisfiable is False
    assert proof_holds(clauses, (tmp_path / "proof").read_text())


@pytest.mark.slow
@each_search
@pytest.mark.parametrize("encoding", ["pairwise", "seqcounter"])
def test_a_roster_that_fails_only_under_assumptions(search, encoding):
    jobs, people = 18, 19
    clauses = constraints.assignment(jobs, people, encoding)
    absent = [-(job * people + person) for job in range(jobs) for person in (1, 2)]
    idle = constraints.highest(clauses) + 1
    solver = dpll.Solver(clauses, search=search)
    assert solver.solve(assumptions=absent[::2]).satisfiable
    assert sorted(solver.solve(assumptions=[idle, *absent], conflict_limit=20_000).core) == sorted(absent)
    solver.push()
    solver.add_clauses([[x] for x in absent])
    assert solver.solve(conflict_limit=20_000).satisfiable is False
    solver.pop()
    assert solver.solve().satisfiable


@pytest.mark.slow
def test_constraints_that_assumptions_switch_on():
    clauses = constraints.assignment(15, 14, "seqcounter")
    switch = constraints.highest(clauses) + 1
    solver = dpll.Solver([[*clause, -switch] for clause in clauses])
    assert solver.solve(assumptions=[switch + 1, switch], conflict_limit=20_000).core == [switch]
    assert solver.solve().satisfiable


@pytest.mark.slow
def test_jobs_keep_the_gain():
    assert dpll.solve(formulas.pigeons(20), jobs=2, time_limit=60).stats.lemmas["matching"] > 0


@pytest.mark.slow
def test_explain_says_that_the_shifts_outnumber_the_people(tmp_path):
    clauses = constraints.assignment(21, 20, "seqcounter")
    names = {job * 20 + person + 1: f"shift{job}_person{person}" for job in range(21) for person in range(20)}
    dpll.write(dpll.Formula([[821, 822], *clauses], names=names), tmp_path / "roster.cnf")
    status, text, _ = run("--explain", "--time-limit", 20, tmp_path / "roster.cnf")
    assert status == 20
    assert "these 21 demands need 21" in text and "these 20 limits allow only 20" in text
    assert "at most 1 of: shift0_person7, shift1_person7," in text
    assert (
        len(json.loads(run("--explain", "--json", "--time-limit", 20, tmp_path / "roster.cnf")[1])["reason"]["demands"])
        == 21
    )


def test_explain_keeps_every_clause_of_a_tight_assignment():
    clauses = constraints.assignment(15, 14, "seqcounter")
    assert dpll.Solver([[901, 902], *clauses]).explain() == list(range(1, len(clauses) + 1))


def test_a_minimal_set_stays_minimal_with_the_oracles():
    for rng in formulas.trials(30):
        clauses = constraints.mixture(rng)
        blamed = [clauses[position] for position in dpll.Solver(clauses).explain() or ()]
        assert pysat_says(clauses) == pysat_says(blamed)
        assert all(pysat_says(blamed[:i] + blamed[i + 1 :]) for i in range(len(blamed)))


@pytest.mark.slow
@pytest.mark.skipif(not dpll.COMPILED or not SHARED.exists(), reason="needs the compiled form, and ../shared")
@pytest.mark.parametrize("name", ["p01_lb_05", "magicSquare-8_glb"])
def test_false_counters_and_useless_lemmas_cost_few_steps(name):
    formula = dpll.read(next(SHARED.glob(f"corpus/*/{name}.cnf*")))
    steps = [dpll.solve(formula, oracles=each, conflict_limit=20_000).stats.steps for each in (["matching"], [])]
    assert steps[0] < 1.7 * steps[1]


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak memory in kilobytes")
def test_the_leaves_that_the_search_for_counters_only_tries_are_not_kept():
    """Adders look like counters at every gate. Keeping all the tried leaves would raise this from 50 MB to 68."""
    script = """
import dpll
from bench import circuits, cnf
from bench.cpu_race import kilobytes
formula = cnf.as_buffer(circuits.commuted_product(70))
before = kilobytes("VmHWM")
assert dpll.solve(formula, conflict_limit=3000).stats.conflicts == 3000
print(kilobytes("VmHWM") - before)
"""
    assert int(subprocess.check_output([sys.executable, "-c", script], cwd=ROOT)) < 61_000
