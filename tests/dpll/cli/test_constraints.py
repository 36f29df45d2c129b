"""The commands on files with constraints."""

import csv
import json

import pytest

import dpll
from tests.dpll.formats.test_constraint_formats import OPB, WBO, XOR
from tests.support.commands import run
from tests.support.searches import proof_holds
from tests.support.shared import ABSENT, SHARED

REFUTED = """min: +1 x1 ;
+1 x1 +1 x2 +1 x3 +1 x4 +1 x5 +1 x6 +1 x7 >= 4 ;
+1 x8 >= 1;
+2 x1 +2 x2 +2 x3 +2 x4 +3 x5 +3 x6 +3 x7 <= 7 ;
"""


@pytest.mark.parametrize(
    ("text", "status", "ending"),
    [
        (OPB, 30, "o -1\ns OPTIMUM FOUND\nv x1 -x2 x3 -x4\n"),
        (WBO, 30, "o 3\ns OPTIMUM FOUND\nv x1 -x2\n"),
        ("max: +3 on +2 off;\n+1 on +1 off = 1;\n", 30, "o 3\ns OPTIMUM FOUND\nv on -off\n"),
        ("+1 v2 ~v1 >= 1;\n", 10, "s SATISFIABLE\nv -v1 v2\n"),
    ],
)
def test_an_opb_file_is_answered_in_its_own_names_and_the_answer_checks(tmp_path, text, status, ending):
    (tmp_path / "f").write_text(text)
    for command in "solve", "minimize":
        done = run(command, "-", stdin=text.encode())
        assert (done[0], done[1][-len(ending) :], done[2]) == (status, ending, "")
    assert run("check", tmp_path / "f", "-", stdin=done[1].encode())[0] == 0
    all_true = done[1][done[1].index("s ") :].replace(" -", " ")
    assert run("check", tmp_path / "f", "-", stdin=all_true.encode())[0] == (text is not OPB)


def test_a_proof_is_of_the_converted_file_and_checks_against_the_original(tmp_path):
    (tmp_path / "f.opb").write_text(REFUTED)
    status, _, warning = run(tmp_path / "f.opb", "--proof", tmp_path / "proof")
    assert (status, "the objective is not minimised" in warning) == (20, True)
    assert run("check", tmp_path / "f.opb", tmp_path / "proof")[0] == 0
    assert "no place for costs" in run("convert", tmp_path / "f.opb", tmp_path / "f.cnf")[2]
    assert proof_holds(list(dpll.read(tmp_path / "f.cnf")), (tmp_path / "proof").read_text())
    assert run("convert", tmp_path / "f.opb", tmp_path / "f.opb")[0] == 2
    assert run("minimize", "-", stdin=run("convert", "-", "-", stdin=OPB.encode())[1].encode())[1].count("o -1\n") == 1


def test_an_explanation_cites_the_lines_of_constraints():
    lines = run("-", "--explain", stdin=REFUTED.encode())[1].splitlines()
    assert lines[1] == "c line 2: at least 4 of x1, x2, x3, x4, x5, x6, x7"
    assert [line[:9] for line in lines] == ["s UNSATIS", "c line 2:", "c line 4:"]


def test_the_other_commands_take_xor_lines():
    assert run("count", "-", stdin=XOR.encode())[1].split()[-1] == "3"
    assert len(run("enumerate", "-", "--verify", stdin=XOR.encode())[1].splitlines()) == 3
    assert json.loads(run("classify", "-", "--json", stdin=XOR.encode())[1])["satisfiable"] is True
    assert "MaxSAT has only clauses" in run("minimize", "-", stdin=XOR.encode())[2]


def easy_files():
    index = SHARED / "corpus" / "constraints.tsv"
    if not index.exists():
        return [ABSENT]
    with index.open() as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["file"].startswith(("opb", "xor"))]
    return [pytest.param(row, id=row["file"][:50]) for row in rows if row["dpll_s"] and float(row["dpll_s"]) < 0.1]


@pytest.mark.slow
@pytest.mark.parametrize("row", easy_files())
def test_public_files_get_their_known_answers(row):
    formula = dpll.read(SHARED / "corpus" / row["file"], strict=True)
    if row["optimum"]:
        assert dpll.Solver(formula).minimize(formula.costs).cost == int(row["optimum"])
    else:
        assert dpll.solve(formula).satisfiable == (row["answer"] == "SAT")


@pytest.mark.parametrize(
    ("answer", "status", "said"),
    [
        ("v x1 x2", 0, "satisfies all constraints\n"),
        ("v x1 -x2", 1, "the constraint on line 2"),
        ("o 5\no 2\nv x1 x2 x3", 0, "the objective is 2"),
        ("o 99\nv x1 x2 x3", 1, "says 99, but the objective is 2"),
        ("v x1 x2 y3", 1, "'y3', which is no variable"),
    ],
)
def test_an_opb_answer_may_be_partial_but_must_be_true(tmp_path, answer, status, said):
    (file := tmp_path / "a.opb").write_text("min: +2 x1 x3 ;\n+1 x1 +1 x2 >= 2 ;\n")
    ended, output, errors = run("check", file, "-", stdin=f"{answer}\n".encode())
    assert (ended, said in output + errors) == (status, True)


def test_convert_does_not_write_clauses_under_the_name_of_opb(tmp_path):
    assert run("convert", "-", tmp_path / "b.opb", stdin=b"+1 x1 +1 x2 >= 2 ;\n")[0] == 1
    assert list(tmp_path.iterdir()) == []


def test_a_gap_gives_a_model_and_a_bound():
    text = "min: " + " ".join(f"+{100 + x} x{x}" for x in range(1, 9)) + " ;\n+1 x1 +1 x2 +1 x3 +1 x4 >= 2 ;\n"
    for command in ("solve", "minimize"):
        status, output, _ = run(command, "--gap", "1", "-", stdin=text.encode())
        assert (status, "c lower bound: 0" in output) == (10, True)
        assert run(command, "--gap", "1%", "-", stdin=text.encode())[0] == 2
