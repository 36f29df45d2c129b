"""The oracle `linear`: its cuts and lemmas against the definition, a wrong simplex solver, and its use in `solve`."""

from itertools import product
from random import Random

import pytest
from scipy.optimize import LinearConstraint, milp

import dpll
from dpll.incremental.minimising.branch_and_bound import BranchAndBound
from dpll.verification.linear import LinearAudit
from oracles.constraints.linear.nodes import NodeSolver
from oracles.constraints.linear.simplex import Simplex
from tests.support import stated
from tests.support.optimising import AT_ONCE, cost_of, knapsack, only, random_problem
from tests.support.searches import tuned

TRIALS = 60 if dpll.COMPILED else 30


def packing(random, items, **options):
    """A solver with several knapsacks, an equality and exclusions; the costs; and the optimum by another solver."""
    solver, rows = dpll.Solver(dpll.Formula([], variables=items), **options), []
    for _ in range(4):
        weights = [random.choice((0, random.randint(1, 90))) for _ in range(items)]
        rows.append((weights, 0, sum(weights) // 2))
    for size, least in [(items // 2, 2), *[(2, 0)] * (items // 2)]:
        chosen = random.sample(range(items), size)
        rows.append(([int(i in chosen) for i in range(items)], least, max(least, 1)))
    for weights, least, most in rows:
        (solver.add_exactly if least else solver.add_at_most)(most, range(1, items + 1), weights)
    costs = [-random.randint(10, 60) for _ in range(items)]
    peer = milp(
        costs,
        constraints=LinearConstraint(*zip(*rows, strict=True)),
        integrality=1,
        bounds=(0, 1),
        options={"mip_rel_gap": 0},
    )
    return solver, dict(enumerate(costs, 1)), round(peer.fun)


@pytest.mark.parametrize("check", [False, True])
def test_branch_and_bound_agrees_with_another_solver(check):
    cuts = lemmas = 0
    for seed in range(TRIALS // 3):
        with tuned(**AT_ONCE), only(BranchAndBound):
            solver, costs, optimum = packing(Random(seed), 30, check=check)
            best = solver.minimize(costs)
        assert best.cost == best.lower_bound == optimum
        cuts, lemmas = cuts + best.stats.extracted["linear"]["cuts"], lemmas + best.stats.lemmas["linear"]
    assert cuts and lemmas


@pytest.mark.parametrize("check", [False, True])
def test_the_program_shrinks_as_the_root_fixes_variables_and_still_has_their_cost(check, monkeypatch):
    solve, shares = NodeSolver.solve, []

    def observed(nodes, *arguments):
        outcome = solve(nodes, *arguments)
        if nodes.level >= 0:
            paid = sum(cost * nodes.pool.value_of(literal) for literal, cost in nodes.problem.costs.items())
            assert nodes.cost == pytest.approx(paid)
            shares.append(nodes.fixed_share())
        return outcome

    monkeypatch.setattr(NodeSolver, "solve", observed)
    for seed in range(4):
        with tuned(**AT_ONCE), only(BranchAndBound):
            solver, costs, optimum = knapsack(Random(seed), 40, check=check)
            best = solver.minimize(costs)
        assert best.cost == best.lower_bound == optimum
    assert max(shares) > 0.5


@pytest.mark.skipif(not dpll.COMPILED, reason="it takes millions of steps")
def test_a_weighted_set_cover_gets_the_relaxation_early_though_it_states_no_sum():
    random = Random(3)
    costs = {x: random.randint(1, 100) for x in range(1, 1001)}
    clauses = [random.sample(range(1, 1001), 40) for _ in range(200)]
    rows = LinearConstraint([[x in clause for x in costs] for clause in map(set, clauses)], 1)
    peer = milp(list(costs.values()), constraints=rows, integrality=1, bounds=(0, 1), options={"mip_rel_gap": 0})
    best = dpll.Solver(clauses).minimize(costs)
    assert best.cost == best.lower_bound == round(peer.fun)
    assert 2 * best.stats.oracle_steps["linear"] > best.stats.steps


def assignment(random, agents, jobs, **options):
    """Each job goes to one agent, whose time is limited."""
    solver = dpll.Solver(**options)
    for job in range(jobs):
        solver.add_exactly(1, range(job + 1, agents * jobs + 1, jobs))
    for agent in range(agents):
        times = [random.randint(5, 25) for _ in range(jobs)]
        solver.add_at_most(4 * sum(times) // (5 * agents), range(agent * jobs + 1, (agent + 1) * jobs + 1), times)
    return solver, {x: random.randint(10, 50) for x in range(1, agents * jobs + 1)}


@pytest.mark.skipif(not dpll.COMPILED, reason="it takes millions of steps")
def test_assumptions_cost_about_as_many_steps_as_unit_clauses():
    steps, optima = [0, 0], [[], []]
    for seed, is_assumed in product(range(8), (False, True)):
        solver, costs = assignment(Random(seed), 4, 22)
        solver.add_clauses([] if is_assumed else [[-1], [-30], [-60]])
        best = solver.minimize(costs, assumptions=[-1, -30, -60] * is_assumed)
        steps[is_assumed] += best.stats.steps
        optima[is_assumed].append(best.cost)
    assert optima[0] == optima[1]
    assert steps[1] <= 1.5 * steps[0]


def test_a_closed_site_excludes_each_of_its_clients_by_a_cut(monkeypatch):
    """Variable 1 opens a site with room for 4,000. Its small clients are 2 and 3, and have a cut each."""
    cuts, take_cut = [], LinearAudit.take_cut
    monkeypatch.setattr(LinearAudit, "take_cut", lambda audit, *cut: (cuts.append(cut[:2]), take_cut(audit, *cut)))
    monkeypatch.setattr(Simplex, "basic_columns", lambda _: [])  # The tableau might give these cuts too.
    with tuned(**AT_ONCE), only(BranchAndBound):
        solver = dpll.Solver(check=True)
        solver.add_at_most(0, [1, 2, 3, 4, 5, 6], [-4000, 3, 5, 1700, 1900, 2100])
        best = solver.minimize({1: 100, 2: -30, 3: -30, 4: -1, 5: -1, 6: -1})
    assert best.cost == best.lower_bound == 0
    assert ({3: 1, 4: 1}, 1) in cuts and ({3: 1, 6: 1}, 1) in cuts


def test_every_cut_holds_in_every_model(monkeypatch):
    cuts, take_cut, seen = [], LinearAudit.take_cut, 0
    monkeypatch.setattr(LinearAudit, "take_cut", lambda audit, *cut: (cuts.append(cut), take_cut(audit, *cut)))
    for seed in range(TRIALS):
        parts, costs = random_problem(Random(seed), 9, has_xors=False)
        with tuned(**AT_ONCE | {"split_delay": 1 << 60}), only(BranchAndBound):
            dpll.Solver(stated.formula_of(parts, 9), check=True).minimize(costs)
        for model in stated.models_of(parts, 9):
            true = [2 * abs(x) + (x < 0) for x in model]
            assert all(cost_of(true, weights) <= bound for weights, bound, _ in cuts)
        seen += len(cuts)
        cuts.clear()
    assert seen > TRIALS // 3


@pytest.mark.parametrize("noise", [1e-3, 10.0, 1e300, float("nan")])
def test_wrong_floats_never_give_a_wrong_answer(noise, monkeypatch):
    random, solution, ray, inverse_row = Random(0), Simplex.solution, Simplex.ray, Simplex.inverse_row

    def spoiled(numbers):
        return [number + noise * random.uniform(-1, 1) for number in numbers]

    monkeypatch.setattr(Simplex, "solution", lambda simplex: (solution(simplex)[0], spoiled(solution(simplex)[1])))
    monkeypatch.setattr(Simplex, "ray", lambda simplex: spoiled(ray(simplex)))
    monkeypatch.setattr(Simplex, "inverse_row", lambda *at: (inverse_row(*at)[0], spoiled(inverse_row(*at)[1])))
    for seed in range(TRIALS // 10 + 1):
        with tuned(**AT_ONCE), only(BranchAndBound):
            solver, costs, optimum = packing(Random(seed), 10)
            assert solver.minimize(costs).cost == optimum


@pytest.mark.parametrize(
    ("owner", "method", "spoil", "cause"),
    [
        (NodeSolver, "cut_off_above", lambda cost: (cost - 30,), "a lemma|a bound"),
        (NodeSolver, "raise_least", lambda slack: (slack // 2,), "a bound"),
        (LinearAudit, "take_cut", lambda weights, bound, rounding: (weights, bound - 1, rounding), "a cut"),
        (LinearAudit, "verify_lemmas", lambda lemmas, multipliers: (lemmas[1:], multipliers), "a lemma"),
    ],
)
def test_the_check_catches_a_wrong_step(owner, method, spoil, cause, monkeypatch):
    original = getattr(owner, method)
    monkeypatch.setattr(owner, method, lambda self, *arguments: original(self, *spoil(*arguments)))
    with tuned(**AT_ONCE), only(BranchAndBound), pytest.raises(dpll.OracleError, match=cause):
        for seed in range(10):
            solver, costs, _ = packing(Random(seed), 14, check=True)
            solver.minimize(costs)


@pytest.mark.parametrize("options", [{}, {"check": True}, {"jobs": 2}])
def test_it_refutes_sums_that_clause_learning_cannot(options):
    random, size = Random(0), 60 if dpll.COMPILED and not options.get("check") else 18
    weights, literals = [random.randint(1, 99) for _ in range(size)], list(range(1, size + 1))
    parts = [
        dpll.Constraint("at most", literals, sum(weights) // 2, weights),
        dpll.Constraint("at least", literals, sum(weights) // 2 + 1, weights, when=size + 1),
    ]
    with tuned(**AT_ONCE):
        solver = dpll.Solver(stated.formula_of(parts, size + 2), **options)
        refuted = solver.solve(assumptions=[size + 2, size + 1])
        assert (refuted.core, refuted.stats.closed_by["linear"] > 0) == ([size + 1], True)
        assert all(stated.holds(part, set(solver.solve().model)) for part in parts)
        once = dpll.solve(stated.formula_of([*parts, [size + 1]], size + 2), **options)
        assert (once.satisfiable, once.stats.closed_by["linear"] > 0) == (False, True)
        assert once.stats.steps < 20_000_000


def test_solve_is_right_whichever_search_answers():
    by_linear = 0
    for seed in range(2 * TRIALS):
        random = Random(seed)
        parts, assumptions = random_problem(random, 9)[0], stated.random_literals(random, 9, random.randrange(4))
        models = stated.models_of(parts, 9)
        with tuned(
            **AT_ONCE | {"turn_length": 10**7, "linear_delay": -(10**6)}, **random.choice(list(stated.FORMS.values()))
        ):
            formula = stated.formula_of(parts, 9)
            results = dpll.solve(formula, assumptions=assumptions), dpll.Solver(formula).solve(assumptions=assumptions)
        for result in results:
            by_linear += result.stats.calls["linear"] > 0
            if result.satisfiable:
                assert result.model in models and set(assumptions) <= set(result.model)
            else:
                assert set(result.core) <= set(assumptions)
                assert not any(set(result.core) <= set(model) for model in models)
    assert by_linear > TRIALS
