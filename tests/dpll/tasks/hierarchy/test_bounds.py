"""Each method alone, against the definition and the checker."""

import copy
import json
import random
from itertools import combinations, pairwise

import pytest

import dpll
from dpll.checking.certificates import unchecked_claims
from dpll.checking.definitions import Rejected
from dpll.tasks.hierarchy.bounds import Bound
from dpll.tasks.hierarchy.classification import Classification
from dpll.tasks.hierarchy.lower.methods import ByParts
from dpll.tasks.hierarchy.lower.pigeonhole import try_pigeonhole
from dpll.tasks.hierarchy.problem import Base
from dpll.tasks.hierarchy.upper.groups import Groups
from dpll.tasks.hierarchy.upper.methods import ByTree
from dpll.tasks.hierarchy.upper.nogood_methods import ByCostlyNogoods, ByGroups, ByNogoods
from examples.dual_horn import DualHorn
from oracles.protocol.compiled_oracle import view_as_given
from oracles.registry import BASES
from oracles.runtime.limits import Limits
from tests.dpll.checking.test_certificates import tamper
from tests.dpll.tasks.hierarchy.test_classify import small_cnf
from tests.support import formulas
from tests.support.commands import dimacs, run
from tests.support.reference import CLASSES, level_by_definition, pysat_says

METHODS = {
    "activity": lambda problem: ByNogoods(problem, "activity", 1),
    "positive": lambda problem: ByNogoods(problem, "positive", 1),
    "separators": lambda problem: ByNogoods(problem, "separators", 1),
    "falling caps": lambda problem: ByCostlyNogoods(problem, "activity", 1),
    "look-ahead": ByTree,
    "groups": lambda problem: ByGroups(problem, 1),
    "parts": lambda problem: ByParts(problem, 1),
}


def alone(method, clauses, base, turns=12, ticks=4000):
    """The certificate after this method has worked, and no other."""
    work = Classification(clauses, Base(base), -1, 0, Limits(), 1 << 60)
    if work.bounds.upper.level and work.problem.propagate():
        work.bounds.upper = Bound(work.bounds.upper.level + 1, "variables")  # so that any bound of the method shows
        runner = METHODS[method](work.problem)
        for _ in range(turns):
            if not runner.turn(work.problem.ticks.total + ticks):
                break
        assert not work.bounds.refuted or not pysat_says(clauses)
    return json.loads(json.dumps(work.certificate()))


def checked(clauses, certificate):
    return unchecked_claims(dpll.Formula(clauses), certificate, Limits().ticks())


@pytest.mark.parametrize(("method", "base"), [(m, b) for m in METHODS for b in BASES if (m, b) != ("parts", "affine")])
def test_each_method_alone_is_on_the_right_side_of_the_definition(method, base):
    kinds = set()
    for rng in formulas.trials(90, fewest=4):
        clauses = small_cnf(rng)
        certificate = alone(method, clauses, base)
        assert (
            certificate["lower"]["level"]
            <= level_by_definition(clauses, CLASSES[base])
            <= certificate["upper"]["level"]
        )
        assert checked(clauses, certificate) == []
        kinds |= {certificate["lower"]["by"], certificate["upper"]["by"]}
    assert (
        method == "parts" or not dpll.COMPILED or kinds & ({"tree"} if method == "look-ahead" else {"lemmas", "groups"})
    )


@pytest.mark.parametrize("method", METHODS)
def test_larger_formulas_against_the_recogniser(method):
    for rng in formulas.trials(60, fewest=1):
        clauses = formulas.disjoint(formulas.borderline_cnf(rng, 22), formulas.random_cnf(rng, 4, rng.randint(0, 6)))
        certificate = alone(method, clauses, "renamable-horn", 30, 10_000 if dpll.COMPILED else 1000)
        assert (
            certificate["lower"]["level"]
            <= dpll.classify(clauses, time_limit=None).level
            <= certificate["upper"]["level"]
        )
        assert checked(clauses, certificate) == []


@pytest.mark.parametrize("method", ["activity", "groups"])
def test_lemmas_and_groups_over_a_users_base(method):
    for rng in formulas.trials(40):
        clauses = small_cnf(rng)
        assert alone(method, clauses, DualHorn())["upper"]["level"] >= level_by_definition(
            clauses, CLASSES["dual-horn"]
        )


def shared_pair(count):
    return [[1, 2, *(x + 2 if x > 0 else x - 2 for x in clause)] for clause in formulas.all_clauses_over(count)]


@pytest.mark.parametrize(
    ("clauses", "lowest", "highest"),
    [
        (formulas.disjoint(shared_pair(3), shared_pair(3)), 2, 3),  # levels of parts do not add up
        (formulas.disjoint(shared_pair(2), shared_pair(2)), 2, 2),  # a q-Horn formula is not within one level
        (formulas.disjoint(*[[[1, 2, 3], [-1, -2, -3]]] * 5), 5, 5),  # the elimination depth is no bound
    ],
)
def test_the_counterexamples_to_unsound_bounds(clauses, lowest, highest):
    for method in METHODS:
        certificate = alone(method, clauses, "renamable-horn", 40)
        assert certificate["lower"]["level"] <= highest and certificate["upper"]["level"] >= lowest


@pytest.mark.parametrize("base", ["horn", "dual-horn", "renamable-horn"])
def test_the_pigeonhole_bound_against_the_recogniser(base):
    bounds = set()
    for rng in formulas.trials(60, fewest=3):
        holes = rng.randint(3, 4)
        clauses = formulas.pigeons(holes)
        clauses += [[-x for x in rng.sample(range(1, holes * holes + holes + 1), 2)] for _ in range(rng.randrange(3))]
        clauses = clauses[: len(clauses) - 3 * (rng.random() < 0.2)]
        work = Classification(clauses, Base(base), -1, 0, Limits(), 1 << 60)
        work.problem.propagate()
        try_pigeonhole(work.problem)
        assert checked(clauses, work.certificate()) == []
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("dpll.tasks.hierarchy.lower.pigeonhole.BASES", ())
            assert work.bounds.lower.level <= dpll.classify(clauses, base=base, time_limit=None).level
        bounds.add(work.bounds.lower.level)
    assert max(bounds) > 1


@pytest.mark.slow
def test_a_pigeonhole_formula_gets_its_exact_level():
    assert dpll.classify(formulas.pigeons(9), step_limit=10**9).level == 8


@pytest.mark.parametrize("base", ["renamable-horn", "horn", "binary", "affine"])
@pytest.mark.parametrize("method", ["activity", "groups"])
def test_a_changed_certificate_is_rejected_or_still_true(method, base):
    for rng in formulas.trials(25):
        clauses = formulas.random_cnf(rng, 9, rng.randint(12, 45))
        honest = alone(method, clauses, base)
        level = dpll.classify(clauses, base=base, time_limit=None).level
        for _ in range(40):
            forged = copy.deepcopy(honest)
            for _ in range(rng.randint(0, 3)):
                tamper(rng, forged["upper"])
            forged["upper"]["level"] = forged["lower"]["level"] = level - 1
            with pytest.raises(Rejected):
                checked(clauses, forged)


def test_a_conflict_at_the_end_of_a_chain_is_a_leaf():
    """If an original clause counted as -1 there too, this would show the level 1."""
    clauses = formulas.all_clauses_over(3)
    certificate = dpll.classify(clauses).certificate
    lemmas = [[[2, 3], []], [[3], [0]], 1, [[-2], []], 2, [[], []]]
    certificate |= {"lower": {"level": 1, "by": "class"}, "upper": {"level": 1, "by": "lemmas", "lemmas": lemmas}}
    assert level_by_definition(clauses, CLASSES["renamable-horn"]) == 2
    with pytest.raises(Rejected, match="shows 2, not 1"):
        checked(clauses, certificate)


def test_the_checker_names_the_step_that_fails():
    clauses = formulas.random_cnf(random.Random(0), 20, 120)
    certificate = alone("activity", clauses, "renamable-horn", 40)
    certificate["upper"]["lemmas"][0] = [[], []]
    with pytest.raises(Rejected, match="the upper bound: step 0 leads to no conflict"):
        checked(clauses, certificate)


@pytest.mark.slow
def test_the_command_names_groups_draws_and_plots(tmp_path):
    names = {v: f"$p{v}$" for v in range(1, 145)}
    dpll.write(dpll.Formula(formulas.queens(12), names=names), tmp_path / "a$x$.cnf")
    (tmp_path / "b.cnf").write_bytes(dimacs(formulas.random_cnf(random.Random(0), 60, 280)))
    _, text, _ = run("classify", tmp_path / "a$x$.cnf", "--certificate", tmp_path / "a.json", "--time-limit", 2)
    assert "by groups" in text and "$p" in text.partition("Groups:")[2]
    assert "Lower:     6 by the pigeonhole principle, in" in run("classify", "-", stdin=dimacs(formulas.pigeons(7)))[1]
    assert "the first true one of" in run("draw", tmp_path / "a$x$.cnf", "--certificate", tmp_path / "a.json")[1]
    certificate = alone("activity", dpll.read(tmp_path / "b.cnf"), "renamable-horn", 99, 10**5)
    (tmp_path / "b.json").write_text(json.dumps(certificate))
    assert "the empty clause" in run("draw", tmp_path / "b.cnf", "--certificate", tmp_path / "b.json")[1]
    assert run("classify", tmp_path, "--plot", tmp_path / "levels.svg")[0] == 0
    assert "a$x$.cnf" in (tmp_path / "levels.svg").read_text()


@pytest.mark.slow
def test_the_thresholds_of_an_integer_are_one_group():
    """Twelve integers of 200 thresholds each, any two of which differ by an amount that a variable chooses."""
    at_least = [range(200 * i + 1, 200 * i + 201) for i in range(12)]
    clauses = [[-higher, lower] for row in at_least for lower, higher in pairwise(row)]
    for choice, (one, other) in enumerate(combinations(at_least, 2), 2401):
        for sign, (first, second) in ((1, (one, other)), (-1, (other, one))):
            clauses += [[sign * choice, -first[t], second[t + 3]] for t in range(197)]
    groups = Groups(view_as_given(dpll.Formula(clauses), Limits().ticks()), 0)
    assert groups.list_chains(1 << 60)
    assert [len(groups.lists.clause(i)) for i in range(groups.lists.count)] == [200] * 12
    certificate = alone("groups", clauses, "renamable-horn", 60, 1_000_000)
    assert (certificate["upper"]["level"] <= 12, checked(clauses, certificate)) == (True, [])
