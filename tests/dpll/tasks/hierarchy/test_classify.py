"""Levels against the definition, written out literally."""

import _thread
import pickle
from itertools import count

import pytest
from hypothesis import given

import dpll
import oracles
from dpll.api.classifying import report_on
from dpll.checking.certificates import unchecked_claims
from dpll.tasks.hierarchy import classification, scheduler
from examples.dual_horn import DualHorn
from oracles.registry import BASES
from oracles.runtime.limits import Limits
from oracles.runtime.ticks import Ticks
from tests.support import formulas
from tests.support.reference import CLASSES, level_by_definition, propagated, pysat_says, satisfies
from tests.support.searches import after_a_moment
from tests.support.shared import clauses_of, corpus

each_base = pytest.mark.parametrize("base", BASES)
TRIANGLE = [[1, 2, 3], [-1, -2, -3]]


def small_cnf(rng):
    if rng.random() < 0.25:
        return formulas.disjoint(*(formulas.random_cnf(rng, 3, rng.randint(1, 6), (2, 3, 3)) for _ in range(2)))
    variables = rng.randint(2, 6)
    lengths = rng.choice([(2, 3), (3,), (1, 2, 3, 3, 3, 4), (3, 4), (4, 5)])
    return formulas.random_cnf(rng, variables, rng.randint(1, 5 * variables), lengths)


def assert_sound(report, clauses):
    unchecked = unchecked_claims(dpll.Formula(clauses), report.certificate, Limits().ticks())
    assert all("exhaustive search" in claim and "lower" in claim for claim in unchecked)
    assert (report.certificate["lower"]["level"], report.certificate["upper"]["level"]) == (report.lower, report.upper)
    assert report.satisfiable in (None, pysat_says(clauses))
    assert report.satisfiable is not None or report.certificate["upper"]["by"] not in ("tree", "class")
    assert not report.satisfiable or satisfies(report.model, clauses)


@pytest.fixture
def recogniser_alone(monkeypatch):
    monkeypatch.setattr(scheduler.BoundScheduler, "yield_turn", lambda _: 0)


@given(formulas.cnfs(most=12))
def test_the_classes_are_those_of_the_definitions(clauses):
    report = dpll.classify(clauses, max_level=0)
    assert report.classes == {name: holds(clauses) for name, holds in CLASSES.items()}
    assert_sound(report, clauses)


@each_base
def test_the_level_is_that_of_the_definition(base, monkeypatch):
    levels = set()
    for rng in formulas.trials(1000):
        clauses = small_cnf(rng)
        level = level_by_definition(clauses, CLASSES[base])
        with monkeypatch.context() as patch:
            patch.setattr(scheduler.BoundScheduler, "yield_turn", lambda _: 0)
            alone = dpll.classify(clauses, base=base, time_limit=None)
        for report in (alone, dpll.classify(clauses, base=base, time_limit=None)):
            assert report.level == level
            assert_sound(report, clauses)
        levels.add(level)
    assert levels >= ({0, 1, 2, 3} if dpll.COMPILED else {1})


def plain_level(clauses, in_base):
    """The greedy recognition with no shortcut, for formulas large enough for groups and the cache."""

    def within(formula, i):
        while not in_base(formula):
            literals = sorted({sign * abs(x) for clause in formula for x in clause for sign in (1, -1)}) if i else []
            found = next((x for x in literals if within(propagated([*formula, [x]])[0], i - 1)), None)
            if found is None:
                return False
            formula = propagated([*formula, [-found]])[0]
        return True

    return next(i for i in count() if within(clauses, i))


@pytest.mark.slow
@pytest.mark.parametrize("base", ["horn", "binary"])
@pytest.mark.usefixtures("recogniser_alone")
def test_groups_and_the_cache_change_no_level(base):
    for rng in formulas.trials(25):
        clauses = formulas.random_cnf(rng, rng.randint(11, 16), rng.randint(15, 45))
        assert dpll.classify(clauses, base=base, time_limit=None).level == plain_level(clauses, CLASSES[base])


@each_base
def test_the_other_bounds_hold_the_recognisers_level(base, monkeypatch):
    kinds = set()
    for rng in formulas.trials(150):
        sizes = [rng.randint(3, 7) for _ in range(rng.randint(1, 3))]
        parts = (formulas.random_cnf(rng, n, rng.randint(n, 3 * n), (2, 3, 3, 3, 4)) for n in sizes)
        clauses = formulas.disjoint(*parts)
        with monkeypatch.context() as patch:
            patch.setattr(scheduler.BoundScheduler, "yield_turn", lambda _: 0)
            level = dpll.classify(clauses, base=base, time_limit=None).level
        report = dpll.classify(clauses, base=base, time_limit=None)
        assert report.level == level
        assert_sound(report, clauses)
        kinds |= {report.certificate[side]["by"] for side in ("lower", "upper")}
        if report.backdoor is not None:
            rest = [[x for x in clause if abs(x) not in report.backdoor] for clause in propagated(clauses)[0]]
            assert CLASSES[base](rest)
    expected = {"search", "tree"} if base == "affine" else {"parts", "search", "backdoor", "tree"}
    assert not dpll.COMPILED or expected <= kinds


KNOWN = [
    ([[1, 2], [-1, 3], [-2, -3]], 0, None, 0),
    (formulas.all_clauses_over(2), 1, None, 0),
    (formulas.S4, 0, None, None),
    (formulas.S5, 1, None, None),
    *((formulas.all_clauses_over(k), k - 1, k - 1, k - 2) for k in range(2, 7)),
    *((formulas.disjoint(*[TRIANGLE] * k), k, k, k) for k in (1, 2, 5, 150)),
    *((formulas.pigeons(h), h - 1, h - 1, h - 2) for h in range(2, 6 if dpll.COMPILED else 4)),
]


@pytest.mark.parametrize("case", KNOWN)
def test_known_levels(case):
    clauses, *levels = case
    for base, level in zip(("renamable-horn", "horn", "binary"), levels, strict=True):
        if level is not None:
            report = dpll.classify(clauses, base=base, time_limit=None)
            assert report.level == level
            assert_sound(report, clauses)


def test_level_zero_is_judged_as_given():
    assert dpll.classify([*TRIANGLE, [1]]).level == 1
    assert dpll.classify([*TRIANGLE, []]).level == 1
    assert (dpll.classify([[]]).level, dpll.classify([[]]).satisfiable) == (0, False)
    assert (dpll.classify([]).level, dpll.classify([]).model) == (0, [])


def test_the_levels_of_parts_add_up_to_an_upper_bound():
    clauses = formulas.disjoint(*[[list(range(1, 6)), *([-a, -b] for a in range(1, 6) for b in range(1, a))]] * 12)
    report = dpll.classify(clauses, base="binary", time_limit=None)
    assert (report.level, len(report.backdoor)) == (12, 36)
    assert_sound(report, clauses)


class Budget(Limits):
    """Over after so many pauses, with one at nearly every step."""

    def __init__(self, pauses):
        super().__init__()
        self.left = pauses

    def poll(self):
        self.left -= 1
        self.interrupted = self.left < 0
        super().poll()


@each_base
def test_the_bounds_hold_at_every_budget(base, monkeypatch):
    monkeypatch.setattr(classification, "Ticks", lambda poll, _: Ticks(poll, 7, 0))
    for rng in formulas.trials(30):
        clauses = small_cnf(rng)
        level = level_by_definition(clauses, CLASSES[base])
        reports = [dpll.classify(clauses, base=base, time_limit=0)]
        reports += [dpll.classify(clauses, base=base, max_level=most) for most in range(3)]
        assert all(report.level == level or report.lower > most for most, report in enumerate(reports[1:]))
        reports += [report_on(clauses, base, None, 0, Budget(round(1.4**i))) for i in range(25)]
        for report in reports:
            assert report.lower <= level <= report.upper
            assert report.level in (None, level)
            assert_sound(report, clauses)


def test_ctrl_c_returns_the_bounds_so_far():
    with after_a_moment(_thread.interrupt_main):
        report = dpll.classify(formulas.pigeons(12 if dpll.COMPILED else 7), time_limit=None)
    assert report.interrupted
    assert report.lower <= (11 if dpll.COMPILED else 6) <= report.upper


def test_a_users_base():
    for rng in formulas.trials(150):
        clauses = small_cnf(rng)
        report = dpll.classify(clauses, base=DualHorn(), time_limit=None)
        assert (report.base, report.level) == ("dual-horn", level_by_definition(clauses, CLASSES["dual-horn"]))
        assert report.satisfiable in (None, pysat_says(clauses))
        assert len(unchecked_claims(dpll.Formula(clauses), report.certificate, Limits().ticks())) == 2


def test_a_built_in_oracle_is_its_class():
    assert dpll.classify(TRIANGLE, base=oracles.BinSat()).base == "binary"


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"base": "rhsat"}, ValueError, "renamable-horn"),
        ({"base": 3}, TypeError, "base must be"),
        ({"base": oracles.Oracle()}, ValueError, "hereditary"),
        ({"max_level": -1}, ValueError, "max_level"),
        ({"time_limit": "1"}, TypeError, "time_limit"),
    ],
)
def test_bad_options(options, error, cause):
    with pytest.raises(error, match=cause):
        dpll.classify(TRIANGLE, **options)


def test_sparse_variables_and_pickling():
    clauses = [[x * 1_000_003 for x in clause] for clause in formulas.disjoint(TRIANGLE, TRIANGLE)]
    report = pickle.loads(pickle.dumps(dpll.classify(clauses)))
    assert report.level == 2
    assert unchecked_claims(dpll.Formula(clauses), report.certificate, Limits().ticks()) == []


@pytest.mark.slow
@pytest.mark.parametrize("row", corpus(lambda row: row["level"]))
def test_the_indexed_levels(row):
    report = dpll.classify(dpll.read(row["path"]), time_limit=None)
    assert report.level == int(row["level"])
    assert report.satisfiable in (None, row["answer"] == "SAT")
    assert_sound(report, clauses_of(row["path"]))


class Solving(DualHorn):
    """Decides more than its class."""

    def decide(self, residual):
        result = dpll.solve(dpll.Formula(residual))
        return oracles.Satisfiable(result.model) if result else oracles.Unsatisfiable()


class Silent(DualHorn):
    """Decides not even its class."""

    def decide(self, residual):
        return oracles.Outside()


@pytest.mark.parametrize("base", [Solving(), Silent()])
def test_only_membership_decides_the_level_over_a_users_base(base):
    for rng in formulas.trials(100):
        clauses = small_cnf(rng)
        report = dpll.classify(clauses, base=base, time_limit=None)
        assert report.level == level_by_definition(clauses, CLASSES["dual-horn"])
        assert report.satisfiable in (None, pysat_says(clauses))


def test_a_step_limit_repeats_a_report_that_a_time_limit_ended():
    clauses = formulas.pigeons(10)
    timed = dpll.classify(clauses, time_limit=0.2)
    again = dpll.classify(clauses, step_limit=timed.steps)
    assert timed.level is None
    assert (again.steps, again.certificate) == (timed.steps, timed.certificate)
    assert dpll.classify(clauses, step_limit=0).lower < again.lower or not dpll.COMPILED
