"""`dpll plan`."""

import json

from tests.dpll.planning import tasks
from tests.support.commands import run

TOLLS = {("a", "b"): 2, ("b", "c"): 2, ("a", "c"): 9}


def test_a_plan_with_its_cost(tmp_path):
    domain, problem = tasks.saved(tmp_path, tasks.roads(TOLLS, "a", "c"))
    assert run("plan", domain, "-", stdin=problem.read_bytes()) == (0, "(go a c)\n; cost = 9\n", "")
    assert run("plan", domain, problem, "--cheapest") == (0, "(go a b)\n(go b c)\n; cost = 4 (optimal)\n", "")


def test_no_plan_and_no_time_are_told_apart(tmp_path):
    paths = tasks.saved(tmp_path, tasks.seats(2, 1, "(and (sits p0) (sits p1))"))
    lines = "; there is no plan: these goals cannot hold together\n;   (sits p0)\n;   (sits p1)\n"
    assert run("plan", *paths) == (11, lines, "")
    status, output, _ = run("plan", *paths, "--time-limit", "0")
    assert (status, output) == (23, "; no plan was found in time; there may be one\n")
    status, output, _ = run("plan", *paths, "--json", "--jobs", "2")
    assert (status, json.loads(output)) == (
        11,
        {"solvable": False, "actions": None, "cost": None, "lower_bound": 0, "optimal": False}
        | {"conflicting_goals": ["(sits p0)", "(sits p1)"], "conflict_is_minimal": True},
    )


def test_an_error_is_one_line(tmp_path):
    domain, problem = tasks.saved(tmp_path, tasks.roads(TOLLS, "a", "z"))
    status, output, errors = run("plan", domain, problem)
    assert (status, output, errors.count("\n")) == (1, "", 1)
    assert errors.startswith(f"dpll: error: {problem}: Parsing problem")
    assert run("plan", domain, tmp_path / "gone")[::2] == (
        1,
        f"dpll: error: {tmp_path}/gone: No such file or directory\n",
    )
