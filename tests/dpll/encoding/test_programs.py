"""Random programs of own numbers, keys, gates, frames, copies and two Encoders, against brute force."""

import sys
import threading
from copy import copy
from itertools import product

import pytest

import dpll
import oracles
from dpll.incremental.solver import session_of
from tests.support import formulas

GATES = {"all_of": all, "any_of": any, "parity": lambda values: sum(values) % 2 == 1}
RELATIONS = {"at_most": int.__le__, "at_least": int.__ge__, "exactly": int.__eq__}


class Program:
    """A solver, and beside it the meaning of all that it was told. A row is a set of true literals."""

    def __init__(self, rng):
        self.rng = rng
        self.is_declared = rng.random() < 0.7  # if not, it uses only numbers of its own, and more of them as it goes
        self.free = list(range(1, 1 + rng.randint(2, 4) * self.is_declared))
        self.gates = {}
        self.frames = [[]]
        self.solver = dpll.Solver(search=rng.choice(["auto", "cdcl", "dpll"]))
        self.encoders = [dpll.Encoder(self.solver, variables=len(self.free)), dpll.Encoder(self.solver)]

    def copy(self):
        twin = copy(self)
        twin.free, twin.gates, twin.frames = self.free[:], dict(self.gates), [frame[:] for frame in self.frames]
        twin.solver = self.solver.copy()
        twin.encoders = [dpll.Encoder(twin.solver), dpll.Encoder(twin.solver)]
        return twin

    def literals(self, most):
        new = []
        if not self.is_declared:
            new = list(range(len(self.free) + 1, min(len(self.free) + 3, 8)))
            self.free += new
        known = [*self.free, *self.gates]
        return new + [self.rng.choice([1, -1]) * self.rng.choice(known) for _ in range(self.rng.randint(1, most))]

    def step(self):
        rng, encoder = self.rng, self.rng.choice(self.encoders)
        kind = rng.choice(["key", "clause", "push", "push", "pop", "pop", *GATES, *RELATIONS])
        if kind == "key" and self.is_declared and len(self.free) < 7:
            self.free.append(encoder.variable("key", len(self.free)))
        elif kind in GATES and self.is_declared:
            inputs = self.literals(6)
            output = getattr(encoder, kind)(inputs)
            if abs(output) not in self.free:
                self.gates.setdefault(abs(output), lambda row: GATES[kind]([x in row for x in inputs]) == (output > 0))
        elif kind in RELATIONS:
            inputs = self.literals(9)
            weight_of = {x: rng.randint(1, 5) for x in inputs}
            k, when = rng.randint(0, sum(map(weight_of.get, inputs))), rng.choice([None, inputs[-1], -inputs[0]])
            getattr(encoder, kind)(k, inputs, rng.choice([weight_of, [weight_of[x] for x in inputs]]), when)
            self.frames[-1].append(
                lambda row: RELATIONS[kind](sum(weight_of[x] for x in inputs if x in row), k) or (when and -when in row)
            )
        elif kind == "clause":
            clause = self.literals(3)
            rng.choice([encoder, self.solver]).add_clause(clause)
            self.frames[-1].append(lambda row: not row.isdisjoint(clause))
        elif kind == "push":
            self.solver.push()
            self.frames.append([])
        elif kind == "pop" and len(self.frames) > 1:
            self.solver.pop()
            self.frames.pop()

    def rows(self):
        for literals in product(*((x, -x) for x in self.free)):
            row = set(literals)
            for output, function in self.gates.items():
                row.add(output if function(row) else -output)
            if all(holds(row) for frame in self.frames for holds in frame):
                yield row

    def check(self):
        solver, encoder, rows = self.solver, self.rng.choice(self.encoders), list(self.rows())
        assert solver.variables == len(self.free) + len(self.gates)
        result, formula = solver.solve(), encoder.formula()
        assert set(result.model) in rows if rows else result.satisfiable is False
        assert solver.count() == dpll.count(formula) == len(rows)
        assert sorted(solver.models()) == sorted([x if x in row else -x for x in self.free] for row in rows)
        assert solver.backbone() == (sorted(set.intersection(*rows), key=abs) if rows else None)
        if rows:
            assert set(solver.propagate()) <= set.intersection(*rows)
            costs = {x: self.rng.randint(-3, 3) for x in [*self.free, *self.gates]}
            best = solver.minimize(costs)
            assert set(best.model) in rows
            assert best.cost == min(sum(costs.get(x, 0) for x in row) for row in rows)
            return
        clauses = list(formula)
        blamed = [clauses[position] for position in solver.explain()]
        assert not dpll.solve(blamed)
        assert all(dpll.solve(blamed[:i] + blamed[i + 1 :]) for i in range(len(blamed)))
        assert encoder.explain() and not any("0" in text.split(" or ") for text in encoder.explain())


def test_random_programs_mean_what_they_say():
    for rng in formulas.trials(150, fewest=8):
        programs = [Program(rng)]
        for _ in range(25):
            program = rng.choice(programs[-2:])
            program.step()
            if rng.random() < 0.06:
                programs.append(program.copy())
            if rng.random() < 0.15:
                program.check()
        for program in programs:
            program.check()


@pytest.mark.parametrize("first", [1, 10**6, 2**31 - 16])
def test_a_callers_numbers_are_safe_wherever_they_lie(first):
    solver = dpll.Solver()
    encoder = dpll.Encoder(solver)
    encoder.exactly(1, range(first, first + 8))
    encoder.exactly(1, range(first + 8, first + 16))
    assert solver.count(project="used") == dpll.count(encoder.formula()) == 64
    assert len(encoder.explain(assumptions=[first, first + 7])) == 1


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (lambda e: e.any_of(range(1, 9)), lambda e, _: e.any_of(range(9, 17))),
        (lambda e: e.any_of(range(1, 9)), lambda _, s: s.add_clause([10])),
        (lambda e: e.any_of(range(1, 9)), lambda _, s: s.solve(assumptions=[-10])),
        (lambda e: e.any_of(range(1, 9)), lambda _, s: s.count(project=range(1, 17))),
        (lambda e: e.any_of(range(1, 9)), lambda _, s: dpll.Encoder(s, variables=16)),
        (lambda e: e.any_of(range(1, 65, 8)), lambda e, _: e.any_of(range(2, 65, 8))),
        (lambda e: e.variable("on"), lambda e, _: e.exactly(1, range(1, 9))),
        (lambda e: (e.all_of([4]), e.variable("a"), e.variable("b")), lambda e, _: e.add_clause([7])),
    ],
)
def test_a_numbering_that_runs_across_a_key_or_gate_is_refused(before, after):
    solver = dpll.Solver()
    encoder = dpll.Encoder(solver)
    before(encoder)
    formula = dpll.Encoder(solver.copy()).formula()
    with pytest.raises(ValueError, match=r"runs across .* variables=N"):
        after(encoder, solver)
    assert encoder.formula() == formula


def test_a_model_may_be_fed_back_though_it_has_variables_that_nobody_named():
    solver = dpll.Solver([[1, 2]])
    encoder = dpll.Encoder(solver)
    encoder.add_clause([encoder.all_of([1, 2]), 7])
    found = 0
    while result := solver.solve():
        encoder.add_clause([-x for x in result.model])
        found += 1
    assert found == 4 * 2**3


def test_a_gate_of_a_popped_frame_moves_no_position():
    solver = dpll.Solver([[1, 2]])
    encoder = dpll.Encoder(solver)
    solver.push()
    both = encoder.all_of([1, 2])
    solver.pop()
    assert not solver.copy().solve(assumptions=[both, -1])
    assert not solver.solve(assumptions=[both, -1])
    solver.add_clauses([[-1], [-2]])
    assert solver.explain() == [0, 1, 2]


def test_popped_constraints_leave_no_pile_of_hidden_variables():
    solver = dpll.Solver()
    encoder = dpll.Encoder(solver)
    for _ in range(80):
        solver.push()
        encoder.at_most(3, range(1, 41))
        assert solver.propagate(assumptions=[1, 2, 3]) == [1, 2, 3, *range(-4, -41, -1)]
        solver.pop()
    assert session_of(solver).originals.var_map.count < 4500  # of about 9,000 that were taken


@pytest.mark.parametrize("method", ["solve", "count", "explain"])
def test_an_oracle_sees_the_users_numbers_and_hidden_variables_above_them(method):
    class Spy(oracles.BinSat):
        def decide(self, residual):
            seen.extend(clauses := list(residual))
            assert all(clause in [c for _, c in residual.containing(clause[0])] for clause in clauses)
            return super().decide(residual)

    seen, own = [], range(10**6, 10**6 + 8)
    solver = dpll.Solver(oracles=[Spy()])
    solver.push()
    dpll.Encoder(solver).exactly(2, own)
    answers = {
        "solve": lambda: sum(map(solver.solve().value, own)) == 2,
        "count": lambda: solver.count(project=own) == 28,
        "explain": lambda: solver.explain() is None,
    }
    assert answers[method]()
    variables = {abs(x) for clause in seen for x in clause}
    assert min(variables) in own and own[-1] < max(variables) <= dpll.Encoder(solver).formula().variables


@pytest.mark.parametrize(
    ("literals", "weights", "cause"),
    [({1, 2}, [1, 2], "no order"), ([1, 2], {1, 2}, "no order"), ([1, -2], {1: 1, 2: 1}, "literal -2")],
)
def test_weights_that_cannot_be_paired_are_refused(literals, weights, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        dpll.Encoder().at_most(1, literals, weights)


def test_threads_that_share_an_encoder_take_turns():
    encoder = dpll.Encoder()

    def add():
        for group in range(15):
            encoder.at_most(9, [encoder.variable(group, i) for i in range(6)], [1, 2, 3, 4, 5, 6])

    threads, interval = [threading.Thread(target=add) for _ in range(3)], sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
    finally:
        sys.setswitchinterval(interval)
    each = sum(sum(row) <= 9 for row in product(*((0, weight) for weight in range(1, 7))))
    assert dpll.count(encoder.formula()) == each**15


@pytest.mark.slow
def test_the_oracles_see_through_hidden_variables_that_are_used_again():
    solver = dpll.Solver()
    encoder = dpll.Encoder(solver)
    for people, capacity in (20, 1), (12, 2), (16, 1):
        solver.push()
        shifts = range(people * capacity + 1)
        for shift in shifts:
            encoder.exactly(1, [encoder.variable(shift, person) for person in range(people)])
        for person in range(people):
            encoder.at_most(capacity, [encoder.variable(shift, person) for shift in shifts])
        assert solver.copy().solve(conflict_limit=2000).satisfiable is False
        solver.pop()
    bits = [encoder.variable(i) for i in range(80)]
    for inputs in bits, [bits[7 * i % 80] for i in range(40)], [bits[7 * i % 80] for i in range(40, 80)]:
        solver.push()
        odd = encoder.parity(inputs)
        solver.pop()
        encoder.add_clause([odd])
    assert solver.solve(conflict_limit=20_000).satisfiable is False
