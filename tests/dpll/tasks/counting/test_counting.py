import csv
import io
import pickle
from collections import Counter, defaultdict
from decimal import Decimal
from fractions import Fraction
from math import comb, log10, prod
from random import Random

import pytest

import dpll
import oracles
from bench import sized
from dpll.formats.counts import digits_of
from dpll.tasks.counting import exact
from dpll.tasks.counting.shared_counts import SharedCounts, bytes_for
from dpll.tasks.counting.weighted import weighted_sum
from dpll.tasks.task import task_of
from oracles.runtime.limits import Limits
from tests.dpll.tasks.counting.test_lone_sums import steps_of
from tests.dpll.tasks.enumeration.test_listing import by_blocking
from tests.support import formulas, stated
from tests.support.reference import all_models
from tests.support.shared import SHARED, corpus


@pytest.fixture(params=["usual", "impatient and forgetful", "unprepared", "with a support", "guided, without tables"])
def counter(request, monkeypatch):
    made = exact.Counter

    def altered(*arguments):
        counter = made(*arguments)
        counter.check_interval = -(1 << 30)
        counter.cache.most_bytes = 1000
        return counter

    if request.param not in ("usual", "with a support"):  # A table would count most of these formulas at once.
        monkeypatch.setattr(exact, "LARGEST_TABLE", -2)
    if request.param in ("with a support", "guided, without tables"):
        monkeypatch.setattr(exact, "FIRST_TRY", 0)
    elif request.param != "usual":
        monkeypatch.setattr(exact, "Counter", altered)
    if request.param == "unprepared":
        monkeypatch.setattr(exact, "BUDGET", 0)
        monkeypatch.setattr(exact, "shrunk", lambda view, *_: view)


@pytest.mark.usefixtures("counter")
def test_projected_counts_against_pysat():
    for rng in formulas.trials(400):
        clauses = rng.choice([formulas.borderline_cnf, formulas.searched_cnf])(rng)
        variables = dpll.Formula(clauses).variables
        clauses = clauses[: round(rng.uniform(0.7, 1) * len(clauses))]
        shown = rng.choice([range(1, 10), rng.sample(range(1, variables + 1), min(variables, rng.randint(0, 9)))])
        assert dpll.count(clauses, project=shown) == len(by_blocking(clauses, shown))


@pytest.mark.usefixtures("counter")
def test_whole_counts_against_the_cubes():
    for rng in formulas.trials(300):
        clauses = rng.choice([formulas.borderline_cnf(rng), formulas.circuit(rng, rng.randint(4, 12), 30)])
        formula = dpll.Formula(clauses[: round(rng.uniform(0.8, 1) * len(clauses))])
        assert dpll.count(formula) == sum(2 ** (formula.variables - len(cube)) for cube in dpll.cubes(formula))


@pytest.mark.usefixtures("counter")
def test_encoded_sums_against_the_definition():
    for rng in formulas.trials(120):
        parts = [stated.random_constraint(rng, 9) for _ in range(rng.randint(1, 2))]
        parts += formulas.random_cnf(rng, 9, rng.randint(0, 4))
        shown = rng.choice([range(1, 10), sorted(rng.sample(range(1, 10), 6))])
        expected = {tuple(model[x - 1] for x in shown) for model in stated.models_of(parts, 9)}
        assert dpll.count(stated.formula_of(parts, 9).to_cnf(), project=shown) == len(expected)


def steps_for(kind, k, size, expected):
    limits, cnf = Limits(), dpll.Formula([], constraints=[dpll.Constraint(kind, range(1, size + 1), k)]).to_cnf()
    ticks = limits.ticks()
    assert exact.count_of(task_of(cnf, None, ()), limits, ticks) == expected
    return ticks.total


@pytest.mark.slow
def test_an_encoded_cardinality_constraint_takes_few_steps():
    assert steps_for("exactly", 1, 4000, 4000) <= 12 * steps_for("exactly", 1, 500, 500)
    assert steps_for("at most", 13, 26, sum(comb(26, k) for k in range(14))) < 10_000_000
    assert steps_for("at most", 20, 40, sum(comb(40, k) for k in range(21))) < 200_000_000


@pytest.mark.usefixtures("counter")
def test_counters_that_share_their_counts_agree_and_save_work():
    memory, saved = memoryview(bytearray(bytes_for(1))), 0
    for rng in formulas.trials(12):
        clauses, weights = formulas.random_cnf(rng, 26, 85), {x: rng.randint(-3, 10**30) for x in (1, -1, 5, -5)}
        task, limits = task_of(dpll.Formula(clauses, variables=26), range(1, 23), ()), Limits()
        expected = sum(prod(weights.get(x, 1) for x in model) for model in dpll.models(clauses, project=range(1, 23)))
        steps = []
        for place in range(3):  # The memory still has the records of other formulas.
            ticks = limits.ticks()
            assert weighted_sum(task, weights, limits, ticks, SharedCounts(memory, place, 3)) == expected
            steps.append(ticks.total)
        saved += steps[1] < steps[0]
    assert (saved > 0) == (exact.FIRST_TRY == 0)


def test_the_first_counter_that_shares_takes_the_steps_of_one_alone(monkeypatch):
    monkeypatch.setattr(exact, "FIRST_TRY", 0)
    for rng in formulas.trials(3):
        task, limits = task_of(dpll.Formula(formulas.random_cnf(rng, 40, 140)), range(1, 35), ()), Limits()
        alone, first = limits.ticks(), limits.ticks()
        shared = SharedCounts(memoryview(bytearray(bytes_for(2))), 0, 2)
        assert weighted_sum(task, {}, limits, alone) == weighted_sum(task, {}, limits, first, shared)
        assert first.total == alone.total


def test_a_shared_count_is_taken_only_whole_and_for_its_own_formula():
    memory = memoryview(bytearray(bytes_for(2)))
    writer, reader = SharedCounts(memory, 0, 2), SharedCounts(memory, 1, 2)
    writer.put(5, 7, -(10**40), 0.5)
    assert (reader.get(5, 7), reader.get(5, 7 + (1 << 40)), reader.get(6, 7)) == (-(10**40), None, None)
    memory[writer.free - 1] ^= 1
    assert reader.get(5, 7) is None
    memory[writer.free - 1] ^= 1
    reader.bind(b"other clauses")
    assert reader.get(5, 7) is None


def small_task(rng):
    """A formula with unused variables, a projection, assumptions, and the models by brute force."""
    clauses = rng.choice(
        [formulas.random_cnf(rng, 8, rng.randint(0, 24), (1, 2, 3, 3, 3, 4, 5)), formulas.circuit(rng, 3, 5)]
    )
    clauses = [clause for clause in clauses if len(clause) > 1 or rng.random() < 0.2]
    shown = rng.choice([range(1, 11), sorted(rng.sample(range(1, 11), rng.randint(0, 9)))])
    assumptions = [rng.choice([x, -x]) for x in rng.choices(shown, k=rng.randrange(3) * bool(shown))]
    models = {tuple(model[x - 1] for x in shown) for model in all_models(clauses, range(1, 11))}
    return dpll.Formula(clauses, variables=10), shown, assumptions, models


@pytest.mark.usefixtures("counter")
def test_weighted_counts_against_brute_force():
    for rng in formulas.trials(100, fewest=6):
        formula, shown, assumptions, models = small_task(rng)
        weights, whole = {}, defaultdict(lambda: 1)
        for x in rng.sample(range(1, 11), rng.randint(0, 10)):
            if rng.random() < 0.3:
                weights[x] = whole[x] = Fraction(rng.randint(0, 7), 7)
                whole[-x] = 1 - whole[x]
            else:
                for literal in x, -x:
                    weights[literal] = whole[literal] = Fraction(rng.randint(-2, 3), rng.choice([1, 1, 3, 10**20]))
        expected = sum(prod(whole[x] for x in model) for model in models if set(assumptions) <= set(model))
        assert dpll.weighted_count(formula, weights=weights, project=shown, assumptions=assumptions) == expected


@pytest.mark.usefixtures("counter")
def test_circuits_against_brute_force():
    for rng in formulas.trials(100, fewest=6):
        formula, shown, assumptions, models = small_task(rng)
        circuit = pickle.loads(pickle.dumps(dpll.compile(formula, project=shown)))
        left = {model for model in models if set(assumptions) <= set(model)}
        assert (circuit.count(), circuit.count(assumptions=assumptions)) == (len(models), len(left))
        assert circuit.marginals(assumptions=assumptions) == {x: sum(x in model for model in left) for x in shown}
        assert circuit.marginals() == {x: sum(x in model for model in models) for x in shown}
        if left:
            assert set(map(tuple, circuit.sample(20, assumptions=assumptions))) <= left
        else:
            with pytest.raises(ValueError, match="no model"):
                circuit.sample(1, assumptions=assumptions)


def test_ddnnife_reads_the_same_count(tmp_path):
    from ddnnife import Ddnnf

    tasks = [small_task(rng)[:2] for rng in formulas.trials(100, fewest=6)]
    for formula, shown in [*tasks, (dpll.Formula(formulas.queens(6)), None), (dpll.Formula([range(1, 90)]), None)]:
        circuit = dpll.compile(formula, project=shown)
        circuit.write(tmp_path / "circuit.nnf")
        for variables in (formula.variables, None) if circuit.count() else ():
            assert Ddnnf.from_file(str(tmp_path / "circuit.nnf"), variables).rc() == circuit.count()


def test_samples_are_uniform_and_seeded():
    clauses = [[1, 2, 3, 4], [-1, 5], [-2, -5, 6], [3, -6]]
    circuit, models = dpll.compile(dpll.Formula(clauses, variables=7)), all_models([*clauses, [-4]], range(1, 8))
    seen = Counter(map(tuple, circuit.sample(100 * len(models), assumptions=[-4], seed=1)))
    freedom = len(models) - 1
    assert sum((seen[tuple(model)] - 100) ** 2 / 100 for model in models) < freedom + 4 * (2 * freedom) ** 0.5
    assert circuit.sample(9, seed=2) == circuit.sample(9, seed=2) != circuit.sample(9, seed=3)


def test_weights_are_read_written_and_pickled_exactly():
    text = "p cnf 4 1\nc p weight 1 1e-2 0\nw -2 1/3\nw 3 -1\nc p weight 4 -2.5 0\nc p weight -4 0 0\n1 2 0\n"
    formula = dpll.read(io.StringIO(text))
    assert formula.weights == {1: Fraction(1, 100), -2: Fraction(1, 3), 3: 1, -3: 1, 4: Fraction(-5, 2), -4: 0}
    assert dpll.weighted_count(formula) == (1 - Fraction(99, 300)) * 2 * Fraction(-5, 2)
    assert dpll.weighted_count(formula, weights={}) == 12
    dpll.write(formula, written := io.StringIO())
    assert dpll.read(io.StringIO(written.getvalue())) == formula == pickle.loads(pickle.dumps(formula))


@pytest.mark.parametrize("words", ["1 x 0", "1 1/0 0", "1 nan", "1 1e999999999 0", "3 0.5 0", "1 2 0", "2 0.4 0", "1"])
def test_a_bad_weight_names_its_line_and_does_not_stop_solving(words):
    formula = dpll.read(io.StringIO(f"p cnf 2 1\nc p weight 2 0.5 0\nc p weight {words}\n1 2 0\n"), strict=True)
    assert dpll.solve(formula)
    with pytest.raises(dpll.DimacsError, match=":3: "):
        dpll.weighted_count(formula)


@pytest.mark.slow
def test_defined_variables_are_eliminated(monkeypatch):
    monkeypatch.setattr(exact, "FIRST_TRY", 10_000_000)
    rng = next(iter(formulas.trials(1)))
    gates = ((out, *formulas.random_literals(rng, out - 1, 2)) for out in range(101, 301))
    clauses = [clause for out, a, b in gates for clause in ([-out, a], [-out, b], [out, -a, -b])]
    limits = Limits()
    ticks = limits.ticks()
    assert exact.count_of(task_of(dpll.Formula(clauses), None, ()), limits, ticks) == 2**100
    assert ticks.total < 3 * exact.FIRST_TRY


@pytest.mark.slow
@pytest.mark.parametrize("number", ["1_001", "1_031", "1_049", "2_003", "2_006", "2_009", "2_022", "3_025"])
def test_the_published_values(number):
    if not SHARED.exists():
        pytest.skip("needs ../shared")
    with (SHARED / "corpus/hard.tsv").open() as file:
        row = next(row for row in csv.DictReader(file, delimiter="\t") if f"track{number}" in row["file"])
    count = dpll.weighted_count(dpll.read(SHARED / "corpus" / row["file"]))
    assert log10(count.numerator) - log10(count.denominator) == pytest.approx(float(row["log10"]), abs=1e-4)


def test_counts_beyond_64_bits():
    assert dpll.count(dpll.Formula([], variables=200)) == 2**200
    assert dpll.count([range(1, 301)]) == 2**300 - 1
    assert dpll.count(formulas.disjoint(*[[[1, 2, 3], [-1, -2, -3]]] * 100)) == 6**100


def test_a_long_path_takes_nearly_linear_work():
    def steps(length):
        limits = Limits()
        ticks = limits.ticks()
        task = task_of(dpll.Formula([i, i + 1] for i in range(1, length)), None, ())
        before, fibonacci = 1, 2
        for _ in range(length - 1):
            before, fibonacci = fibonacci, before + fibonacci
        assert exact.count_of(task, limits, ticks) == fibonacci
        return ticks.total

    size = 3000 if dpll.COMPILED else 100
    assert steps(10 * size) <= 25 * steps(size)


@pytest.mark.parametrize("number", [0, 7, 2**2048, 10**5000 - 1, 3**30_000], ids=int.bit_length)
def test_any_number_is_printed_in_full(number):
    assert digits_of(number) == f"{Decimal(number):f}"


@pytest.mark.slow
@pytest.mark.parametrize("row", corpus(lambda row: row["models"]))
def test_the_indexed_counts(row):
    formula = dpll.read(row["path"])
    assert dpll.count(formula) == int(row["models"])
    if int(row["models"]) < 100_000:
        assert len(set(map(tuple, dpll.models(formula)))) == int(row["models"])


def test_a_solver_refuses_weights_as_the_function_does():
    formula = dpll.read(io.StringIO("p cnf 1 0\nc p weight 1 0.3 0\n"))
    for count in (lambda: dpll.count(formula), dpll.Solver(formula).count, dpll.Solver(formula).copy().count):
        with pytest.raises(ValueError, match="weights"):
            count()


def test_a_users_oracle_sees_even_a_tiny_component():
    class Spy(oracles.Oracle):
        sizes = ()

        def decide(self, residual):
            return oracles.Outside()

        def count(self, residual):
            self.sizes += (len(residual.variables()),)

    assert dpll.count([[1, 2, 3], [-1, -2, -3]], oracles=[spy := Spy()]) == 6
    assert spy.sizes == (3,)


def test_a_solver_takes_a_cap_for_its_cache():
    solver = dpll.Solver(formulas.queens(5))
    assert solver.count(cache_bytes=0) == 10
    with pytest.raises(ValueError, match="cache_bytes"):
        solver.count(cache_bytes=-1)


@pytest.mark.skipif(not dpll.COMPILED, reason="needs compiled speed")
def test_a_large_feature_model_is_counted_at_the_first_try():
    """Along the decomposition by least degree it takes a second start, and six times the steps."""
    formula = dpll.Formula(sized.feature_model(Random(15), 5000))
    count, steps = steps_of(formula)
    assert count == sum(dpll.count(formula, assumptions=[x]) for x in (4000, -4000)) and steps < 100_000_000
