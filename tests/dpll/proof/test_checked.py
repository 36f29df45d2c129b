"""`check=True` passes what is right, and catches each kind of fault when one is put in."""

import io
import random
from collections import Counter

import pytest

import dpll
import oracles
from dpll.core.analysis import Analysis
from dpll.search.cdcl.search import CdclSearch
from dpll.search.inprocess.reconstruction import Reconstruction
from dpll.search.tree.search import Dpll
from dpll.tasks.optimisation.oll import Oll
from dpll.tasks.optimisation.totalizer import Totalizer
from oracles.cnf.restriction import Restriction
from oracles.constraints.matching.cardinality import Cardinalities
from oracles.constraints.matching.flow import Flow
from oracles.constraints.matching.network import Network
from oracles.constraints.xor.elimination import SparseElimination
from oracles.constraints.xor.propagator import XorPropagator
from oracles.protocol.decider import Decider
from oracles.runtime.limits import Limits
from oracles.runtime.ticks import Ticks
from tests.dpll.incremental.test_guards import with_copied_inputs
from tests.dpll.incremental.test_sequences import Fuse, Stop
from tests.support import constraints, formulas
from tests.support.reference import assert_right, pysat_says
from tests.support.searches import each_search, hurrying, proof_holds

OPEN = [[1, 2, 3], [-1, -2, -3], [1, -2, 4], [-1, 2, -4], [3, 4, 5], [-3, -4, -5]]
LIES = {
    "no reason": lambda residual: oracles.Unsatisfiable(),
    "a false reason": lambda residual: oracles.Unsatisfiable(because=[next(residual.items())[0]]),
    "a false implication": lambda residual: next(oracles.Implied(c[:1], because=[i]) for i, c in residual.items()),
}
interpreted_only = pytest.mark.skipif(dpll.COMPILED, reason="puts a fault into a compiled module")


class Liar(oracles.Oracle):
    name = "liar"

    def __init__(self, lie):
        self.lie = lie

    def decide(self, residual):
        return self.lie(residual) if self.lie and residual.variables() else oracles.Outside()


@each_search
@pytest.mark.parametrize("lie", LIES)
def test_a_lie_raises_and_leaves_the_solver_usable(search, lie):
    liar = Liar(LIES[lie])
    with pytest.raises(dpll.OracleError, match="'liar'"):
        dpll.solve(OPEN, search=search, oracles=[liar], check=True)
    solver = dpll.Solver(OPEN[:2], search=search, oracles=[liar], check=True).copy()
    solver.push()
    solver.add_clauses(OPEN[2:])
    for call in (solver.solve, solver.backbone, solver.explain, solver.count, lambda: list(solver.models())):
        with pytest.raises(dpll.OracleError, match="'liar'"):
            call()
    liar.lie = None
    assert_right(solver.solve(assumptions=[1, 2]), OPEN, [1, 2])


def test_a_true_answer_with_a_false_reason_raises():
    with pytest.raises(dpll.OracleError, match="unsatisfiable that have a model"):
        dpll.solve(formulas.pigeons(3), oracles=[Liar(LIES["a false reason"])], check=True)
    assert dpll.solve(formulas.pigeons(3), oracles=[Liar(LIES["no reason"])], check=True).stats.closed_by == {"liar": 1}


def test_a_wrong_count_raises():
    counter = Liar(None)
    counter.count = lambda residual: 1
    with pytest.raises(dpll.OracleError, match=r"'liar'.*count"):
        dpll.Solver(OPEN, oracles=[counter], check=True).count()


def test_checking_does_not_steer_clause_learning():
    lemmas = Counter()
    for rng in map(random.Random, range(150 if dpll.COMPILED else 5)):
        clauses = constraints.mixture(rng)
        with hurrying():
            plain, checked = (dpll.solve(clauses, search="cdcl", check=check) for check in (False, True))
        assert (plain.model, plain.stats.conflicts, plain.stats.nodes) == (
            checked.model,
            checked.stats.conflicts,
            checked.stats.nodes,
        )
        lemmas.update(checked.stats.lemmas)
    assert lemmas["xor"] + lemmas["matching"] > 0


@each_search
def test_a_checked_search_writes_its_proof_too(search):
    for clauses in (formulas.pigeons(4), constraints.tseitin(random.Random(1), 8), formulas.s1(12)):
        proof = io.StringIO()
        assert dpll.solve(clauses, search=search, proof=proof, check=True).satisfiable is False
        assert proof_holds(clauses, proof.getvalue())


def test_bad_uses_are_refused():
    with pytest.raises(TypeError, match="check must be True or False"):
        dpll.Solver(check="no")


def test_a_stop_inside_a_justification_leaves_the_solver_right(monkeypatch):
    monkeypatch.setattr("dpll.solving.options.Ticks", lambda poll: Ticks(poll, 1, 0.0))
    clauses, stops = constraints.assignment(7, 3, "totalizer", 2), 0
    solver = dpll.Solver(clauses[1:], oracles=["matching"], check=True)
    solver.push()
    solver.add_clause(clauses[0])
    for pauses in range(0, 10_000, 5):
        try:
            assert solver._session.checked_solve([], Fuse(pauses), None).satisfiable is False
            break
        except Stop:
            stops += 1
    solver.pop()
    assert stops > 3
    assert_right(solver._session.checked_solve([], Limits(), None), clauses[1:])


def solve_with_last_clause_in_a_frame(clauses, names):
    solver = dpll.Solver(clauses[:-1], oracles=names, check=True)
    solver.push()
    solver.add_clause(clauses[-1])
    return solver.solve()


def after(method, change):
    def changed(self, *arguments):
        result = method(self, *arguments)
        change(self, *arguments)
        return result

    return changed


@interpreted_only
@pytest.mark.parametrize(
    ("owner", "method", "name", "clauses"),
    [
        (Network, "add_guards", "matching", with_copied_inputs(random.Random(5))[0]),
        (Restriction, "add_guards", "matching", constraints.assignment(5, 4, "seqcounter")),
        (XorPropagator, "add_guards", "xor", constraints.tseitin(random.Random(1), 8)),
        (Decider, "add_false_literals", "binsat", formulas.s1(12)),
    ],
)
def test_a_lemma_without_its_guard_is_caught(owner, method, name, clauses, monkeypatch):
    assert solve_with_last_clause_in_a_frame(clauses, [name]).stats.lemmas[name] > 0
    monkeypatch.setattr(owner, method, lambda *_: 0)
    with pytest.raises(dpll.OracleError, match=f"'{name}' gave a lemma that does not follow"):
        solve_with_last_clause_in_a_frame(clauses, [name])


@interpreted_only
@pytest.mark.parametrize("encoding", ["pairwise", "subsets", "seqcounter", "totalizer"])
def test_a_bound_that_is_too_low_is_caught(encoding, monkeypatch):
    """There are as many places as jobs, but `matching` is made to believe that each person can take one job less."""
    capacity, add = 1 if encoding == "pairwise" else 2, Cardinalities.add

    def add_too_low(self, members, bound, counter):
        constraint = add(self, members, bound, counter)
        self.bounds.data[constraint] -= bound > 1
        return constraint

    monkeypatch.setattr(Cardinalities, "add", add_too_low)
    if capacity == 1:
        monkeypatch.setattr(Flow, "has_room", lambda self, group: self.loads.data[group] < (group > 0))
    clauses = constraints.assignment(6, 6 // capacity, encoding, capacity)
    assert dpll.solve(clauses, oracles=["matching"]).satisfiable is False
    with pytest.raises(dpll.OracleError, match="'matching' gave a lemma"):
        dpll.solve(clauses, oracles=["matching"], check=True)


@interpreted_only
def test_a_wrong_parity_is_caught(monkeypatch):
    begin_row = SparseElimination.begin_row
    monkeypatch.setattr(
        SparseElimination, "begin_row", lambda self, a, b, parity: begin_row(self, a, b, parity ^ (self.count == 0))
    )
    clauses = constraints.tseitin(random.Random(1), 8, odd=False)
    assert dpll.solve(clauses, oracles=["xor"]).satisfiable is False
    with pytest.raises(dpll.OracleError, match="'xor' gave a lemma"):
        dpll.solve(clauses, oracles=["xor"], check=True)


@interpreted_only
def test_a_wrong_learned_clause_is_caught(monkeypatch):
    def shorten(analysis, *_):
        analysis.learned.size -= analysis.learned.size > 2

    monkeypatch.setattr(Analysis, "analyse", after(Analysis.analyse, shorten))
    with pytest.raises(dpll.OracleError, match="derived a clause that does not follow"):
        dpll.Solver(formulas.pigeons(4), oracles=[], check=True).solve()


@interpreted_only
def test_a_wrong_core_is_caught(monkeypatch):
    def shorten(search, _):
        search.core.size -= search.core.size > 1

    clauses = [[-1, -2, a, b] for a in (3, -3) for b in (4, -4)]
    monkeypatch.setattr(CdclSearch, "assume", after(CdclSearch.assume, shorten))
    with pytest.raises(dpll.OracleError, match="core does not follow"):
        dpll.Solver(clauses, oracles=[], check=True).solve(assumptions=[1, 2])
    monkeypatch.setattr(Dpll, "failed_assumptions", lambda _: [2])
    with pytest.raises(dpll.OracleError, match="core does not follow"):
        dpll.solve(clauses, search="dpll", oracles=[], check=True, assumptions=[1, 2])


@interpreted_only
@pytest.mark.usefixtures("hurried")
def test_a_wrong_model_is_caught(monkeypatch):
    monkeypatch.setattr(Reconstruction, "extend", lambda *_: 0)
    with pytest.raises(dpll.OracleError, match="model breaks a clause"):
        for rng in map(random.Random, range(40)):
            clauses = formulas.searched_cnf(rng)
            assert dpll.Solver(clauses, oracles=[], check=True).solve().satisfiable is pysat_says(clauses)


def overpay(oll, *_):
    oll.lower += 1


def harden_all(oll):
    for literal in oll.weights:
        oll.relaxation.harden(literal)


def output_of_one_input_less(totalizer, count, relaxation, output=Totalizer.output):
    return output(totalizer, max(count - 1, 1), relaxation)


@pytest.mark.parametrize(
    ("owner", "method", "fault", "cause"),
    [
        (Oll, "pay", after(Oll.pay, overpay), "the lower bound|a hardening"),
        (Oll, "run", lambda oll: setattr(oll, "lower", oll.incumbent.cost), "the lower bound"),
        (Oll, "shrunk", lambda _, core: core[:1], "a core"),
        (Oll, "harden", harden_all, "a hardening"),
        (Oll, "clique_around", lambda oll, *_: list(oll.weights), "an at-most-one"),
        (Totalizer, "output", output_of_one_input_less, "a totalizer's clause|the weight of a core"),
    ],
)
def test_a_wrong_bound_is_caught(owner, method, fault, cause, monkeypatch):
    def minimize_some():
        for rng in map(random.Random, range(12)):
            clauses = [[-x for x in rng.sample(range(1, 9), 2)] for _ in range(3)]
            clauses += formulas.random_cnf(rng, 12, 22, (3,))
            dpll.Solver(clauses, check=True).minimize({-x: rng.randint(1, 5) for x in range(1, 13)})

    minimize_some()
    monkeypatch.setattr(owner, method, fault)
    with pytest.raises(dpll.OracleError, match=cause):
        minimize_some()
