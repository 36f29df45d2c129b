"""What the command line tells a suite."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Settings:
    rounds: int
    seed: int
    only: str
    corpus: Path
    scratch: Path
    full: bool = False
    plots: Path | None = None

    def wants(self, row: str) -> bool:
        return self.only in row

    def wants_part(self, part: str) -> bool:
        """A second word of `only` chooses between "kept-out" and "tuning"."""
        return self.only.split()[1:] in ([], [part])

    def seeds(self) -> range:
        return range(self.seed, self.seed + self.rounds)
