"""Every public operation at two sizes. Work is counted in steps, and in lines of Python for uncompiled code."""

import io
import pickle
import sys
from contextlib import suppress
from itertools import islice
from random import Random

import pytest

import dpll
import dpll.compat
import oracles
from dpll.checking.certificates import unchecked_claims
from dpll.solving.options import SEARCHES
from dpll.tasks.hierarchy import classification
from oracles.runtime import limits
from oracles.runtime.ticks import Ticks
from tests.support import formulas, wide
from tests.support.commands import dimacs

pytestmark = pytest.mark.slow
SIZE = 400


SHAPES = {
    "wide clause": lambda n: [list(range(1, n + 1))],
    "wide gate": lambda n: [[n + 1, *range(-n, 0)], *([-n - 1, i] for i in range(1, n + 1))],
    "exactly one": wide.sequential,
    "chain": lambda n: formulas.chain(1, n),
    "small parts": lambda n: [[s * (i + j) for j in range(3)] for i in range(1, n, 3) for s in (1, -1)],
}


def in_class(function):
    def run(clauses):
        with suppress(oracles.NotInClass):
            function(clauses)

    return run


def refuted(clauses):
    """Units against the first clause, or against the whole of a chain."""
    is_chain = clauses[0] == [-1, 2]
    return clauses + ([[1], [-clauses[-1][1]]] if is_chain else [[-x] for x in clauses[0]])


def classify_and_check(clauses):
    certificate = dpll.classify(clauses, time_limit=None, max_level=0).certificate
    unchecked_claims(dpll.Formula(clauses), certificate, limits.Limits().ticks())


def add_one_by_one(clauses):
    solver = dpll.compat.Solver()
    for clause in clauses:
        assert solver.add_clause(clause, no_return=False)


def push_and_pop(clauses):
    solver = dpll.Solver(clauses)
    for literal in range(1, len(clauses) + 1):
        solver.push()
        solver.add_clause([literal, -literal - 1])
        solver.pop()
    solver.copy().solve()


def prefer_all(search):
    def run(clauses):
        solver = dpll.Solver(clauses, search=search)
        solver.prefer(range(1, solver.variables + 1))
        solver.solve()

    return run


OPERATIONS = {
    "read": lambda clauses: dpll.read(io.BytesIO(dimacs(clauses))),
    "write": lambda clauses: dpll.write(clauses, io.BytesIO()),
    "pickle": lambda clauses: pickle.loads(pickle.dumps((dpll.Formula(clauses), dpll.solve(clauses)))),
    **{f"solve {name}": lambda clauses, name=name: dpll.solve(clauses, search=name).model for name in SEARCHES},
    **{f"Solver {name}": lambda clauses, name=name: dpll.Solver(clauses, search=name).solve() for name in SEARCHES},
    **{f"prefer {name}": prefer_all(name) for name in SEARCHES},
    "proof": lambda clauses: dpll.solve(refuted(clauses), proof=io.StringIO()),
    "core": lambda clauses: dpll.Solver(clauses).solve(assumptions=[-x for x in clauses[0]]).core,
    "propagate": lambda clauses: dpll.Solver(clauses).propagate(assumptions=[1]),
    "backbone": lambda clauses: dpll.Solver(clauses).backbone(),
    "explain": lambda clauses: dpll.Solver(refuted(clauses)).explain(),
    "push and pop": push_and_pop,
    "add_clause with an answer": add_one_by_one,
    "models": lambda clauses: list(islice(dpll.models(clauses), 3)),
    "cubes": lambda clauses: list(islice(dpll.cubes(clauses), 3)),
    "count": dpll.count,
    "classes, checked": classify_and_check,
    "solve_2sat": in_class(oracles.solve_2sat),
    "solve_horn": in_class(oracles.solve_horn),
    "solve_renamable_horn": in_class(oracles.solve_renamable_horn),
    "OnlineTwoSat": in_class(oracles.OnlineTwoSat),
    "find_renaming": oracles.find_renaming,
    "slur": oracles.slur,
    "to_mixed_horn": oracles.to_mixed_horn,
}


def work_of(operation, clauses, monkeypatch):
    meters, lines = [], 0

    def recorded(*arguments):
        meters.append(Ticks(*arguments))
        return meters[-1]

    def trace(*_):
        nonlocal lines
        lines += 1
        return trace

    for module in (limits, classification):
        monkeypatch.setattr(module, "Ticks", recorded)
    before = sys.gettrace()
    sys.settrace(trace)
    try:
        operation(clauses)
    finally:
        sys.settrace(before)
    return sum(ticks.total for ticks in meters), lines


def grows_nearly_linearly(operation, shape, monkeypatch):
    operation(shape(10))  # imports
    small, large = (work_of(operation, shape(n), monkeypatch) for n in (SIZE, 10 * SIZE))
    return all(after <= 25 * before + 1000 for before, after in zip(small, large, strict=True))


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("operation", OPERATIONS)
def test_work_grows_no_faster_than_the_job(operation, shape, monkeypatch):
    assert grows_nearly_linearly(OPERATIONS[operation], SHAPES[shape], monkeypatch)


@pytest.mark.parametrize("operation", [*(f"solve {name}" for name in SEARCHES), "models", "cubes", "backbone"])
def test_a_chain_of_parities_is_linear(operation, monkeypatch):
    """Both sizes are large, since a matrix of XORs grows with the square until it reaches its cap."""
    assert grows_nearly_linearly(OPERATIONS[operation], lambda n: wide.parities(10 * n), monkeypatch)


@pytest.mark.parametrize("is_shuffled", [False, True])
@pytest.mark.parametrize("encoding", wide.EXACTLY_ONE)
def test_the_backbone_of_any_exactly_one_is_linear(encoding, is_shuffled, monkeypatch):
    def shape(n):
        clauses = wide.EXACTLY_ONE[encoding](n)
        return wide.shuffled(clauses, Random(n)) if is_shuffled else clauses

    assert grows_nearly_linearly(lambda clauses: dpll.Solver(clauses).backbone(), shape, monkeypatch)


@pytest.mark.parametrize("chosen", [None, []])
@pytest.mark.parametrize("shown", [1, 2])
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("listing", [dpll.models, dpll.cubes])
def test_the_first_models_of_a_wide_gate_are_linear(listing, sign, shown, chosen, monkeypatch):
    def first(clauses):
        return list(islice(listing(clauses, project=range(1, len(clauses) // shown), oracles=chosen), 3))

    assert grows_nearly_linearly(first, lambda n: [[sign * x for x in c] for c in wide.blocked_gate(n)], monkeypatch)


@pytest.mark.parametrize(
    ("shape", "base"),
    [
        *(("wide clause", base) for base in ("horn", "binary", "affine")),
        *(("wide gate", base) for base in ("dual-horn", "binary")),
        *(("exactly one", base) for base in ("horn", "binary", "renamable-horn", "q-horn")),
    ],
)
def test_level_one_by_a_long_clause_is_found_and_checked_in_linear_work(shape, base, monkeypatch):
    def classify(clauses):
        report = dpll.classify(clauses, base=base, time_limit=None)
        assert (report.level, report.satisfiable) == (1, True)
        assert not unchecked_claims(dpll.Formula(clauses), report.certificate, limits.Limits().ticks())

    assert grows_nearly_linearly(classify, SHAPES[shape], monkeypatch)


def test_saturation_compares_two_long_clauses_once(monkeypatch):
    compared = []

    class Counted(frozenset):
        def __and__(self, other):
            compared.append(self)
            return frozenset.__and__(self, other)

    monkeypatch.setattr(oracles.resolution, "frozenset", Counted, raising=False)
    assert oracles.saturate([range(1, SIZE), range(-1, -SIZE, -1)]).satisfiable
    assert len(compared) == 1


@pytest.mark.parametrize("shape", ["wide clause", "wide gate", "small parts"])
def test_checking_a_whole_certificate_is_linear(shape, monkeypatch):
    made = {}

    def certified(n):
        clauses = formulas.disjoint(SHAPES[shape](n), formulas.S5)
        made[len(clauses), len(clauses[0])] = dpll.classify(clauses, time_limit=None).certificate
        return clauses

    def check(clauses):
        unchecked_claims(dpll.Formula(clauses), made[len(clauses), len(clauses[0])], limits.Limits().ticks())

    assert grows_nearly_linearly(check, certified, monkeypatch)
