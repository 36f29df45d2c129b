"""Another package can cimport the .pxd files, and extend the classes that they declare."""

import os
import subprocess
import sys

import pytest

import dpll
from tests.support.shared import ROOT

DECLARED = [".".join(p.relative_to(ROOT).with_suffix("").parts) for p in sorted(ROOT.glob("[do]*/**/*.pxd"))]
OUTSIDE = """
from dpll.core.dispatch cimport TheoryDispatcher
from oracles.cnf.view cimport ResidualView
from oracles.protocol.decider cimport Decider
from oracles.runtime cimport outcomes

cdef class PureLiteral(Decider):
    cdef int decide(self) except -1 nogil:
        cdef int literal = self.view.clauses.literals.data[0]
        self.view.index()
        self.has_witness = False
        cdef int* starts = self.view.occurrences.starts.data
        if starts[literal + 1] - starts[literal] < self.view.clauses.count:
            return outcomes.OUTSIDE
        self.model.push(literal)
        return outcomes.SATISFIABLE

def ask(ResidualView view):
    cdef TheoryDispatcher dispatcher = TheoryDispatcher(view, [PureLiteral(view)])
    return dispatcher.run(), dispatcher.literals.tolist()
"""
PROGRAM = """
import dpll, outside
from oracles.protocol.compiled_oracle import view_as_given
from oracles.runtime.limits import Limits
for clauses in [[-2, 1, 3], [-2, -1, 4]], [[-2, 1, 3], [2, -1, 4]]:
    print(*outside.ask(view_as_given(dpll.Formula(clauses), Limits().ticks())))
"""


def run(folder, *arguments):
    environment = os.environ | {"PYTHONPATH": str(ROOT), "CFLAGS": "-O0"}
    done = subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.skipif(not dpll.COMPILED, reason="needs the compiled modules")
def test_an_outside_module_extends_a_decider(tmp_path):
    (tmp_path / "outside.pyx").write_text(OUTSIDE)
    run(tmp_path, "-m", "Cython.Build.Cythonize", "-3", "-i", "outside.pyx")
    assert run(tmp_path, "-c", PROGRAM) == "1 [5]\n0 []\n"


@pytest.mark.skipif(not dpll.COMPILED, reason="the compiled run has the same files")
def test_every_declaration_can_be_cimported(tmp_path):
    assert len(DECLARED) > 100
    (tmp_path / "everything.pyx").write_text("".join(f"cimport {module}\n" for module in DECLARED))
    run(tmp_path, "-m", "cython", "-3", "everything.pyx")
