"""The grammar of the command line.

A usage error prints the usage and one line of cause, and exits with 2.
"""

from __future__ import annotations

import argparse
import re
from typing import NoReturn

import dpll
from dpll.api.jobs import MOST_JOBS
from dpll.api.solving import PROOF_FORMATS
from dpll.cli.options import Options, UsageError
from dpll.cli.paths import InputPath, OutputPath
from dpll.formats.errors import printable
from dpll.solving.options import SEARCHES
from oracles.cnf.validation import checked_literals
from oracles.registry import BASES, BUILT_IN, DEFAULT, chosen_oracles

COMMANDS = ("solve", "minimize", "classify", "enumerate", "count", "compile", "sample", "check", "draw")
_INTEGERS = re.compile(r"\s*[-+]?[0-9]+([\s,]+[-+]?[0-9]+)*[\s,]*")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))  # it may quote an argument, such as the name of a file


def parsed(arguments: list[str]) -> Options:
    if arguments and arguments[0] not in (*COMMANDS, "-h", "--help", "--version"):
        arguments = ["solve", *arguments]
    parser = _parser()
    options = Options()
    vars(options).update(vars(parser.parse_args(_lists_attached(arguments))))
    if "proof_format" in vars(options) and options.proof is None:
        raise UsageError("--proof-format has no effect without --proof")
    return options


def _lists_attached(arguments: list[str]) -> list[str]:
    """Join "--assume 1 -2" into one word. Otherwise "-1,2" would pass for an option, and the file for a literal."""
    joined: list[str] = []
    for argument in arguments:
        if joined and joined[-1].partition("=")[0] in ("--assume", "--project") and _INTEGERS.fullmatch(argument):
            joined[-1] += ("," if "=" in joined[-1] else "=") + argument
        else:
            joined.append(argument)
    return joined


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="dpll",
        description="A SAT solver that asks oracles, at every node, whether the rest is easy.",
        epilog="`dpll FILE` is short for `dpll solve FILE`. `dpll COMMAND --help` lists a command's options.",
        allow_abbrev=False,
    )
    form = "compiled" if dpll.COMPILED else "interpreted"
    parser.add_argument("--version", action="version", version=f"dpll {dpll.__version__} ({form})")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, exits: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"Exit status: {exits}, 1 error, 2 usage error.",
            argument_default=argparse.SUPPRESS,
            allow_abbrev=False,  # an abbreviation that works today would break when an option is added
        )
        about = f"{'WCNF' if name == 'minimize' else 'DIMACS CNF'}, plain or gzip, bzip2 or xz; - is standard input"
        if name == "classify":
            sub.add_argument(
                "files", nargs="+", type=InputPath, metavar="FILE", help=f"{about}; or a folder of such files"
            )
        else:
            sub.add_argument("file", type=InputPath, metavar="FILE", help=about)
        if name != "draw":
            sub.add_argument("--json", action="store_true", help="print JSON")
        sub.add_argument("--strict", action="store_true", help="refuse a file that would get a warning")
        sub.add_argument("--ignore-header", action="store_true", help="read a file that looks cut short")
        sub.add_argument("--max-bytes", type=_count, metavar="N", help="cap on decompressed size (default: 4 GiB)")
        if name in ("solve", "classify", "count"):
            sub.add_argument("--jobs", type=_jobs, metavar="N", help="share the work among so many local processes")
            sub.add_argument("--scheduler", metavar="ADDRESS", help="or among the workers of this Dask scheduler")
        return sub

    _solve_options(
        command("solve", "find a model, or show that there is none", "10 satisfiable, 20 unsatisfiable, 0 unknown")
    )
    minimize = command(
        "minimize", "find a cheapest model of weighted MaxSAT", "30 optimum, 20 unsatisfiable, 10 a model, 0 unknown"
    )
    _oracles_option(minimize)
    minimize.add_argument("--time-limit", type=_seconds, metavar="SECONDS", help="print the best model after this long")
    minimize.add_argument("--seed", type=_count, metavar="N", help="varies the search (default: 0)")
    _check_option(minimize)
    minimize.add_argument("--stats", action="store_true", help="print the work done")
    _classify_options(
        command("classify", "find the classes, and the level in Pretolani's hierarchy", "0 done, 3 Ctrl-C")
    )
    listing = command("enumerate", "list the models, one on each line", "0 done, 3 cut short")
    _model_options(listing)
    listing.add_argument("--limit", type=_count, metavar="N", help="stop after so many lines")
    listing.add_argument("--cubes", action="store_true", help="list disjoint partial assignments instead")
    listing.add_argument("--verify", action="store_true", help="check each line against the input first")
    count = command("count", "count the models exactly, with the file's weights if it has any", "0 done, 3 cut short")
    count.add_argument("--marginals", action="store_true", help="also count the models in which each variable is true")
    compiling = command("compile", "write a decision-DNNF in d4's format", "0 done, 3 cut short")
    compiling.add_argument("-o", "--output", type=_output, metavar="FILE", help="write it there, and print its count")
    sample = command("sample", "draw models, uniformly or by the file's weights", "0 done, 3 cut short")
    sample.add_argument("-n", "--samples", type=_count, metavar="N", help="how many (default: 1)")
    sample.add_argument("--seed", dest="sample_seed", type=_count, metavar="N", help="for the same samples each time")
    sample.add_argument("--names", action="store_true", help="list the true variables by name, between tabs")
    for counting in count, compiling, sample:
        _model_options(counting)
        counting.add_argument("--cache-bytes", type=_count, metavar="N", help="cap on the cache (default: 1 GiB)")
    check = command(
        "check", "check a DRAT proof or a model from any solver, or a level certificate", "0 it is valid, 1 it is not"
    )
    check.add_argument(
        "answer",
        type=InputPath,
        metavar="ANSWER",
        help="a DRAT proof, s and v lines, MiniSat's result file, JSON, bare literals, or a certificate",
    )
    check.add_argument("--lrat", type=OutputPath, metavar="OUT", help="write the trimmed proof as LRAT")
    _assumption_options(check)
    _draw_options(command("draw", "draw the implication graph, the search tree or a level certificate", "0 done"))
    return parser


def _draw_options(draw: argparse.ArgumentParser) -> None:
    draw.add_argument("--what", choices=("graph", "tree", "certificate"), help="default: graph for a 2-CNF, else tree")
    draw.add_argument(
        "-o", "--output", type=_output, metavar="FILE", help=".dot, .svg, .png or .pdf (default: print DOT)"
    )
    draw.add_argument("--max-nodes", type=_count, metavar="N", help="cut the picture there (default: 200)")
    draw.add_argument("--certificate", type=InputPath, metavar="FILE", help="draw this one, instead of classifying")
    draw.add_argument("--base", choices=BASES, help="to classify over (default: renamable-horn)")
    _oracles_option(draw)
    _assumption_options(draw)
    draw.add_argument("--time-limit", type=_seconds, metavar="SECONDS", help="to search or classify (default: 10)")
    draw.add_argument("--seed", type=_count, metavar="N", help="varies the search (default: 0)")


def _oracles_option(sub: argparse.ArgumentParser) -> None:
    about = f"comma-separated, from {', '.join(BUILT_IN)}; or none (default: {','.join(DEFAULT)})"
    sub.add_argument("--oracles", type=_oracles, metavar="NAMES", help=about)


def _check_option(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("--check", action="store_true", help="verify each step of the search with the proof checker")


def _assumption_options(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("--assume", type=_literals, action="extend", metavar="LITERALS", help="such as --assume 3 -7")
    sub.add_argument("--select", action="append", metavar="NAME", help="assume that the named variable is true")
    sub.add_argument("--deselect", action="append", metavar="NAME", help="assume that the named variable is false")


def _model_options(sub: argparse.ArgumentParser) -> None:
    about = "such as --project 1 2 5; or all, used or none (default: the file's `c ind` or `c p show`, else all)"
    sub.add_argument("--project", type=_projection, metavar="VARIABLES", help=about)
    _oracles_option(sub)
    _assumption_options(sub)
    sub.add_argument("--time-limit", type=_seconds, metavar="SECONDS", help="give up after this long")
    sub.add_argument("--stats", action="store_true", help="print the work done")


def _classify_options(classify: argparse.ArgumentParser) -> None:
    classify.add_argument("--base", choices=BASES, help="the class of level 0 (default: renamable-horn)")
    classify.add_argument("--max-level", type=_count, metavar="N", help="stop once the level is shown to exceed N")
    classify.add_argument("--time-limit", type=_seconds, metavar="SECONDS", help="for each file (default: 10)")
    about = "stop after so many steps instead, with the same report on any machine"
    classify.add_argument("--step-limit", type=_count, metavar="N", help=about)
    classify.add_argument("--certificate", type=OutputPath, metavar="FILE", help="write the evidence, for `dpll check`")
    classify.add_argument(
        "--plot", type=OutputPath, metavar="FILE", help="draw the bounds of all files: .svg, .png or .pdf"
    )
    classify.add_argument("--model", action="store_true", help="print the model, if one was found")
    classify.add_argument("--csv", action="store_true", help="print CSV")
    classify.add_argument("--seed", type=_count, metavar="N", help="varies the local search (default: 0)")
    classify.add_argument("--stats", action="store_true", help="print the work done")


def _solve_options(solve: argparse.ArgumentParser) -> None:
    solve.add_argument("--search", choices=SEARCHES, help="the search to use (default: auto)")
    _oracles_option(solve)
    _assumption_options(solve)
    solve.add_argument("--time-limit", type=_seconds, metavar="SECONDS", help="answer UNKNOWN after this long")
    solve.add_argument("--conflict-limit", type=_count, metavar="N", help="answer UNKNOWN after so many conflicts")
    solve.add_argument(
        "--proof", type=OutputPath, metavar="FILE", help="write a DRAT proof; assumptions count as unit clauses"
    )
    solve.add_argument("--proof-format", choices=PROOF_FORMATS, help="of the proof (default: text)")
    solve.add_argument(
        "--explain", action="store_true", help="if unsatisfiable, print a minimal set of clauses to blame"
    )
    _check_option(solve)
    solve.add_argument("--seed", type=_count, metavar="N", help="varies the search (default: 0)")
    solve.add_argument("--stats", action="store_true", help="print the work done, and what each oracle did")


def _output(text: str) -> OutputPath | None:
    """For a result that goes to standard output unless a file is named."""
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


def _literals(text: str) -> list[int]:
    if text.strip() and not _INTEGERS.fullmatch(text):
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


def _oracles(text: str) -> list[str]:
    names = [] if text == "none" else text.replace(",", " ").split()
    try:
        return list(chosen_oracles(names))
    except ValueError as error:
        raise argparse.ArgumentTypeError(f"{error}, or none") from None
