"""Each dialect of counting files has the value that its own tools give. The values here follow from their rules."""

import io
import pickle
from decimal import Context
from fractions import Fraction

import pytest

import dpll
from dpll.cli.main import main
from dpll.formats.counts import log10_text
from dpll.formats.reader import Reader
from oracles.runtime.limits import Limits

BODY = "p cnf 3 1\n1 2 0\n"
DIALECTS = {
    "miniC2D": (BODY + "c weights 0.3 0.7 0.2 0.8 2 3\n", "wmc", "11/5"),
    "prose about weights": ("c weights 1 to 5 were dropped\nc must multiply by hand\n" + BODY, "mc", "6"),
    "Cachet": (BODY + "w 1 0.25\n", "wmc", "5/8"),
    "Cachet without weights": (BODY + "w 1 0.25\nw 2 -1\nw 3 -1\n", "wmc", "5/2"),
    "Cachet beyond 1": (BODY + "w 1 3\n", "wmc", "2"),
    "2020": ("p wcnf 3 1\n1 2 0\nw 1 0.25 0\n", "wmc", "3"),
    "2021": (BODY + "c p weight 1 0.25 0\n", "wmc", "5/2"),
    "Arjun": ("c t mc\n" + BODY + "c p show 1 2 0\nc p optshow 1 2 3 0\nc MUST MULTIPLY BY 16 0\n", "mc", "48"),
    "older Arjun": ("c ind 1 0\n" + BODY + "c MUST MULTIPLY BY 2**70\n", "pmc", str(2**71)),
    "Arjun with weights": (BODY + "c p weight 1 1/4 0\nc MUST MULTIPLY BY 2/7 0\n", "wmc", "5/7"),
    "Arjun with no weight left": (BODY + "c MUST MULTIPLY BY 0.25 0\n", "wmc", "3/2"),
    "Arjun without a model": (BODY + "c MUST MULTIPLY BY 0 0\n", "mc", "0"),
    "ind beside show": ("c ind 1 3 0\nc p show 2 0\n" + BODY, "pmc", "2"),
    "mc beside ind": ("c t mc\nc ind 1 0\n" + BODY, "mc", "6"),
    "wmc without weights": ("c t wmc\nc p show 1 2 3 0\n" + BODY, "wmc", "6"),
    "from a spreadsheet": ("c t mc,,\nc ind 1 0,,\n" + BODY + "c,MUST,MULTIPLY,BY,2,0,,\n", "mc", "4"),
    "pmc of all": ("c t pmc\n" + BODY, "pmc", "6"),
    "pwmc": ("c t pwmc\nc p show 1 0\nc p weight 1 0.5 0\nc p weight -1 2 0\nc p weight 2 0 0\n" + BODY, "pwmc", "5/2"),
}


def read(text, **options):
    return dpll.read(io.StringIO(text), **options)


def written(formula):
    dpll.write(formula, text := io.StringIO())
    return text.getvalue()


@pytest.mark.parametrize("name", DIALECTS)
def test_the_value_by_every_way(name, tmp_path, capfd):
    text, kind, value = DIALECTS[name]
    formula = read(text, strict=True)
    for same in formula, dpll.Formula(formula), pickle.loads(pickle.dumps(formula)), read(written(formula)):
        circuit = pickle.loads(pickle.dumps(dpll.compile(same)))
        assert (same, dpll.weighted_count(same), circuit.count()) == (formula, Fraction(value), Fraction(value))
        assert "w" in kind or dpll.count(same) == int(value)
    (tmp_path / "in").write_text(text)
    for command in ["count"], ["count", "--marginals"], ["compile", "-o", str(tmp_path / "out")]:
        assert main([*command, str(tmp_path / "in")]) == 0
        lines = capfd.readouterr().out.splitlines()
        assert (lines[1], Fraction(lines[3].split()[-1])) == (f"c s type {kind}", Fraction(value))


@pytest.mark.parametrize(("lines", "count"), [("c t mc\nc p show 1 0\n", 6), ("c t pmc\nc p show 1 0\nw 1 0.5\n", 2)])
def test_the_type_wins_where_the_file_contradicts_it(lines, count):
    with pytest.warns(dpll.DimacsWarning, match=":1: the type"):
        assert dpll.count(read(lines + BODY)) == count


@pytest.mark.parametrize(
    "lines",
    [
        "c weights 0.5 0.5\n",
        "c weights 1 1 1 x 1 1\n",
        "c weights 0,5 0,5 1 1 1 1\n",
        "c MUST MULTIPLY BY 1/2 + 1i 0\n",
        "c MUST MULTIPLY BY 2**9999999999\n",
        "c MUST MULTIPLY BY 2 0\nc MUST MULTIPLY BY 2 0\n",
    ],
)
def test_a_bad_line_stops_counting_and_writing_but_not_solving(lines):
    formula = pickle.loads(pickle.dumps(dpll.Formula(read(BODY + lines, strict=True))))
    assert dpll.solve(formula)
    for use in dpll.count, dpll.weighted_count, dpll.compile, written:
        with pytest.raises(dpll.DimacsError, match=r":[34]: "):
            use(formula)


@pytest.mark.parametrize("body", ["3 1 0\n", "0.5 1 0\n", "9999999999 1 0\n", ""])
def test_maxsat_is_not_taken_for_the_form_of_2020(body):
    with pytest.raises(dpll.DimacsError, match=r":1: .*dpll minimize"):
        Reader(io.StringIO("p wcnf 3 1\n" + body), False, 1000, Limits(), False).read()  # It reads for `dpll count`.
    assert not body or read("p wcnf 3 1\n" + body).costs == {-1: Fraction(body.split()[0])}


def test_a_huge_header_gets_no_default_weights():
    with pytest.raises(dpll.DimacsError, match="unused"):
        dpll.weighted_count(read("p cnf 2000000000 0\nw 1 0.5\n"), project=[1])


def test_long_numbers_are_written_so_that_they_are_read_again():
    weights = {1: "1e-9999", 2: Fraction(1, 3**10_000), 3: "-1e9999", -3: 0}
    formula = dpll.Formula([[1]], weights=weights, multiplier=2**400_000)
    assert read(written(formula)) == formula


def test_a_formula_keeps_what_is_not_overridden():
    first = dpll.Formula([[1, 2]], names={1: "a"}, projection=[1], weights={1: 0.25, 3: 1}, multiplier=4)
    facts = {"names": {1: "a"}, "projection": [1], "weights": {1: 0.25, 3: 1}, "multiplier": 4, "variables": 3}
    for change in {}, {"names": {}}, {"projection": []}, {"weights": {}}, {"multiplier": 1}, {"variables": 9}:
        second = dpll.Formula(first, **change)
        assert ({name: getattr(second, name) for name in facts}, second == first) == (facts | change, not change)
    with pytest.raises(ValueError, match="weights: 3"):
        dpll.Formula(first, variables=2)
    with pytest.raises(ValueError, match="-1 needs a weight"):
        dpll.Formula(first, weights={1: 2})


@pytest.mark.parametrize("text", ["0.7", "0.999999998", "1.0000000000000000000000003", "3e-400", "7e400"])
def test_the_estimate_has_15_digits(text):
    assert log10_text(Fraction(text)) == f"{float(Context(prec=60).log10(Context(prec=60).create_decimal(text))):.15g}"
    assert log10_text(1 + Fraction(1, 10**400)) == "4.34294481903252e-401"


@pytest.mark.parametrize(
    "last", ["c p show 1 2 3 0", "c ind 1 2 3 0", "c p weight 1 0.35 0", "c MUST MULTIPLY BY 16 0"]
)
def test_a_file_that_ends_inside_a_line_about_the_count_is_refused(last):
    text = f"p cnf 3 1\n1 2 3 0\n{last}"
    assert dpll.read(io.StringIO(text)) == dpll.read(io.StringIO(text[:-2] + "\n"))
    for cut in (2, 3):
        with pytest.raises(dpll.DimacsError, match=r":3: the file may be cut short.*ignore_header"):
            dpll.read(io.StringIO(text[:-cut]))
    assert len(dpll.read(io.StringIO(text[:-3]), ignore_header=True)) == 1
