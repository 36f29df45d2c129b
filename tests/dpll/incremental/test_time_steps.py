"""Shifted blocks of clauses, steering, and reading part of a model."""

from array import array

import pytest

import dpll
from tests.support import formulas
from tests.support.reference import assert_right, pysat_says

LARGEST = 2**31 - 1


def shifted(clauses, shift):
    return [[x + shift if x > 0 else x - shift for x in clause] for clause in clauses]


def flat(clauses):
    return array("i", [x for clause in clauses for x in (*clause, 0)])


@pytest.mark.parametrize("form", [list, dpll.Formula, flat])
def test_a_shifted_block_is_the_block_over_other_variables(form):
    for rng in formulas.trials(60):
        block, solver, clauses = formulas.random_cnf(rng, 6, 7, (2, 3)), dpll.Solver(), []
        given = form(block)
        for shift in rng.sample([0, 1, 3, 5, 9], 4):
            solver.add_clauses(given, shift=shift)
            clauses += shifted(block, shift)
            assert_right(solver.solve(), clauses)
        assert given == form(block) or list(given) == block


def test_a_shift_reaches_the_largest_variable_and_moves_the_declared_ones():
    solver = dpll.Solver()
    solver.add_clauses(dpll.Formula([[1]], variables=4), shift=3)
    assert solver.solve().model == [-1, -2, -3, 4, -5, -6, -7]
    solver.add_clauses([[-1], [1, 2]], shift=LARGEST - 2)
    assert solver.solve().true_among([LARGEST, LARGEST - 1]) == [LARGEST]


@pytest.mark.parametrize(
    ("clauses", "shift", "error", "cause"),
    [
        ([[1], [-3]], LARGEST - 2, ValueError, "3 shifted by 2147483645 is beyond"),
        (dpll.Formula([[1]], variables=9), LARGEST - 2, ValueError, "9 shifted by"),
        ([[1]], -1, ValueError, "shift must be between"),
        ([[1]], 1.0, TypeError, "shift"),
        (dpll.Formula([[1]], projection=[1]), 2, ValueError, "projection or weights"),
        (dpll.Formula([[1]], weights={1: "1/2"}), 2, ValueError, "projection or weights"),
    ],
)
def test_a_bad_shift_changes_nothing(clauses, shift, error, cause):
    solver = dpll.Solver()
    with pytest.raises(error, match=cause):
        solver.add_clauses(clauses, shift=shift)
    assert repr(solver) == "<Solver: 0 variables, 0 clauses>"


def test_true_among_agrees_with_the_model():
    result = dpll.solve([[1], [-2], [3], [-9]])
    assert result.true_among([3, -2, 2, 1, -1, 3]) == [3, -2, 1, 3]
    assert result.true_among(range(1, 10)) == [x for x in result.model if x > 0]
    for literals, cause in ([10], "beyond the formula's 9"), ([0], "0 is no literal"):
        with pytest.raises(ValueError, match=cause):
            result.true_among(literals)
    with pytest.raises(ValueError, match="no model"):
        dpll.solve([[]]).true_among([1])


def random_tables(rng, period):
    tables = {"achievers": {}, "needs": {}, "choices": {}}
    for literal in (sign * x for x in range(1, period + 1) for sign in (1, -1) if rng.random() < 0.8):
        tables[rng.choice(list(tables))][literal] = formulas.random_literals(rng, period, rng.randint(0, period))
    return tables


def test_no_table_changes_an_answer(hurried):
    for rng in formulas.trials(300):
        clauses = formulas.borderline_cnf(rng)
        solver = dpll.Solver(clauses[::2], search=rng.choice(["auto", "dpll"]), oracles=rng.choice([None, []]))
        solver.solve()  # This may eliminate variables that the tables name.
        if rng.random() < 0.5:
            solver.push()  # Its hidden variable gives the later ones other numbers inside.
        solver.add_clauses(clauses[1::2])
        for _ in range(4):
            period = rng.randint(1, 6)
            solver.steer(period, **random_tables(rng, period))
            assumptions = formulas.random_literals(rng, 34, rng.randint(0, 3))
            assert_right(rng.choice([solver, solver.copy()]).solve(assumptions=assumptions), clauses, assumptions)
        assert (solver.backbone() is not None) == pysat_says(clauses)


def test_steering_copes_with_the_largest_variables():
    solver = dpll.Solver([[1, LARGEST], [-1, 5 - LARGEST]])
    for period in 1, 3, 1 << 20:
        solver.steer(period, achievers={1: [period]}, needs={-1: [period, -period]})
        for goal in LARGEST, -LARGEST, LARGEST - 5, LARGEST - (1 << 21):
            assert solver.solve(assumptions=[goal]).value(goal)


class Corridor:
    """A walk from room 0 to the last. A step has a variable for being in each room, and for each move."""

    def __init__(self, rooms, steps):
        self.moves = [(a, b) for a in range(rooms) for b in (a - 1, a + 1) if 0 <= b < rooms]
        self.period, self.steps = rooms + len(self.moves), steps
        numbered = list(enumerate(self.moves, rooms + 1))
        self.achievers = {room + 1: [x for x, (_, b) in numbered if b == room] for room in range(rooms)}
        self.needs = {x: [a + 1] for x, (a, _) in numbered}
        block = [[-x, a + 1] for x, (a, _) in numbered] + [[-x, b + 1 + self.period] for x, (_, b) in numbered]
        block += [[room, -room - self.period, *moves] for room, moves in self.achievers.items()]
        block += [[-room, room + self.period] for room in self.achievers]
        self.solver = dpll.Solver([[1], *([-room] for room in range(2, rooms + 1))], oracles=[])
        for time in range(steps):
            self.solver.add_clauses(block, shift=time * self.period)
        self.goal = rooms + steps * self.period

    def walk(self, solver):
        result = solver.solve(assumptions=[self.goal])
        moves = [(x + time * self.period) for time in range(self.steps) for x in self.needs]
        return [divmod(x - 1, self.period)[0] for x in result.true_among(moves)], result.stats.conflicts


def test_steering_takes_just_the_needed_actions_at_their_earliest_steps():
    corridor = Corridor(9, 20)
    unsteered = corridor.solver.copy()
    corridor.solver.steer(corridor.period, achievers=corridor.achievers, needs=corridor.needs)
    steered, ended = corridor.solver.copy(), corridor.solver.copy()
    ended.steer(None)
    assert corridor.walk(steered) == (list(range(8)), 0)
    assert corridor.walk(ended) == corridor.walk(unsteered) != (list(range(8)), 0)


def test_steering_follows_a_choice():
    solver = dpll.Solver([[-1], [-2], [1, 3, -6], [2, 4, -7], [-10, 6, 7]], oracles=[])
    for choices, action in ([1, 2], 3), ([2, 1], 4):
        solver.steer(5, achievers={1: [3], 2: [4]}, choices={5: choices})
        assert solver.copy().solve(assumptions=[10]).true_among([3, 4]) == [action]


@pytest.mark.parametrize(
    ("period", "tables", "error", "cause"),
    [
        (0, {}, ValueError, "period must be at least 1"),
        (1 << 27, {}, ValueError, "at most 2\\^26"),
        ("3", {}, TypeError, "period"),
        (None, {"needs": {}}, ValueError, "need a period"),
        (3, {"needs": [[1]]}, TypeError, "needs must map literals"),
        (3, {"needs": {1: [4]}}, ValueError, "needs\\[1\\]: 4 is beyond the first step"),
        (3, {"choices": {-4: []}}, ValueError, "4 is beyond the first step"),
        (3, {"achievers": {1: 2}}, TypeError, "achievers\\[1\\]"),
        (3, {"achievers": {0: [1]}}, ValueError, "0 is no literal"),
        (3, {"achievers": {1: []}, "needs": {1: []}}, ValueError, "1 is a key of another table"),
    ],
)
def test_a_bad_table_is_refused(period, tables, error, cause):
    with pytest.raises(error, match=cause):
        dpll.Solver().steer(period, **tables)
