"""Each stop says why, and leaves no process, file or garbage behind."""

import gc
import io
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import time
from itertools import count
from pathlib import Path

import pytest

import dpll
import oracles
from oracles.runtime import limits
from tests.support import formulas
from tests.support.commands import DPLL, dimacs
from tests.support.shared import ROOT

pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "cwd": ROOT}


def wait_until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.01)
    pytest.fail("the process never got that far")


def has_open_file_in(pid, folder):
    links = subprocess.run(["ls", "-l", f"/proc/{pid}/fd"], capture_output=True, text=True).stdout
    return str(folder) in links


@on_linux
@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
@pytest.mark.parametrize("words", [("solve", "--proof"), ("classify", "--time-limit=600", "--certificate")])
def test_a_signal_leaves_no_draft(words, ending, tmp_path):
    (tmp_path / "f.cnf").write_bytes(dimacs(formulas.too_hard()))
    (tmp_path / "out").mkdir()
    with subprocess.Popen([*DPLL, *words, tmp_path / "out" / "x", tmp_path / "f.cnf"], **PIPES) as child:
        wait_until(lambda: has_open_file_in(child.pid, tmp_path / "out"))
        child.send_signal(ending)
        errors = child.communicate(timeout=60)[1].decode()
    assert child.returncode == -ending
    assert ending == signal.SIGKILL or f"stopped by {ending.name}" in errors
    assert os.listdir(tmp_path / "out") in ([], ["x"][: words[0] == "classify"])  # its bounds so far are whole


@on_linux
@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGINT])
def test_a_signal_that_comes_inside_a_finalizer_is_not_lost(ending):
    program = f"""
import signal, time
from dpll.cli.signals import StopSignals
class Finalized:
    def __del__(self):
        signal.raise_signal({int(ending)})
with StopSignals():
    try:
        Finalized()
        time.sleep(20)
    except KeyboardInterrupt:
        print("stopped")
"""
    assert subprocess.run([DPLL[0], "-c", program], capture_output=True, text=True).stdout == "stopped\n"


@pytest.mark.parametrize(
    ("command", "status", "said"),
    [
        ("solve", 0, "s UNKNOWN"),
        ("count", 3, "s UNKNOWN"),
        ("enumerate", 3, "incomplete"),
        ("classify", 1, "waiting for input"),
        ("draw", 1, "waiting for input"),
    ],
)
def test_the_time_limit_acts_while_the_input_stalls(command, status, said):
    with subprocess.Popen([*DPLL, command, "-", "--time-limit", "0.1"], stdin=subprocess.PIPE, **PIPES) as child:
        child.stdin.write(b"p cnf 2 2\n1 2 0\n")
        child.stdin.flush()
        assert child.wait(60) == status
        assert said in (child.stdout.read() + child.stderr.read()).decode()


def test_saturation_stops_while_it_reads_its_clauses(monkeypatch):
    formula = dpll.Formula(formulas.chain(1, 5000))
    monkeypatch.setattr(limits, "perf_counter", count().__next__)  # each look at the clock takes a second
    stopped = oracles.saturate(formula, time_limit=1.5)
    assert stopped.satisfiable is None
    assert 0 < len(stopped.clauses) < len(formula)
    assert pickle.loads(pickle.dumps(stopped)).clauses == stopped.clauses


def with_two_jobs(clauses):
    return dpll.solve(clauses, search="dpll", oracles=[], jobs=2).satisfiable, dpll.count(clauses, jobs=2)


def test_jobs_work_inside_a_daemon_process():
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.apply(with_two_jobs, [formulas.pigeons(3)]) == (False, 0)


@on_linux
@pytest.mark.slow
@pytest.mark.parametrize("kilobytes", [30_000, 45_000, 60_000, 100_000])
def test_jobs_under_a_cap_on_memory_end_with_an_answer_or_one_line(kilobytes, tmp_path):
    (tmp_path / "f.cnf").write_bytes(dimacs(formulas.pigeons(5)))
    capped = ["sh", "-c", f'ulimit -v {kilobytes}; exec "$@"', "sh", *DPLL, "--jobs=2", "--oracles=none"]
    done = subprocess.run([*capped, tmp_path / "f.cnf"], timeout=60, **PIPES)
    assert (done.returncode, done.stderr.count(b"\n")) in ((20, 0), (1, 1))


@on_linux
def test_ctrl_c_at_the_start_of_a_worker_is_not_lost():
    program = (
        "import os, signal, threading, dpll; from tests.support.formulas import too_hard\n"
        "threading.setprofile(lambda *_: (__import__('sys').setprofile(None), os.kill(os.getpid(), signal.SIGINT)))\n"
        "try: dpll.solve(too_hard(), jobs=2, time_limit=30)\n"
        "except KeyboardInterrupt: print('stopped')"
    )
    done = subprocess.run([sys.executable, "-W", "ignore", "-c", program], timeout=100, **PIPES)
    assert (done.stdout, done.stderr) == (b"stopped\n", b"")


@on_linux
def test_ctrl_c_at_the_moment_of_a_fork_is_not_lost():
    program = (
        "import multiprocessing, os, signal, dpll; from tests.support.formulas import too_hard\n"
        "multiprocessing.set_start_method('fork')\n"
        "os.register_at_fork(after_in_parent=lambda: os.kill(os.getpid(), signal.SIGINT))\n"
        "try: dpll.count(too_hard(), jobs=2, time_limit=30)\n"
        "except KeyboardInterrupt: print(open(f'/proc/self/task/{os.getpid()}/children').read().split())"
    )
    done = subprocess.run([sys.executable, "-W", "ignore", "-c", program], timeout=100, **PIPES)
    assert (done.stdout, done.stderr) == (b"[]\n", b"")


CLAUSES = formulas.disjoint(formulas.queens(4), formulas.S5)


@pytest.mark.parametrize(
    "call",
    [
        lambda: dpll.count(CLAUSES),
        lambda: dpll.count(CLAUSES, project=[1, 2, 3]),
        lambda: list(dpll.models(CLAUSES)),
        lambda: dpll.classify(CLAUSES).certificate,
        lambda: dpll.solve(formulas.pigeons(3), proof=io.StringIO()),
        lambda: dpll.solve(CLAUSES, search="lookahead"),
        lambda: dpll.Solver(CLAUSES).backbone(),
        lambda: dpll.Solver(formulas.pigeons(3)).explain(),
        lambda: dpll.read(io.BytesIO(dimacs(CLAUSES))),
    ],
)
def test_no_array_waits_for_the_garbage_collector(call):
    def arrays():
        return sum(str(type(thing).__module__).startswith(("dpll.", "oracles.")) for thing in gc.get_objects())

    call()
    gc.collect()
    gc.disable()
    try:
        before = arrays()
        call()
        assert arrays() == before
    finally:
        gc.enable()


def test_a_module_that_hides_our_package_is_named(tmp_path):
    (tmp_path / "oracles.py").write_text("import dpll\n")
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run([sys.executable, "oracles.py"], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert f"{Path(tmp_path, 'oracles.py')} hides the package `oracles`" in done.stderr.splitlines()[-1]
