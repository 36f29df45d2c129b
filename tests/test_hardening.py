"""Little memory, long runs, full disks, closed pipes, and what users have stored."""

import json
import os
import pickle
import subprocess
import sys

import pytest

import dpll
from tests.support import formulas
from tests.support.commands import DPLL, dimacs, run
from tests.support.shared import ROOT

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's memory limits and /dev/full")
CAPPED = """
import io, resource, dpll, oracles
import dpll.tasks.hierarchy.classification, dpll.tasks.counting.exact, dpll.tasks.enumeration.iterator
from array import array
def cap(megabytes):
    used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + (megabytes << 20), resource.RLIM_INFINITY))
def uncap():
    resource.setrlimit(resource.RLIMIT_AS, (resource.RLIM_INFINITY,) * 2)
"""


def python(program):
    status, output, errors = run("-W", "ignore", "-c", program, command=[sys.executable])
    assert status == 0, errors
    return output.split()


@on_linux
@pytest.mark.parametrize(
    "call",
    [
        "dpll.read(io.StringIO('p cnf 2147483648 1\\n1 0'))",
        "dpll.read(io.StringIO('2147483648 0'))",
        "dpll.read(io.BytesIO(__import__('gzip').compress(b'1 0 ' * 10**6)), max_bytes=10**5)",
        "dpll.Formula([], variables=2**31)",
        "dpll.solve([[2**31 - 1]]).model",
        "dpll.count([[2**31 - 1]])",
        "dpll.Solver([[2**31 - 1]]).models()",
        "oracles.OnlineTwoSat([[2**31 - 1]]).model()",
    ],
)
def test_input_past_a_limit_is_refused_without_memory(call):
    assert python(f"{CAPPED}\ncap(40)\ntry: {call}\nexcept ValueError: print('refused')") == ["refused"]


@on_linux
@pytest.mark.slow
@pytest.mark.parametrize(
    "call",
    [
        "dpll.Formula(numbers)",
        "dpll.solve(formula, search='cdcl')",
        "dpll.solve(formula, search='dpll', conflict_limit=5, time_limit=0.5)",
        "dpll.solve(formula, search='lookahead', time_limit=0.5)",
        "solver.solve()",
        "dpll.classify(formula, time_limit=0.3)",
        "next(dpll.models(formula))",
        "dpll.count(formula, time_limit=0.5)",
        "oracles.find_renaming(formula, algorithm='lewis')",
    ],
)
def test_exhaustion_at_any_point_is_a_memory_error(call):
    program = f"""{CAPPED}
numbers = array("i", (x for v in range(1, 300_000, 2) for x in (v, v + 1, v + 2, 0, -v, -v - 1, -v - 2, 0)))
formula, solver = dpll.Formula(numbers), dpll.Solver(numbers)
for megabytes in (0, 1, 2, 4, 6, 9, 13, 18, 25, 35, 50, 70):
    cap(megabytes)
    try:
        {call}
    except (MemoryError, ImportError):
        print("exhausted")
    except dpll.LimitReached:
        pass
    uncap()
print(solver.solve().satisfiable, solver.solve(assumptions=[1, 2, 3]).satisfiable)
"""
    *failures, one, other = python(program)
    assert failures
    assert (one, other) == ("True", "False")


@on_linux
@pytest.mark.slow
@pytest.mark.parametrize(
    "round_",
    [
        "assert dpll.Solver([[1, 2, 3], [-1, -2, -3]]).solve().model",
        "solver.push(); solver.add_clause([-1, 2 + i % 2]); assert solver.solve(assumptions=[1]); solver.pop()",
    ],
    ids=["create and solve", "push and pop"],
)
def test_a_million_rounds_leave_memory_flat(round_):
    program = f"""
import dpll, resource
solver = dpll.Solver([[1, 2, 3], [-1, -2, -3]])
for i in range(1_000_000):
    {round_}
    if i in (50_000, 999_999):
        print(int(open("/proc/self/statm").read().split()[1]) * resource.getpagesize())
"""
    early, late = map(int, python(program))
    assert late - early < 1_000_000


@on_linux
@pytest.mark.parametrize("command", ["solve", "classify", "enumerate", "count", "draw"])
def test_a_full_disk_or_a_closed_pipe_gives_one_line(command):
    reader, writer = os.pipe()
    os.close(reader)
    with open("/dev/full", "wb") as full, open(writer, "wb") as closed:
        for target, cause in ((full, "No space left on device"), (closed, "Broken pipe")):
            done = subprocess.run(
                [*DPLL, command, "-"], input=b"1 2 0\n", stdout=target, stderr=subprocess.PIPE, cwd=ROOT
            )
            is_quiet = command == "enumerate" and target is closed  # `| head` is the usual end of a list
            expected = (0, "") if is_quiet else (1, f"dpll: error: standard output: {cause}\n")
            assert (done.returncode, done.stderr.decode()) == expected


@on_linux
@pytest.mark.parametrize("words", [("solve", "--proof"), ("classify", "--certificate"), ("draw", "-o")])
def test_a_place_that_cannot_be_written_gives_one_line(words, tmp_path):
    source, full = tmp_path / "f.dot", tmp_path / "full.dot"
    source.write_bytes(dimacs(formulas.pigeons(3)))
    full.symlink_to("/dev/full")
    for target, cause in (
        (tmp_path / "no" / "x.dot", "No such file"),
        (full, "No space"),
        (source, "is the input file"),
    ):
        status, _, errors = run(words[0], source, words[1], target)
        assert status in (1, 2)
        assert (cause in errors, errors.count("\n")) == (True, 1)
    assert (source.read_bytes(), len(list(tmp_path.iterdir()))) == (dimacs(formulas.pigeons(3)), 2)


def test_names_stay_text(tmp_path):
    name = '=1+1\x1b[2J"'
    (tmp_path / f"{name}.cnf").write_text(f"c 1 {name}\np cnf 1 2\n1 0\n-1 0\n")
    assert json.loads(run("--explain", "--json", tmp_path / f"{name}.cnf")[1])["explanation"][0]["text"] == name
    for words in (["--explain"], ["classify"], ["classify", "--csv"], ["draw"]):
        done = subprocess.run(
            [*DPLL, *words, f"{name}.cnf"], capture_output=True, cwd=tmp_path, env={**os.environ, "PYTHONPATH": ROOT}
        )
        assert b"\\x1b[2J" in done.stdout
        assert b"\x1b" not in done.stdout + done.stderr
        assert "--csv" not in words or b"\n\"'=1+1" in done.stdout


def test_results_pickle():
    for assumptions in ([], [-2], [9]):
        result = dpll.solve([[1, 2], [-1]], assumptions=assumptions)
        copy = pickle.loads(pickle.dumps(result))
        assert (copy.model, copy.core, repr(copy.stats)) == (result.model, result.core, repr(result.stats))
