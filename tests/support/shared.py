"""The public files beside the checkout. Tests that need them skip when they are absent."""

import csv
import lzma
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
ABSENT = pytest.param(None, marks=pytest.mark.skip(reason="there is no ../shared folder"), id="absent")


def corpus(wanted):
    """Rows of the corpus index, as test parameters."""
    index = SHARED / "corpus" / "index.tsv"
    if not index.exists():
        return [ABSENT]
    with index.open() as file:
        rows = [row | {"path": index.parent / row["file"]} for row in csv.DictReader(file, delimiter="\t")]
    return [pytest.param(row, id=row["path"].name.removesuffix(".cnf.xz")) for row in rows if wanted(row)]


def clauses_of(path):
    """A corpus file's clauses, read without the product."""
    lines = lzma.decompress(path.read_bytes()).decode("latin-1").partition("\n%")[0].splitlines()
    clauses = [[]]
    for number in map(int, " ".join(line for line in lines if line.lstrip()[:1] not in "cp").split()):
        if number:
            clauses[-1].append(number)
        else:
            clauses.append([])
    return [clause for clause in clauses if clause]
