"""`dpll-minisat [FLAGS] [IN [OUT]]`: MiniSat's arguments, result file and exit status.

Invariant: a flag that only steers MiniSat's own heuristics is accepted and ignored; any other unknown one is refused.
"""

from __future__ import annotations

import sys
from contextlib import nullcontext

from dpll.cli import solve
from dpll.cli.console import emit
from dpll.cli.inputs import target_of
from dpll.cli.main import guarded
from dpll.cli.options import Options, UsageError
from dpll.formats.answers import statistics_lines
from dpll.formats.numerals import spelled
from dpll.formats.output import writing

USAGE = """usage: dpll-minisat [FLAGS] [IN [OUT]]

Solves the DIMACS file IN, or standard input, and writes SAT and a model, UNSAT or INDET to OUT.
Exit status: 10 satisfiable, 20 unsatisfiable, 0 unknown, 1 error, 2 usage error.

  -verb=0|1|2       0 prints the answer alone
  -cpu-lim=SECONDS  answer INDET after this long
  -mem-lim=MB       cap on memory
  -rnd-seed=N       varies the search
  -strict           refuse a file that would get a warning

MiniSat's flags for its heuristics, such as -no-luby or -var-decay=0.9, are accepted and ignored.
"""
SWITCHES = {"pre", "elim", "asymm", "rcheck", "luby", "rnd-init", "strict"}
SETTINGS = {"verb", "cpu-lim", "mem-lim", "rnd-seed", "rnd-freq", "var-decay", "cla-decay", "rinc", "rfirst"}
SETTINGS |= {"gc-frac", "simp-gc-frac", "ccmin-mode", "phase-saving", "min-learnts", "grow", "sub-lim", "cl-lim"}
WORDS = {True: ("SATISFIABLE", "SAT"), False: ("UNSATISFIABLE", "UNSAT"), None: ("INDETERMINATE", "INDET")}


def main(arguments: list[str] | None = None) -> int:
    return guarded(lambda: run(sys.argv[1:] if arguments is None else arguments))


def run(arguments: list[str]) -> int:
    if {"--help", "--help-verb", "-help", "-h"} & set(arguments):
        emit([USAGE.encode()])
        return 0
    files = [word for word in arguments if word == "-" or not word.startswith("-")]
    flags = dict(flag(word) for word in arguments if word not in files)
    if len(files) > 2:
        raise UsageError(f"expected an input and a result file, not {len(files)} files")
    options = Options()
    options.file = files[0] if files else "-"
    options.strict = bool(flags.get("strict"))
    options.time_limit = flags.get("cpu-lim") or None
    options.seed = int(flags.get("rnd-seed", 0))
    if flags.get("mem-lim"):
        limit_memory(int(flags["mem-lim"]) << 20)
    # Opened first, so that a path that cannot be written does not cost a whole search.
    with writing(target_of(files[1], options)) if files[1:] else nullcontext(len) as put:
        result, model, _ = solve.answer(options)
        put(f"{WORDS[result.satisfiable][1]}\n".encode())
        if model is not None:
            put(spelled(model, 0, len(model)) + b"0\n")
    if flags.get("verb", 1):
        emit(line[2:] for line in statistics_lines(result.stats))
    emit([f"{WORDS[result.satisfiable][0]}\n".encode()])
    return solve.EXIT_STATUS[result.satisfiable]


def flag(word: str) -> tuple[str, float]:
    name, equals, text = word[1:].partition("=")
    if not equals and name.removeprefix("no-") in SWITCHES:
        return name.removeprefix("no-"), not name.startswith("no-")
    if name not in SETTINGS:
        raise UsageError(f"unknown flag {word!r}; --help lists the flags")
    try:
        if 0 <= float(text) < 1 << 40 or (name in ("grow", "sub-lim", "cl-lim") and float(text) < 0):
            return name, float(text)
    except ValueError:
        pass
    raise UsageError(f"-{name} needs a number that is not negative, as in -{name}=1")


def limit_memory(size: int) -> None:
    import resource

    _, most = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (size if most == resource.RLIM_INFINITY else min(size, most), most))
