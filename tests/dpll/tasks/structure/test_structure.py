"""The figures of `Report.structure`, against their definitions."""

import json
import pickle
from collections import Counter
from functools import cache
from itertools import combinations, permutations, product

import pytest

import dpll
from dpll.api.classifying import report_on
from dpll.tasks.hierarchy import classification
from dpll.tasks.structure.description import Description, cardinality_constraints
from dpll.tasks.task import residual_of
from oracles.runtime.limits import Limits
from oracles.types.formula import cnf_of
from tests.support import constraints, formulas
from tests.support.reference import CLASSES, all_models, is_horn, propagated, pysat_says, renamed, satisfies
from tests.support.symmetry import symmetric_cnf


def structure_of(clauses):
    return dpll.classify(clauses, max_level=0).structure


def xor(variables, is_odd):
    signs = (signs for signs in product((1, -1), repeat=len(variables)) if signs.count(-1) % 2 != is_odd)
    return [[sign * x for sign, x in zip(each, variables, strict=True)] for each in signs]


def variables_in(clauses):
    return sorted({abs(x) for clause in clauses for x in clause})


def components_of(sets):
    parts = []
    for members in map(set, sets):
        joined = [part for part in parts if part & members]
        parts = [part for part in parts if not part & members] + [members.union(*joined)]
    return parts


def test_shares_propagation_and_components():
    for rng in formulas.trials(200, fewest=10):
        clauses = formulas.random_cnf(rng, 7, rng.randint(1, 9), (1, 2, 2, 3, 3, 4))
        structure = structure_of(clauses)
        counts = {name: round(share * len(clauses)) for name, share in structure["shares"].items()}
        for name in ("binary", "horn", "dual-horn", "mixed-horn"):
            assert counts[name] == sum(CLASSES[name]([clause]) for clause in clauses)
        flips = (flipped for size in range(8) for flipped in combinations(range(1, 8), size))
        best = max(sum(is_horn([clause]) for clause in renamed(clauses, set(flipped))) for flipped in flips)
        assert max(counts["horn"], counts["dual-horn"]) <= counts["renamable-horn"] <= best
        assert {name for name, count in counts.items() if count == len(clauses)} == {
            name for name in counts if CLASSES[name](clauses)
        }
        constants = [satisfies([sign * x for x in range(1, 8)], clauses) for sign in (1, -1)]
        assert list(structure["satisfied_by"].values()) == constants
        left, fixed = propagated(clauses)
        assert structure["propagation"]["refuted"] == (fixed is None) == (structure["components"] is None)
        if fixed is not None:
            assert structure["propagation"]["fixed"] == len(fixed)
            parts = components_of(map(abs, clause) for clause in left)
            assert structure["components"] == {"count": len(parts), "largest": max(map(len, parts), default=0)}
            assert structure["propagation"]["variables"] == len(variables_in(left))


def test_a_renaming_improves_on_horn_and_dual_horn():
    shares = structure_of(formulas.disjoint(formulas.all_clauses_over(3), *[[[1, 2, -3, -4]]] * 8))["shares"]
    assert (shares["horn"], shares["dual-horn"], shares["renamable-horn"]) == (0.25, 0.25, 0.75)


def test_xor_systems_have_the_rank_that_their_solutions_show():
    for rng in formulas.trials(100, fewest=5):
        rows = list({tuple(sorted(rng.sample(range(1, 10), 3))) for _ in range(rng.randint(1, 10))})
        found = structure_of([clause for row in rows for clause in xor(row, rng.random() < 0.5)])["xor"]
        used = variables_in(rows)
        solutions = sum(
            all(sum(x in true for x in row) % 2 == 0 for row in rows)
            for size in range(len(used) + 1)
            for true in combinations(used, size)
        )
        assert (found["constraints"], found["variables"]) == (len(rows), len(used))
        assert (2 ** (len(used) - found["rank"]), found["systems"]) == (solutions, len(components_of(rows)))


def test_each_cardinality_constraint_holds_in_every_model():
    kinds = set()
    for rng in formulas.trials(100, fewest=5):
        clauses = formulas.random_cnf(rng, 8, 3, (3, 4))
        for _ in range(2):
            members, bound = formulas.random_literals(rng, 8, 5), rng.randint(1, 2)
            clauses += [[-x for x in subset] for subset in combinations(members, bound + 1)]
            clauses += [list(subset) for subset in combinations(members, len(members) - bound + 1)] * rng.randint(0, 1)
        cnf = cnf_of(dpll.Formula(clauses))
        view = residual_of(cnf.normalized, [], Limits().ticks())
        models = all_models(clauses)
        for literals, bound, is_exact in cardinality_constraints(view) if view else ():
            members = set(map(cnf.var_map.to_external, literals))
            counts = {len(members & set(model)) for model in models}
            assert counts <= ({bound} if is_exact else set(range(bound + 1)))
            kinds.add((is_exact, bound > 1))
    assert len(kinds) == 4 or not dpll.COMPILED


def test_known_constraints_and_gates_are_counted_once():
    assert structure_of(formulas.pigeons(5))["cardinality"] == {
        "exactly_one": 0,
        "exactly_k": 0,
        "at_most_one": 5,
        "at_most_k": 0,
        "longest": 6,
    }
    both, one = [[1, -2, -3], [-1, 2], [-1, 3]], [[1, 2, 3], [-1, -2], [-1, -3], [-2, -3]]
    choice = [[-1, -2, 3], [-1, 2, 4], [1, -2, -3], [1, 2, -4]]
    structure = structure_of(formulas.disjoint(both, both, both, xor([1, 2, 3], 1), xor([1, 2, 3], 0), choice, one))
    assert structure["gates"] == {"and": 3, "xor": 2, "if_then_else": 1}
    assert structure["cardinality"]["exactly_one"] == 1
    two = [[-x for x in each] for each in combinations(range(1, 7), 3)] + list(combinations(range(1, 7), 5))
    assert list(structure_of(two)["cardinality"].values()) == [0, 1, 0, 0, 6]


def treewidth_of(edges):
    """By the definition over elimination orders: a node's bag has the nodes that it reaches through earlier ones."""
    nodes = frozenset(node for edge in edges for node in edge)

    def bag(node, earlier):
        through = next(
            part for part in components_of([{node}, *(e for e in edges if e <= earlier | {node})]) if node in part
        )
        return {other for edge in edges if edge & through for other in edge} - through

    @cache
    def width(earlier):
        return min((max(width(earlier - {x}), len(bag(x, earlier - {x}))) for x in earlier), default=0)

    return width(nodes)


def test_the_treewidth_is_a_bound_and_mostly_exact():
    excesses = Counter()
    for rng in formulas.trials(40, fewest=3):
        clauses = [rng.sample(range(1, 8), rng.choice((2, 2, 3))) for _ in range(rng.randint(2, 10))]
        edges = {frozenset(pair) for clause in clauses for pair in combinations(clause, 2)}
        excesses[structure_of(clauses)["treewidth"]["at_most"] - treewidth_of(edges)] += 1
    assert min(excesses) == 0 and excesses[0] >= 0.9 * excesses.total()
    assert structure_of([list(range(1, 100))])["treewidth"] == {"at_most": 2, "graph": "incidence"}


def test_the_orbits_are_those_of_all_symmetries():
    symmetric = 0
    for rng in formulas.trials(60, fewest=3):
        clauses = {frozenset(formulas.random_literals(rng, 4, 3)) for _ in range(rng.randint(1, 5))}
        clauses = {clause for clause in clauses if len(set(map(abs, clause))) == len(clause) > 1}
        used, moved, joined = variables_in(clauses), set(), []
        for images, signs in product(permutations(used), product((1, -1), repeat=len(used))):
            image = {s * x: s * sign * y for x, y, sign in zip(used, images, signs, strict=True) for s in (1, -1)}
            if {frozenset(map(image.get, clause)) for clause in clauses} == clauses:
                moved |= {x for x in used if image[x] != x}
                joined += [{x, abs(image[x])} for x in used if image[x] != x]
        found = structure_of(clauses)["symmetry"]
        assert (found["moved"], found["orbits"]) == (len(moved), len(components_of(joined)))
        symmetric += bool(moved)
    assert symmetric


def test_a_variable_counts_as_moved_whichever_search_found_its_symmetry():
    clauses = [[2, -3, -1], [-2, -5, -3], [-2, 5], [-2, -3, 1], [-2, 3, -1], [2, -5, 3], [2, 3, 1], [2, -5], [2, 5, -3]]
    assert structure_of([*clauses, [-2, 5, 3]])["symmetry"]["moved"] == 3


def test_an_oracle_that_settles_a_formula_is_right():
    names = set()
    for rng in formulas.trials(300, fewest=10):
        clauses = rng.choice((constraints.mixture, symmetric_cnf, formulas.borderline_cnf))(rng)
        report = dpll.classify(clauses, max_level=0)
        assert report.settled_by is None or (report.satisfiable is not None and "It is easy" in report.summary)
        assert report.satisfiable in (None, pysat_says(clauses))
        assert not report.satisfiable or satisfies(report.model, clauses)
        assert json.loads(json.dumps(report.structure)) == pickle.loads(pickle.dumps(report)).structure
        names.add(report.settled_by)
    assert names >= {None, "matching", "horn"} or not dpll.COMPILED


CYCLE = [clause for i in range(1, 41) for clause in ([i, i + 1, i + 2], [-i, -i - 1, -i - 2])]
ODD = [*xor([1, 2, 3], 1), *xor([3, 4, 5], 0), *xor([1, 4, 6], 0), *xor([2, 5, 6], 0), [1, 2, 7, 8]]


@pytest.mark.parametrize(
    ("clauses", "oracle", "words"),
    [
        ([[1, -2]], "horn", "it is binary, so it is decided in linear time"),
        ([*formulas.pigeons(3), [1], [-1]], None, "unit propagation alone refutes it"),
        ([[1, 2, 3], [-1, -2, -3], [1, -2, 4], [-1, 2, -4], [1]], "horn", "what unit propagation leaves is Horn"),
        (formulas.pigeons(4), "matching", "a counting argument refutes it"),
        (ODD, "xor", "Gaussian elimination on its parity constraints refutes it"),
        (formulas.disjoint(*[[[1, 2, 3], [-1, -2, -3]]] * 20), None, "20 independent parts of at most 3 variables"),
        ([[1, *clause] for clause in formulas.disjoint([[1]], formulas.pigeons(3))[1:]], None, "all variables true"),
        (CYCLE, None, "its treewidth is at most 2"),
    ],
)
def test_the_summary_gives_the_reason(clauses, oracle, words):
    report = dpll.classify(clauses, max_level=0)
    assert (report.settled_by, words in report.summary) == (oracle, True), report.summary


def test_a_random_formula_is_not_called_easy():
    rng = next(iter(formulas.trials(1)))
    summary = dpll.classify(formulas.random_cnf(rng, 80, 340), max_level=0).summary
    assert summary == "Nothing in its structure shows it to be easy. That does not make it hard."


def test_a_limit_leaves_the_structure_incomplete_and_says_so(monkeypatch):
    monkeypatch.setattr(classification, "LEAST_DESCRIBING", 0)
    clauses = formulas.random_cnf(next(iter(formulas.trials(1))), 2000, 8000 if dpll.COMPILED else 500)
    report = report_on(formulas.disjoint(clauses, formulas.all_clauses_over(3)), "horn", None, 0, Limits(0), None, True)
    assert (report.structure["complete"], report.structure["symmetry"]) == (False, None)
    assert "not all was looked for" in report.summary


@pytest.mark.slow
@pytest.mark.parametrize(
    "family",
    [
        lambda n: [list(range(1, n)), *([-i, -i - 1, i + 2] for i in range(1, n)), *formulas.all_clauses_over(3)[1:]],
        lambda n: [clause for i in range(1, n, 3) for clause in ([i, i + 1, i + 2], [-i, -i - 1, -i - 2])],
        lambda n: [clause for i in range(2, n, 2) for clause in ([1, i, i + 1], [-1, -i, -i - 1], [1, -i, -i - 1])],
    ],
    ids=["a long clause", "equal parts", "a hub"],
)
def test_the_steps_grow_linearly(family):
    def steps(size):
        formula, ticks = dpll.Formula(family(size)), Limits().ticks()
        Description(formula, dpll.classify(formula, max_level=0).classes).make(ticks)
        return ticks.total

    assert steps(160_000) < 10 * steps(20_000)
