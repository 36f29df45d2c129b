"""The public benchmark files: a folder of xz files with an index.tsv of families and known answers."""

import csv
import lzma
from dataclasses import dataclass
from pathlib import Path

from bench import cnf


@dataclass(frozen=True)
class Entry:
    path: Path
    family: str
    satisfiable: bool
    structured: bool

    @property
    def name(self) -> str:
        return self.path.name.removesuffix(".cnf.xz")

    def flat(self) -> cnf.Flat:
        return cnf.parse(lzma.decompress(self.path.read_bytes()).decode("latin-1"))


def entries(folder: Path) -> list[Entry]:
    index = folder / "index.tsv"
    if not index.exists():
        print(f"no corpus at {folder}, so its rows are left out; name one with --corpus")
        return []
    with index.open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    return [Entry(folder / r["file"], r["family"], r["answer"] == "SAT", r["structured"] == "yes") for r in rows]
