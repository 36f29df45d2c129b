"""The planner and the configurator."""

import re
import sys
from itertools import combinations, pairwise, permutations

import pytest

import dpll
from examples.configurator import Configurator
from examples.handshakes import Handshakes, pairing
from examples.round_trip import round_trip
from tests.support import formulas
from tests.support.commands import run
from tests.support.reference import all_models, assert_right
from tests.support.shared import ROOT, corpus

FERRY = ROOT / "examples" / "ferry"


def test_the_planner_prints_a_plan():
    status, output, _ = run(
        "-m", "examples.planner", FERRY / "domain.pddl", FERRY / "three-cars.pddl", command=[sys.executable]
    )
    assert status == 0
    assert {"(land red south)", "(land green island)", "(land blue north)"} <= set(output.splitlines())


def planned(domain, problem, *flags):
    return run("-m", "examples.planner", domain, problem, *flags, command=[sys.executable])


def test_the_planner_says_that_there_is_none_where_there_is_none(tmp_path):
    (tmp_path / "cut-off.pddl").write_text((FERRY / "three-cars.pddl").read_text().replace("(route island south)", ""))
    status, output, _ = planned(FERRY / "domain.pddl", tmp_path / "cut-off.pddl")
    assert (status, output.startswith("there is no plan that reaches (")) == (1, True)


LAMPS = """(define (domain lamps) (:requirements :adl :action-costs) (:types lamp)
  (:predicates (lit ?l - lamp) (wired ?a ?b - lamp) (gone)) (:functions (total-cost) - number)
  (:action flip :parameters (?a - lamp) :precondition (not (gone))
    :effect (and (increase (total-cost) 2) (forall (?b - lamp) (and (when (and (wired ?a ?b) (lit ?b)) (not (lit ?b)))
                                                                (when (and (wired ?a ?b) (not (lit ?b))) (lit ?b))))))
  (:action smash :parameters (?a - lamp) :precondition (not (gone))
    :effect (and (not (lit ?a)) (increase (total-cost) 9)))
  (:action leave :parameters () :precondition (forall (?l - lamp) (not (lit ?l)))
    :effect (and (gone) (increase (total-cost) 1))))"""
DARK = """(define (problem dark) (:domain lamps) (:objects a b c - lamp)
  (:init (lit a) (lit b) (lit c) (wired a a) (wired a b) (wired c c) (= (total-cost) 0))
  (:goal (gone)) (:metric minimize (total-cost)))"""


def test_the_planner_takes_costs_quantifiers_conditional_effects_and_axioms(tmp_path):
    domain, problem = tmp_path / "domain.pddl", tmp_path / "dark.pddl"
    domain.write_text(LAMPS)
    problem.write_text(DARK)
    assert sorted(planned(domain, problem, "--cheapest")[1].splitlines()) == [
        *("(flip a)", "(flip c)", "(leave)"),
        "; cost = 5, at least 5",
    ]
    derived = LAMPS.replace("(gone)) (:f", "(gone) (dim)) (:f").replace("(forall (?l - lamp) (not (lit ?l)))", "(dim)")
    domain.write_text(derived.replace("(:action flip", "(:derived (dim) (exists (?l) (not (lit ?l)))) (:action flip"))
    assert planned(domain, problem, "--cheapest")[1].startswith("; cost = 3, at least 3\n")


def test_the_round_trip_against_brute_force():
    for rng in formulas.trials(40):
        roads = {pair: rng.randint(1, 20) for pair in combinations("ABCDEF", 2) if rng.random() < 0.65}
        towns = sorted({town for pair in roads for town in pair})
        tours = ([tuple(sorted(leg)) for leg in pairwise((*order, order[0]))] for order in permutations(towns))
        lengths = [sum(map(roads.get, tour)) for tour in tours if set(tour) <= roads.keys()]
        answer = round_trip(roads)
        assert answer[0].startswith(f"length {min(lengths)}:" if lengths else "there is no round trip")
        assert lengths or "drive(" in answer[1]


def test_the_configurator_against_brute_force():
    model = dpll.read(ROOT / "examples" / "bicycle.cnf")
    configurator, products = Configurator(model), all_models(list(model))
    for name, variable in (("Motor", 7), ("Gears", 4), ("Hub", -5)):
        assert configurator.choose(name, variable > 0)
        products = [product for product in products if variable in product]
        assert configurator.products() == len(products)
    always = set.intersection(*map(set, products)) - {7, 4, -5}
    assert configurator.forced() == {model.names[abs(x)]: x > 0 for x in always}
    assert not configurator.choose("Belt")
    assert sorted(configurator.why_not("Belt")) == [
        "Derailleur needs Chain",
        "Gears needs Hub or Derailleur",
        "no product has Chain with Belt",
        "you chose Gears",
        "you chose no Hub",
    ]
    assert configurator.why_not("Lights") == []


def test_the_configurators_command():
    status, output, _ = run(
        "-m", "examples.configurator", "examples/bicycle.cnf", "+Motor", "+Dynamo", command=[sys.executable]
    )
    assert status == 0
    assert re.search(r"Motor: \d+ products; forces \+Battery -Dynamo\n\+Dynamo is impossible: you chose Motor", output)


@pytest.mark.slow
@pytest.mark.parametrize("row", corpus(lambda row: "BusyBox" in row["file"] or "eb40" in row["file"]))
def test_the_configurator_on_real_models(row):
    configurator = Configurator(dpll.read(row["path"]))
    forced = configurator.forced()
    assert (configurator.products(), sum(forced.values())) == (int(row["models"]), int(row["core"]))
    assert all(configurator.why_not(name, not value) for name, value in forced.items())


def test_the_handshake_oracle_beats_clause_learning():
    formula = pairing(11 if dpll.COMPILED else 9)
    plain = dpll.solve(formula, oracles=[], search="cdcl")
    helped = dpll.solve(formula, oracles=[Handshakes()], search="cdcl")
    assert helped.satisfiable is plain.satisfiable is False
    assert 100 * helped.stats.conflicts < plain.stats.conflicts


def test_the_handshake_oracle_is_right_below_the_root():
    for rng in formulas.trials(100, fewest=10):
        clauses = pairing(8)
        clauses.pop(rng.randrange(len(clauses)))
        assumptions = [-pair for pair in rng.sample(range(1, 29), rng.randint(8, 16))]
        result = dpll.solve(clauses, assumptions=assumptions, oracles=[Handshakes()])
        assert_right(result, clauses, assumptions)
    apart = [-pair for pair, (a, b) in enumerate(combinations(range(8), 2), 1) if a < 3 <= b]
    result = dpll.Solver(pairing(8), oracles=[Handshakes()]).solve(assumptions=apart)
    assert_right(result, pairing(8), apart)
    assert result.stats.lemmas["handshakes"] == 1
