"""Random sequences of calls, against PySAT and the definitions."""

from contextlib import ExitStack, suppress

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, precondition, rule

import dpll
from dpll.incremental import session
from dpll.solving.options import SEARCHES, UNLIMITED
from oracles.runtime.limits import Limits
from oracles.runtime.ticks import Ticks
from tests.support import constraints, formulas
from tests.support.reference import assert_right, least_cost, propagated, pysat_says, units
from tests.support.searches import hurrying

ASSUMPTIONS = st.lists(formulas.literals(40), max_size=4)
RANDOMS = st.randoms(use_true_random=True)


class Calls(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.patches = ExitStack()
        self.patches.enter_context(hurrying())
        self.patches.enter_context(pytest.MonkeyPatch.context()).setattr(session, "TOLERATED_WASTE", 0)
        self.clauses, self.frames = [], []

    def teardown(self):
        self.patches.close()

    @initialize(rng=RANDOMS, search=st.sampled_from(SEARCHES), oracles=st.sampled_from([None, []]))
    def start(self, rng, search, oracles):
        self.clauses = rng.choice([formulas.circuit(rng, 10, 25)[:-8], constraints.mixture(rng)[2:]])
        self.solver = dpll.Solver(self.clauses, search=search, oracles=oracles, seed=rng.randrange(3), check=True)

    @rule(clause=st.lists(formulas.literals(45), min_size=1, max_size=4))
    def add_clause(self, clause):
        self.solver.add_clause(clause)
        self.clauses.append(clause)

    @rule(rng=RANDOMS)
    def add_clauses(self, rng):
        clauses = formulas.random_cnf(rng, 42, rng.randint(0, 12), (2, 3, 3, 4))
        self.solver.add_clauses(clauses)
        self.clauses += clauses

    @rule()
    def new_variable(self):
        assert self.solver.new_variable() > max(abs(x) for clause in self.clauses for x in clause)

    @rule()
    def push(self):
        self.solver.push()
        self.frames.append(len(self.clauses))

    @precondition(lambda self: self.frames)
    @rule()
    def pop(self):
        self.solver.pop()
        del self.clauses[self.frames.pop() :]

    @rule()
    def copy(self):
        original, self.solver = self.solver, self.solver.copy()
        original.add_clause([])

    @rule(literals=ASSUMPTIONS)
    def prefer(self, literals):
        self.solver.prefer(literals)

    @rule(assumptions=ASSUMPTIONS, limit=st.sampled_from([None, None, None, 0, 1, 3]))
    def solve(self, assumptions, limit):
        result = self.solver.solve(assumptions=assumptions, conflict_limit=limit)
        if limit is None or result.satisfiable is not None:
            assert_right(result, self.clauses, assumptions)
        if result.satisfiable:
            assert len(result.model) == self.solver.variables

    @rule(costs=st.dictionaries(formulas.literals(40), st.integers(1, 9), max_size=8), assumptions=ASSUMPTIONS)
    def minimize(self, costs, assumptions):
        best = self.solver.minimize(costs, assumptions=assumptions)
        assert_right(best, self.clauses, assumptions)
        assert best.cost == least_cost(self.clauses + units(assumptions), costs)

    @rule(assumptions=ASSUMPTIONS)
    def propagate(self, assumptions):
        _, assigned = propagated(self.clauses + units(assumptions))
        expected = None if assigned is None else sorted(assigned, key=abs)
        assert self.solver.propagate(assumptions=assumptions) == expected

    @rule(assumptions=ASSUMPTIONS)
    def backbone(self, assumptions):
        found = self.solver.backbone(assumptions=assumptions)
        if pysat_says(self.clauses, assumptions):
            literals = [x for v in range(1, self.solver.variables + 1) for x in (v, -v)]
            assert found == [x for x in literals if not pysat_says(self.clauses, [*assumptions, -x])]
        else:
            assert found is None

    @rule(assumptions=ASSUMPTIONS)
    def explain(self, assumptions):
        positions = self.solver.explain(assumptions=assumptions)
        assert (positions is None) is pysat_says(self.clauses, assumptions)
        if positions is not None:
            blamed = [self.clauses[position] for position in positions]
            assert not pysat_says(blamed, assumptions)
            assert all(pysat_says(blamed[:i] + blamed[i + 1 :], assumptions) for i in range(len(blamed)))


TestCalls = Calls.TestCase
TestCalls.settings = settings(max_examples=150 if dpll.COMPILED else 4, stateful_step_count=30)


@pytest.mark.usefixtures("hurried")
def test_eliminated_variables_come_back():
    for rng in formulas.trials(300):
        clauses = formulas.circuit(rng, 20, 50)[:-25]
        solver = dpll.Solver(clauses, search="cdcl", oracles=rng.choice([None, []]))
        for _ in range(15):
            assumptions = formulas.random_literals(rng, 70, 3)
            assert_right(solver.solve(assumptions=assumptions), clauses, assumptions)
            clauses += formulas.random_cnf(rng, 72, 2)
            solver.add_clauses(clauses[-2:])


class Stop(Exception):
    pass


class Fuse(Limits):
    """Raises at a chosen pause, as Ctrl-C would."""

    def __init__(self, pauses):
        super().__init__()
        self.pauses = pauses

    def poll(self):
        self.pauses -= 1
        if self.pauses < 0:
            raise Stop


@pytest.mark.usefixtures("hurried")
def test_a_stop_at_any_pause_leaves_the_solver_right():
    stops = 0
    for rng in formulas.trials(400):
        clauses = formulas.searched_cnf(rng)
        solver = dpll.Solver(clauses, search="cdcl")
        solver._session.ticks = Ticks(None, 1, 0.0)
        for _ in range(12):
            assumptions = formulas.random_literals(rng, 30, rng.randrange(3))
            stops += 1
            with suppress(Stop):
                assert_right(
                    solver._session.checked_solve(assumptions, Fuse(rng.randrange(2500)), UNLIMITED),
                    clauses,
                    assumptions,
                )
                stops -= 1
        assert_right(solver.solve(), clauses)
    assert stops > 3
