import re
import shutil
from xml.etree import ElementTree

import pytest

import dpll
from dpll.drawing.graph import implication_graph
from dpll.drawing.search_tree import search_tree
from dpll.solving.options import SolverOptions
from oracles.runtime.limits import Limits
from tests.support import formulas
from tests.support.commands import dimacs, run
from tests.support.reference import pysat_says


def parsed(text):
    """The last label and shape of each node, and the edges with their attributes."""
    nodes = {
        key: (label, shape) for key, label, shape in re.findall(r'^"(.*?)" \[label="(.*)" shape=(\w+)', text, re.M)
    }
    return nodes, re.findall(r'^"(.*?)" -> "(.*?)" \[(.*)\]', text, re.M)


def test_the_graph_has_the_implications_and_a_cycle_exactly_if_unsatisfiable():
    for rng in formulas.trials(200):
        clauses = formulas.random_cnf(rng, 8, rng.randint(1, 16), (1, 2, 2, 2, 2, 2))
        nodes, edges = parsed(implication_graph(dpll.Formula(clauses), 200).text())
        literal = {key: int(label.replace("¬", "-")) for key, (label, _) in nodes.items()}
        expected = {edge for c in clauses for edge in ((-c[0], c[-1]), (-c[-1], c[0]))}
        assert {(literal[a], literal[b]) for a, b, _ in edges} == expected
        assert pysat_says([[-literal[a], literal[b]] for a, b, style in edges if style]) == pysat_says(clauses)


@pytest.mark.parametrize("oracles", [None, []])
def test_the_tree_is_the_searchs_and_exactly_its_leaves_are_marked(oracles):
    for rng in formulas.trials(200):
        formula = dpll.Formula(formulas.borderline_cnf(rng))
        nodes, edges = parsed(search_tree(formula, SolverOptions("dpll", oracles, 0), [], Limits(), 10**6).text())
        result = dpll.solve(formula, search="dpll", oracles=oracles)
        assert len(nodes) == result.stats.nodes
        assert {key for key, (_, shape) in nodes.items() if shape == "box"} == set(nodes) - {a for a, _, _ in edges}
        for name, count in result.stats.closed_by.items():
            assert sum(label.startswith(name) for label, _ in nodes.values()) == count


@pytest.mark.parametrize("what", ["graph", "tree", "certificate"])
def test_a_large_picture_is_cut_with_a_note(what):
    clauses = formulas.chain(1, 50) if what == "graph" else formulas.pigeons(4)
    oracles = ["--oracles", "binsat"] * (what == "tree")
    status, output, errors = run("draw", "-", "--what", what, "--max-nodes", 10, *oracles, stdin=dimacs(clauses))
    assert (status, len(parsed(output)[0])) == (0, 10)
    assert "Cut at 10 nodes" in output
    assert "--max-nodes" in errors


@pytest.mark.skipif(shutil.which("dot") is None, reason="Graphviz is not installed")
def test_names_stay_text_in_svg(tmp_path):
    name = 'a"] <b>&lt; \\N [URL="x'
    assert (
        run("draw", "-", "-o", tmp_path / "g.svg", stdin=f"c 1 {name}\nc 2 \x1b[2J\np cnf 2 1\n1 2 0\n".encode())[0]
        == 0
    )
    texts = set(ElementTree.parse(tmp_path / "g.svg").getroot().itertext())
    assert {name, "\\x1b[2J"} <= texts


def test_what_cannot_be_drawn_is_refused(tmp_path):
    (tmp_path / "forged.json").write_text('{"format": 1}')
    for options, status, cause in [
        (["--what", "graph"], 1, "only a 2-CNF"),
        (["-o", tmp_path / "x.doc"], 2, ".svg"),
        (["--certificate", tmp_path / "forged.json"], 1, "not valid"),
    ]:
        found = run("draw", "-", *options, stdin=b"1 2 3 0\n")
        assert found[0] == status
        assert cause in found[2]
