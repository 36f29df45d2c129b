"""examples/compiled_oracle builds with pip outside the checkout, and the search treats such an oracle as documented."""

import importlib
import io
import os
import re
import shutil
import subprocess
import sys
import warnings
from itertools import combinations

import pytest

import dpll
import oracles
from dpll.solving.options import SEARCHES
from tests.support import formulas
from tests.support.commands import dimacs, run
from tests.support.proofs import as_steps, is_rup
from tests.support.reference import assert_right
from tests.support.shared import ROOT

pytestmark = pytest.mark.slow
# This decider replays a list of calls and returns a given outcome, so that a test can make any mistake.
SCRIPTED = """
cdef extern from "Python.h":
    int PyGILState_Check() nogil

script = {}

cdef class ScriptedDecider(ExtensionDecider):
    cdef int examine(self) except -1 nogil:
        cdef int holds_gil = PyGILState_Check()
        with gil:
            script["holds_gil"] = holds_gil
            for clause in script.pop("cite", ()):
                self.cite(clause)
            for literal in script.pop("assign", ()):
                self.assign(literal)
            for clause, literal in script.get("witness", ()):
                self.add_to_witness(clause, literal)
            return script.pop("outcome", 0)

    cdef int derive(self) except -1 nogil:
        with gil:
            for literal in script.get("write", ()):
                self.write(literal)
            return "write" in script

class Scripted(oracles.ExtensionOracle):
    decider = ScriptedDecider
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """The example, with the manual's decider and the scripted one appended, installed into a folder."""
    folder = tmp_path_factory.mktemp("outside")
    source = shutil.copytree(ROOT / "examples" / "compiled_oracle", folder / "source")
    manual = re.search(r"```cython\n(.*?)```", (ROOT / "docs" / "compiled-oracles.md").read_text(), re.DOTALL)[1]
    with (source / "dpll_tiling.pyx").open("a") as file:
        file.write(manual[manual.index("cdef class") :] + SCRIPTED)
    command = [sys.executable, "-m", "pip", "install", "--no-build-isolation", "--no-index", "--target", "site", source]
    done = subprocess.run(command, cwd=folder, env=os.environ | {"CFLAGS": "-O0"}, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder / "site")
        yield importlib.import_module("dpll_tiling")


def exact_cover(rng):
    cells, size = rng.randint(5, 14), rng.choice((2, 3, 3))
    tiles = [rng.sample(range(cells), size if rng.random() < 0.97 else 1) for _ in range(rng.randint(cells, 3 * cells))]
    covers = [[n for n, tile in enumerate(tiles, 1) if cell in tile] for cell in range(cells)]
    exclusions = [[-a, -b] for cover in covers for a, b in combinations(cover, 2) if rng.random() < 0.995]
    return [cover for cover in covers if cover] + exclusions


@pytest.mark.usefixtures("hurried", "without_walking")
def test_answers_cores_checks_and_proofs(built):
    closed = derived = 0
    for rng in formulas.trials(800):
        clauses, search = exact_cover(rng), rng.choice(SEARCHES)
        options = {"oracles": [built.Tiling(), built.AllTrue()], "search": search, "check": rng.random() < 0.5}
        assumptions = formulas.random_literals(rng, 8, rng.choice((0, 2)))
        result = dpll.solve(clauses, assumptions=assumptions, **options)
        assert_right(result, clauses, assumptions)
        assert_right(dpll.Solver(clauses, **options).solve(assumptions=assumptions), clauses, assumptions)
        closed += result.stats.closed_by["tiling"]
        proof = io.StringIO()
        proved = dpll.solve(clauses, proof=proof, **options)
        if not proved.satisfiable:
            assert dpll.check_proof(clauses, proof.getvalue().splitlines())
            derived += proved.stats.closed_by["tiling"]
    assert closed > 100 and derived > 100


def test_a_derivation_holds_by_the_definition(built):
    clauses, proof = triples(7), io.StringIO()
    assert dpll.solve(clauses, oracles=[built.Tiling()], proof=proof).stats.conflicts == 1
    lines = [line for deletes, line in as_steps(proof.getvalue()) if not deletes]
    assert not is_rup(clauses, []) and lines[-1] == []
    assert all(is_rup(clauses + lines[:i], line) for i, line in enumerate(lines))


def triples(cells, reach=None):
    tiles = [tile for tile in combinations(range(cells), 3) if tile[2] - tile[0] <= (reach or cells)]
    covers = [[n for n, tile in enumerate(tiles, 1) if cell in tile] for cell in range(cells)]
    return covers + sorted(map(list, {(-a, -b) for cover in covers for a, b in combinations(cover, 2)}))


def test_without_a_derivation_a_lemma_stays_out_of_the_proof(built):
    clauses, proof = triples(28, 3), io.StringIO()
    assert dpll.solve(clauses, oracles=[built.Tiling()], check=True).stats.conflicts == 1
    with pytest.warns(RuntimeWarning, match="no derivation"):
        assert dpll.solve(clauses, oracles=[built.Tiling()], proof=proof).stats.conflicts > 1
    assert dpll.check_proof(clauses, proof.getvalue().splitlines())


def test_its_entry_point_serves_the_command_line(built):
    environment = os.environ | {"PYTHONPATH": os.path.dirname(built.__file__)}
    status, output, _ = run("-", "--oracles", "tiling", "--stats", stdin=dimacs(triples(13)), env=environment)
    assert (status, "c tiling             1" in output) == (20, True)


def test_it_works_in_the_other_tasks_and_from_python(built):
    class Delegate(oracles.Oracle):
        def decide(self, residual):
            return built.Tiling().decide(residual)

    for rng in formulas.trials(40):
        clauses = exact_cover(rng)
        count = dpll.count(clauses, oracles=[])
        assert sum(1 for _ in dpll.models(clauses, oracles=[built.Tiling()])) == count
        assert dpll.count(clauses, oracles=[built.Tiling()]) == count
        assert dpll.Solver(clauses, oracles=[built.Tiling()], jobs=2).minimize({1: 1}).satisfiable == (count > 0)
        assert_right(dpll.solve(clauses, oracles=[Delegate()], search="dpll", check=True), clauses)


# The internal literals of the variables 1 to 3 are 2 to 7. The first two clauses imply the variable 1.
CLAUSES = [[1, 2], [1, -2], [-1, 2, 3], [-2, -3]]


def scripted(built, script, **options):
    built.script.clear()
    built.script.update(script)
    with warnings.catch_warnings(action="ignore"):
        return dpll.Solver(CLAUSES, oracles=[built.Scripted()], search="cdcl", **options).solve()


@pytest.mark.parametrize("derivation", [{}, {"write": []}, {"write": [2, 4, 0]}])
def test_it_implies_literals_without_the_gil(built, derivation):
    result = scripted(built, {"outcome": 3, "cite": [0, 1], "assign": [2]} | derivation, check=True)
    assert (result.value(1), result.stats.lemmas, built.script["holds_gil"]) == (True, {"Scripted": 1}, 0)


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ({"cite": [4]}, "4, which is not the id"),
        ({"cite": [-1]}, "not the id"),
        ({"assign": [8]}, "literal 8, which is assigned, or in no clause"),
        ({"assign": [1]}, "literal 1"),
        ({"assign": [2, 3]}, "both"),
        ({"witness": [(0, 6)]}, "does not have left"),
        ({"outcome": 9}, "returned 9"),
        ({"outcome": 2}, "without any clause"),
        ({"outcome": 1, "assign": [2]}, "leaves clause 2 unsatisfied"),
        ({"outcome": 2, "cite": [0]}, "called clauses unsatisfiable that have a model"),
        ({"outcome": 3, "cite": [0], "assign": [2]}, "implied a literal that does not follow"),
        ({"outcome": 2, "cite": [0], "write": [2, 0, 3, 0]}, r"line 2, \[3\], does not follow"),
        ({"outcome": 2, "cite": [0], "write": [2, 0]}, "its verdict does not follow"),
        ({"outcome": 2, "cite": [0], "write": [2]}, "did not end"),
        ({"outcome": 2, "cite": [0], "write": [99, 0]}, "literal 99"),
    ],
)
def test_a_mistake_is_an_error_that_names_it(built, script, cause):
    with pytest.raises(oracles.OracleError, match=f"the oracle 'Scripted' .*{cause}"):
        scripted(built, script, check=True)


def test_an_oracle_without_a_decider_is_refused():
    with pytest.raises(TypeError, match="must be a subclass of ExtensionDecider"):
        dpll.solve([[1, 2]], oracles=[oracles.ExtensionOracle()])
