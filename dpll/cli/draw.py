"""`dpll draw` draws the implication graph, the search tree or a level certificate.

DOT text needs nothing installed; a file is written only once the picture is complete.
"""

from __future__ import annotations

import os
from argparse import Namespace

from dpll.api.classifying import TIME_LIMIT, report_on
from dpll.cli.console import ProgressLine, UsageError, emit, print_message
from dpll.cli.inputs import assumptions_of, read_whole_formula, source_of
from dpll.cli.parser import DEFAULT_BASE
from dpll.drawing.certificate import certificate_picture
from dpll.drawing.dot import Picture
from dpll.drawing.graph import implication_graph
from dpll.drawing.search_tree import search_tree
from dpll.formats.output import writing
from dpll.formats.solver_output import read_solver_output
from dpll.solving.options import SolverOptions
from oracles.runtime.limits import Limits
from oracles.types.formula import Formula, cnf_of

KINDS = {".dot": "dot", ".gv": "dot", ".svg": "svg", ".png": "png", ".pdf": "pdf"}
USED_BY: dict[str, set[str]] = {  # Each picture uses these options, and refuses those of the others.
    "graph": set(),
    "tree": {"assume", "select", "deselect", "oracles", "seed"},
    "certificate": {"base", "seed"},
}


def run(options: Namespace) -> int:
    path = options.output
    kind = "dot" if path is None else KINDS.get(os.path.splitext(path)[1].lower())
    if kind is None:
        raise UsageError(f"the name of the picture must end in one of {', '.join(KINDS)}")
    with ProgressLine() as progress:
        formula = read_whole_formula(options.file, options, progress)
        limits = Limits(TIME_LIMIT if options.time_limit is None else options.time_limit, progress.show)
        picture = picture_of(formula, options, limits)
    if picture.is_cut:
        print_message("warning", f"the picture is cut at {options.max_nodes:,} nodes; --max-nodes sets that")
    content = picture.text().encode() if kind == "dot" else rendered(picture.text(), kind)
    if path is None:
        emit([content])
    else:
        with writing(path) as put:
            put(content)
    return 0


def picture_of(formula: Formula, options: Namespace, limits: Limits) -> Picture:
    usual = "graph" if cnf_of(formula).normalized.longest <= 2 else "tree"
    what = options.what or (usual if options.certificate is None else "certificate")
    used = {"certificate"} if what == "certificate" and options.certificate is not None else USED_BY[what]
    for name in sorted(set().union(*USED_BY.values(), ["certificate"]) - used):
        if getattr(options, name) is not None:
            picture = "a certificate from a file" if "certificate" in used else f"--what {what}"
            raise UsageError(f"--{name} has no effect on {picture}")
    assumptions, seed = assumptions_of(options, formula), options.seed or 0
    if what == "graph":
        return implication_graph(formula, options.max_nodes)
    if what == "tree":
        method = SolverOptions("dpll", options.oracles, seed)
        return search_tree(formula, method, assumptions, limits, options.max_nodes)
    if options.certificate is None:
        certificate = report_on(formula, options.base or DEFAULT_BASE, None, seed, limits).certificate
    else:
        certificate = read_solver_output(source_of(options.certificate), options.max_bytes).certificate or {}
    return certificate_picture(formula, certificate, options.max_nodes, Limits().ticks())


def rendered(text: str, kind: str) -> bytes:
    try:
        import graphviz
    except ImportError:
        raise ValueError(f"{kind.upper()} needs `pip install dpll-oracles[draw]` and Graphviz; DOT does not") from None
    try:
        return bytes(graphviz.pipe("dot", kind, text.encode(), quiet=True))
    except graphviz.ExecutableNotFound:
        raise ValueError(f"{kind.upper()} needs Graphviz's program `dot`, which is not on the PATH") from None
    except graphviz.CalledProcessError as error:
        raise ValueError(f"Graphviz failed: {error}") from None
