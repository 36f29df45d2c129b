"""The examples in docstrings, in the manual and in examples/ run and say what they claim."""

import doctest
import inspect
import re
import sys

import pytest

import dpll
import dpll.compat
import oracles
from bench.racing import figures_in
from tests.support.commands import run
from tests.support.shared import ROOT

PUBLIC = [getattr(package, name) for package in (dpll, dpll.compat, oracles) for name in package.__all__]
MODULES = sorted({thing.__module__ for thing in PUBLIC if callable(thing)})
PAGES = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if ">>>" in page.read_text()]


@pytest.mark.parametrize("module", MODULES)
def test_docstrings(module):
    results = doctest.testmod(sys.modules[module])
    assert (results.failed, results.attempted > 0) == (0, ">>>" in inspect.getsource(sys.modules[module]))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_pages(page, tmp_path, monkeypatch):
    """They run in an empty folder, but for the files that the page tells its reader to save."""
    text = page.read_text()
    for source, name in re.findall(r"```python\n(# (\w+\.py)\n.*?)```", text, re.DOTALL):
        (tmp_path / name).write_text(source)
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    test = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, page.name, str(page), 0)
    assert [
        example.source for example in test.examples if re.search(r"\b(examples|tests|bench)\b", example.source)
    ] == []
    assert doctest.DocTestRunner().run(test).failed == 0


def test_the_example_oracle():
    status, output, _ = run("-m", "examples.dual_horn", command=[sys.executable])
    assert (status, output.splitlines()[-1]) == (0, "nodes closed: {'dual-horn': 1}")


def test_make_example_shows_an_oracle_below_the_root():
    (line,) = (line for line in (ROOT / "Makefile").read_text().splitlines() if "examples/" in line)
    status, output, _ = run(*line.partition(";")[0].split()[1:])
    figures = figures_in(output.splitlines())
    assert (status, figures["nodes"], figures["closed by binsat"]) == (20, 7, 4)
