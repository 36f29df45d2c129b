"""`dpll enumerate` and `dpll count`."""

import json
import subprocess
import sys

import pytest

import dpll
from tests.support import formulas
from tests.support.commands import DPLL, dimacs, run
from tests.support.shared import ROOT

SHOWN = b"c ind 1 2 0\np cnf 4 3\n1 2 0\n-2 3 0\n4 -4 0\n"


def lines(*options, stdin=SHOWN):
    status, output, errors = run("enumerate", "-", "--verify", *options, stdin=stdin)
    assert (status, errors) == (0, "")
    return sorted(output.splitlines())


def test_each_model_is_a_line():
    assert lines() == ["v -1 2 0", "v 1 -2 0", "v 1 2 0"]
    assert lines("--project", 3, 4, "--assume", -3) == ["v -3 -4 0", "v -3 4 0"]
    assert lines("--project", "none") == ["v 0"]
    assert lines("--project", "all", "--cubes", "--assume", 2) == ["v 2 3 0"]
    assert lines("--assume", -1, -3) == ["s UNSATISFIABLE"]
    assert len(lines("--limit", 2)) == 2
    assert sorted(map(json.loads, lines("--json"))) == [[-1, 2], [1, -2], [1, 2]]
    assert lines("--json", "--project", "none") == ["[]"]
    assert lines("--json", "--project", "used", stdin=b"-2147483647 0\n") == ["[-2147483647]"]


def test_a_closed_pipe_ends_the_list_cleanly():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*DPLL, "enumerate", "-"], cwd=ROOT, **pipes) as process:
        process.stdin.write(b"p cnf 80 0\n")
        process.stdin.close()
        assert len(process.stdout.readline().split()) == 82
        process.stdout.close()
        assert (process.wait(), process.stderr.read()) == (0, b"")


@pytest.mark.parametrize(
    ("command", "output", "said"), [("enumerate", "", "incomplete"), ("count", "s UNKNOWN\n", "unknown")]
)
def test_a_time_limit_is_said(command, output, said):
    found = run(command, "-", "--time-limit", 0.2, stdin=dimacs(formulas.too_hard()))
    assert found[:2] == (3, output)
    assert said in found[2]


def test_the_competitions_lines():
    expected = "s SATISFIABLE\nc s type pmc\nc s log10-estimate 0.477121254719662\nc s exact arb int 3\n"
    assert run("count", "-", stdin=SHOWN) == (0, expected, "")
    assert json.loads(run("count", "-", "--json", "--project", "all", stdin=SHOWN)[1])["count"] == 8
    assert run("count", "-", stdin=b"1 0\n-1 0\n")[1].splitlines()[::3] == ["s UNSATISFIABLE", "c s exact arb int 0"]


def test_a_count_beyond_pythons_limit_on_digits():
    digits = run("count", "-", stdin=b"p cnf 20000 0\n")[1].split()[-1]
    assert (len(digits), int(digits[-9:])) == (6021, pow(2, 20000, 10**9))


def test_a_weighted_file_is_answered_in_the_competitions_form():
    text = b"p cnf 2 1\nc p weight 1 0.1 0\nc p weight -1 -0.1 0\nc p weight 2 0.5 0\n-1 2 0\n"
    lines = ["s SATISFIABLE", "c s type wmc", "c s neglog10-estimate -1.30102999566398", "c s exact arb frac -1/20"]
    assert run("count", "-", stdin=text) == (0, "\n".join([*lines, ""]), "")
    assert run("count", "-", "--project", 1, stdin=text)[1].splitlines()[::3] == [lines[0], "c s exact arb frac 0/1"]
    assert json.loads(run("count", "-", "--json", stdin=text)[1])["weight"] == "-1/20"


def test_marginals_samples_and_circuits(tmp_path):
    text = b"c 1 a b\nc 2 \x1b[c\np cnf 2 1\n-1 2 0\n"
    assert run("count", "-", "--marginals", stdin=text)[1].splitlines()[-2:] == ["m 1 1 a b", "m 2 2 \\x1b[c"]
    answer = json.loads(run("count", "-", "--marginals", "--json", "--deselect", "a b", stdin=text)[1])
    assert (answer["count"], answer["marginals"][1]) == (2, {"variable": 2, "name": "\x1b[c", "count": 1})
    assert set(run("sample", "-", "-n", 50, "--seed", 0, stdin=text)[1].splitlines()) == {
        "v 1 2 0",
        "v -1 2 0",
        "v -1 -2 0",
    }
    assert run("sample", "-", "--names", "--json", "--select", "a b", stdin=text)[1] == '["a b", "\\u001b[c"]\n'
    assert run("sample", "-", "--assume", 1, -2, stdin=text)[:2] == (0, "s UNSATISFIABLE\n")
    assert run("compile", "-", "-o", tmp_path / "a.nnf", stdin=text)[1].endswith("int 3\n")
    assert run("compile", "-", stdin=text)[1] == (tmp_path / "a.nnf").read_text()


def test_the_steps_of_workers_are_counted():
    clauses = dimacs(formulas.queens(5))
    alone, shared = (json.loads(run("count", "-", "--json", "--jobs", jobs, stdin=clauses)[1]) for jobs in (1, 2))
    assert shared["stats"]["steps"] >= alone["stats"]["steps"] > 0


@pytest.mark.skipif(not dpll.COMPILED, reason="the interpreted arrays are generic classes")
def test_a_plain_count_starts_without_the_typing_module():
    """Importing it would add a tenth to the time of an easy count."""
    script = "import sys; from dpll.cli.main import main; main(['count', '-']); print(*sys.modules)"
    words = subprocess.check_output([sys.executable, "-S", "-c", script], input=SHOWN, cwd=ROOT).decode().split()
    assert "dpll.tasks.counting.exact" in words and "typing" not in words
