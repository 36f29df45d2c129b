"""The public benchmark files: a folder of xz files with an index.tsv of families and known answers."""

import csv
import lzma
from dataclasses import dataclass
from pathlib import Path

from bench import cnf


def flat_of(path: Path) -> cnf.Flat:
    return cnf.parse(lzma.decompress(path.read_bytes()).decode("latin-1"))


@dataclass(frozen=True)
class Entry:
    path: Path
    family: str
    satisfiable: bool
    structured: bool
    least_level: int | None
    is_exact: bool  # Whether `least_level` is the level itself.
    models: int | None

    @property
    def name(self) -> str:
        return self.path.name.removesuffix(".cnf.xz")

    def flat(self) -> cnf.Flat:
        return flat_of(self.path)


def entries(folder: Path) -> list[Entry]:
    index = folder / "index.tsv"
    if not index.exists():
        print(f"no corpus at {folder}, so its rows are left out; name one with --corpus")
        return []
    with index.open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    return [entry_of(folder, row) for row in rows]


def entry_of(folder: Path, row: dict[str, str]) -> Entry:
    least = int(row["level"]) if row["level"] else int(row["level_above"]) + 1 if row["level_above"] else None
    models = int(row["models"]) if row["models"] else None
    is_structured = row["structured"] == "yes"
    return Entry(
        folder / row["file"], row["family"], row["answer"] == "SAT", is_structured, least, bool(row["level"]), models
    )


@dataclass(frozen=True)
class HardEntry:
    """A row of hard.tsv. Its answer may be unknown."""

    path: Path
    family: str
    satisfiable: bool | None
    refuted_by: str
    log10: float | None  # This is the logarithm of the number of models.

    @property
    def name(self) -> str:
        return self.path.name.removesuffix(".xz").removesuffix(".cnf")

    def flat(self) -> cnf.Flat:
        return flat_of(self.path)


def hard_entries(folder: Path, *subfolders: str) -> list[HardEntry]:
    if not (folder / "hard.tsv").exists():
        print(f"no hard.tsv in {folder}, so its rows are left out; name a corpus with --corpus")
        return []
    with (folder / "hard.tsv").open() as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["file"].startswith(subfolders)]
    answers = {"SAT": True, "UNSAT": False}
    return [
        HardEntry(
            folder / row["file"],
            row["family"],
            answers.get(row["answer"]),
            row["refuted_by"],
            float(row["log10"]) if row["log10"] else None,
        )
        for row in rows
    ]
