"""A user's oracle or base on the command line, and those that installed packages register."""

import json
import os
import subprocess

import pytest

import dpll
from tests.support.commands import DPLL, dimacs
from tests.support.shared import ROOT

MODULE = """
import oracles

class AllTrue(oracles.Oracle):
    name = "all-true"
    hereditary = True

    def decide(self, residual):
        if any(max(literals) < 0 for _, literals in residual.items()):
            return oracles.Outside()
        return oracles.Satisfiable(residual.variables())

class Positive(AllTrue):
    name = "positive"

    def contains(self, formula):
        return all(x > 0 for clause in formula for x in clause)

class Needy(AllTrue):
    def __init__(self, size):
        self.size = size

ready = Needy(3)
"""


def register(folder, package, line):
    (folder / f"{package}-1.dist-info").mkdir()
    (folder / f"{package}-1.dist-info" / "METADATA").write_text(f"Name: {package}\nVersion: 1\n")
    (folder / f"{package}-1.dist-info" / "entry_points.txt").write_text(f"[dpll.oracles]\n{line}\n")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "my_oracles.py").write_text(MODULE)
    (tmp_path / "broken.py").write_text("def (")
    (tmp_path / "json.py").write_text("raise SystemExit('this hides a module that the solver needs')")
    (tmp_path / "f.cnf").write_bytes(dimacs([[1, 2, 3], [-1, 2, 3], [1, -2, 3]]))
    return tmp_path


def run_in(folder, *arguments):
    """-P makes Python treat the working folder as the installed command does."""
    command, environment = [DPLL[0], "-P", *DPLL[1:], *arguments], os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(command, capture_output=True, text=True, cwd=folder, env=environment)
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize("reference", ["my_oracles:AllTrue", "my_oracles:ready"])
def test_an_oracle_is_found_from_the_working_folder(reference, folder):
    status, output, _ = run_in(folder, "f.cnf", "--oracles", f"binsat,{reference}", "--json")
    assert (status, json.loads(output)["stats"]["closed_by"]) == (10, {"binsat": 0, "all-true": 1})


def test_a_base_serves_the_workers_too(folder):
    status, output, _ = run_in(
        folder, "classify", "f.cnf", "f.cnf", "--base", "my_oracles:Positive", "--jobs=2", "--json"
    )
    rows = list(map(json.loads, output.splitlines()))
    assert (status, [(row["base"], row["level"]) for row in rows]) == (0, [("positive", 1)] * 2)


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("--oracles=gone:Oracle", "cannot load the oracle 'gone:Oracle': ModuleNotFoundError"),
        ("--oracles=broken:Oracle", "SyntaxError"),
        ("--oracles=my_oracles:Needy", "missing 1 required positional argument"),
        ("--oracles=my_oracles:oracles", "is neither a subclass of oracles.Oracle"),
        ("--base=my_oracles:AllTrue", "must implement contains()"),
        ("--base=nobody", "unknown base 'nobody'; choose from horn"),
    ],
)
def test_a_bad_reference_is_a_usage_error(option, cause, folder):
    status, _, errors = run_in(folder, "solve" if "--oracles" in option else "classify", "f.cnf", option)
    assert (status, cause in errors.splitlines()[-1], "Traceback" in errors) == (2, True, False)


def test_installed_packages_add_names(tmp_path, monkeypatch):
    (tmp_path / "registered_oracles.py").write_text(MODULE)
    register(tmp_path, "one", "positive = registered_oracles:Positive\nhorn = gone:Horn\ntwice = a:A")
    register(tmp_path, "other", "twice = b:B")
    monkeypatch.syspath_prepend(tmp_path)
    closed_by = dpll.solve([[1, 2, 3]], oracles=["positive", "horn", "positive"]).stats.closed_by
    assert closed_by == {"positive": 1, "horn": 0}
    assert dpll.classify([[1, 2, 3]], base="positive").level == 0
    with pytest.raises(ValueError, match="several installed packages register an oracle 'twice': a:A, b:B"):
        dpll.solve([], oracles=["twice"])
    with pytest.raises(ValueError, match=r"unknown oracle 'registered_oracles:Positive'; choose from horn.*positive"):
        dpll.solve([], oracles=["registered_oracles:Positive"])
