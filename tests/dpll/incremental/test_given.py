"""What a Solver is given beside clauses is honoured: projections, weights and oracles."""

import io
import subprocess
import sys
import threading

import pytest

import dpll
from dpll.incremental import mus
from tests.support import constraints
from tests.support.shared import ROOT


def test_projections_are_united_and_go_with_their_frame():
    solver = dpll.Solver()
    solver.push()
    solver.add_clauses(dpll.Formula([[1, 2, 3]], projection=[1]))
    solver.push()
    solver.add_clauses(dpll.Formula([[3, 4]], projection=[4]))
    assert solver.count() == solver.copy().count() == dpll.count(dpll.Encoder(solver).formula()) == 4
    solver.pop()
    assert sorted(solver.models()) == [[-1], [1]]
    solver.pop()
    assert solver.count() == 16


def test_weights_go_with_their_frame_and_reach_the_formula_of_an_encoder():
    weighted = dpll.read(io.StringIO("p cnf 2 1\nc p weight 1 0.25 0\nc p weight -1 0.75 0\n1 2 0\n"))
    solver = dpll.Solver()
    solver.push()
    solver.add_clauses(weighted)
    with pytest.raises(ValueError, match="weights"):
        solver.count()
    assert dpll.weighted_count(dpll.Encoder(solver).formula()) == dpll.weighted_count(weighted)
    solver.pop()
    assert solver.count() == 4


@pytest.mark.parametrize("oracles", [[], ["matching"]])
def test_explain_asks_the_solvers_oracles_and_no_others(oracles, monkeypatch):
    asked, trial = set(), mus.DeletionMus.trial

    def recorded(*arguments):
        result = trial(*arguments)
        asked.update(result.stats.closed_by)
        return result

    monkeypatch.setattr(mus.DeletionMus, "trial", recorded)
    clauses = constraints.assignment(4, 3, "pairwise")
    assert dpll.Solver(clauses, oracles=oracles).explain() == list(range(len(clauses)))
    assert asked == set(oracles)


@pytest.mark.slow
def test_one_further_clause_does_not_lead_explain_into_hard_trials(monkeypatch):
    conflicts, trial = [], mus.DeletionMus.trial

    def counted(self, omitted, limit):
        result = trial(self, omitted, min(limit, 50_000))
        conflicts.append(result.stats.conflicts)
        assert sum(conflicts) < 50_000
        return result

    monkeypatch.setattr(mus.DeletionMus, "trial", counted)
    clauses = [[801, 802], *constraints.assignment(21, 20, "seqcounter")]
    assert dpll.Solver(clauses).explain() == list(range(1, len(clauses)))


def test_an_interruption_spares_a_suspended_iterator_and_stops_a_loop_over_one():
    solver = dpll.Solver([range(1, 60)])
    models = solver.models()
    next(models)
    solver.interrupt()
    next(models)
    threading.Timer(0.01, solver.interrupt).start()
    with pytest.raises(dpll.LimitReached):
        for _ in zip(models, range(5_000_000), strict=False):
            pass


@pytest.mark.skipif(not dpll.COMPILED, reason="only compiled modules have stand-ins")
def test_a_thread_that_waited_for_the_import_of_a_compiled_module_gets_its_names():
    """Such a thread keeps the stand-in that was in sys.modules before the extension replaced it."""
    program = """
import importlib.util, dpll
spec = importlib.util.find_spec("dpll.search.cdcl.incremental")
stand_in = importlib.util.module_from_spec(spec)
spec.loader.exec_module(stand_in)
stand_in.IncrementalCdcl
"""
    subprocess.run([sys.executable, "-c", program], check=True, cwd=ROOT)


def test_the_multipliers_of_the_live_formulas_count():
    solver = dpll.Solver(dpll.Formula([[1, 2]], multiplier=5))
    solver.push()
    solver.add_clauses(dpll.Formula([[3]], multiplier=7))
    assert solver.count() == dpll.count(dpll.Encoder(solver).formula()) == 3 * 5 * 7
    solver.pop()
    assert solver.count() == 6 * 5
