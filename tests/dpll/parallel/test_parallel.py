import json
import multiprocessing
import os
import random
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from itertools import product
from math import prod
from pathlib import Path
from types import SimpleNamespace

import pytest

import dpll
import oracles
from dpll.parallel import count, cube_and_conquer
from dpll.parallel.workers import WorkerPool, worker_pool
from oracles.runtime.limits import Limits
from oracles.runtime.ticks import Ticks
from tests.support import formulas
from tests.support.commands import DPLL, dimacs, run
from tests.support.reference import assert_right
from tests.support.searches import after_a_moment, each_search, tuned
from tests.support.shared import ROOT

pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")


class Counting(ThreadPoolExecutor):
    tasks = 0

    def submit(self, *arguments):
        self.tasks += 1
        return super().submit(*arguments)


@pytest.fixture
def splitting_at_once(monkeypatch):
    monkeypatch.setattr(Limits, "ticks", lambda limits: Ticks(limits.poll, 200, 0))
    for module, name in (
        (cube_and_conquer, "SHORT_TASK"),
        (cube_and_conquer, "LONG_TASK"),
        (count, "FIRST_TASK"),
    ):
        monkeypatch.setattr(module, name, 0)
    with tuned(solo_ticks=0):
        yield


@each_search
@pytest.mark.usefixtures("splitting_at_once")
def test_cubes_lose_no_model(search):
    split = 0
    for rng in formulas.trials(100):
        clauses = formulas.random_cnf(rng, 40, 165) if rng.random() < 0.5 else formulas.searched_cnf(rng)
        clauses = formulas.pigeons(6)[rng.randint(0, 1) :] if rng.random() < 0.1 else clauses
        assumptions = formulas.random_literals(rng, 4, rng.randint(0, 2))
        names = rng.choice([None, ["horn", "binsat", "rhsat"]])
        with Counting(2) as executor:
            result = dpll.solve(clauses, assumptions=assumptions, search=search, executor=executor, oracles=names)
        assert_right(result, clauses, assumptions)
        split += executor.tasks > 1
    if search == "cdcl" and dpll.COMPILED:  # On a busy machine the calls above may all end before a helper runs.
        with Counting(2) as executor:
            assert not dpll.solve(formulas.pigeons(8), search=search, executor=executor, oracles=[], symmetry=False)
        split += executor.tasks > 1
    assert split or not dpll.COMPILED


@pytest.mark.usefixtures("splitting_at_once")
def test_the_counts_of_cubes_add_up():
    split = 0
    for rng in formulas.trials(60):
        clauses = formulas.random_cnf(rng, 16, 45)
        options = {
            "project": rng.choice([None, [1, 2, 3, 4, 5, 20]]),
            "assumptions": formulas.random_literals(rng, 18, 1),
        }
        with Counting(2) as executor:
            assert dpll.count(clauses, executor=executor, **options) == dpll.count(clauses, **options)
        split += executor.tasks > 1
    assert split


@pytest.mark.usefixtures("splitting_at_once")
def test_the_weighted_counts_of_cubes_add_up():
    split = 0
    for rng in formulas.trials(20):
        clauses = formulas.random_cnf(rng, 10, 25)
        weights = {sign * x: rng.randint(-2, 5) for x in range(1, 11) for sign in (1, -1)}
        models = [set(model) for model in product(*((x, -x) for x in range(1, 11)))]
        expected = sum(prod(map(weights.get, model)) for model in models if not any(map(model.isdisjoint, clauses)))
        with Counting(3) as executor:
            assert dpll.weighted_count([*clauses, [10, -10]], weights=weights, executor=executor) == expected
        split += executor.tasks > 1
    assert split


def hard(seed, variables=200):
    return formulas.random_cnf(random.Random(seed), variables, round(4.26 * variables))


@pytest.mark.slow
def test_local_threads_and_a_foreign_pool():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        for seed in range(4):
            assert_right(dpll.solve(hard(seed), executor=pool), hard(seed))
    assert_right(dpll.solve(hard(5), jobs=2), hard(5))
    assert dpll.count(formulas.queens(8), jobs=2) == 92
    assert dpll.solve(formulas.too_hard(), jobs=2, time_limit=0.5).satisfiable is None
    assert not workers_alive()


def workers_alive():
    return [thread for thread in threading.enumerate() if thread.name.startswith("dpll")]


class Fatal(oracles.Oracle):
    """Ends any worker process that asks it."""

    def decide(self, residual):
        if multiprocessing.parent_process():
            os._exit(9)
        return oracles.Outside()

    def count(self, residual):
        self.decide(residual)


@pytest.mark.usefixtures("splitting_at_once")
def test_a_lost_worker_is_an_error_and_no_refutation():
    spawn = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(2, spawn) as pool, pytest.raises(ChildProcessError, match="lost"):
        dpll.solve(formulas.pigeons(4), search="dpll", oracles=[Fatal()], executor=pool)
    with pytest.raises(ChildProcessError, match="lost"):
        dpll.count(formulas.queens(5), oracles=[Fatal()], jobs=2)


class Overlapping(oracles.Oracle):
    """Records the threads that ask it, and the most that were inside it at once."""

    def __init__(self):
        self.threads, self.inside, self.most = set(), 0, 0

    def decide(self, residual):
        self.threads.add(threading.get_ident())
        self.inside += 1
        time.sleep(0.001)
        self.most = max(self.most, self.inside)
        self.inside -= 1
        return oracles.Outside()

    def count(self, residual):
        self.decide(residual)


@pytest.mark.usefixtures("splitting_at_once")
def test_a_users_oracle_is_never_inside_two_threads():
    solving, counting = Overlapping(), Overlapping()
    assert dpll.solve(formulas.pigeons(5), search="dpll", oracles=[solving], jobs=3).satisfiable is False
    with ThreadPoolExecutor(3) as threads:
        assert dpll.count(formulas.queens(5), oracles=[counting], executor=threads) == 10
    assert (solving.most, counting.most) == (1, 1)
    assert len(solving.threads) > 2


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"jobs": 0}, "at least 1"),
        ({"executor": ThreadPoolExecutor(), "proof": "never.drat"}, "a proof cannot"),
        ({"executor": ThreadPoolExecutor(), "check": True}, "check=True cannot"),
        ({"jobs": 2, "executor": ThreadPoolExecutor()}, "not both"),
        ({"executor": "tcp://127.0.0.1:1"}, "must be a"),
    ],
)
def test_what_cannot_be_combined_is_refused(options, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        dpll.solve([[1]], **options)


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="needs /proc to find the workers")
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
@pytest.mark.parametrize("command", ["solve", "count"])
def test_no_worker_outlives_the_command(tmp_path, ending, command):
    (tmp_path / "f.cnf").write_bytes(dimacs(formulas.too_hard()))
    # Unless Python forks, its resource tracker warns that it has cleaned up after a killed process.
    environment = os.environ | {"PYTHONWARNINGS": "ignore:resource_tracker"}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "env": environment}
    with subprocess.Popen(
        [*DPLL, command, tmp_path / "f.cnf", "--jobs=2"], cwd=ROOT, start_new_session=True, **pipes
    ) as process:
        while len(os.listdir(f"/proc/{process.pid}/task")) < 2:
            time.sleep(0.05)
        time.sleep(0.3)
        (os.killpg if ending == signal.SIGINT else os.kill)(process.pid, ending)
        # The pipes close only when every worker has ended too.
        warning = b"dpll: warning: stopped early, so the count is unknown\n" * (command == "count")
        assert process.communicate(timeout=60) == ((b"s UNKNOWN\n", warning) if ending == signal.SIGINT else (b"", b""))


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal")
def test_ctrl_c_gives_the_bounds_that_the_workers_have(tmp_path):
    (tmp_path / "a.cnf").write_bytes(dimacs([[1]]))
    (tmp_path / "b.cnf").write_bytes(dimacs(hard(1, 600)))
    words = ["classify", tmp_path, "--jobs=2", "--json", "--time-limit=600"]
    with subprocess.Popen([*DPLL, *words], cwd=ROOT, stdout=subprocess.PIPE) as process:
        assert json.loads(process.stdout.readline())["level"] == 0
        time.sleep(2)
        process.send_signal(signal.SIGINT)
        row = json.loads(process.communicate(timeout=60)[0])
    assert (process.returncode, row["interrupted"], row["lower"] < row["upper"]) == (3, True, True)


def test_classify_keeps_the_order_of_its_files(tmp_path):
    for holes in (4, 2, 3):
        (tmp_path / f"{5 - holes}.cnf").write_bytes(dimacs(formulas.pigeons(holes)))
    output = run("classify", tmp_path, "--jobs", 2, "--json", "--time-limit", 600)[1]
    assert [json.loads(line)["level"] for line in output.splitlines()] == [3, 2, 1]


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::pytest.PytestUnraisableExceptionWarning")
def test_on_dask_with_a_worker_ended(tmp_path):
    from distributed import Client, LocalCluster

    settings = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "silence_logs": 50,
        "local_directory": str(tmp_path),
    }
    with LocalCluster(n_workers=2, threads_per_worker=1, **settings) as cluster, Client(cluster) as client:
        for seed in range(3):
            assert_right(dpll.solve(hard(seed), executor=client), hard(seed))
        assert dpll.count(formulas.queens(8), executor=client) == 92
        assert run("-", "--scheduler", cluster.scheduler_address, stdin=dimacs(formulas.pigeons(5)))[0] == 20
        before = set(client.run(os.getpid).values())
        with after_a_moment(lambda: os.kill(min(before), signal.SIGKILL)):
            assert (
                dpll.solve(formulas.pigeons(9), search="dpll", oracles=["horn"], executor=client).satisfiable is False
            )
        client.wait_for_workers(2)
        with after_a_moment(partial(os.kill, min(client.run(os.getpid).values()), signal.SIGKILL)):
            learned = dpll.solve(formulas.pigeons(9), search="cdcl", oracles=[], executor=client)
        assert learned.satisfiable is False
        client.wait_for_workers(2)
        assert set(client.run(os.getpid).values()) != before
        assert dpll.solve(formulas.too_hard(), executor=client, time_limit=0.5).satisfiable is None


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::pytest.PytestUnraisableExceptionWarning")
def test_dask_keeps_nothing_of_a_call_and_its_workers_find_relative_paths(tmp_path):
    from distributed import Client, LocalCluster

    def kept(dask_scheduler):
        events = dask_scheduler.extensions["events"]
        return len(dask_scheduler.tasks) + len(events._events) + len(events._waiter_count)

    settings = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "silence_logs": 50,
        "local_directory": str(tmp_path),
    }
    with LocalCluster(n_workers=1, threads_per_worker=2, **settings) as cluster, Client(cluster) as client:
        for _ in range(40):
            assert dpll.solve(formulas.pigeons(3), oracles=[], executor=client).satisfiable is False
        for _ in range(600):
            if client.run_on_scheduler(kept):
                time.sleep(0.1)
        assert client.run_on_scheduler(kept) == 0
        for name in "ab":
            (tmp_path / f"{name}.cnf").write_bytes(dimacs(formulas.S5))
        words = ["classify", "a.cnf", "b.cnf", "--json", "--scheduler", cluster.scheduler_address]
        environment = os.environ | {"PYTHONPATH": str(ROOT)}
        output = subprocess.check_output([*DPLL, *words], cwd=tmp_path, env=environment)
        assert [json.loads(line)["level"] for line in output.splitlines()] == [1, 1]


@pytest.mark.usefixtures("splitting_at_once")
def test_the_core_holds_what_a_task_used_before_it_was_split():
    clauses = formulas.pigeons(6)
    selectors = list(range(100, 100 + len(clauses)))
    guarded = [[*clause, -selector] for clause, selector in zip(clauses, selectors, strict=True)]
    with Counting(2) as executor:
        result = dpll.solve(guarded, assumptions=selectors, search="dpll", oracles=[], executor=executor)
    assert (executor.tasks > 1, result.core) == (True, selectors)


def test_a_cluster_is_refused_in_place_of_its_client():
    with pytest.raises(TypeError, match="Dask Client"):
        dpll.count([[1, 2]], executor=SimpleNamespace(scheduler_info={}))


def output_of(script, *arguments):
    done = subprocess.run(
        [sys.executable, *arguments], input=script, capture_output=True, text=True, cwd=ROOT, timeout=100
    )
    return done.stdout.split()


@pytest.mark.skipif(sys.platform == "win32", reason="counts forks")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_workers_follow_the_start_method_and_stop_at_a_limit(method):
    script = f"""
import multiprocessing, os, threading, dpll
from tests.support import formulas
multiprocessing.set_start_method({method!r})
forks = []
os.register_at_fork(before=lambda: forks.append(1))
print(dpll.count(formulas.queens(5), jobs=2), dpll.solve(formulas.too_hard(), jobs=2, time_limit=1).satisfiable)
try:
    dpll.count(formulas.too_hard(), jobs=2, time_limit=1)
except dpll.LimitReached:
    print("stopped")
print(bool(forks), multiprocessing.active_children(), threading.active_count())
"""
    assert output_of("", "-c", script) == ["10", "None", "stopped", str(method == "fork"), "[]", "1"]


@pytest.mark.parametrize("method", sorted({*multiprocessing.get_all_start_methods()} - {"fork"}))
def test_a_worker_that_dies_at_its_start_is_an_error(method):
    """A new interpreter cannot load a script that came on standard input. The formula overfills a pipe's buffer."""
    script = f"""
import multiprocessing, dpll
multiprocessing.set_start_method({method!r})
try:
    dpll.count([[x, x + 1, -x - 2] for x in range(1, 20_000)], jobs=2)
except ChildProcessError:
    print("lost", multiprocessing.active_children())
"""
    assert output_of(script, "-") == ["lost", "[]"]


def fail(shared, should_stop):
    raise ValueError("no luck", lambda: None)


def test_an_error_that_cannot_be_pickled_is_still_named():
    with worker_pool(2, None, None, holds_gil=True) as workers:
        workers.submit(fail)
        with pytest.raises(ChildProcessError, match="no luck"):
            list(workers.results(Limits(60)))


@pytest.mark.usefixtures("splitting_at_once")
def test_a_thread_that_cannot_start_is_an_error(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    with pytest.raises(ChildProcessError, match="could not start"):
        dpll.count(formulas.queens(5), jobs=2)
    with pytest.raises(ChildProcessError, match="could not start"):
        dpll.solve(formulas.pigeons(4), search="dpll", oracles=[], jobs=2)
    assert not multiprocessing.active_children()


@pytest.mark.parametrize("workers", [1, 2, 5])
@pytest.mark.usefixtures("splitting_at_once")
def test_a_count_never_has_more_cubes_than_workers(workers, monkeypatch):
    """Halves share no cache, so on a formula of small treewidth each cube that has to wait repeats the whole work."""
    band = [[x, -x - 1, x + 3] for x in range(1, 60)] + [[-x, x + 2, -x - 4] for x in range(1, 60)]
    at_once, submit = [], WorkerPool.submit

    def watched(pool, *task):
        submit(pool, *task)
        at_once.append(len(pool.pending))

    monkeypatch.setattr(WorkerPool, "submit", watched)
    with ThreadPoolExecutor(workers) as executor:
        assert dpll.count(band, executor=executor) == dpll.count(band)
    assert max(at_once) == workers or not dpll.COMPILED


@pytest.mark.usefixtures("splitting_at_once")
def test_a_count_that_cannot_be_stopped_has_only_tasks_with_a_time_limit():
    pool = WorkerPool(lambda *task: tasks.append(task[1:3]) or Future(), 1, bool, can_stop=False)
    tasks = []
    count.submit_again(pool, [3], 7, was_first_try=True)
    count.submit_again(pool, [3], 7, was_first_try=False)
    assert tasks == [([3], count.LONGEST_TASK), ([3, 7], 0), ([3, -7], 0)]


@pytest.mark.skipif(sys.platform == "win32", reason="forks")
def test_ctrl_c_during_a_fork_is_not_lost_to_another_thread():
    program = """
import multiprocessing, os, signal, threading, time, dpll
multiprocessing.set_start_method("fork")
other = threading.Thread(target=time.sleep, args=(60,), daemon=True)
other.start()
os.register_at_fork(after_in_parent=lambda: (signal.pthread_kill(other.ident, signal.SIGINT), time.sleep(0.2), id(0)))
try:
    dpll.count([[1, 2, 3], [-1, -2, -3]], jobs=2)
except KeyboardInterrupt:
    print("stopped", signal.getsignal(signal.SIGINT) is signal.default_int_handler, multiprocessing.active_children())
"""
    done = subprocess.run([sys.executable, "-Wignore", "-c", program], capture_output=True, text=True, check=True)
    assert (done.stdout, done.stderr) == ("stopped True []\n", "")
