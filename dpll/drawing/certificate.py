"""Draws the evidence for the two bounds of a level certificate, once the checker has passed it."""

from __future__ import annotations

from collections import deque
from typing import Any

from dpll.checking.certificates import unchecked_claims
from dpll.checking.definitions import Rejected
from dpll.drawing.dot import BLUE, GREEN, GREY, Picture
from dpll.formats.errors import printable
from oracles.runtime.ticks import Ticks
from oracles.types.formula import Formula

REASONS = {
    "class": "by the test of the base",
    "search": "by exhaustive search;\nnot checked",
    "variables": "by the number of variables",
    "parts": "by disjoint parts,\neach outside the base",
    "tree": "by a tree whose leaves are\nconflicts or in the base",
    "backdoor": "by a deletion backdoor",
    "pigeonhole": "by the pigeonhole principle",
    "lemmas": "by lemmas with costs",
    "groups": "by groups of literals",
}


def certificate_picture(formula: Formula, certificate: dict[str, Any], most_nodes: int, ticks: Ticks) -> Picture:
    try:
        unchecked_claims(formula, certificate, ticks)
    except Rejected as fault:
        raise ValueError(f"the certificate is not valid: {fault}") from None
    picture = Picture(formula, most_nodes)
    lower, upper = certificate["lower"], certificate["upper"]
    level = lower["level"] if lower["level"] == upper["level"] else f"{lower['level']} to {upper['level']}"
    picture.node("level", f"level {level} over {printable(certificate['base'])}", GREY, "box")
    for side, words in (("lower", "at least"), ("upper", "at most")):
        by = certificate[side]["by"] if certificate["built_in"] else "search"
        picture.node(side, f"{words} {certificate[side]['level']}\n{REASONS[by]}", GREY, "box")
        picture.edge("level", side)
    if certificate["built_in"] and lower["level"]:
        draw_upper(picture, upper)
        for i, part in enumerate(lower["parts"] if lower["by"] == "parts" else ()):
            if picture.has_room([f"part {i}"]):
                variables = sorted({variable for move in part["moves"] for variable in move})
                picture.node(f"part {i}", picture.listed(variables, 5), BLUE, "box")
                picture.edge("lower", f"part {i}")
        for i, hole in enumerate(lower["holes"] if lower["by"] == "pigeonhole" else ()):
            add_list(picture, "lower", f"hole {i}", "at most one of", hole)
    return picture


def add_list(picture: Picture, parent: str, key: str, title: str, literals: list[int]) -> None:
    if picture.has_room([key]):
        shown = [*map(picture.literal, literals[:5]), *["…"] * (len(literals) > 5)]
        picture.node(key, f"{title}\n{', '.join(shown)}", BLUE, "box")
        picture.edge(parent, key)


def draw_nogoods(picture: Picture, lines: list[Any], is_closed: bool) -> None:
    """Draw breadth first from the last nogood and those fixed at the root, so that a cut picture keeps the top.

    Users know nogoods as "lemmas", in the picture as in the certificate.
    """
    nogoods = [line for line in lines if type(line) is list]
    tops = [len(nogoods) - 1] * is_closed + [line for line in reversed(lines) if type(line) is int]
    waiting, drawn = deque(("upper", nogood) for nogood in tops), set()
    while waiting:
        parent, nogood = waiting.popleft()
        key, (clause, *chain) = f"lemma {nogood}", nogoods[nogood]
        if nogood in drawn:
            picture.edge(parent, key)
        elif picture.has_room([key]):
            drawn.add(nogood)
            add_list(picture, parent, key, ("lemma" if chain else "leaf") if clause else "the empty clause", clause)
            waiting += ((key, cited) for cited in (chain[0] if chain else ()))
        else:
            return


def draw_upper(picture: Picture, upper: dict[str, Any]) -> None:
    for i, group in enumerate(upper["groups"] if upper["by"] == "groups" else ()):
        add_list(picture, "upper", f"group {i}", "the first true one of", group)
    if upper["by"] in ("lemmas", "groups"):
        draw_nogoods(picture, upper["lemmas"], upper["by"] == "lemmas")
    if upper["by"] == "backdoor" and upper["deleted"]:
        picture.node("deleted", f"delete {picture.listed(upper['deleted'])}", BLUE, "box")
        picture.edge("upper", "deleted")
    with_trees = {"tree": [upper], "backdoor": upper.get("parts")}.get(upper["by"]) or []
    for i, holder in enumerate(with_trees):
        waiting = [("upper", "")]  # These branches still lack their subtree.
        for place, node in enumerate(holder["tree"]):
            key = f"{i}.{place}"
            if not picture.has_room([key]):
                return
            parent, label = waiting.pop()
            picture.edge(parent, key, label=label)
            if node:
                picture.node(key, picture.name(abs(node)))
                waiting += ((key, f" {picture.literal(x)} ") for x in (-node, node))
            else:
                picture.node(key, "leaf", GREEN, "box")
