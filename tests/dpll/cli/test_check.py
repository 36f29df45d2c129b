import json

import pytest

from tests.support.commands import run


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
