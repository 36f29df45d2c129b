import csv
import json

import pytest

import dpll
import oracles
from tests.support import formulas
from tests.support.commands import dimacs, run

QUICK = "--max-level", 0


class Liar(oracles.Oracle):
    name = "=li$ar$\x1b[31m"

    def decide(self, residual):
        return oracles.Unsatisfiable()


class Broken(oracles.Oracle):
    def decide(self, residual):
        return oracles.Outside() if len(residual.variables()) < 5 else {}["mine"]


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "a.cnf").write_bytes(dimacs(formulas.pigeons(4)))
    (tmp_path / "bad.cnf").write_text("p cnf 1 1\n1 x 0\n")
    (tmp_path / "c.cnf").write_bytes(dimacs([[1, -2], [2, 3]]))
    return tmp_path


def rows_of(*arguments):
    status, output, errors = run("survey", *arguments, *QUICK, "--json")
    return status, list(map(json.loads, output.splitlines())), errors


def test_the_figures_are_those_of_the_same_calls_in_python(folder):
    status, (pigeons, bad, binary), errors = rows_of(folder)
    assert (status, "bad.cnf:2" in bad["error"], "bad.cnf:2" in errors) == (1, True, True)
    with_all = dpll.solve(dpll.read(folder / "a.cnf")).stats
    without = dpll.solve(dpll.read(folder / "a.cnf"), oracles=["horn", "binsat", "rhsat", "xor"]).stats
    matching = pigeons["oracles"]["matching"]
    assert (pigeons["solve"]["steps"], matching["without"]["steps"]) == (with_all.steps, without.steps)
    assert {name: work["steps"] for name, work in pigeons["oracles"].items()} == with_all.oracle_steps
    assert (matching["calls"], matching["lemmas"]) == (with_all.calls["matching"], with_all.lemmas["matching"])
    assert [name for name, work in binary["oracles"].items() if work["without"]] == ["binsat"]
    assert (pigeons["settled_by"], pigeons["satisfiable"], binary["satisfiable"]) == ("matching", False, True)


def test_workers_give_the_same_rows_in_the_same_order(folder):
    alone, shared = (run("survey", folder, *QUICK, "--csv", "--jobs", jobs)[1] for jobs in (1, 2))
    tables = [list(csv.DictReader(text.splitlines())) for text in (alone, shared)]
    alone, shared = ([{k: v for k, v in row.items() if "seconds" not in k} for row in table] for table in tables)
    assert alone == shared
    assert [row["oracle"] for row in alone][4:8] == ["matching", "linear", "", "horn"]
    assert (alone[4]["without_solved"], alone[3]["without_solved"]) == ("true", "")


def test_a_run_that_was_stopped_is_marked(folder):
    output = run("survey", folder / "a.cnf", *QUICK, "--conflict-limit", 2)[1]
    assert "matching over " in output
    assert next(line for line in output.splitlines() if line.startswith("matching")).split()[1:4] == ["1", "1", "0"]


def test_a_wrong_oracle_is_noticed_and_its_name_stays_text(folder):
    liar = "--oracles", f"{__name__}:Liar"
    status, rows, _ = rows_of(folder / "c.cnf", folder / "a.cnf", *liar)
    assert (status, "refuted the formula" in rows[0]["error"], "error" in rows[1]) == (1, True, False)
    assert "\x1b" not in run("survey", folder / "a.cnf", *QUICK, *liar)[1]
    assert ",'=li$ar$" in run("survey", folder / "a.cnf", *QUICK, *liar, "--csv")[1]


def test_it_goes_on_past_an_exception_of_an_oracle(folder):
    status, rows, errors = rows_of(folder / "a.cnf", folder / "c.cnf", "--oracles", f"{__name__}:Broken")
    assert (status, rows[1]["satisfiable"]) == (1, True)
    assert errors.endswith("a.cnf: KeyError: 'mine'\n")


@pytest.mark.slow
def test_the_plot_names_each_oracle_that_acted(folder):
    picture = folder / "gains.svg"
    run("survey", folder, *QUICK, "--plot", picture)
    assert [name in picture.read_text() for name in ("matching", "binsat", "rhsat")] == [True, True, False]
    assert run("survey", folder, "--plot", folder / "gains.txt")[:2] == (1, "")


@pytest.mark.slow
def test_on_a_dask_cluster(folder):
    from distributed import LocalCluster

    with LocalCluster(
        n_workers=1, processes=False, protocol="tcp://", host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        status, rows, _ = rows_of(folder, "--scheduler", cluster.scheduler_address)
    assert (status, [row.get("settled_by") for row in rows]) == (1, ["matching", None, "binsat"])
