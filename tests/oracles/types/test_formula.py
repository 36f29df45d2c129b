import copy
import pickle

import numpy as np
import pytest
from hypothesis import given
from pysat.formula import CNF

import dpll
from tests.support import formulas


@given(formulas.cnfs())
def test_gives_back_the_clauses_as_given(clauses):
    formula = dpll.Formula(clauses)
    assert list(formula) == clauses
    assert len(formula) == len(clauses)
    assert formula.variables == max((abs(x) for clause in clauses for x in clause), default=0)
    assert pickle.loads(pickle.dumps(formula)) == copy.deepcopy(formula) == formula


@pytest.mark.parametrize(
    "make",
    [
        lambda: ((1, -2), (2, 3)),
        lambda: (iter(clause) for clause in [[1, -2], [2, 3]]),
        lambda: np.array([[1, -2], [2, 3]]),
        lambda: np.array([[1, -2], [2, 3]], np.int32),
        lambda: [[np.int8(1), np.int64(-2)], range(2, 4)],
        lambda: CNF(from_clauses=[[1, -2], [2, 3]]),
    ],
)
def test_takes_any_iterable_of_iterables(make):
    assert list(dpll.Formula(make())) == [[1, -2], [2, 3]]
    assert dpll.solve(make(), assumptions=[-1]).model == [-1, -2, 3]


@pytest.mark.parametrize(
    ("bad", "error"),
    [
        *((literal, ValueError) for literal in (0, 2**31, -(2**31), 2**64)),
        *((literal, TypeError) for literal in (1.0, True, np.True_, "1", None, [1])),
    ],
)
def test_a_bad_literal_names_its_clause(bad, error):
    for take in (dpll.Formula, dpll.solve):
        with pytest.raises(error, match="clause 1"):
            take([[1], [2, bad]])


@pytest.mark.parametrize("bad", [None, 5, "file.cnf", [1, 2], ["12"], [None]])
def test_what_is_no_formula_is_refused(bad):
    with pytest.raises(TypeError):
        dpll.solve(bad)


def test_variables_bounds_the_literals_and_may_exceed_them():
    assert dpll.solve(dpll.Formula([[2]], variables=4)).model == [-1, 2, -3, -4]
    with pytest.raises(ValueError, match=r"clause 0.*beyond variables=1"):
        dpll.Formula([[2]], variables=1)


def test_nothing_changes_a_formula():
    clauses = [[1, 2]]
    formula = dpll.Formula(clauses, names={1: "a"}, projection=[2, 1])
    clauses[0].clear()
    next(iter(formula)).clear()
    formula.names.clear()
    formula.projection.clear()
    with pytest.raises(AttributeError):
        formula.variables = 9
    assert (list(formula), formula.names, formula.projection) == ([[1, 2]], {1: "a"}, [1, 2])


def test_sparse_numbers_cost_no_memory():
    top = 2**31 - 1
    result = dpll.solve([[top, 5], [-5], [-top, -(10**9)]])
    assert (result.value(top), result.value(10**9), result.value(-77)) == (True, False, True)
    with pytest.raises(ValueError, match=r"result\.value"):
        _ = result.model


def test_a_pickle_of_format_1_opens():
    formula = pickle.loads(
        bytes.fromhex(
            "800495c2000000000000008c146f7261636c65732e636f72652e666f726d756c61948c07726573746f72659493947d94288c"
            "06666f726d6174944b018c086c69746572616c7394432001000000feffffff00000000000000000200000003000000030000"
            "0000000000948c097661726961626c6573944b048c056e616d6573947d94284b018c0161944b028c0362206394758c0a7072"
            "6f6a656374696f6e945d94284b014b03658c056c696e6573945d94284b004b054b024b08658c087765696768746564948975"
            "859452942e"
        )
    )
    assert list(formula) == [[1, -2], [], [2, 3, 3]]
    assert (formula.variables, formula.names, formula.projection) == (4, {1: "a", 2: "b c"}, [1, 3])
    assert [formula.line_of(position) for position in range(3)] == [5, 6, 8]
