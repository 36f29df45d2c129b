"""The settings of one run of the command, with their defaults.

Every option's default is here and nowhere else, so that a run without options needs no parser.
"""

from __future__ import annotations

from dpll.formats.sources import MAX_BYTES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Literal


class UsageError(Exception):
    """The command line is wrong in a way that shows only once the file is read."""


class Options:
    command = "solve"
    file = "-"
    answer = "-"
    strict = False
    ignore_header = False
    max_bytes = MAX_BYTES
    json = False
    stats = False
    time_limit: float | None = None
    conflict_limit: int | None = None
    seed = 0
    proof: str | None = None
    proof_format = "text"
    lrat: str | None = None
    check = False
    explain = False
    search = "auto"
    oracles: list[str] | None = None
    assume: list[int] | None = None
    select: list[str] | None = None
    deselect: list[str] | None = None
    files: list[str]
    folder = ""  # what relative paths start from, for a worker that runs elsewhere
    step_limit: int | None = None
    base = "renamable-horn"
    max_level: int | None = None
    certificate: str | None = None
    plot: str | None = None
    csv = False
    model = False
    project: list[int] | Literal["all", "used"] | None = None
    limit: int | None = None
    cubes = False
    cache_bytes: int | None = None
    marginals = False
    samples = 1
    sample_seed: int | None = None  # without one, each run draws afresh
    names = False
    verify = False
    what: str | None = None
    output: str | None = None
    max_nodes = 200
    jobs = 1
    scheduler: str | None = None
