import json

import pytest

from tests.support import formulas
from tests.support.commands import dimacs, run
from tests.support.proofs import lrat_holds


@pytest.fixture
def formula(tmp_path):
    path = tmp_path / "f.cnf"
    path.write_text("p cnf 3 2\n1 2 0\n-1 3 0\n")
    return path


@pytest.mark.parametrize(
    "answer",
    [
        b"c some solver\ns SATISFIABLE\nv 1 -2\nv 3 0\n",
        b"SAT\n1 -2 3 0\n",
        b'{"status": "SATISFIABLE", "model": [1, -2, 3]}',
        b"1 3\n",
    ],
)
def test_models_in_each_form_pass(formula, answer):
    assert run("check", formula, "-", stdin=answer) == (0, "VERIFIED: the model satisfies all 2 clauses\n", "")


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (b"s SATISFIABLE\nv 1 2 -3 0\n", "line 3: -1 3 0"),
        (b"s SATISFIABLE\nv 2 0\n", "line 3"),
        (b"s SATISFIABLE\nv 1 -1 2 3 0\n", "both 1 and -1"),
        (b"s UNSATISFIABLE\n", "no model"),
        (b"s SATISFIABLE\n", "no model"),
        (b"", "no model"),
        (b"s UNSATISFIABLE\nv 1 3 0\n", "contradicts"),
    ],
)
def test_other_answers_fail_with_the_cause(formula, answer, cause):
    status, output, errors = run("check", formula, "-", stdin=answer)
    assert status == 1
    assert cause in output + errors


def test_our_own_output_passes(formula):
    output = run("check", "--json", formula, "-", stdin=run(formula)[1].encode())[1]
    assert json.loads(output)["valid"] is True


@pytest.mark.parametrize("form", ["text", "binary"])
def test_our_proof_passes_and_gives_lrat(form, tmp_path):
    clauses = [[-99, *clause] for clause in formulas.pigeons(4)]
    file, proof, lrat = tmp_path / "f.cnf", tmp_path / "proof.xz", tmp_path / "lrat"
    file.write_bytes(dimacs(clauses))
    assert run(file, "--proof", proof, "--proof-format", form, "--check", "--assume", 99)[0] == 20
    status, output, _ = run("check", file, proof, "--json", "--lrat", lrat)
    assert (status, json.loads(output)["valid"], lrat.exists()) == (1, False, False)
    assert run("check", file, proof, "--assume", 99)[1].startswith("VERIFIED: the proof refutes the formula")
    assert run("check", file, "-", "--assume", 99, "--lrat", lrat, stdin=proof.read_bytes())[0] == 0
    assert lrat_holds([*clauses, [99]], lrat.read_text())
    for taken in (file, proof):
        assert run("check", file, proof, "--lrat", taken)[0] == 2


@pytest.mark.parametrize(
    ("clauses", "answer", "status", "words"),
    [
        ([[1], [-1]], b"0\n", 0, "proof refutes"),
        ([[1, 2], [-1, 2], [1, -2], [-1, -2]], b"c a solver\n2 0\ns UNSATISFIABLE\n", 0, "proof refutes"),
        ([[1, 2], [-1, 2], [1, -2]], b"c\n-2 0\n0\n", 1, "line 2: the lemma '-2 0'"),
        ([[1], [-1], [2]], b"1 2 0\n", 1, "does not satisfy"),
        ([[1, 2]], b"2 0\n", 0, "model satisfies"),
        ([], b"0\n", 0, "model satisfies"),
        ([[1], [-2], [3]], b"o 0\ns OPTIMUM FOUND\nv 101\n", 0, "model satisfies"),
        ([[1], [-2], [3]], b"s SATISFIABLE\nv 100\n", 1, "3 0"),
        ([[1], [-2], [3]], b"o 0\ns OPTIMUM FOUND\nv 10\n", 1, "has 2 values"),
    ],
)
def test_a_proof_is_told_from_a_model(clauses, answer, status, words, tmp_path):
    (tmp_path / "f.cnf").write_bytes(dimacs(clauses))
    done = run("check", tmp_path / "f.cnf", "-", stdin=answer)
    assert (done[0], words in done[1] + done[2]) == (status, True)


def test_a_model_must_have_the_assumptions(formula):
    assert [run("check", formula, "-", "--assume", x, stdin=b"1 -2 3 0")[0] for x in (-2, 2)] == [0, 1]
