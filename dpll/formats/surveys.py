"""Formats what `dpll survey` found: a table of the files, a table of the oracles, and CSV.

An oracle's *gain* on a file is the steps without it, divided by the steps with all oracles.
Invariant: a run that a limit stopped is never shown as if it had ended.
"""

from __future__ import annotations

from statistics import geometric_mean

from dpll.formats.errors import printable
from dpll.formats.reports import SHORT_ANSWERS, Row, csv_text, level_of

FILE_COLUMNS = ("file", "variables", "clauses", "lower", "upper", "settled_by", "satisfiable")
RUN_COLUMNS = ("solved", "conflicts", "steps", "seconds")
ORACLE_COLUMNS = ("calls", "steps", "lemmas", "closed")


def has_acted(work: Row) -> bool:
    return bool(work["closed"] or work["lemmas"])


def is_solved(run: Row | None) -> bool:
    return run is not None and run["satisfiable"] is not None


def gain(run: Row, without: Row) -> float:
    return float(max(without["steps"], 1) / max(run["steps"], 1))


def factor_text(factor: float) -> str:
    return f"{factor:,.0f}" if factor >= 100 else f"{factor:.3g}"


def gain_text(run: Row, without: Row) -> str:
    if not is_solved(run) and not is_solved(without):
        return "unknown"
    relation = "" if is_solved(run) == is_solved(without) else "over " if is_solved(run) else "under "
    return relation + factor_text(gain(run, without))


def table_line(row: Row | None, width: int) -> str:
    """Format the row of a file, or the heading if `row` is None."""
    if row is None:
        cells = ["File", "Level", "Answer", "Steps", "Seconds", "Gain of each oracle that acted"]
    elif "error" in row:
        cells = [printable(row["file"]), "error", "", "", "", ""]
    else:
        run = row["solve"]
        effort = (
            ("", "") if run is None else (f"{'over ' * (not is_solved(run))}{run['steps']:,}", f"{run['seconds']:.2f}")
        )
        compared = {name: work["without"] for name, work in row["oracles"].items() if work["without"]}
        gains = ", ".join(f"{printable(name)} {gain_text(run, without)}" for name, without in compared.items())
        cells = [printable(row["file"]), level_of(row), SHORT_ANSWERS[row["satisfiable"]], *effort, gains]
    return "{:{width}}  {:>12}  {:6}  {:>18}  {:>7}  {}".format(*cells, width=width).rstrip() + "\n"


def totals_table(rows: list[Row]) -> str:
    """A line for each oracle, over all files that were solved with all oracles or without it."""
    surveyed = [row for row in rows if row.get("solve")]
    lines = [("Oracle", "Acted on", "Solved only with it", "Only without", "Mean gain", "Share of steps")]
    for name in surveyed[0]["oracles"] if surveyed else ():
        works = [(row["solve"], row["oracles"][name]) for row in surveyed]
        pairs = [(run, work["without"]) for run, work in works if work["without"]]
        outcomes = [(is_solved(run), is_solved(without)) for run, without in pairs]
        gains = [gain(run, without) for run, without in pairs if is_solved(run) and is_solved(without)]
        share = sum(work["steps"] for _, work in works) / max(sum(run["steps"] for run, _ in works), 1)
        counts = sum(has_acted(work) for _, work in works), outcomes.count((True, False)), outcomes.count((False, True))
        mean = factor_text(geometric_mean(gains)) if gains else ""
        lines.append((printable(name), str(counts[0]), str(counts[1]), str(counts[2]), mean, f"{share:.1%}"))
    width = max(len(line[0]) for line in lines)
    table = "".join("{:{width}}  {:>8}  {:>19}  {:>12}  {:>9}  {:>14}\n".format(*line, width=width) for line in lines)
    note = "A gain is the steps without the oracle, over those with it. The mean is of the files that both runs solved."
    return f"\n{table}\n{note}\n" if len(lines) > 1 else ""


def csv_heading() -> str:
    oracle = ["oracle", *(f"oracle_{name}" for name in ORACLE_COLUMNS)]
    return csv_text([*FILE_COLUMNS, "error", *RUN_COLUMNS, *oracle, *(f"without_{name}" for name in RUN_COLUMNS)])


def csv_lines(row: Row) -> str:
    """There is a line for each oracle, or a single one without any if the file has no run."""
    first = [*map(row.get, FILE_COLUMNS), row.get("error"), *run_cells(row.get("solve"))]
    oracles: dict[str | None, Row] = row.get("oracles") or {None: {}}
    return "".join(
        csv_text([*first, name, *map(work.get, ORACLE_COLUMNS), *run_cells(work.get("without"))])
        for name, work in oracles.items()
    )


def run_cells(run: Row | None) -> list[object]:
    return [None] * len(RUN_COLUMNS) if run is None else [is_solved(run), *map(run.get, RUN_COLUMNS[1:])]
