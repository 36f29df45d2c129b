"""`check_proof`, against the definitions of DRAT and LRAT, PySAT's proofs, and cake_lpr where that is installed."""

import gzip
import io
import random
import shutil
import subprocess

import pytest
from pysat.solvers import Glucose4, Lingeling

import dpll
from dpll.api.checking import verdict_on
from oracles.runtime.limits import Limits
from tests.support import constraints, formulas
from tests.support.commands import dimacs
from tests.support.proofs import as_binary, as_lines, as_steps, is_rat, is_rup, lrat_holds
from tests.support.reference import pysat_says, units
from tests.support.searches import each_search, hurrying

SQUARE = [[1, 2], [-1, 2], [1, -2], [-1, -2]]
CUBE = [[a, b, c] for a in (1, -1) for b in (2, -2) for c in (3, -3)]
CUBE_PROOF = "1 2 0\nd 3 2 1 0\n1 0\n2 0\n0\n"


def verified_lrat(clauses, proof, assumptions=()):
    """The LRAT if the proof is verified, and otherwise None. The reference must accept that LRAT."""
    lrat = io.StringIO()
    if not dpll.check_proof(clauses, proof, assumptions=assumptions, lrat=lrat):
        assert lrat.getvalue() == ""
        return None
    assert lrat_holds([*clauses, *units(assumptions)], lrat.getvalue())
    return lrat.getvalue()


def own_proof(clauses, **options):
    proof = io.StringIO()
    return dpll.solve(clauses, proof=proof, **options), proof.getvalue()


def random_derivation(rng):
    """A small formula, and random steps that are valid by the definition. Many of them are RAT and not RUP."""
    formula = formulas.random_cnf(rng, 5, rng.randint(14, 26), (2, 3, 3, 3, 3))
    formula += [[*clause, rng.choice((1, -1)) * clause[0]] for clause in formula[: rng.randrange(3)]]
    clauses, steps = list(formula), []
    for _ in range(120):
        lemma = formulas.random_literals(rng, 8, rng.choice((1, 2, 2, 2, 3, 3)))
        if is_rup(clauses, []):
            break
        if rng.random() < 0.15:
            clause = rng.choice(clauses)
            rest = [other for other in clauses if other is not clause]
            if all(is_rup(rest, [x]) for x in clause if is_rup(clauses, [x])):  # it is not needed as a reason
                clauses = rest
                steps.append((True, rng.sample(clause, len(clause))))
        elif is_rat(clauses, lemma) and not (is_rup(clauses, lemma) and rng.random() < 0.7):
            clauses.append(lemma)
            steps.append((False, lemma + lemma[: rng.randrange(2)]))
    return formula, steps, is_rup(clauses, [])


def test_random_derivations_pass_exactly_if_they_refute():
    with_rat = 0
    for rng in formulas.trials(100, fewest=40):
        formula, steps, refutes = random_derivation(rng)
        lrat = verified_lrat(formula, as_lines(steps))
        assert (lrat is not None) is refutes
        assert verified_lrat(formula, io.BytesIO(as_binary(steps))) == lrat
        with_rat += any(" 0 -" in line for line in (lrat or "").splitlines())
    assert with_rat > 0


def test_random_steps_never_refute_a_formula_that_has_a_model():
    failures = 0
    for rng in formulas.trials(3000, fewest=100):
        formula = formulas.random_cnf(rng, 6, rng.randint(10, 26), (2, 3, 3))
        clauses, steps = list(formula), []
        for _ in range(25):
            if rng.random() < 0.3:
                steps.append((True, rng.choice(clauses)))
            else:
                clauses.append(formulas.random_literals(rng, 8, rng.choice((1, 2, 2, 3))))
                steps.append((False, clauses[-1]))
        if verified_lrat(formula, as_lines(steps)) is None:
            failures += 1
        else:
            assert not pysat_says(formula)
    assert failures > 0


@each_search
def test_our_proofs_pass_and_fail_without_a_needed_clause(search):
    with_rat = 0
    for rng in formulas.trials(100, fewest=4):
        clauses = constraints.mixture(rng)
        assumptions = formulas.random_literals(rng, constraints.highest(clauses), rng.choice((0, 0, 3)))
        with hurrying():
            result, proof = own_proof(clauses, assumptions=assumptions, search=search)
        lrat = verified_lrat(clauses, io.StringIO(proof), assumptions)
        assert (lrat is None) is result.satisfiable
        with_rat += " 0 -" in (lrat or "")
        while clauses and not pysat_says(clauses, assumptions):
            clauses = rng.sample(clauses, len(clauses) * 19 // 20)
        assert not dpll.check_proof(clauses, io.StringIO(proof), assumptions=assumptions)
    assert with_rat > 0 or not dpll.COMPILED


@pytest.mark.parametrize("peer", [Glucose4, Lingeling])
def test_the_proofs_of_peers_pass(peer):
    clauses = formulas.pigeons(6 if dpll.COMPILED else 3)
    with peer(bootstrap_with=clauses, with_proof=True) as solver:
        assert not solver.solve()
        assert verified_lrat(clauses, solver.get_proof())


@pytest.mark.skipif(not shutil.which("cake_lpr"), reason="cake_lpr is not on the PATH")
def test_cake_lpr_accepts_the_lrat(tmp_path):
    cases = [
        (formula, as_lines(steps)) for formula, steps, refutes in map(random_derivation, formulas.trials(60)) if refutes
    ]
    for clauses in (
        formulas.pigeons(7),
        constraints.tseitin(random.Random(1), 20),
        [[1], []],
        [[1, 2, 2], [-1, -1], [-2, 1]],
    ):
        cases.append((clauses, io.StringIO(own_proof(clauses)[1])))
    for clauses, proof in cases:
        (tmp_path / "cnf").write_bytes(dimacs(clauses))
        assert dpll.check_proof(clauses, proof, lrat=tmp_path / "lrat")
        done = subprocess.run(["cake_lpr", tmp_path / "cnf", tmp_path / "lrat"], capture_output=True, text=True)
        assert (done.stdout, done.stderr) == ("s VERIFIED UNSAT\n", "")


def test_only_the_needed_lemmas_are_checked_and_kept():
    padded = [*CUBE, [4, 5]]
    assert verified_lrat(padded, ["-4 0", *CUBE_PROOF.splitlines()]).count(" 0 ") == 7
    assert "3 of 4 lemmas" in str(dpll.check_proof(padded, ["-4 0", *CUBE_PROOF.splitlines()]))


@pytest.mark.parametrize(
    "content",
    [
        CUBE_PROOF.replace("\n", "\r\n").encode(),
        CUBE_PROOF.replace("\n", "\r").encode(),
        CUBE_PROOF.replace("\n", " ").encode(),
        CUBE_PROOF.replace(" ", "\t\n").encode(),
        CUBE_PROOF.removesuffix("\n0\n").encode(),
        CUBE_PROOF.encode("utf-8-sig"),
        CUBE_PROOF.encode("utf-16"),
        f"c Größe\no proof DRUP\n{CUBE_PROOF}s UNSATISFIABLE\n".encode("latin-1"),
        f"d 7 8 0\n{CUBE_PROOF}".encode(),
        f"2147483647 -5 0\n{CUBE_PROOF}".encode(),
        gzip.compress(CUBE_PROOF.encode(), mtime=0),
        gzip.compress(as_binary([(True, [16, 5]), (False, [2**31 - 1, -5]), *as_steps(CUBE_PROOF)]), mtime=0),
    ],
)
def test_a_proof_as_people_save_it(content):
    assert verified_lrat(CUBE, io.BytesIO(content))


def test_a_step_may_span_the_pieces_of_a_file():
    steps = [(False, [-300_000, 1]), *as_steps(CUBE_PROOF)]
    bytewise = iter([bytes([byte]) for byte in as_binary(steps)])
    wordwise = iter([word.encode() + b" " for word in " ".join(as_lines(steps)).split()])
    assert verdict_on(dpll.Formula(CUBE), [], True, bytewise, None, Limits())
    assert verdict_on(dpll.Formula(CUBE), [], False, wordwise, None, Limits())


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        (b"", None, "ends after 0 lemmas"),
        (b"1 2 0\n", None, "ends after 1 lemmas"),
        (b"c\r\n4 0\r\n-4 0\r\n0\n", 3, "line 3: the lemma '-4 0' does not follow"),
        (b"1 2 0\n0\n", 2, "the lemma '0' does not follow"),
        (b"d 3 1 2 0\n2 1 0\n1 0\n2 0\n", 2, "the lemma '2 1 0'"),
        (b"1 2 0\n1", 2, "cut short"),
        (b"1 2 0\n1 x2 0\n", 2, "'x2' is not a literal"),
        (b"1 2\nd 1 2 0\n", 2, "lacks its final 0"),
        (b"2147483648 0\n", 1, "'2147483648' is not a literal"),
        (b"1\x1b[2J 0\n", 1, r"'1\x1b[2J' is not a literal"),
        (b"a\x02\x04\x00a\x00", 2, "step 2: the lemma '0'"),
        (b"a\x02\x04\x00a\x02", 2, "cut short"),
        (b"a\x02\x04\x00x", 2, "must begin with"),
        (b"a\x01\x00", 1, "has no variable"),
        (b"a\xff\xff\xff\xff\x7f\x00", 1, "has no variable"),
        (b"a" + b"\xff" * 20 + b"\x00", 1, "has no variable"),
        (gzip.compress(CUBE_PROOF.encode(), mtime=0)[:-9], None, "gzip data is cut short"),
    ],
)
def test_a_bad_proof_names_its_line_and_leaves_an_old_lrat_alone(content, line, cause, tmp_path):
    (tmp_path / "lrat").write_text("old")
    verdict = dpll.check_proof(CUBE, io.BytesIO(content), lrat=tmp_path / "lrat")
    assert (bool(verdict), verdict.line) == (False, line)
    assert cause in verdict.message
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_deleting_a_reason_does_not_make_its_negation_rat():
    assert not dpll.check_proof([[1], [-1, 2], [2, 3]], ["d -1 2 0", "d 2 3 0", "-2 0", "0"])


def test_assumptions_are_units_after_the_formula():
    assert not dpll.check_proof(SQUARE[:3], ["0"])
    assert verified_lrat(SQUARE[:3], [], [-2])
    assert verified_lrat([], [], [5, -5])


def test_bad_arguments_and_limits(tmp_path):
    (tmp_path / "proof").write_text("2 0")
    with pytest.raises(ValueError, match="would be overwritten"):
        dpll.check_proof(SQUARE, tmp_path / "proof", lrat=str(tmp_path / "proof"))
    with pytest.raises(TypeError, match="path or an open file"):
        dpll.check_proof(SQUARE, None)
    with pytest.raises(FileNotFoundError):
        dpll.check_proof(SQUARE, "no such proof")
    with pytest.raises(ValueError, match="assumptions"):
        dpll.check_proof(SQUARE, [], assumptions=[0])
    with pytest.raises(dpll.LimitReached):
        dpll.check_proof(SQUARE, ["1 0"], time_limit=0)
