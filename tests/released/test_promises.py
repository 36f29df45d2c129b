"""What was released keeps working, and what users stored with it still opens.

The data files here were written by the release in their name. They are never edited; a later release adds its own.
"""

import base64
import json
import pickle
from pathlib import Path

import pytest

import dpll
import oracles
from dpll.checking.certificates import unchecked_claims
from oracles.runtime.limits import Limits
from tests.released import interface, samples
from tests.support.shared import ROOT

HERE = Path(__file__).parent


def stored(pattern):
    return [json.loads(path.read_text()) for path in sorted(HERE.glob(pattern))]


PICKLES = [row for rows in stored("pickles_*.json") for row in rows]
CERTIFICATES = [row for rows in stored("certificates_*.json") for row in rows]
ANNOUNCED = {"dpll.Circuit.sample"}  # Its `seed` is None by default, and was 0.


def accepts_the_same_calls(released, current):
    def positional(parameters):
        return [p for p in parameters if p[1].startswith("POSITIONAL")]

    added = [p for p in current if p not in released]
    return (
        all(p in current for p in released)
        and positional(current)[: len(positional(released))] == positional(released)
        and all(len(p) == 3 or p[1].startswith("VAR") for p in added)
    )


def breaks(released, current):
    if current is None or released.get("values") != current.get("values"):
        return True
    if [p[0] for p in released.get("parameters", ())] == ["self", "_", "__"]:
        return False  # it refused every call, so no working program depends on its parameters
    if "parameters" in released:
        return "parameters" not in current or not accepts_the_same_calls(released["parameters"], current["parameters"])
    return any(not set(released.get(key, ())) <= set(current.get(key, ())) for key in ("ancestors", "choices"))


def test_every_released_name_signature_and_flag_is_still_there():
    current = interface.names() | interface.flags()
    for released in stored("interface_*.json"):
        assert len(released) > 250
        assert {name for name, was in released.items() if breaks(was, current.get(name))} <= ANNOUNCED


def test_the_changelog_gives_the_upgrade_step_for_each_changed_signature():
    changelog = (ROOT / "CHANGELOG.md").read_text()
    assert [name for name in ANNOUNCED if f"`{name.removeprefix('dpll.')}`" not in changelog] == []


@pytest.mark.parametrize(
    "changed",
    [
        lambda b, *, c=1: 0,
        lambda x=0, a=0, *, c=1: 0,
        lambda a, *, c=2: 0,
        lambda a: 0,
        lambda a, *, c=1, d: 0,
        lambda *, a, c=1: 0,
    ],
)
def test_a_broken_signature_is_noticed(changed):
    released = interface.parameters(lambda a, *, c=1: 0)
    assert accepts_the_same_calls(released, interface.parameters(lambda a, b=0, *, d=0, c=1: 0))
    assert not accepts_the_same_calls(released, interface.parameters(changed))


@pytest.mark.parametrize("row", PICKLES, ids=lambda row: row["about"])
def test_stored_pickles_open_whole_and_pickle_again(row):
    for text in row["pickles"]:
        thing = pickle.loads(base64.b64decode(text))
        assert samples.seen(thing) == row["seen"] == samples.seen(pickle.loads(pickle.dumps(thing)))
        assert repr(thing)


def test_every_public_class_that_pickles_has_a_stored_pickle():
    public = {name for p in (dpll, oracles) for name in p.__all__ if isinstance(getattr(p, name), type)}
    assert public - {row["seen"]["kind"] for row in PICKLES} == {"Solver", "OnlineTwoSat", "Residual", "Encoder"}


def test_a_stored_formula_still_knows_that_it_had_weights():
    first_form = stored("pickles_9bfb030.json")[0][0]["pickles"][0]
    with pytest.raises(ValueError, match="weights"):
        dpll.count(pickle.loads(base64.b64decode(first_form)))
    with pytest.raises(ValueError, match="read the file again"):
        dpll.weighted_count(pickle.loads(base64.b64decode(first_form)))


def test_a_stored_tuple_of_pickles_opens():
    formula, result, report = pickle.loads(base64.b64decode((HERE / "pickles_1.txt").read_text()))
    assert (list(formula), formula.names, formula.projection) == ([[1, 2, 3], [-1, -2, -3]], {1: "a"}, [2])
    assert (result.model, result.stats.nodes) == ([1, 2, -3], 1)
    assert (report.level, report.classes["horn"], report.satisfiable) == (1, False, True)
    assert report.certificate["format"] == 1


def test_a_stored_report_keeps_its_structure_and_an_older_one_has_none():
    reports = {}
    for row in PICKLES:
        if row["seen"]["kind"] == "Report" and row["about"].startswith("report with"):
            reports[row["about"]] = pickle.loads(base64.b64decode(row["pickles"][-1]))
    old, new = reports["report with a range"], reports["report with a structure"]
    assert (old.structure, old.settled_by, "not all was looked for" in old.summary) == (None, None, True)
    assert (new.structure["cardinality"]["at_most_one"], new.settled_by) == (4, "matching")


def test_stored_plans_open():
    found, none = pickle.loads(base64.b64decode((HERE / "plans_1.txt").read_text()))
    assert found == dpll.planning.Plan(True, ["(go a b)"], 3, 2)
    assert none == dpll.planning.Plan(False, conflicting_goals=["(at b)"], conflict_is_minimal=True)


@pytest.mark.parametrize("case", CERTIFICATES, ids=lambda case: case["about"])
def test_stored_certificates_still_pass(case):
    assert unchecked_claims(dpll.Formula(case["clauses"]), case["certificate"], Limits().ticks()) == case["unchecked"]


def test_the_stored_certificates_have_each_kind_of_evidence():
    kinds = {(side, case["certificate"][side]["by"]) for case in CERTIFICATES for side in ("lower", "upper")}
    assert kinds >= {("lower", by) for by in ("class", "parts", "search", "pigeonhole")}
    assert kinds >= {("upper", by) for by in ("class", "variables", "tree", "backdoor", "search", "lemmas", "groups")}
    classes = {(name, said["member"]) for case in CERTIFICATES for name, said in case["certificate"]["classes"].items()}
    assert len(classes) >= 12
