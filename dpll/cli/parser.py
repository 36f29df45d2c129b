"""The grammar of the command line, with the default of every option.

A run builds only the parser of its own subcommand, since building all of them takes longer than solving a small file.
A usage error prints the usage and one line of cause, and exits with 2.
"""

from __future__ import annotations

import argparse
import re
from collections.abc import Iterable
from functools import partial

import dpll
from dpll.api.solving import PROOF_FORMATS, PROOF_SYSTEMS
from dpll.cli.paths import InputPath, OutputPath
from dpll.formats.errors import printable
from dpll.formats.sources import MAX_BYTES
from dpll.solving.options import MOST_JOBS, SEARCHES
from oracles.cnf.validation import checked_literals
from oracles.registry import BASES, BUILT_IN, DEFAULT, chosen_oracles

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn

    from oracles.types.oracle import Oracle

DEFAULT_BASE = "renamable-horn"
_INTEGERS = r"\s*[-+]?[0-9]+([\s,]+[-+]?[0-9]+)*[\s,]*"
# These are the subcommands, each with its summary and the meaning of its exit status.
COMMANDS = {
    "solve": (
        "find a model, or show that there is none",
        "10 satisfiable, 20 unsatisfiable, 30 the optimum of an OPB file, 0 unknown",
    ),
    "minimize": (
        "find a cheapest model of weighted MaxSAT, OPB or WBO",
        "30 optimum, 20 unsatisfiable, 10 a model, 0 unknown",
    ),
    "classify": ("find the classes, the structure, and the level in Pretolani's hierarchy", "0 done, 3 Ctrl-C"),
    "survey": ("classify and solve files, and show which oracles help", "0 done, 3 Ctrl-C"),
    "enumerate": ("list the models, one on each line", "0 done, 3 cut short"),
    "count": ("count the models exactly, with the file's weights if it has any", "0 done, 3 cut short"),
    "compile": ("write a decision-DNNF in d4's format", "0 done, 3 cut short"),
    "sample": ("draw models, uniformly or by the file's weights", "0 done, 3 cut short"),
    "check": ("check a proof or a model from any solver, or a level certificate", "0 it is valid, 1 it is not"),
    "convert": ("write a formula as plain CNF or, if it has costs, as WCNF", "0 done"),
    "plan": ("find a plan for a PDDL task, or prove that there is none", "0 a plan, 11 there is none, 23 out of time"),
    "draw": ("draw the implication graph, the search tree or a level certificate", "0 done"),
}


class _Parser(argparse.ArgumentParser):
    def __init__(self, **texts: Any) -> None:
        # An abbreviation that works today would break when an option is added. The width is fixed because argparse
        # would otherwise import shutil, and with it three compression libraries, in every run.
        super().__init__(allow_abbrev=False, formatter_class=partial(argparse.HelpFormatter, width=80), **texts)

    def error(self, message: str) -> NoReturn:
        super().error(printable(message))  # The message may quote an argument, such as the name of a file.


def parsed(arguments: list[str]) -> argparse.Namespace:
    if arguments and arguments[0] not in (*COMMANDS, "-h", "--help", "--version"):
        arguments = ["solve", *arguments]
    needed = arguments[:1] if arguments and arguments[0] in COMMANDS else COMMANDS
    return build_parser(needed).parse_args(_lists_attached(arguments))


def _lists_attached(arguments: list[str]) -> list[str]:
    """Join "--assume 1 -2" into one word. Otherwise "-1,2" would pass for an option, and the file for a literal."""
    joined: list[str] = []
    for argument in arguments:
        if joined and joined[-1].partition("=")[0] in ("--assume", "--project") and re.fullmatch(_INTEGERS, argument):
            joined[-1] += ("," if "=" in joined[-1] else "=") + argument
        else:
            joined.append(argument)
    return joined


def build_parser(names: Iterable[str] = COMMANDS) -> argparse.ArgumentParser:
    parser = _Parser(
        prog="dpll",
        description="A SAT solver that asks oracles, at every node, whether the rest is easy.",
        epilog="`dpll FILE` is short for `dpll solve FILE`. `dpll COMMAND --help` lists a command's options.",
    )
    form = "compiled" if dpll.COMPILED else "interpreted"
    parser.add_argument("--version", action="version", version=f"dpll {dpll.__version__} ({form})")
    commands = parser.add_subparsers(prog="dpll", dest="command", required=True, metavar="COMMAND")
    for name in names:
        summary, exits = COMMANDS[name]
        description, epilog = f"{summary[0].upper()}{summary[1:]}.", f"Exit status: {exits}, 1 error, 2 usage error."
        sub = commands.add_parser(name, help=summary, description=description, epilog=epilog)
        if name == "plan":
            _plan_options(sub)
        elif name == "convert":
            _input_options(sub, name)
            sub.add_argument("output", type=_output, metavar="OUT", help="a name in .cnf leaves costs out; - prints it")
        else:
            _input_options(sub, name)
            _shared_options(sub, name)
            _analysis_options(sub, name)
            _own_options(sub, name)
    return parser


def _plan_options(sub: _Parser) -> None:
    add = sub.add_argument
    add("domain", type=InputPath, metavar="DOMAIN", help="PDDL, plain or gzip, bzip2 or xz; - is standard input")
    add("problem", type=InputPath, metavar="PROBLEM", help="likewise")
    add("--cheapest", action="store_true", help="improve the plan until it is optimal, or until a limit or Ctrl-C")
    add("--time-limit", type=_seconds, metavar="SECONDS", help="stop after this long, grounding included")
    add("--jobs", type=_jobs, default=1, metavar="N", help="run so many searches side by side")
    add("--json", action="store_true", help="print JSON")


def _input_options(sub: _Parser, name: str) -> None:
    add = sub.add_argument
    kind = {"minimize": "WCNF", "solve": "DIMACS, iCNF", "convert": "DIMACS, WCNF"}.get(name, "DIMACS") + ", OPB or WBO"
    about = f"{kind}, plain or gzip, bzip2 or xz; - is standard input"
    if name in ("classify", "survey"):
        add("files", nargs="+", type=InputPath, metavar="FILE", help=f"{about}; or a folder of such files")
    else:
        add("file", type=InputPath, metavar="FILE", help=about)
    if name not in ("draw", "convert"):
        add("--json", action="store_true", help="print JSON")
    add("--strict", action="store_true", help="refuse a file that would get a warning")
    add("--ignore-header", action="store_true", help="read a file that looks cut short")
    add("--max-bytes", type=_count, default=MAX_BYTES, metavar="N", help="cap on decompressed size (default: 4 GiB)")


def _shared_options(sub: _Parser, name: str) -> None:
    add = sub.add_argument
    if name in ("solve", "minimize", "classify", "survey", "count"):
        add("--jobs", type=_jobs, default=1, metavar="N", help="share the work among so many local workers")
    if name in ("solve", "classify", "survey", "count"):
        add("--scheduler", metavar="ADDRESS", help="or among the workers of this Dask scheduler")
    if name not in ("classify", "check"):
        about = f"comma-separated, from {', '.join(BUILT_IN)}; module:Class; or none (default: {','.join(DEFAULT)})"
        add("--oracles", type=_oracles, metavar="NAMES", help=about)
    if name not in ("minimize", "classify", "survey"):
        add("--assume", type=_literals, action="extend", metavar="LITERALS", help="such as --assume 3 -7")
        add("--select", action="append", metavar="NAME", help="assume that the named variable is true")
        add("--deselect", action="append", metavar="NAME", help="assume that the named variable is false")
    if name in ("enumerate", "count", "compile", "sample"):
        about = "such as --project 1 2 5; or all, used or none (default: the file's `c ind` or `c p show`, else all)"
        add("--project", type=_projection, metavar="VARIABLES", help=about)
        add("--time-limit", type=_seconds, metavar="SECONDS", help="give up after this long")
    if name in ("count", "compile", "sample"):
        add("--cache-bytes", type=_count, metavar="N", help="cap on the cache (default: 1 GiB)")
    if name in ("solve", "minimize", "classify", "survey"):
        add("--seed", type=_count, default=0, metavar="N", help="varies the search (default: 0)")
    if name in ("solve", "minimize", "survey"):
        add("--check", action="store_true", help="verify each step of the search with the proof checker")
        add("--no-symmetry", dest="symmetry", action="store_false", help="do not look for symmetries to break")
    if name in ("solve", "minimize"):
        about = "stop once the cost is within this share of its bound, such as 0.01"
        add("--gap", type=_gap, default=0, metavar="SHARE", help=about)
    if name not in ("check", "draw", "survey"):
        add("--stats", action="store_true", help="print the work done")


def _analysis_options(sub: _Parser, name: str) -> None:
    """These are the options that `survey` shares with `solve` and `classify`."""
    add = sub.add_argument
    if name in ("solve", "survey"):
        add("--search", choices=SEARCHES, default="auto", help="the search to use (default: auto)")
    if name in ("classify", "survey"):
        about = f"the class of level 0, or module:Class (default: {DEFAULT_BASE})"
        add("--base", type=_base, choices=_Bases(BASES), default=DEFAULT_BASE, help=about)
        add("--max-level", type=_count, metavar="N", help="stop once the level is shown to exceed N")
        add("--csv", action="store_true", help="print CSV")


def _own_options(sub: _Parser, name: str) -> None:
    add = sub.add_argument
    if name == "solve":
        add("--time-limit", type=_seconds, metavar="SECONDS", help="answer UNKNOWN after this long")
        add("--conflict-limit", type=_count, metavar="N", help="answer UNKNOWN after so many conflicts")
        add("--proof", type=OutputPath, metavar="FILE", help="write a proof; assumptions count as unit clauses")
        add("--proof-format", choices=PROOF_FORMATS, help="of the proof (default: text)")
        add("--proof-system", choices=PROOF_SYSTEMS, help="only sr lets symmetries be broken (default: drat)")
        add("--explain", action="store_true", help="if unsatisfiable, print a minimal set of clauses to blame")
    elif name == "minimize":
        add("--time-limit", type=_seconds, metavar="SECONDS", help="print the best model after this long")
    elif name == "classify":
        add("--time-limit", type=_seconds, metavar="SECONDS", help="for each file (default: 10)")
        about = "stop after so many steps instead, with the same report on any machine"
        add("--step-limit", type=_count, metavar="N", help=about)
        add("--certificate", type=OutputPath, metavar="FILE", help="write the evidence, for `dpll check`")
        add("--plot", type=OutputPath, metavar="FILE", help="draw the bounds of all files: .svg, .png or .pdf")
        add("--model", action="store_true", help="print the model, if one was found")
    elif name == "survey":
        add("--time-limit", type=_seconds, default=10.0, metavar="SECONDS", help="for each run (default: 10)")
        add("--conflict-limit", type=_count, metavar="N", help="also stop each run after so many conflicts")
        add("--level-limit", type=_seconds, default=1.0, metavar="SECONDS", help="to classify each file (default: 1)")
        add("--plot", type=OutputPath, metavar="FILE", help="draw what each oracle gains: .svg, .png or .pdf")
    elif name == "enumerate":
        add("--limit", type=_count, metavar="N", help="stop after so many lines")
        add("--cubes", action="store_true", help="list disjoint partial assignments instead")
        add("--verify", action="store_true", help="check each line against the input first")
    elif name == "count":
        add("--marginals", action="store_true", help="also count the models in which each variable is true")
    elif name == "compile":
        add("-o", "--output", type=_output, metavar="FILE", help="write it there, and print its count")
    elif name == "sample":
        add("-n", "--samples", type=_count, default=1, metavar="N", help="how many (default: 1)")
        add("--seed", type=_count, metavar="N", help="for the same samples each time")
        add("--names", action="store_true", help="list the true variables by name, between tabs")
    elif name == "check":
        about = "a DRAT or SR proof, s and v lines, MiniSat's result file, JSON, bare literals, or a certificate"
        add("answer", type=InputPath, metavar="ANSWER", help=about)
        add("--lrat", type=OutputPath, metavar="OUT", help="write the trimmed proof as LRAT")
    elif name == "draw":  # --base and --seed stay None unless given, since a picture that ignores them refuses them.
        add("--what", choices=("graph", "tree", "certificate"), help="default: graph for a 2-CNF, else tree")
        add("-o", "--output", type=_output, metavar="FILE", help=".dot, .svg, .png or .pdf (default: print DOT)")
        add("--max-nodes", type=_count, default=200, metavar="N", help="cut the picture there (default: 200)")
        add("--certificate", type=InputPath, metavar="FILE", help="draw this one, instead of classifying")
        add(
            "--base",
            type=_base,
            choices=_Bases(BASES),
            help=f"to classify over, or module:Class (default: {DEFAULT_BASE})",
        )
        add("--time-limit", type=_seconds, metavar="SECONDS", help="to search or classify (default: 10)")
        add("--seed", type=_count, metavar="N", help="varies the search (default: 0)")


def _output(text: str) -> OutputPath | None:
    """Parse the path of a result that goes to standard output by default. None stands for "-"."""
    return None if text == "-" else OutputPath(text)


def _count(text: str) -> int:
    if not re.fullmatch("[0-9]{1,19}", text) or int(text) >= 1 << 63:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0 to 2^63 - 1")
    return int(text)


def _jobs(text: str) -> int:
    if not re.fullmatch("[0-9]{1,4}", text) or not 1 <= int(text) <= MOST_JOBS:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1 to {MOST_JOBS}")
    return int(text)


def _seconds(text: str) -> float:
    try:
        if float(text) >= 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds, 0 or more")


def _gap(text: str) -> float:
    if not re.fullmatch(r"[0-9]{0,9}\.?[0-9]{1,30}([eE]-[0-9]{1,2})?", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a share, such as 0.01 for 1%")
    return float(text)


def _literals(text: str) -> list[int]:
    if text.strip() and not re.fullmatch(_INTEGERS, text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a list of integers; for a name, use --select or --deselect")
    try:
        return checked_literals(map(int, text.replace(",", " ").split()), repr(text))
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _projection(text: str) -> list[int] | str:
    if text in ("all", "used"):
        return text
    if not re.fullmatch(r"none|[\s,+0-9]*", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a list of variables, all, used or none")
    return [] if text == "none" else _literals(text)


def _own(word: str) -> str | Oracle:
    """Only the command line takes `module:Class`. In Python, a name must never run code that was not installed."""
    if ":" not in word:
        return word
    from dpll.cli.own_oracles import own_oracle

    return own_oracle(word)


def _oracles(text: str) -> list[Oracle]:
    words = [] if text == "none" else dict.fromkeys(text.replace(",", " ").split())
    try:
        return list(chosen_oracles(map(_own, words)).values())
    except (TypeError, ValueError) as error:
        raise argparse.ArgumentTypeError(f"{error}{', or none' * str(error).startswith('unknown')}") from None


def _base(text: str) -> str | Oracle:
    if text in BASES:
        return text
    from dpll.tasks.hierarchy.problem import Base

    try:
        return Base(_own(text)).oracle
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


class _Bases(list[str]):
    """The help lists these names, but whatever `_base` has accepted is a valid choice."""

    def __contains__(self, base: object) -> bool:
        return True
