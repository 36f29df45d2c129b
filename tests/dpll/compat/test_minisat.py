import os
import subprocess
import sys
from pathlib import Path

import pytest

from dpll.compat import minisat
from tests.support import formulas
from tests.support.commands import DPLL, dimacs, run
from tests.support.shared import ROOT

MINISAT = [*DPLL[:-2], "-c", "import sys; from dpll.compat.minisat import main; sys.exit(main())"]
DOMAIN = """(define (domain walk) (:requirements :strips) (:predicates (at ?x) (road ?x ?y))
  (:action go :parameters (?x ?y) :precondition (and (at ?x) (road ?x ?y)) :effect (and (at ?y) (not (at ?x)))))"""
TASK = """(define (problem trip) (:domain walk) (:objects a b c d)
  (:init (at a) (road a b) (road b c) (road c d) (road b a)) (:goal (and (at d))))"""


@pytest.mark.parametrize(
    ("text", "flags", "status", "word", "result"),
    [
        (b"1 2 0\n-1 0\n", ["-no-luby", "-var-decay=0.9", "-rnd-seed=7.5"], 10, "SATISFIABLE", "SAT\n-1 2 0\n"),
        (b"1 0\n-1 0\n", ["-no-pre"], 20, "UNSATISFIABLE", "UNSAT\n"),
        (dimacs(formulas.too_hard()), ["-cpu-lim=1"], 0, "INDETERMINATE", "INDET\n"),
    ],
    ids=["sat", "unsat", "indet"],
)
def test_result_file_and_exit_status(text, flags, status, word, result, tmp_path):
    (tmp_path / "in").write_bytes(text)
    assert run("-verb=0", *flags, tmp_path / "in", tmp_path / "out", command=MINISAT) == (status, f"{word}\n", "")
    assert (tmp_path / "out").read_text() == result


@pytest.mark.parametrize("flag", ["-dimacs=x", "-cpu-lim=soon", "-verb"])
def test_a_bad_flag_is_named(flag):
    status, _, errors = run(flag, command=MINISAT)
    assert status == 2
    assert flag.partition("=")[0] in errors


def test_the_input_is_never_overwritten(tmp_path):
    (tmp_path / "in").write_text("1 0\n")
    assert run(tmp_path / "in", tmp_path / "in", command=MINISAT)[0] == 2
    assert (tmp_path / "in").read_text() == "1 0\n"


def test_pyperplan_plans_through_a_link_named_minisat(tmp_path):
    (tmp_path / "minisat").symlink_to(Path(sys.executable).with_name("dpll-minisat"))
    (tmp_path / "domain.pddl").write_text(DOMAIN)
    (tmp_path / "task.pddl").write_text(TASK)
    environment = os.environ | {"PATH": str(tmp_path), "PYTHONPATH": str(ROOT)}
    command = [sys.executable, "-m", "pyperplan", "-s", "sat", "domain.pddl", "task.pddl"]
    subprocess.run(command, cwd=tmp_path, env=environment, check=True, capture_output=True)
    assert (tmp_path / "task.pddl.soln").read_text().split("\n")[:3] == ["(go a b)", "(go b c)", "(go c d)"]


def test_a_caller_that_holds_the_result_file_open_reads_it(tmp_path):
    with open(tmp_path / "out", "w+") as held:
        assert run("-", tmp_path / "out", stdin=b"1 0\n", command=MINISAT)[0] == 10
        assert held.read() == "SAT\n1 0\n"


def test_a_parse_error_and_a_large_seed():
    assert run(stdin=b"p cnf 1 1\n1 x 0\n", command=MINISAT)[0] == 3
    assert run("-rnd-seed=1e30", stdin=b"1 0\n", command=MINISAT)[0] == 10


def test_waiting_for_input_does_not_count_as_processor_time():
    late = ["sh", "-c", '(sleep 2.5; echo 1 0) | "$@"', "sh", *MINISAT]
    assert run("-cpu-lim=2", command=late)[0] == 10


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's memory limits")
@pytest.mark.skipif("ASAN_OPTIONS" in os.environ, reason="ASan aborts when it cannot map memory of its own")
def test_lack_of_memory_is_no_answer(tmp_path):
    text = dimacs(formulas.chain(1, 500_000))
    status, output, _ = run("-verb=0", "-mem-lim=1", "-", tmp_path / "out", stdin=text, command=MINISAT)
    assert (status, output, (tmp_path / "out").read_text()) == (0, "INDETERMINATE\n", "INDET\n")


def test_it_runs_where_there_is_no_module_resource():
    without = [*MINISAT[:-1], f"import sys; sys.modules['resource'] = None; {MINISAT[-1]}"]
    status, _, errors = run("-mem-lim=100", stdin=b"1 0\n", command=without)
    assert (status, "not supported" in errors) == (10, True)


@pytest.mark.parametrize(
    ("text", "status"),  # that of MiniSat 2.2.1
    [
        (b"p cnf 1 1\n1 0\n0\n", 20),
        (b"p cnf 3 2\n-2 0\n2", 3),
        (b"p cnf 3 2\n-2 0\n2\n", 3),
        (b"p cnf 2 2\n1 2\n-1\n", 3),
        (b"p cnf 3 4\n1 0\n", 10),
        (b"p cnf 1 1\n1 0\np cnf 1 1\n-1 0\n", 20),
        (b"", 10),
    ],
)
def test_a_file_that_contradicts_its_header_is_read_as_minisat_reads_it(text, status, tmp_path, capfd):
    (tmp_path / "in").write_bytes(text)
    assert minisat.main([str(tmp_path / "in")]) == status
    assert capfd.readouterr().err
    assert minisat.main(["-strict", str(tmp_path / "in")]) == 3
