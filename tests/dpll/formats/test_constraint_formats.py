"""XOR lines, KNF, CNF+, OPB, WBO and WCNF as formulas, against their definitions."""

import io
import lzma
from fractions import Fraction
from itertools import product
from math import prod
from random import Random

import pytest

import dpll
from dpll import Constraint
from tests.support.stated import models_of

XOR = "p cnf 4 3\nx1 -2 3 0\n1 4 0\nx 2 4 0\n"
KNF = "p knf 3 2\nk 2 1 -2 3 0\n1 2 0\n"
PLUS = "p cnf+ 3 4\n1 -2 3 <= 1\n1 2 >= 1\nw 2*1 3*-3 >= 3\n2 0\n"
OPB = "* #variable= 4 #constraint= 2\nmin: +2 x1 -3 ~x2 x3 ;\n+1 x1 +1 x2 >= 1 ;\n-2 x1 +5 x3 = +3;\n"
WBO = "* #variable= 2 #constraint= 3\nsoft: 6 ;\n[2] +1 x1 >= 1 ;\n[3] +1 x1 +1 x2 = 2 ;\n-1 x1 -1 x2 >= -1 ;\n"
WCNF = "c soft clauses come first\n3 1 2 0\n2 -1 0\nh -2 3 0\n0.5 -3 0\n"


def read(text, **options):
    return dpll.read(io.BytesIO(text if isinstance(text, bytes) else text.encode()), **options)


def test_each_dialect_gives_its_constraints_and_their_lines():
    assert (list(read(XOR)), read(XOR).constraints) == (
        [[1, 4]],
        (Constraint("xor", [1, -2, 3]), Constraint("xor", [2, 4])),
    )
    assert [constraint.line for constraint in read(XOR).constraints] == [2, 4]
    assert [read(XOR).to_cnf().line_of(at) for at in range(7)] == [3, 2, 2, 2, 2, 4, 4]
    assert read(KNF).constraints == (Constraint("at least", [1, -2, 3], 2),)
    assert read(PLUS).constraints == (
        Constraint("at most", [1, -2, 3], 1),
        Constraint("at least", [1, 2], 1),
        Constraint("at least", [1, -3], 3, [2, 3]),
    )
    opb = read(OPB)
    assert opb.constraints == (Constraint("at least", [1, 2], 1), Constraint("exactly", [1, 3], 3, [-2, 5]))
    assert (opb.costs, opb.projection, opb.names) == ({1: 2, 5: -3}, [1, 2, 3, 4], {1: "x1", 2: "x2", 3: "x3"})


SAVED_AS = {
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "xz": lambda text: lzma.compress(text.encode()),
    "tabs": lambda text: text.replace(" ", "\t"),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0"),
    "Unicode minus": lambda text: text.replace("-", "\u2212"),
    "indented": lambda text: "\n  " + text.replace("\n", " \n\n  "),
    "Ctrl-Z": lambda text: text + "\x1a",
    "no last line break": str.rstrip,
}


@pytest.mark.parametrize("way", SAVED_AS)
@pytest.mark.parametrize("text", [XOR, KNF, PLUS, OPB, WBO, WCNF], ids=["xor", "knf", "cnf+", "opb", "wbo", "wcnf"])
def test_a_file_as_people_save_it_reads_the_same(text, way):
    assert read(SAVED_AS[way](text), strict=True) == read(text)


@pytest.mark.parametrize("text", [XOR, KNF, PLUS, OPB, WBO], ids=["xor", "knf", "cnf+", "opb", "wbo"])
def test_a_file_that_is_cut_anywhere_after_its_header_is_refused(text):
    for end in range(text.index("\n"), len(text) - 1):
        with pytest.raises(dpll.DimacsError):
            read(text[:end], strict=True)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("p cnf 2 1\nx1 2\n", 2, "must end with its only 0"),
        ("p cnf 2 1\nx1 0 2 0\n", 2, "must end with its only 0"),
        ("p cnf 2 1\nx 0\n", 2, "without literals"),
        ("p cnf 2 2\n1 2\nx1 2 0\n", 3, "before the terminating 0"),
        ("p cnf 2 1\nx1 2147483648 0\n", 2, "beyond the largest variable"),
        ("p knf 2 1\nk 1.5 1 2 0\n", 2, "'1.5' is not an integer"),
        ("p cnf+ 2 1\n1 2 <=\n", 2, "lacks its bound"),
        ("p cnf+ 2 2\n1\n2 <= 1\n", 3, "before the terminating 0"),
        ("p cnf+ 2 1\n1 0 2 <= 1\n", 2, "a 0 stands among"),
        ("p cnf+ 2 1\nw 1*1 2 <= 1\n", 2, "WEIGHT"),
        ("+1 x1 >= 1\n+1 x2 >= 1 ;\n", 1, "semicolon missing"),
        ("+1 x1 >= 1;\n+1.5 x2 >= 1 ;\n", 2, "'1.5' is not an integer"),
        ("+1 x1 >= 1;\n\n+1 x2 +3 >= 1 ;\n", 3, "has no variable"),
        ("+1 x1 >= 1;\n+1 x2 != 1 ;\n", 2, "not part of OPB"),
        ("min: +1 x1;\nmin: +1 x2;\n", 2, "second objective"),
        ("min: +1 x1\n+1 x2 >= 1;\n", 1, "semicolon missing"),
        ("soft: ;\n[-1] +1 x2 >= 1;\n", 2, "negative"),
        (f"+{'9' * 5000} x1 >= 1;\n", 1, "more than 4,000 digits"),
        ("* #variable= 2000000000 #constraint= 1\n+1 x1 >= 1;\n", 1, "unused"),
        ("p cnf 1 1\n1 0\n+1 x1 >= 1;\n", 3, "OPB"),
    ],
)
def test_bad_input_gets_its_line_and_cause(text, line, cause):
    with pytest.raises(dpll.DimacsError, match=cause) as caught:
        read(text)
    assert caught.value.line == line


def test_a_line_longer_than_a_piece_is_one_constraint():
    literals = list(range(1, 150_001))
    numbers = " ".join(map(str, literals))
    formula = read(f"p cnf+ 150000 3\n1 2 0\n{numbers} <= 7\nx{numbers} 0\n")
    assert list(formula) == [[1, 2]]
    assert formula.constraints == (Constraint("at most", literals, 7), Constraint("xor", literals))


def test_opb_in_its_looser_forms():
    loose = read("* a comment; with a semicolon\nmax: 2*b - a;\na + 2 b\n  - ~c > 0; +1*a*c < 1; * the end\n")
    assert loose.names == {1: "b", 2: "a", 3: "c"}
    assert (sorted(dpll.models(loose)), loose.costs) == ([[1, -2, -3], [1, -2, 3], [1, 2, -3]], {1: -2, 2: 1})
    assert read("+1*v3 +1*v1 >= +1;\n").constraints == (Constraint("at least", [3, 1], 1),)


def random_sum(random):
    terms = [
        (random.randint(-4, 5), random.sample([1, -1, 2, -2, 3, 4, -4], random.choice((1, 1, 2, 3)))) for _ in "ab"
    ]
    terms = terms[: random.choice((1, 2, 2))]
    text = " ".join(f"{w:+} " + " ".join(f"{'~' * (x < 0)}x{abs(x)}" for x in factors) for w, factors in terms)
    return text, lambda true: sum(w * prod(x in true for x in factors) for w, factors in terms)


@pytest.mark.parametrize("is_wbo", [False, True])
def test_optima_and_counts_of_random_files_are_those_of_the_definition(is_wbo):
    for seed in range(200 if dpll.COMPILED else 20):
        random = Random(seed)
        goal, objective = random_sum(random)
        rows = [(*random_sum(random), random.choice((">=", "=")), random.randint(-2, 2)) for _ in range(3)]
        prices, top = [random.choice((None, 1, 2, 4)) if is_wbo else None for _ in rows], random.randint(1, 8)
        text = "* #variable= 4 #constraint= 3\n" + (f"soft: {top} ;\n" if is_wbo else f"min: {goal} ;\n")
        for (terms, _, relation, bound), price in zip(rows, prices, strict=True):
            text += f"{f'[{price}] ' if price else ''}{terms} {relation} {bound} ;\n"
        costs = []
        for true in map(set, product((1, -1), (2, -2), (3, -3), (4, -4))):
            is_met = [value(true) == bound or (sign == ">=" and value(true) > bound) for _, value, sign, bound in rows]
            paid = [price for price, met in zip(prices, is_met, strict=True) if not met]
            if None not in paid and sum(paid) < top:
                costs.append(sum(paid) if is_wbo else objective(true))
        formula = read(text, strict=True)
        assert dpll.count(formula) == len(costs)
        assert dpll.Solver(formula).minimize(formula.costs).cost == min(costs, default=None)
        written = io.BytesIO()
        dpll.write(formula, written)
        again = read(written.getvalue())
        assert dpll.Solver(again).minimize(again.costs).cost == min(costs, default=None)


def test_wcnf_is_read_with_costs(tmp_path):
    (tmp_path / "soft.wcnf").write_text("3 1 2 0\n2 -1 0\n1 -2 0\n")
    forms = [read("p wcnf 2 3\n3 1 2 0\n2 -1 0\n1 -2 0\n"), dpll.read(tmp_path / "soft.wcnf")]
    for formula in [*forms, read("p wcnf 2 3 3\n3 1 2 0\n2 -1 0\n1 -2 0\n")]:
        assert dpll.Solver(formula).minimize(formula.costs).cost == 1
    assert [dpll.count(formula) for formula in forms] == [4, 4]
    assert dpll.Solver(read(WCNF)).minimize(read(WCNF).costs).cost == Fraction(1, 2)
    assert sorted(dpll.models(read(WCNF))) == sorted(models_of([[-2, 3]], 3))


def test_costs_are_left_out_of_a_cnf_file_only_with_a_warning(tmp_path):
    with pytest.warns(dpll.DimacsWarning, match="no place for costs"):
        dpll.write(read(OPB), tmp_path / "a.cnf.gz")
    assert list(dpll.read(tmp_path / "a.cnf.gz")) == list(read(OPB).to_cnf())
