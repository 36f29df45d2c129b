"""Formats what `dpll classify` found about a file: in words, as a row of a table, or as CSV.

Invariant: a range is never shown as a level, and neither a terminal nor a spreadsheet executes a file's name.
"""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Iterable
from typing import Any

from dpll.formats.errors import printable
from dpll.formats.structure import TITLES, structure_lines, title_of

Row = dict[str, Any]  # A row has the keys of the JSON line. That of a bad file has "file" and "error".
FIGURES = ("base", "lower", "upper", "level", "backdoor", "satisfiable")
# Scripts rely on the position of a column, so a new one goes at the end.
COLUMNS = ("file", "variables", "clauses", *list(TITLES)[:6], *FIGURES, "error", "affine", "settled_by")
SOURCES = {
    "class": "the test of the base",
    "search": "exhaustive search",
    "variables": "the number of variables",
    "parts": "disjoint parts, each outside the base",
    "pigeonhole": "the pigeonhole principle",
    "tree": "a tree whose leaves are conflicts or in the base",
    "backdoor": "a deletion backdoor",
    "lemmas": "lemmas with costs",
    "groups": "groups of literals",
}
MOST_GROUPS = 20  # The report in words shows so many groups, and so many literals of each.
MOST_LITERALS = 8
ANSWERS = {True: "satisfiable", False: "unsatisfiable", None: "not found"}
SHORT_ANSWERS = {True: "SAT", False: "UNSAT", None: ""}


def classes_of(row: Row) -> str:
    return ", ".join(TITLES[name] for name, is_member in row["classes"].items() if is_member) or "none"


def level_of(row: Row) -> str:
    return f"{row['level']:,}" if row["level"] is not None else f"{row['lower']:,} to {row['upper']:,}"


def in_words(row: Row) -> str:
    base = title_of(row["base"])
    lines = [
        f"{printable(row['file'])}: {row['variables']:,} variables, {row['clauses']:,} clauses",
        f"Classes:   {classes_of(row)}",
        *structure_lines(row["structure"]),
        f"Level:     {level_of(row)} over {base}" + (" (proven bounds)" if row["level"] is None else ""),
    ]
    for side in ("lower", "upper") if row["upper"] else ():
        cover = "in the certificate" if side in row["certified"] else "which no certificate covers"
        lines.append(f"{side.title() + ':':<10} {row[side]:,} by {SOURCES[row[f'{side}_by']]}, {cover}")
    lines += group_lines(row["groups"])
    if row["backdoor"] is not None and row["upper"]:
        lines.append(
            f"Backdoor:  after unit propagation, deleting {row['backdoor']:,} of the variables leaves it {base}"
        )
    if row["upper"] > 1:
        lines += meaning(row["lower"], row["upper"], base)
    settled = f"; the oracle {row['settled_by']} settles it at the root" if row["settled_by"] else ""
    return "\n".join([*lines, f"Answer:    {ANSWERS[row['satisfiable']]}{settled}", row["summary"], ""])


def group_lines(groups: list[list[str]]) -> list[str]:
    def shown(group: list[str]) -> str:
        more = f", and {len(group) - MOST_LITERALS:,} more" * (len(group) > MOST_LITERALS)
        return f"           {printable(', '.join(group[:MOST_LITERALS]))}{more}"

    if not groups:
        return []
    more = [f"           and {len(groups) - MOST_GROUPS:,} more groups; --json has all"] * (len(groups) > MOST_GROUPS)
    return [
        "Groups:    a search need only choose, in each line, the first literal that is true",
        *map(shown, groups[:MOST_GROUPS]),
        *more,
    ]


def meaning(lower: int, upper: int, base: str) -> list[str]:
    depth = f"{upper:,} deep" if lower == upper else f"at least {lower:,} and at most {upper:,} deep"
    return [
        f"Meaning:   A complete search tree, each leaf a conflict or {base}, nests its tries {depth}.",
        "           That bounds the work of a refutation or of covering all models;",
        "           a lucky search finds one model sooner.",
    ]


def table_line(row: Row | None, width: int) -> str:
    """Format a row of the table, or its heading if `row` is None."""
    if row is None:
        cells = ["File", "Variables", "Clauses", "Level", "Backdoor", "Answer", "Settled by", "Classes"]
    elif "error" in row:
        cells = [printable(row["file"]), "", "", "error", "", "", "", ""]
    else:
        backdoor = "" if row["backdoor"] is None else f"{row['backdoor']:,}"
        sizes = f"{row['variables']:,}", f"{row['clauses']:,}"
        answer = SHORT_ANSWERS[row["satisfiable"]], row["settled_by"] or ""
        cells = [printable(row["file"]), *sizes, level_of(row), backdoor, *answer, classes_of(row)]
    return "{:{width}}  {:>9}  {:>10}  {:>12}  {:>8}  {:6}  {:10}  {}".format(*cells, width=width).rstrip() + "\n"


def csv_line(row: Row | None) -> str:
    return csv_text(COLUMNS if row is None else map((row | row.get("classes", {})).get, COLUMNS))


def csv_text(cells: Iterable[object]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerow(map(csv_cell, cells))
    return text.getvalue()


def csv_cell(value: object) -> object:
    """Format one cell. An apostrophe keeps a spreadsheet from taking text for a formula."""
    if isinstance(value, str):
        return "'" * value.startswith(("=", "+", "-", "@")) * (value != "-") + printable(value)
    return json.dumps(value) if isinstance(value, bool) else value
