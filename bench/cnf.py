"""Formulas for the benchmarks, as one flat array in which 0 ends each clause.

Invariant: nothing here uses the product, so that writing files and checking models is independent of it.
"""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Flat = NDArray[np.int32]


def from_rows(rows: NDArray[np.integer]) -> Flat:
    """Convert an array that has one clause in each row, padded with zeros."""
    ended = np.hstack([rows, np.zeros((len(rows), 1), rows.dtype)])
    keep = ended != 0
    keep[:, -1] = True
    return np.asarray(ended[keep], np.int32)


def variables_of(flat: Flat) -> int:
    return int(np.abs(flat).max(initial=0))


def write(flat: Flat, path: Path) -> Path:
    with path.open("w") as file:
        file.write(f"p cnf {variables_of(flat)} {np.count_nonzero(flat == 0)}\n")
        for start in range(0, len(flat), 1 << 20):
            file.write("".join([f"{x} " if x else "0\n" for x in flat[start : start + (1 << 20)].tolist()]))
    return path


def parse(text: str) -> Flat:
    """Parse well-formed DIMACS, with or without SATLIB's ending."""
    lines = text.partition("\n%")[0].splitlines()
    return np.array(" ".join(line for line in lines if line.lstrip()[:1] not in "cp").split(), np.int32)


def satisfies(flat: Flat, model: Flat) -> bool:
    true = np.zeros(2 * max(variables_of(flat), variables_of(model)) + 1, bool)  # negative literals index from the end
    true[model[model != 0]] = True
    if true[-model].any():
        return False
    starts = np.concatenate([[0], np.flatnonzero(flat == 0)[:-1] + 1])
    return bool(np.logical_or.reduceat(true[flat], starts).all())


def require_right(model: list[int] | None, flat: Flat, satisfiable: bool) -> None:
    if satisfiable != (model is not None) or (model is not None and not satisfies(flat, np.array(model, np.int32))):
        raise SystemExit("a wrong answer or model")


def as_buffer(flat: Flat) -> memoryview:
    return memoryview(flat.tobytes()).cast("i")


def as_lists(flat: Flat) -> list[list[int]]:
    numbers, ends = flat.tolist(), np.flatnonzero(flat == 0).tolist()
    return [numbers[start + 1 : end] for start, end in zip([-1, *ends], ends, strict=False)]


def shuffled(flat: Flat, rng: np.random.Generator) -> Flat:
    """The same formula with its variables renumbered and its clauses reordered."""
    numbers = np.concatenate([[0], rng.permutation(variables_of(flat)) + 1])
    clause_of = np.cumsum(flat == 0) - (flat == 0)
    order = np.argsort(rng.permutation(clause_of[-1] + 1)[clause_of], kind="stable")
    renumbered: Flat = (np.sign(flat) * numbers[np.abs(flat)]).astype(np.int32)
    return renumbered[order]


def with_signs_flipped(flat: Flat, rng: np.random.Generator) -> Flat:
    flipped: Flat = flat * rng.choice(np.array([-1, 1], np.int32), variables_of(flat) + 1)[np.abs(flat)]
    return flipped


def from_lists(clauses: list[list[int]]) -> Flat:
    return np.array([literal for clause in clauses for literal in (*clause, 0)], np.int32)
