"""The engine of unified-planning. That library's own validator checks its plans, and those of the corpus."""

import pytest

import dpll.planning
from tests.dpll.planning import tasks
from tests.support.shared import ABSENT, ROOT, SHARED

FERRY = ROOT / "examples" / "ferry"
PATHS = [
    *SHARED.glob("corpus/pddl/*/task*.pddl"),
    *SHARED.glob("corpus/ipc/*/*3.pddl"),
    *SHARED.glob("corpus/ipc/miconic*/s*.pddl"),
]
UNREAD = "storage", "zenotravel"  # the validator's parser refuses these domains
TASKS = [pytest.param(p, id=f"{p.parent.name}-{p.stem}") for p in sorted(PATHS) if p.parent.name not in UNREAD]
pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")  # from the parser inside unified-planning


@pytest.fixture
def up():
    from unified_planning import shortcuts

    dpll.planning.register()
    shortcuts.get_environment().error_used_name = False
    return shortcuts


def read(domain, problem):
    from unified_planning.io import PDDLReader

    return PDDLReader().parse_problem(str(domain), str(problem))


def is_valid(problem, plan):
    from unified_planning.engines import SequentialPlanValidator
    from unified_planning.io import PDDLReader

    validator = SequentialPlanValidator()
    validator.skip_checks = True
    steps = PDDLReader().parse_plan_string(problem, "\n".join(plan)) if isinstance(plan, list) else plan
    return bool(validator.validate(problem, steps))


def solved(up, problem, timeout=None, **params):
    with up.OneshotPlanner(name="dpll", params=params) as planner:
        return planner.solve(problem, timeout=timeout)


def test_the_engine_plans_and_the_validator_can_fail(up):
    problem = read(FERRY / "domain.pddl", FERRY / "three-cars.pddl")
    result = solved(up, problem)
    assert (result.status.name, is_valid(problem, result.plan)) == ("SOLVED_SATISFICING", True)
    assert not is_valid(problem, ["(sail north island)"])


def relay(up):
    """It has each declared feature, and names that PDDL does not allow."""
    place = up.UserType("Place")
    town = up.UserType("and", place)
    at, seen, open_ = (up.Fluent(name, x=place) for name in ("At it", "seen", "open"))
    done, toll = up.Fluent("done"), up.Fluent("toll", up.IntType(), x=place, y=place)
    problem, home = up.Problem("a relay"), up.Object("Home", place)
    one, two = up.Object("1", town), up.Object("é", town)
    go, finish = up.InstantaneousAction("Go!", x=place, y=place), up.InstantaneousAction("go!")
    anywhere, any_town = up.Variable("z", place), up.Variable("t", town)
    go.add_precondition(up.And(at(go.x), up.Not(up.Equals(go.x, go.y)), up.Or(open_(go.x), open_(go.y))))
    go.add_effect(at(anywhere), False, condition=up.Not(up.Equals(anywhere, go.y)), forall=[anywhere])
    go.add_effect(at(go.y), True)
    go.add_effect(seen(go.y), open_(go.y))
    finish.add_precondition(up.Forall(seen(any_town), any_town))
    finish.add_precondition(up.Exists(at(any_town), any_town))
    finish.add_effect(done, up.Or(*map(at, [one, two])))
    for fluent, value in (at, False), (seen, False), (open_, True), (done, False):
        problem.add_fluent(fluent, default_initial_value=value)
    problem.add_fluent(toll)
    problem.add_objects([home, one, two])
    problem.add_actions([go, finish])
    problem.set_initial_value(at(home), True)
    for a, b, cost in (home, one, 1), (one, home, 1), (home, two, 2), (one, two, 9):
        problem.set_initial_value(toll(a, b), cost)
    problem.add_goal(done)
    problem.add_quality_metric(up.MinimizeActionCosts({go: toll(go.x, go.y)}, default=1))
    return problem


@pytest.mark.filterwarnings("ignore::UserWarning")  # the validator's doubts about what it supports
def test_each_declared_feature_works(up):
    from dpll.planning.engine import FEATURES

    problem = relay(up)
    # The problem does assign a static fluent, but the library does not notice that.
    assert set(FEATURES) - problem.kind.features <= {"PLAN_LENGTH", "STATIC_FLUENTS_IN_BOOLEAN_ASSIGNMENTS"}
    result = solved(up, problem, cheapest=True)
    assert (result.status.name, len(result.plan.actions)) == ("SOLVED_OPTIMALLY", 4)
    assert is_valid(problem, result.plan)
    problem.clear_quality_metrics()
    problem.add_quality_metric(up.MinimizeSequentialPlanLength())
    result = solved(up, problem, cheapest=True)
    assert (result.status.name, len(result.plan.actions)) == ("SOLVED_OPTIMALLY", 3)


def test_the_engine_tells_a_proof_from_a_timeout(up, tmp_path):
    result = solved(up, read(*tasks.saved(tmp_path, tasks.seats(2, 1))))
    assert (result.status.name, result.plan) == ("UNSOLVABLE_PROVEN", None)
    result = solved(up, read(*tasks.saved(tmp_path, tasks.counter(25))), timeout=0.3)
    assert (result.status.name, result.plan) == ("TIMEOUT", None)


def test_a_type_named_object_is_a_type_like_any_other(up):
    thing, room = up.UserType("object"), up.UserType("room")
    problem, clean, each = up.Problem(), up.Fluent("clean", x=thing), up.Variable("v", thing)
    problem.add_fluent(clean, default_initial_value=True)
    problem.add_objects([up.Object("my cup", thing), up.Object("kitchen", room)])
    problem.add_goal(up.And(up.Forall(clean(each), each), up.Iff(up.TRUE(), up.TRUE())))
    assert solved(up, problem).plan.actions == []
    problem.set_initial_value(clean(problem.object("my cup")), False)
    assert solved(up, problem).log_messages[0].message == "no plan reaches these goals together: (clean my cup)"
    assert solved(up, problem, timeout=0).status.name == "TIMEOUT"


@pytest.mark.parametrize(("flat", "length"), [(0, 4), (10, 3), (-2, None)])
def test_a_cost_may_be_a_sum(up, flat, length):
    problem = relay(up)
    go = problem.action("Go!")
    problem.clear_quality_metrics()
    problem.add_quality_metric(up.MinimizeActionCosts({go: problem.fluent("toll")(go.x, go.y) + flat}, default=1))
    result = solved(up, problem, cheapest=True)
    assert len(result.plan.actions) == length if length else result.status.name == "UNSUPPORTED_PROBLEM"


def test_the_engine_refuses_numbers(up):
    problem, level, fill = up.Problem(), up.Fluent("level", up.IntType()), up.InstantaneousAction("fill")
    fill.add_increase_effect(level, 1)
    problem.add_fluent(level, default_initial_value=0)
    problem.add_action(fill)
    problem.add_goal(up.GE(level, 2))
    with pytest.warns(UserWarning, match="cannot establish"):
        result = solved(up, problem)
    assert (result.status.name, "INT_FLUENTS" in result.log_messages[0].message) == ("UNSUPPORTED_PROBLEM", True)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("path", TASKS or [ABSENT])
def test_the_planner_on_the_competitions_tasks(path, up):
    own = path.with_name(f"{path.stem}-domain.pddl")
    domain = own if own.exists() else path.with_name("domain.pddl")
    assert is_valid(read(domain, path), dpll.planning.plan(domain, path).actions)
