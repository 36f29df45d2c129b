"""The planner's answers, against the definition of PDDL and against tasks whose answers are known."""

import threading
from collections import Counter
from itertools import pairwise

import pytest

import dpll
from dpll.planning import Plan, plan, planner
from tests.dpll.planning import tasks
from tests.support import formulas
from tests.support.planning import assert_right, random_task


def test_random_tasks_by_the_definition():
    seen = Counter()
    for rng in formulas.trials(36):
        task, cheapest = random_task(rng), rng.random() < 0.6
        answer = plan(*task.files(), cheapest=cheapest, jobs=rng.choice([1, 1, 2, 5]))
        assert_right(task, answer, cheapest)
        seen[answer.solvable] += 1
    assert len(seen) == 2 or not dpll.COMPILED


def test_a_plan_is_found_however_long():
    bits = 9 if dpll.COMPILED else 4
    answer = plan(*tasks.counter(bits))
    assert answer.actions == [f"(carry{(n & -n).bit_length() - 1})" for n in range(1, 2**bits)]


def test_three_people_do_not_fit_on_two_seats():
    answer = plan(*tasks.seats(4, 2, "(and (person p0) (sits p0) (sits p1) (sits p2) (sits p3))"))
    assert (answer.solvable, answer.actions, answer.cost, answer.optimal) == (False, None, None, False)
    assert answer.conflict_is_minimal
    assert len(answer.conflicting_goals) == 3
    assert all(goal.startswith("(sits p") for goal in answer.conflicting_goals)


@pytest.mark.parametrize(
    ("goal", "blamed"),
    [
        ("(and (sits p0) (person s0))", ["(person s0)"]),
        ("(and (sits p0) (not (person p1)))", ["(not (person p1))"]),
        ("(and (sits p0) (sits s0))", ["(sits s0)"]),
        ("(and (sits p0) (not (sits p0)))", ["(sits p0)", "(not (sits p0))"]),
        ("(and (sits p0) (free s0))", ["(sits p0)", "(free s0)"]),
        ("(and (sits p0) (exists (?s) (free ?s)))", ["(sits p0)", "(exists (?s - object) (free ?s))"]),
        ("(forall (?p) (imply (person ?p) (sits ?p)))", [f"(or (not (person p{i})) (sits p{i}))" for i in (0, 1)]),
    ],
)
def test_the_goals_to_blame_are_named(goal, blamed):
    assert plan(*tasks.seats(2, 1, goal)).conflicting_goals == blamed


def test_a_goal_that_holds_needs_no_action():
    for goal in "(and)", "(person p0)":
        answer = plan(*tasks.seats(1, 1, goal))
        assert (answer.actions, answer.cost, answer.optimal, bool(answer)) == ([], 0, True, True)


def test_a_ring_does_not_feed_itself():
    ring = [("a", "b"), ("b", "c"), ("c", "a")]
    answer = plan(*tasks.grid([*ring, ("plant", "d"), ("d", "a")], "(fed c)"), cheapest=True)
    assert sorted(answer.actions) == ["(close c a)", "(close d a)", "(close plant d)"]
    answer = plan(*tasks.grid([*ring, ("plant", "a")], "(and (fed b) (not (closed plant a)) (closed a b))"))
    assert answer.conflicting_goals == ["(fed b)", "(not (closed plant a))"]


def test_the_cheapest_plan_may_be_far_longer_than_the_first():
    towns = [f"t{i}" for i in range(13 if dpll.COMPILED else 5)]
    tolls = dict.fromkeys(pairwise(towns), 2) | {("t0", towns[-1]): 2 * len(towns)}
    first = plan(*tasks.roads(tolls, "t0", towns[-1]))
    best = plan(*tasks.roads(tolls, "t0", towns[-1]), cheapest=True)
    assert (first.cost, first.optimal) == (2 * len(towns), False)
    assert (best.cost, best.optimal, len(best.actions)) == (2 * len(towns) - 2, True, len(towns) - 1)


def test_a_cycle_without_cost_does_not_keep_the_optimum_from_being_proved():
    tolls = {("a", "b"): 0, ("b", "a"): 0, ("b", "c"): 5, ("c", "d"): 1, ("d", "c"): 1, ("a", "d"): 9}
    best = plan(*tasks.roads(tolls, "a", "d"), cheapest=True)
    assert (best.actions, best.optimal) == (["(go a b)", "(go b c)", "(go c d)"], True)


def test_a_condition_with_many_disjunctions_is_not_multiplied_out():
    needs = " ".join(f"(or (p{i}) (q{i}))" for i in range(30))
    rest = f"(:action finish :parameters () :precondition (and {needs}) :effect (done))"
    rest += f"(:action all :parameters () :effect (and {' '.join(f'(p{i}) (q{i})' for i in range(30))}))"
    predicates = "(done) " + " ".join(f"(p{i}) (q{i})" for i in range(30))
    assert plan(*tasks.files(predicates, rest, "", "", "(done)")).actions == ["(all)", "(finish)"]


def test_a_limit_is_never_taken_for_an_answer():
    before = threading.active_count()
    for jobs in 1, 3:
        answer = plan(*tasks.counter(40), time_limit=0.6, jobs=jobs)
        assert answer == Plan(None)
        assert threading.active_count() == before
    with pytest.raises(ValueError, match="neither true nor false"):
        bool(answer)


@pytest.mark.parametrize("stop", [dpll.LimitReached, KeyboardInterrupt, MemoryError])
def test_a_stop_after_the_answer_keeps_it_and_claims_no_more(stop, monkeypatch):
    def stopped(*_):
        raise stop

    def decide_once(*arguments):
        monkeypatch.setattr(planner, "decide", stopped)
        return decide(*arguments)

    monkeypatch.setattr(planner.Improvement, "run", stopped)
    answer = plan(*tasks.seats(2, 2), cheapest=True)
    assert (len(answer.actions), answer.optimal) == (2, False)
    decide = planner.decide
    monkeypatch.setattr(planner, "decide", decide_once)
    answer = plan(*tasks.seats(2, 1))
    assert (answer.solvable, answer.conflict_is_minimal) == (False, False)


def test_a_wrong_plan_is_never_returned(monkeypatch):
    monkeypatch.setattr(planner, "improved", lambda step, actions, *_: (actions[::-1], 0))
    with pytest.raises(dpll.OracleError, match="internal fault"):
        plan(*tasks.roads({("a", "b"): 1, ("b", "c"): 1}, "a", "c"))
