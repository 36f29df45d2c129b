"""Each search and each part of the encoding on its own, against a breadth-first search of the ground task."""

from collections import Counter
from dataclasses import replace
from itertools import combinations, islice
from types import SimpleNamespace

import pytest

import dpll
from dpll.planning import exploration, interference
from dpll.planning.axioms import Axioms
from dpll.planning.bits import transposed
from dpll.planning.clock import Clock
from dpll.planning.exploration import Exploration
from dpll.planning.horizons import Horizons
from dpll.planning.improvement import Improvement
from dpll.planning.invariants import Invariants
from dpll.planning.reachability import Reachability
from dpll.planning.search import take_turns
from dpll.planning.shortening import shortened
from dpll.planning.simplification import simplified
from dpll.planning.step import Step
from dpll.planning.task import Action, Task, cost_of
from dpll.planning.unrolling import Unrolling
from dpll.planning.windows import reordered
from tests.support import formulas
from tests.support.reference import units

CLOCK = Clock(None)
ATOMS = 8
UNFINISHED = SimpleNamespace(satisfiable=None, optimal=False, lower_bound=0)


def random_axioms(rng):
    """A conjunction, and two disjunctions of conjunctions that may depend on each other."""

    def some():
        return tuple(formulas.random_literals(rng, ATOMS, rng.randint(1, 2)))

    gates = {9: some(), 10: (-12, *some()), 11: (-13, *some()), 12: (-11, some()[0]), 13: (-10, rng.choice([9, -9]))}
    return Axioms(gates, [[9], [-12, -13, 10, 11]])


def ground_task(rng):
    """Atoms 1 to 4 are places, of which most actions leave one for another."""
    axioms = random_axioms(rng) if rng.random() < 0.4 else Axioms({}, [])
    readable = ATOMS + len(axioms.gates)

    def some(highest, fewest, most):
        return tuple(formulas.random_literals(rng, highest, rng.randint(fewest, most)))

    def switches(most):
        return tuple(x + 4 if x > 0 else x - 4 for x in some(4, 0, most))

    actions = []
    for number in range(rng.randint(6, 16)):
        here, there = rng.sample(range(1, 5), 2)
        needs, effects = rng.choice([((here,), (-here, there)), ((here,), (-here, there)), ((here,), ()), ((), ())])
        conditional = tuple((some(readable, 1, 2), switches(2)) for _ in range(rng.choice([0, 0, 0, 1, 3])))
        actions.append(Action(number, "", 1, needs + some(readable, 0, 1), effects + switches(2), conditional))
    initial = frozenset([1, *(x for x in range(5, 9) if rng.random() < 0.3)])
    return Task(ATOMS, axioms, initial, some(readable, 2, 5), actions)


def after(task, action, state):
    following = set(state)
    task.apply(action, following)
    return frozenset(following)


def reachable(task):
    states = [frozenset(task.state_with(task.initial))]
    for state in states:
        successors = (after(task, action, state) for action in task.actions if state.issuperset(action.needs))
        states += set(successors).difference(states)
    return states


def is_solvable(task, goals):
    return any(state.issuperset(goals) for state in reachable(task))


def encoded(rng):
    given = ground_task(rng)
    task = simplified(given, CLOCK)
    return given, Step(task, Invariants(task, CLOCK), CLOCK)


def test_transposition():
    for rng in formulas.trials(40):
        size = rng.randint(0, 70)
        rows = [rng.getrandbits(size) for _ in range(size)]
        assert transposed(rows) == [sum((rows[j] >> i & 1) << j for j in range(size)) for i in range(size)]


def test_invariants_hold_in_every_reachable_state_and_find_the_places():
    for rng in formulas.trials(200):
        task = ground_task(rng)
        invariants = Invariants(task, CLOCK)
        cliques = invariants.cliques(1000)
        for state in reachable(task):
            assert invariants.allow(state)
            assert state.isdisjoint(invariants.unreachable())
            assert all(len(state.intersection(clique)) < 2 for clique in cliques)
        for pair in combinations(set(range(1, 5)) - set(invariants.unreachable()), 2):
            assert any(set(pair) <= set(clique) for clique in cliques)


@pytest.mark.parametrize("most_actions", [0, interference.MOST_ACTIONS])
def test_the_models_of_a_step_are_runs_of_its_actions(most_actions, monkeypatch):
    monkeypatch.setattr(interference, "MOST_ACTIONS", most_actions)
    widest = 0
    for rng in formulas.trials(150):
        _, step = encoded(rng)
        task, unrolling = step.task, Unrolling(step, CLOCK)
        unrolling.extend_to(1)
        for state in reachable(task)[:6]:
            unrolling.solver.push()
            unrolling.solver.add_clauses(units(state))
            taken = set()
            following = [step.next(x) for x in range(1, task.atoms + 1)]
            for model in unrolling.solver.models(project=[*step.doing, *following]):
                actions, now = [a for a, x in zip(task.actions, step.doing, strict=True) if x in model], state
                for action in actions:
                    assert now.issuperset(action.needs)
                    now = after(task, action, now)
                assert {step.next(x) for x in now if abs(x) <= task.atoms} <= set(model)
                taken.add(tuple(actions))
                widest = max(widest, len(actions))
            assert taken >= {(), *((action,) for action in task.actions if state.issuperset(action.needs))}
            unrolling.solver.pop()
    assert widest > 2 or not dpll.COMPILED


def test_reachability_decides_each_task_and_blames_goals_that_conflict():
    seen = Counter()
    for rng in formulas.trials(400):
        given, step = encoded(rng)
        if not step.task.is_plan([]):
            answer = take_turns({Reachability(step, CLOCK).search(): 1})
            seen[type(answer)] += 1
            if isinstance(answer, list):
                assert given.is_plan([given.actions[action.number] for action in answer])
                assert step.task.is_plan(shortened(step.task, answer, CLOCK))
            else:
                pairs = zip(given.goals, step.task.goals, strict=True)
                assert not is_solvable(given, [goal for goal, image in pairs if image in answer])
    assert min(seen[list], seen[set]) > 50 or not dpll.COMPILED


@pytest.mark.parametrize("search", [Horizons.steered, Horizons.plain])
def test_horizons_find_a_plan_or_give_up_within_their_memory(search):
    for rng in formulas.trials(150):
        given, step = encoded(rng)
        answer = take_turns({search(Horizons(step, CLOCK), 40 * step.megabytes): 1})
        assert (answer is not None) == is_solvable(given, given.goals)
        assert answer is None or given.is_plan([given.actions[action.number] for action in answer])


def test_exploration_finds_a_shortest_plan_or_gives_up_within_its_memory(monkeypatch):
    for rng in formulas.trials(150):
        given = ground_task(rng)
        answer = take_turns({Exploration(simplified(given, CLOCK), CLOCK).search(): 1})
        assert isinstance(answer, list) == is_solvable(given, given.goals)
        if answer and isinstance(answer, list):
            assert given.is_plan([given.actions[action.number] for action in answer])
            states = {frozenset(given.state_with(given.initial))}
            for _ in answer[1:]:
                states |= {after(given, a, s) for s in states for a in given.actions if s.issuperset(a.needs)}
            assert not any(state.issuperset(given.goals) for state in states)
    monkeypatch.setattr(exploration, "MOST_BYTES", 1000)
    assert take_turns({Exploration(detour().task, CLOCK).search(): 1}) is None


def test_shortening_drops_detours_and_idle_actions():
    def move(a, b):
        return Action(0, f"{a}{b}", 1, (a,), (-a, b), ())

    wave = Action(0, "wave", 1, (), (4,), ())
    task = Task(4, Axioms({}, []), frozenset([1]), (3,), [])
    plan = [wave, move(1, 2), move(2, 1), wave, move(1, 3)]
    assert shortened(task, plan, CLOCK) == [move(1, 3)]


def test_an_action_that_only_averts_a_conditional_effect_is_relevant():
    disarm, enter = Action(0, "", 1, (), (-1,), ()), Action(1, "", 1, (), (2,), (((1,), (3,)),))
    task = Task(3, Axioms({}, []), frozenset([1]), (2, -3), [disarm, enter])
    assert simplified(task, CLOCK).actions == [disarm, enter]


def random_walk(task, rng):
    state, walk = task.state_with(task.initial), []
    while len(walk) < 12 and (possible := [action for action in task.actions if state.issuperset(action.needs)]):
        walk.append(rng.choice(possible))
        task.apply(walk[-1], state)
    return walk, replace(task, goals=tuple(state))


def test_a_reordered_plan_ends_in_the_same_state():
    changed = 0
    for rng in formulas.trials(300):
        walk, task = random_walk(simplified(ground_task(rng), CLOCK), rng)
        other = reordered(task, walk, rng)
        assert (task.is_plan(other), sorted(other)) == (True, sorted(walk))
        changed += other != walk
    assert changed > 50 or not dpll.COMPILED


def detour(direct=9, clock=CLOCK):
    """One road leads from 1 to 5, and the way through all other places costs 4. The switch is free."""
    roads = [(1, 5, direct), (1, 2, 1), (2, 3, 1), (3, 4, 1), (4, 5, 1)]
    actions = [Action(n, "", cost, (a,), (-a, b), ()) for n, (a, b, cost) in enumerate(roads)]
    actions += [Action(5, "", 0, (5,), (6,), ()), Action(6, "", 0, (5,), (-6,), ())]
    task = Task(6, Axioms({}, []), frozenset([1]), (5, 6), actions)
    return Improvement(Step(task, Invariants(task, CLOCK), CLOCK), [actions[0], actions[5]], clock, 1)


def test_horizons_reach_the_optimum_without_exploration(monkeypatch):
    monkeypatch.setattr(exploration, "MOST_BYTES", 0)
    improvement = detour()
    improvement.run()
    assert (cost_of(improvement.best), improvement.lower_bound) == (4, 4)


def test_the_windows_go_on_until_the_limit_if_no_horizon_fits(monkeypatch):
    monkeypatch.setattr(exploration, "MOST_BYTES", 0)
    monkeypatch.setattr("dpll.planning.improvement.FIRST_SECONDS", 0.001)
    improvement = detour(clock=Clock(0.3))
    improvement.longest = 0
    with pytest.raises(dpll.LimitReached):
        improvement.run()


def test_a_window_is_replaced_by_its_optimum():
    improvement = detour(direct=3)
    direct, *around, switch, _ = sorted(improvement.task.actions)
    proposed = improvement.windows.propose([*around, switch], 60)
    assert shortened(improvement.task, proposed, CLOCK) == [direct, switch]


def test_a_horizon_that_is_too_short_bounds_the_longer_plans():
    for length in 1, 2, 3, 4:
        improvement = detour()
        assert improvement.solve_horizon(length, 60)
        assert improvement.lower_bound == 4


def test_a_horizon_that_is_not_solved_in_time_gives_no_bound(monkeypatch):
    minimize = Unrolling.minimize
    monkeypatch.setattr(
        Unrolling, "minimize", lambda self, goal, *rest: UNFINISHED if goal else minimize(self, goal, *rest)
    )
    improvement = detour()
    assert (improvement.solve_horizon(8, 60), improvement.lower_bound) == (False, 0)


def test_a_search_without_memory_leaves_the_work_to_the_others():
    def exhausted():
        yield 1
        raise MemoryError

    def slow():
        yield from islice(iter(lambda: 1, 0), 5)
        return []

    assert take_turns({exhausted(): 1, slow(): 1}) == []
    assert take_turns({exhausted(): 1}) is None
