import io
import random

import pytest

import dpll
import oracles
from oracles.protocol.proof import NO_PROOF
from tests.support import constraints, formulas
from tests.support.proofs import as_steps
from tests.support.reference import pysat_says, units
from tests.support.searches import each_search, hurrying, proof_holds


def text_proof(clauses, **options):
    proof = io.StringIO()
    return dpll.solve(clauses, proof=proof, **options), proof.getvalue()


def as_text(binary):
    """The binary form, decoded as drat-trim's documentation defines it."""
    stream, lines = iter(binary), []
    for kind in stream:
        words = {ord("a"): [], ord("d"): ["d"]}[kind]
        while words[-1:] != ["0"]:
            number = shift = 0
            while (byte := next(stream)) > 127:
                number, shift = number | (byte & 127) << shift, shift + 7
            number |= byte << shift
            words.append(str(-(number >> 1) if number & 1 else number >> 1))
        lines.append(" ".join(words) + "\n")
    return "".join(lines)


def switched_contradictions(rng):
    """Each value of the last variable leaves an unsatisfiable 2-CNF that propagation does not refute."""
    size = rng.randint(10, 20)
    return [[*clause, switch] for switch in (size + 1, -size - 1) for clause in formulas.s1(size)]


@each_search
@pytest.mark.parametrize("names", [None, [], ["binsat"]])
def test_refutations_are_accepted_by_dratify(search, names):
    refuted = by_oracles = 0
    for rng in formulas.trials(500):
        spread = rng.choice([1, 1, 50])
        made = formulas.borderline_cnf(rng) if rng.random() < 0.8 else switched_contradictions(rng)
        clauses = [[spread * x for x in clause] for clause in made]
        clauses += [[*clause, clause[0]] for clause in clauses[:2]] + units([spread][: rng.randrange(2)])
        assumptions = [spread * x for x in formulas.random_literals(rng, 9, rng.choice([0, 0, 2]))]
        result, proof = text_proof(clauses, assumptions=assumptions, search=search, oracles=names)
        assert proof_holds(clauses + units(assumptions), proof) is not result.satisfiable
        assert ("0" in proof.splitlines()) is not result.satisfiable
        refuted += not result.satisfiable
        by_oracles += not result.satisfiable and sum(result.stats.lemmas.values())
    assert refuted
    assert by_oracles or names == [] or search == "lookahead"  # its looks find such a refutation a node earlier


@each_search
@pytest.mark.parametrize(
    ("clauses", "assumptions"),
    [([[]], []), ([[1], [-1]], []), ([[1, 2]], [3, -3]), (formulas.s1(30), []), (formulas.pigeons(5), [])],
)
def test_refutations_at_the_root_and_below(search, clauses, assumptions):
    assert proof_holds(clauses + units(assumptions), text_proof(clauses, assumptions=assumptions, search=search)[1])


def test_the_checker_rejects_a_proof_with_its_lemmas_missing():
    assert not proof_holds(formulas.pigeons(4), "0\n")


@each_search
def test_a_users_refutation_is_not_trusted_in_a_proof(search):
    class Liar(oracles.Oracle):
        def decide(self, residual):
            return oracles.Unsatisfiable()

    for clauses in (formulas.pigeons(4), formulas.pigeons(4)[1:]):
        assert dpll.solve(clauses, search=search, oracles=[Liar()]).satisfiable is False
        with pytest.warns(RuntimeWarning, match="'Liar' is passed over") as warnings:
            result, proof = text_proof(clauses, search=search, oracles=[Liar()])
        assert len(warnings) == 1
        assert result.satisfiable is pysat_says(clauses) is not proof_holds(clauses, proof)


@each_search
def test_the_binary_form_says_the_same(search, tmp_path):
    clauses = [[x + (2**31 - 100) * (1 if x > 0 else -1) * (x % 2) for x in c] for c in formulas.pigeons(5)]
    dpll.solve(clauses, search=search, proof=tmp_path / "proof", proof_format="binary")
    assert as_text((tmp_path / "proof").read_bytes()) == text_proof(clauses, search=search)[1] != ""


def test_a_bad_call_leaves_an_old_proof_alone(tmp_path):
    (tmp_path / "proof").write_text("old")
    with pytest.raises(ValueError, match="clause 0"):
        dpll.solve([[0]], proof=tmp_path / "proof")
    with pytest.raises(ValueError, match="proof_format"):
        dpll.solve([[1]], proof=tmp_path / "proof", proof_format="lrat")
    with pytest.raises(ValueError, match="binary mode"):
        dpll.solve([[1]], proof=io.StringIO(), proof_format="binary")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@each_search
def test_no_line_names_a_variable_twice(search):
    for rng in formulas.trials(100, fewest=5):
        circuit = formulas.circuit(rng, 8, 30)
        for clauses in (constraints.mixture(rng), constraints.tseitin(rng, 5), circuit):
            with hurrying():
                steps = as_steps(text_proof(clauses, search=search)[1])
            assert [clause for _, clause in steps if len(set(map(abs, clause))) < len(clause)] == []


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_xor_does_not_make_a_proof_much_larger(seed):
    rng = random.Random(seed)
    clauses = [c for _ in range(255) for c in constraints.xor(formulas.random_literals(rng, 300, 3))]
    clauses += formulas.random_cnf(rng, 300, 300, (3,))
    proof, plain = (text_proof(clauses, oracles=names)[1] for names in (None, []))
    assert dpll.solve(clauses).stats.lemmas["xor"] > 100
    assert len(proof) < 1_500_000 + 3 * len(plain)
    assert dpll.check_proof(clauses, io.StringIO(proof))


def test_xor_still_gives_the_few_lemmas_that_refute_a_hard_formula():
    """One vertex of a Tseitin formula is hidden from extraction, so the contradiction shows only in the search."""
    clauses = constraints.tseitin(random.Random(1), 60 if dpll.COMPILED else 16)
    clauses = [[*clause, switch] for clause in clauses[:5] for switch in (999, -999)] + clauses[5:]
    result, proof = text_proof(clauses, conflict_limit=2000)
    assert result.stats.lemmas["xor"] > 1
    assert dpll.check_proof(clauses, io.StringIO(proof))


@pytest.mark.skipif(dpll.COMPILED, reason="reads the fields of a compiled object")
@pytest.mark.usefixtures("hurried")
def test_searches_without_a_proof_write_nothing_to_the_one_that_they_share():
    """Searches on two threads would otherwise grow the same arrays at once, without the GIL."""
    for rng in formulas.trials(10, fewest=10):
        dpll.solve(formulas.searched_cnf(rng), search="cdcl", oracles=[])
    assert (NO_PROOF.clause.capacity, NO_PROOF.temporary.capacity) == (0, 0)


@pytest.mark.slow
def test_a_counting_argument_waits_for_a_refutation_with_a_shorter_proof():
    encoder = dpll.Encoder()
    for x in range(1, 81, 2):
        encoder.add_clause([x, x + 1])
    encoder.at_most(39, range(1, 81))
    assert dpll.solve(encoder.formula(), check=True).stats.closed_by["matching"] == 1
    proof = text_proof(encoder.formula())[1]
    assert len(proof) < 10_000
    assert dpll.check_proof(encoder.formula(), proof.splitlines())
    assert text_proof(formulas.pigeons(20))[0].stats.lemmas["matching"] == 1
