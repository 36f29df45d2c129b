"""Puts a report's structure into words: a line for each part, and a sentence or two on why the formula is easy.

Invariant: a formula is called easy only for a reason that bounds the work of deciding it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import floor
from typing import Any

from dpll.formats.errors import printable

Figures = dict[str, Any]
TITLES = {
    "binary": "binary",
    "horn": "Horn",
    "dual-horn": "dual Horn",
    "renamable-horn": "renamable Horn",
    "q-horn": "q-Horn",
    "mixed-horn": "mixed Horn",
    "affine": "affine",
}
ORACLE_CLASSES = {"horn": "Horn", "binsat": "binary", "rhsat": "renamable Horn", "q-horn": "q-Horn"}
FEW_VARIABLES = 25  # Trying all assignments of so many variables is quick.
FEW_LEAVES = 1 << 32  # So is a tree of about this size,
SMALL_WIDTH = 20  # and dynamic programming over a tree decomposition of this width.


def title_of(name: str) -> str:
    """A user's base is shown by its own name."""
    return TITLES.get(name) or printable(name)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def shares_in_words(shares: Figures) -> str:
    """A share is rounded down, so that only a member of the class shows 100%."""
    return ", ".join(f"{floor(100 * share + 1e-9)}% {TITLES[name]}" for name, share in shares.items())


def propagation_in_words(left: Figures) -> str:
    if left["refuted"]:
        return "unit propagation refutes the formula"
    rest = f"{counted(left['variables'], 'variable')} in {counted(left['clauses'], 'clause')}"
    return f"they fix {counted(left['fixed'], 'variable')}, and leave {rest}" if left["fixed"] else "none"


def xors_in_words(xor: Figures) -> str:
    if not xor["constraints"]:
        return "none"
    rank = "an unknown rank" if xor["rank"] is None else f"rank {xor['rank']:,}"
    where = f"{counted(xor['variables'], 'variable')}, in {counted(xor['systems'], 'system')}"
    return f"{xor['constraints']:,} over {where}, with {rank}"


def kinds_in_words(counts: Figures, titles: dict[str, str]) -> str:
    return ", ".join(f"{counts[kind]:,} {title}" for kind, title in titles.items() if counts[kind]) or "none"


def cardinality_in_words(counts: Figures) -> str:
    kinds = kinds_in_words(counts, {kind: kind.replace("_", "-") for kind in counts if kind != "longest"})
    return f"{kinds}; up to {counts['longest']:,} literals" if counts["longest"] else kinds


def gates_in_words(counts: Figures) -> str:
    return kinds_in_words(counts, {"and": "AND or OR", "xor": "XOR", "if_then_else": "if-then-else"})


def symmetry_in_words(found: Figures) -> str:
    moved = f"{counted(found['moved'], 'variable')} in {counted(found['orbits'], 'orbit')}"
    words = f"{counted(found['generators'], 'generator')}, moving {moved}" if found["generators"] else "none found"
    return words + "; the search was cut short" * (not found["finished"])


def components_in_words(found: Figures) -> str:
    largest = f", the largest with {counted(found['largest'], 'variable')}" if found["count"] > 1 else ""
    return f"{found['count']:,}{largest}"


LINES: dict[str, tuple[str, Callable[[Figures], str]]] = {
    "shares": ("Clauses", shares_in_words),
    "propagation": ("Units", propagation_in_words),
    "xor": ("XORs", xors_in_words),
    "cardinality": ("Counting", cardinality_in_words),
    "gates": ("Gates", gates_in_words),
    "symmetry": ("Symmetry", symmetry_in_words),
    "components": ("Parts", components_in_words),
    "treewidth": ("Treewidth", lambda found: f"at most {found['at_most']:,}, of the {found['graph']} graph"),
}


def structure_lines(structure: Figures) -> Iterator[str]:
    for part, (label, in_words) in LINES.items():
        if structure[part] is not None:
            yield f"{label + ':':<10} {in_words(structure[part])}"
        elif not structure["complete"]:
            yield f"{label + ':':<10} not looked for, since the work was stopped"


def why_easy(row: Figures) -> str:
    """The row has `classes`, `base`, `upper`, `satisfiable`, `settled_by` and `structure`, which may be None."""
    structure = row["structure"] or {}
    reason = without_search(row, structure) or by_a_small_search(row, structure)
    if reason:
        return f"It is easy: {reason}."
    if not structure.get("complete"):
        return "Nothing found so far shows it to be easy, but not all was looked for."
    left, symmetric = structure["propagation"]["variables"], structure["symmetry"]["moved"]
    hint = "That does not make it hard."
    if row["satisfiable"] is not None:
        hint = f"Yet a short search {'found a model' if row['satisfiable'] else 'refuted it'}."
    elif 2 * symmetric > left:
        hint = "Symmetries move most of its variables, so breaking them may help."
    return f"Nothing in its structure shows it to be easy. {hint}"


def without_search(row: Figures, structure: Figures) -> str | None:
    oracle = row["settled_by"]
    for name, is_member in row["classes"].items():
        if is_member and name != "mixed-horn":  # Deciding a mixed Horn formula is NP-complete.
            method = "Gaussian elimination decides it" if name == "affine" else "it is decided in linear time"
            return f"it is {TITLES[name]}, so {method}, without any search"
    left = structure.get("propagation") or {}
    if left.get("refuted") or left.get("clauses") == 0:
        return f"unit propagation alone {'refutes' if left['refuted'] else 'satisfies'} it"
    if oracle in ORACLE_CLASSES:
        return f"what unit propagation leaves is {ORACLE_CLASSES[oracle]}, and so is decided in linear time"
    if oracle is None:
        constants = [name for name, is_model in (structure.get("satisfied_by") or {}).items() if is_model]
        return f"making all variables {constants[0].removeprefix('all_')} satisfies it" if constants else None
    method = "Gaussian elimination on its parity constraints" if oracle == "xor" else "a counting argument"
    return f"{method} {'solves' if row['satisfiable'] else 'refutes'} it without any search, by the oracle {oracle}"


def by_a_small_search(row: Figures, structure: Figures) -> str | None:
    level, base = row["upper"], title_of(row["base"])
    if level == 0:
        return f"it is in the base, {base}"
    variables = (structure.get("propagation") or {}).get("variables")
    # A tree of Strahler number k over n variables has at most about n^k leaves.
    if level == 1 or (variables and level <= 32 and variables**level <= FEW_LEAVES):
        tries = "one literal at a time" if level == 1 else f"literals at most {level} deep"
        return f"trying {tries} always ends in a conflict or leaves it {base}"
    parts, width = structure.get("components"), structure.get("treewidth")
    if parts and parts["largest"] <= FEW_VARIABLES:
        whole = "it has" if parts["count"] == 1 else f"it falls into {parts['count']:,} independent parts of at most"
        return f"{whole} {counted(parts['largest'], 'variable')}, so trying all assignments is quick"
    if width and width["at_most"] <= SMALL_WIDTH:
        return f"its treewidth is at most {width['at_most']}, so dynamic programming decides it in linear time"
    return None
