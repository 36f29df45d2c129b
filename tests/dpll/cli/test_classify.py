import csv
import json

import pytest

from examples.dual_horn import DualHorn
from tests.support import formulas
from tests.support.commands import dimacs, run, v_literals
from tests.support.reference import satisfies


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "deep").mkdir()
    (tmp_path / "a.cnf").write_bytes(dimacs(formulas.S4))
    (tmp_path / "bad.cnf").write_text("p cnf 1 1\n1 x 0\n")
    (tmp_path / "deep" / "c.cnf").write_bytes(dimacs(formulas.pigeons(3)))
    (tmp_path / "notes.txt").write_text("no formula")
    return tmp_path


def test_one_file_in_words():
    status, output, _ = run("classify", "-", "--model", stdin=dimacs(formulas.S5))
    assert status == 0
    assert "Classes:   none\n" in output
    assert "Level:     1 over renamable Horn\n" in output
    assert "Answer:    satisfiable" in output
    assert satisfies(v_literals(output)[:-1], formulas.S5)


def test_a_range_is_no_level():
    row = json.loads(run("classify", "-", "--json", "--time-limit", 0, stdin=dimacs(formulas.pigeons(4)))[1])
    assert row["level"] is None
    assert row["lower"] <= 3 <= row["upper"]
    assert list(row)[:8] == ["file", "variables", "clauses", "classes", "base", "lower", "upper", "level"]


def test_one_bad_file_does_not_stop_the_rest(folder):
    status, output, errors = run("classify", folder, folder / "missing.cnf", "--json")
    rows = list(map(json.loads, output.splitlines()))
    assert (status, [row.get("level", "error") for row in rows]) == (1, [0, "error", 2, "error"])
    assert "bad.cnf:2" in errors
    table = list(csv.DictReader(run("classify", folder, "--csv", "--base", "binary")[1].splitlines()))
    assert [(row["level"], row["renamable-horn"]) for row in table] == [("1", "true"), ("", ""), ("1", "false")]
    assert len(run("classify", folder)[1].splitlines()) == 4


def test_a_certificate_is_checked_and_says_what_was_not(folder):
    formula, certificate = folder / "all.cnf", folder / "level.json"
    formula.write_bytes(dimacs(formulas.all_clauses_over(3)))
    assert run("classify", formula, "--certificate", certificate)[0] == 0
    said = (
        "VERIFIED: the classes, the upper bound 2\nNOT CHECKED: the lower bound 2, which rests on exhaustive search\n"
    )
    assert run("check", formula, certificate) == (0, said, "")
    content = json.loads(certificate.read_text())
    content["lower"]["level"] = content["upper"]["level"] = 1
    status, output, _ = run("check", formula, "-", stdin=json.dumps(content).encode())
    assert (status, output) == (1, "NOT VERIFIED: the upper bound: its evidence shows 2, not 1\n")


def test_a_failed_run_leaves_no_certificate(folder):
    before = set(folder.iterdir())
    assert run("classify", folder / "bad.cnf", "--certificate", folder / "level.json")[0] == 1
    assert run("classify", folder / "a.cnf", "--certificate", folder / "a.cnf")[0] == 2
    assert run("classify", folder, "--certificate", folder / "level.json")[0] == 2
    assert set(folder.iterdir()) == before


def test_a_step_limit_gives_the_same_row_each_time():
    arguments = "classify", "-", "--json", "--step-limit", 50_000, "--base", "dual-horn"
    first, second = (run(*arguments, stdin=dimacs(formulas.pigeons(9))) for _ in range(2))
    assert first == second
    assert (json.loads(first[1])["level"], json.loads(first[1])["base"]) == (None, "dual-horn")


def test_the_words_say_what_the_level_bounds():
    output = run("classify", "-", stdin=dimacs(formulas.disjoint(formulas.S5, formulas.S5)))[1]
    assert "A complete search tree" in output
    assert "a lucky search finds one model sooner" in output


def test_a_usage_error_prints_no_heading(folder):
    file = folder / "a.cnf"
    for words in (["-", "--jobs=2"], ["--jobs=2", "--scheduler=nowhere"], ["--certificate", file]):
        assert run("classify", "--csv", file, *words)[:2] == (2, "")


def test_it_ends_with_why_the_formula_is_easy():
    output = run("classify", "-", "--max-level", 0, stdin=dimacs(formulas.pigeons(4)))[1]
    assert "Counting:  4 at-most-one; up to 5 literals\n" in output
    assert output.splitlines()[-2:] == [
        "Answer:    unsatisfiable; the oracle matching settles it at the root",
        "It is easy: a counting argument refutes it without any search, by the oracle matching.",
    ]


class Positive(DualHorn):
    name = "my\x1bbase"


def test_a_users_base_is_shown_by_its_name():
    output = run("classify", "-", "--base", f"{__name__}:Positive", stdin=dimacs(formulas.S5))[1]
    assert ("over my" in output, "\x1b" in output) == (True, False)
