"""PDDL as people save it, bad PDDL, and tasks that are too large."""

import lzma
import sys
from io import StringIO

import pytest

import dpll
from dpll.planning import PddlError, Plan, grounding, plan
from tests.dpll.planning import tasks

DOMAIN = """; Größe
(define (domain home) (:requirements :typing :action-costs) (:types lamp - thing)
(:predicates (lit ?x - thing) (bright)) (:functions (total-cost) (price ?x))
(:action light :parameters (?x - lamp) :precondition (and) :effect (and (lit ?x) (increase (total-cost) 1))))
"""
PROBLEM = """; a comment
(define (problem today) (:domain home) (:objects desk - lamp sun - thing)
(:init) (:goal (lit desk)) (:metric minimize (total-cost)))
"""


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", "\r").upper().encode("latin-1"),
        lambda text: text.replace(" ", "\xa0").replace("ö", "\u2028").encode(),
        lambda text: lzma.compress(text.encode()),
    ],
)
def test_a_file_reads_alike_however_it_was_saved(save, tmp_path):
    (tmp_path / "-d").write_bytes(save(DOMAIN))
    (tmp_path / "-p").write_bytes(save(PROBLEM))
    assert plan(tmp_path / "-d", tmp_path / "-p").actions == ["(light desk)"]


@pytest.mark.parametrize(
    ("file", "old", "new", "cause"),
    [
        ("domain", DOMAIN, "", "the file ends before"),
        ("domain", "1))))", "1)))", "Missing '\\)'"),
        ("domain", ":typing", ":durative-actions", "Invalid requirement"),
        ("domain", "(and)", "(dark ?x)", "Got: dark"),
        ("domain", "?x - lamp", "?x - lump", "the type lump, which the domain does not declare"),
        ("domain", "(and)", "(exists (?y - lump) (lit ?y))", "the type lump"),
        ("domain", "(and (lit ?x)", "(and (increase (total-cost) 5) (lit ?x)", "increases the cost more than once"),
        ("domain", "(total-cost) 1)", "(total-cost) (prize ?x))", "declares no function prize with 1 arguments"),
        ("domain", "(total-cost) 1)", "(total-cost) (price ?y))", "has the undefined argument \\?y"),
        ("domain", "(total-cost) 1)", "(total-cost) (+ 1 2))", "uses '\\+' on numbers"),
        ("domain", "(and)", "(= (price ?x) 1)", "uses '=' on numbers"),
        ("domain", "(lit ?x) (inc", "(when (bright) (increase (total-cost) 1)) (inc", "has a cost under 'when'"),
        ("domain", "(:action", "(:derived (bright ?x) (lit ?x)) (:action", "declares no such predicate"),
        ("problem", "(:init)", "(:init (= (prize desk) 1))", "declares no function prize"),
        ("problem", "(:init)", "(:init (= (price moon) 1))", "the undefined object moon"),
        ("domain", "(:action", "(:derived (bright) (not (bright))) (:action", "bright depends on its own negation"),
        ("domain", "(and)", "(not " * 2000 + "(bright)" + ")" * 2000, "nested too deeply"),
        ("problem", "(lit desk)", "(lit \x1b[2Jmoon)", "Undefined object: Got: \\\\x1b\\[2jmoon"),
        ("problem", "sun - thing", "sun - star", "the type star"),
        ("problem", "(:domain home)", "(:domain away)", "does not match"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_pddl_gets_the_file_and_the_cause(file, old, new, cause, tmp_path):
    for name, text in ("domain", DOMAIN), ("problem", PROBLEM):
        (tmp_path / name).write_text(text.replace(old, new) if name == file else text, encoding="utf-8")
    with pytest.raises(PddlError, match=f"{file}: .*{cause}") as caught:
        plan(tmp_path / "domain", tmp_path / "problem")
    assert str(caught.value).isprintable()


def test_costs_as_people_write_them():
    domain = DOMAIN.replace(":typing", ":typing :fluents").replace("(total-cost) 1)", "(total-cost) 3.0)")
    domain = domain.replace("(:action", "(:action idle :parameters () :effect (increase (total-cost) 1)) (:action")
    assert plan(StringIO(domain), StringIO(PROBLEM)).cost == 3


def test_grounding_obeys_the_time_limit():
    reports = []
    assert plan(*tasks.too_large(), time_limit=0.4, progress=reports.append) == Plan(None)
    assert set(reports) == {"grounding"}


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_a_task_too_large_for_memory_gets_a_clear_error(monkeypatch):
    monkeypatch.setattr(grounding, "most_memory", lambda: 150 << 20)
    with pytest.raises(MemoryError, match="the task is too large; grounding it ran out of memory"):
        plan(*tasks.too_large(), time_limit=120)


def test_a_file_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(grounding, "MOST_BYTES", 100)
    with pytest.raises(PddlError, match="at most 100 bytes"):
        plan(StringIO(DOMAIN), StringIO(PROBLEM))


@pytest.mark.parametrize("call", [lambda: plan("domain", "problem"), dpll.planning.register])
def test_without_the_extra_the_error_says_what_to_install(call, monkeypatch):
    monkeypatch.setattr(grounding, "find_spec", lambda _: None)
    with pytest.raises(ImportError, match=r"dpll-oracles\[planning\]"):
        call()


@pytest.mark.parametrize(
    "options", [{"time_limit": -1}, {"time_limit": "1"}, {"jobs": 0}, {"cheapest": 1}, {"progress": True}], ids=str
)
def test_a_bad_option_is_named(options):
    with pytest.raises((TypeError, ValueError), match=next(iter(options))):
        plan("domain", "problem", **options)
