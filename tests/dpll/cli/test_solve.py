import gzip
import json
import os
import pty
import signal
import subprocess

import pytest

import dpll
from tests.support import formulas
from tests.support.commands import DPLL, dimacs, run, v_literals
from tests.support.reference import satisfies
from tests.support.searches import proof_holds
from tests.support.shared import ROOT

NAMED = b"c 1 Root\nc 2 16 GB, fast\nc 3 1\np cnf 3 2\n1 0\n-2 -3 0\n"


def test_the_example_file():
    assert run("examples/meeting.cnf") == (20, "s UNSATISFIABLE\n", "")


def test_a_long_model_is_cut_into_v_lines():
    clauses = [[1], *formulas.chain(1, 3000)]
    status, output, errors = run("solve", "-", stdin=gzip.compress(dimacs(clauses)))
    assert (status, errors, output.splitlines()[0]) == (10, "", "s SATISFIABLE")
    assert max(map(len, output.splitlines())) <= 4096
    assert v_literals(output) == [*range(1, 3001), 0]


def test_json_and_stats():
    answer = json.loads(run("--json", "-", stdin=dimacs([[1, 2, 3]]))[1])
    assert answer["status"] == "SATISFIABLE"
    assert satisfies(answer["model"], [[1, 2, 3]])
    assert answer["stats"]["closed_by"] == {"horn": 0, "binsat": 0, "rhsat": 1, "xor": 0, "matching": 0, "linear": 0}
    lines = run("--stats", "-", stdin=dimacs(formulas.pigeons(4)))[1].splitlines()
    table = [" ".join(line.split()) for line in lines if line.startswith("c ") and ":" not in line]
    stats = json.loads(run("--json", "-", stdin=dimacs(formulas.pigeons(4)))[1])["stats"]
    work = {name: f"{stats['calls'][name]} {steps}" for name, steps in stats["oracle_steps"].items()}
    assert table == [
        "c oracle closed lemmas calls steps extracted",
        *(f"c {name} 0 0 {work[name]}" for name in ("horn", "binsat", "rhsat", "xor")),
        f"c matching 1 1 {work['matching']} 4 at-most-one, 5 demands",
    ]
    lines = run("--stats", "--oracles", "rhsat", "-", stdin=dimacs([[1, 2, 3]]))[1].splitlines()
    assert ["c", "rhsat", "1", "0", "1"] in [line.split()[:5] for line in lines]


def test_assumptions_by_number_and_by_name():
    assert v_literals(run("--assume", "-2", "3", "-", stdin=NAMED)[1]) == [1, -2, 3, 0]
    assert run("-", "--select", "16 GB, fast", "--select", "1", stdin=NAMED)[:2] == (
        20,
        "s UNSATISFIABLE\nc core 2 3 0\n",
    )
    assert run("-", "--deselect", "Rot", stdin=NAMED)[::2] == (
        2,
        "dpll: error: no variable is named 'Rot'; did you mean 'Root'?\n",
    )


def test_a_time_limit_gives_unknown():
    assert run("--time-limit", "0.2", "-", stdin=dimacs(formulas.too_hard())) == (0, "s UNKNOWN\n", "")


def test_warnings_go_to_standard_error_and_strict_refuses():
    text = b"p cnf 1 1\n1 0\n1 0\n"
    status, output, errors = run("-", stdin=text)
    assert (status, output) == (10, "s SATISFIABLE\nv 1 0\n")
    assert errors == "dpll: warning: <stdin>:1: the header says 1 clauses, but there are 2\n"
    assert run("--strict", "-", stdin=text)[:2] == (1, "")


def test_errors_are_one_line():
    assert run("missing.cnf") == (1, "", "dpll: error: missing.cnf: No such file or directory\n")
    assert run("-", stdin=b"p cnf 1 1\nx 0\n")[:2] == (1, "")


@pytest.mark.parametrize("arguments", [[], ["--oracles", "hron", "-"], ["--assume", "0", "-"], ["--bogus", "-"]])
def test_usage_errors_exit_with_2(arguments):
    assert run(*arguments)[0] == 2


def test_only_variables_that_occur_are_printed_when_millions_are_unused():
    status, output, errors = run("-", stdin=b"p cnf 2000000000 1\n1999999999 0\n")
    assert (status, v_literals(output)) == (10, [1999999999, 0])
    assert "unused" in errors


def test_version_says_whether_it_is_compiled():
    assert run("--version")[1] == f"dpll {dpll.__version__} ({'compiled' if dpll.COMPILED else 'interpreted'})\n"


def test_progress_shows_on_a_terminal_and_ctrl_c_ends_the_search(tmp_path):
    (tmp_path / "hard.cnf").write_bytes(dimacs(formulas.too_hard()))
    screen, terminal = pty.openpty()
    command = [*DPLL, "--time-limit", "60", tmp_path / "hard.cnf"]
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, cwd=ROOT, env=environment) as child:
        os.close(terminal)
        shown = b""
        while b"conflicts" not in shown:
            shown += os.read(screen, 4096)
        child.send_signal(signal.SIGINT)
        assert (child.stdout.read(), child.wait()) == (b"s UNKNOWN\n", 0)
    os.close(screen)


def test_a_closed_pipe_gives_no_traceback():
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*DPLL, "-"], cwd=ROOT, **pipes) as child:
        child.stdout.close()
        child.stdin.write(b"p cnf 50000 0\n")
        child.stdin.close()
        assert child.stderr.read() == b"dpll: error: standard output: Broken pipe\n"
    assert child.returncode == 1


def test_explain_prints_the_clauses_to_blame_with_their_lines():
    status, output, _ = run("--explain", "examples/meeting.cnf")
    assert (status, output.splitlines()[:2]) == (20, ["s UNSATISFIABLE", "c line 9: 1 3 0  (Monday or Wednesday)"])
    assert len(output.splitlines()) == 6
    answer = json.loads(run("--explain", "--json", "--assume", "2", "3", "-", stdin=NAMED)[1])
    assert answer["explanation"] == [{"position": 1, "line": 6, "clause": [-2, -3], "text": "not 16 GB, fast or not 1"}]


def test_a_proof_is_written_but_never_over_the_input(tmp_path):
    (tmp_path / "f.cnf").write_bytes(dimacs(formulas.pigeons(4)))
    assert run("--proof", tmp_path / "f.drat", tmp_path / "f.cnf")[0] == 20
    assert proof_holds(formulas.pigeons(4), (tmp_path / "f.drat").read_text())
    assert run("--proof", tmp_path / "f.cnf", tmp_path / "f.cnf")[0] == 2
    assert (tmp_path / "f.cnf").read_bytes() == dimacs(formulas.pigeons(4))


@pytest.mark.parametrize(
    ("module", "patch", "words"),
    [
        ("solve", "module.printable_model = lambda *_: oracles.runtime.arrays.Ints()", []),
        ("enumerate", "module.task_of = lambda f, *a, t=module.task_of: t(dpll.Formula([[-1]]), *a)", ["--verify"]),
    ],
)
def test_a_wrong_model_is_never_printed(module, patch, words):
    program = f"import dpll, oracles, dpll.cli.main as cli, dpll.cli.{module} as module; {patch}; exit(cli.main())"
    status, output, errors = run(module, "-", *words, stdin=b"1 0\n", command=[*DPLL[:-2], "-c", program])
    assert (status, output, "internal fault" in errors) == (1, "", True)
