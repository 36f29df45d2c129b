"""Rules about the source that neither ruff nor import-linter can hold."""

import ast
import pkgutil
import runpy

import pytest

import dpll
import oracles
from dpll.core.propagator import ClausePropagator
from oracles.cnf.view import unassigned
from oracles.runtime.checks import CHECKING
from oracles.runtime.limits import Limits
from oracles.types.formula import cnf_of
from tests.support.shared import ROOT

PACKAGES = [path.parent for top in ("dpll", "oracles") for path in sorted(ROOT.glob(f"{top}/*/__init__.py"))]
# These belong to os, to named tuples, and to the interface that CPMpy gives its back ends.
FOREIGN = {"_exit", "_replace", "_csemap", "_varmap", "_value"}


@pytest.mark.parametrize("package", PACKAGES, ids=lambda path: path.name)
def test_no_module_reads_another_packages_private_attribute(package):
    nodes = [node for path in package.rglob("*.py") for node in ast.walk(ast.parse(path.read_text()))]
    attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
    own = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    own |= {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    own |= {node.attr for node in attributes if ast.unparse(node.value) == "self" and isinstance(node.ctx, ast.Store)}
    assert {node.attr for node in attributes if node.attr[0] == "_" and node.attr[1] != "_"} - own - FOREIGN == set()


@pytest.mark.parametrize("package", [dpll, oracles])
def test_no_module_has_a_public_name(package):
    """Importing a module `dpll.solve` or `oracles.slur` would replace the function of that name."""
    assert {module.name for module in pkgutil.iter_modules(package.__path__)}.isdisjoint(package.__all__)


@pytest.mark.parametrize(("given", "levels"), [("-fstack-protector", {"-O3", "-g0"}), ("-O2 -g", set())])
def test_a_packagers_flags_do_not_drop_ours(given, levels, monkeypatch):
    monkeypatch.setenv("CFLAGS", given)
    flags = set(runpy.run_path(str(ROOT / "setup.py"))["compiler_flags"]())
    assert ("-fno-tree-slp-vectorize" in flags, flags & {"-O3", "-g0"}) == (True, levels)


@pytest.mark.skipif(dpll.COMPILED or not CHECKING, reason="reaches into the interpreted propagator")
def test_a_broken_invariant_is_noticed():
    propagator = ClausePropagator(unassigned(2), Limits().ticks())
    propagator.load(cnf_of(dpll.Formula([[1, 2]])).normalized)
    propagator.decide(3)
    propagator.head += 1
    with pytest.raises(AssertionError, match="missed a clause"):
        propagator.propagate()
