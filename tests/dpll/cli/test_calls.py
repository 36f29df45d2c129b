"""`dpll solve` on iCNF files, against PySAT."""

import io
import json
import lzma
from contextlib import suppress

import pytest

import dpll
from dpll.checking.faults import model_fault
from dpll.formats.incremental import IncrementalReader
from oracles.runtime.arrays import Ints
from oracles.runtime.limits import Limits
from tests.support import formulas
from tests.support.commands import run
from tests.support.reference import pysat_says, satisfies
from tests.support.shared import SHARED

SMALL = b"p inccnf\n1 2 0\na -1 0\n-2 0\na -1 3 0\na 0\n"


def assert_right_answers(text, *options):
    status, output, errors = run("-", "--json", *options, stdin=text.encode())
    answers, clauses = map(json.loads, output.splitlines()), []
    for words in (words for words in map(str.split, text.splitlines()) if words and words[0] not in "pc"):
        if words[0] != "a":
            clauses.append(list(map(int, words[:-1])))
            continue
        answer, assumptions = next(answers), list(map(int, words[1:-1]))
        if answer["status"] == "SATISFIABLE":
            assert satisfies(answer["model"], [*clauses, *([x] for x in assumptions)])
        else:
            assert set(answer["core"]) <= set(assumptions) and not pysat_says(clauses, answer["core"])
    assert (next(answers, None), errors, status) == (None, "", 10 if answer["status"] == "SATISFIABLE" else 20)


@pytest.mark.parametrize("options", [(), ("--search", "dpll", "--check"), ("--jobs", 2)])
def test_random_calls(options):
    rng, lines = next(iter(formulas.trials(1))), ["p inccnf"]
    for _ in range(40):
        lines += [" ".join(map(str, [*clause, 0])) for clause in formulas.random_cnf(rng, 20, rng.randint(0, 5))]
        lines.append(" ".join(map(str, ["a", *formulas.random_literals(rng, 23, rng.randint(0, 4)), 0])))
    assert_right_answers("\n".join(lines), *options)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["prime49", "two1", "towers05", "entertainment08"])
def test_public_files(name):
    path = SHARED / "corpus" / "incremental" / f"{name}.icnf.xz"
    if not path.exists():
        pytest.skip("there is no ../shared folder")
    assert_right_answers(lzma.decompress(path.read_bytes()).decode())


def test_the_lines_and_the_options():
    said = "s SATISFIABLE\nv -1 2 0\ns UNSATISFIABLE\nc core -1 0\ns SATISFIABLE\nv 1 -2 -3 0\n"
    assert run("-", stdin=SMALL) == (10, said, "")
    assert run("-", "--assume", 2, stdin=SMALL)[0] == 20
    assert run("-", "--explain", stdin=SMALL)[:2] == (2, "")


def test_a_model_is_checked_against_the_clauses_above_its_call():
    formula, model = dpll.Formula([[1], [-1], [2]]), Ints()
    model.extend([1])
    assert [model_fault(formula, model, Limits().ticks(), clauses=n) is None for n in (1, 2, 3)] == [True, False, False]


def test_a_conflict_limit_holds_for_each_call():
    clauses = "".join(" ".join(map(str, [*clause, 100, 0])) + "\n" for clause in formulas.pigeons(5))
    output = run(
        "-", "--conflict-limit", 2, "--oracles", "none", stdin=f"p inccnf\n{clauses}a -100 0\na 100 0".encode()
    )[1]
    assert [line for line in output.splitlines() if line[0] == "s"] == ["s UNKNOWN", "s SATISFIABLE"]


def read(text):
    reader = IncrementalReader(io.BytesIO(text), True, 1 << 20, Limits(), False)
    return list(reader.read()), [call[:2] for call in reader.calls or ()]


@pytest.mark.parametrize(
    "text",
    [
        SMALL.replace(b"\n", b"\r\n"),
        b"\xef\xbb\xbfA title\n" + SMALL.replace(b"inccnf", b"inccnf 3 2").rstrip(),
        SMALL.replace(b" ", b";"),
        SMALL.upper().replace(b"A 0", b"  A\t0 c the last"),
    ],
)
def test_a_file_as_people_save_it(text):
    assert read(text) == read(SMALL) == ([[1, 2], [-2]], [(1, [-1]), (2, [-1, 3]), (2, [])])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (b"p inccnf\n1 2\na 1 0\n", ":3: a line of assumptions stands before"),
        (b"p inccnf\na 1\n", ":2: a line of assumptions must end"),
        (b"p inccnf\na\n", ":2: a line of assumptions must end"),
        (b"p inccnf\na 1 0 2 0\n", "its only 0"),
        (b"p inccnf\na x 0\n", "'x' is not an integer"),
        (b"p inccnf\na 2147483648 0\n", "beyond the largest"),
        (b"p inccnf\np cnf 1 1\n", "a second header"),
        (b"1 0\np inccnf\n", "after the first clause"),
        (b"p inccnf x\n", "must be 'p inccnf'"),
        (b"p inccnf\nprose\n", ":2: 'prose' is not an integer"),
        (b"p inccnf\na 0\n1 0\n", ":2: clauses follow the last call"),
        (b"p cnf 1 1\na 1 0\n1 0\n", "QDIMACS"),
    ],
)
def test_bad_input_names_its_line_and_cause(text, cause):
    with pytest.raises(dpll.DimacsError, match=cause):
        read(text)


def test_damaged_files_are_read_or_refused():
    pieces = [b"a", b" ", b"\n", b"0", b"-", b"%", b"\x1a", b"p inccnf", b"c", b",", b'"', b"\xff", b"7", b""]
    accepted = 0
    for rng in formulas.trials(3000, fewest=100):
        text = bytearray(SMALL)
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text))
            text[at : at + rng.randint(0, 2)] = rng.choice(pieces)
        with suppress(dpll.DimacsError):
            clauses, calls = read(bytes(text))
            assert all(count <= len(clauses) and 0 not in assumptions for count, assumptions in calls)
            accepted += 1
    assert accepted
