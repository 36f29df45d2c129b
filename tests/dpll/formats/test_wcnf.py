import gzip
import io
import lzma
from fractions import Fraction

import pytest

import dpll
from dpll.formats import sources
from dpll.formats.wcnf import WcnfReader
from oracles.runtime.limits import Limits
from tests.dpll.formats.test_reader import EXPECTED, FORMS
from tests.support.shared import ABSENT, SHARED

ROWS = [(None, [1, -2]), (3, [2]), (Fraction(-1, 4), [-1, 12]), (10**20, [3]), (2, [])]
NEW = "h 1 -2 0\n3 2 0\n-0.25 -1 12 0\n100000000000000000000 3 0\n2 0\n"
OLD = "p wcnf 12 5 1e30\n" + NEW.replace("h", "1" + "0" * 30)


def read(text, strict=False, ignore_header=False):
    """The weight and the literals of each clause, and the warnings."""
    content = text.encode() if isinstance(text, str) else text
    reader = WcnfReader(io.BytesIO(content), strict, 1 << 30, Limits(), ignore_header)
    formula = reader.read()
    return list(zip(reader.weights(), formula, strict=True)), reader.warnings


@pytest.mark.parametrize("chunk", [3, sources.CHUNK])
@pytest.mark.parametrize("text", [NEW, OLD], ids=["2022", "top"])
def test_each_way_to_save_it(text, chunk, monkeypatch):
    monkeypatch.setattr(sources, "CHUNK", chunk)
    variants = [text.replace(" ", blank) for blank in (" ", "\t", ",", ";", ", ", "\u00a0", "  ")]
    variants += [text.replace("\n", end) for end in ("\r\n", "\r", " c note\n", " # note\n", "\n\nc 1 x\n  ", ";;\n")]
    variants += [text.upper(), text[:-1], text + "%\n0\n", text + "\x1a", text.replace("-", "\u2212")]
    variants += [text.replace(" 0\n", " 0 "), text.replace("\n3 2", '\n"+3" "+2"'), "\ufeff" + text]
    for variant in [*variants, text.encode("utf-16"), gzip.compress(text.encode())]:
        assert read(variant, strict=True) == (ROWS, []), variant


def test_forms_that_need_the_header():
    header, _, body = OLD.partition("\n")
    assert read(f"A title\n{header}\n" + body.replace(" ", "\n"), strict=True) == (ROWS, [])
    rows, warned = read("p wcnf 3 3 9\n9 1 2\n4 -1\n-5 2 -3 1\n")
    assert (rows, len(warned)) == ([(None, [1, 2]), (4, [-1]), (-5, [2, -3, 1])], 1)


@pytest.mark.parametrize(
    "name", [name for name in EXPECTED if "clauses" in EXPECTED[name] and name != "no-header.cnf"] or [ABSENT]
)
def test_each_form_of_cnf_has_soft_clauses(name):
    rows, warned = read((FORMS / name).read_bytes())
    assert (rows, bool(warned)) == ([(1, clause) for clause in EXPECTED[name]["clauses"]], EXPECTED[name]["warns"])


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("p wcnf 1 1 9\n1 5 0\n", 1, "variable 5 is used"),
        ("p wcnf 1 1 9\n1 1 0\n1 1 0\n", 1, "there are 2"),
        ("h 1 0\nh 1 2\n", 2, "lacks its terminating 0"),
        ("h 1 0\n0\n", 2, "lone 0"),
        ("h 1 0\n3 1 2\n4 -1 0\n", 2, "goes on in the next line"),
        ("1 2 0\n-1 -2 0\n", 1, "could be literals"),
    ],
)
def test_a_warning_has_its_line_and_strict_refuses(text, line, cause):
    (warning,) = read(text)[1]
    assert (f":{line}: " in warning, cause in warning) == (True, True)
    with pytest.raises(dpll.DimacsError, match=cause):
        read(text, strict=True)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("h 1 0\n0,75 -1 0\n", 2, "comma"),
        ("h 1 0\n0,75;-1;0\n", 2, "comma"),
        ("h 1 0\n1/3 1 0\n", 2, "not a weight"),
        ("h 1 0\n2 1.5 0\n", 2, "not an integer"),
        ("h 1\nh 2 0\n", 2, "'h' is not an integer"),
        ("h 1 0\n2 -h 0\n", 2, "not an integer"),
        ("h 2147483648 0\n", 1, "largest variable"),
        ("h 1 0\n7\n", 2, "cut short"),
        ("p cnf 1 1\nh 1 0\n", 2, "every clause is soft"),
        ("p wcnf 1 1 -4\n1 1 0\n", 1, "top weight"),
        ("p wcnf 1 1\nw 1 0.5 0\n1 0\n", 2, "dpll count"),
        ("c nothing\n", None, "cut short"),
    ],
)
def test_a_refusal_names_line_and_cause(text, line, cause):
    with pytest.raises(dpll.DimacsError, match=cause) as refusal:
        read(text)
    assert refusal.value.line == line


def test_a_cut_at_any_byte_is_refused_and_never_makes_an_empty_clause():
    header, body = "p wcnf 12 3 90\n", "90 1 -2 0\n35 -12 0\n-2.5 3 0"
    for size in range(len(body)):
        with pytest.raises(dpll.DimacsError, match=r"cut short.*--ignore-header"):
            read(header + body[:size])
        rows, _ = read(header + body[:size], ignore_header=True)
        assert len(rows) >= body[:size].count(" 0")
        assert all(clause for _, clause in rows)


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(SHARED.glob("corpus/maxsat/*.wcnf.xz"))[::6] or [ABSENT], ids=str)
def test_corpus_files_read_as_a_plain_parser_reads_them(path):
    lines = [line.split() for line in lzma.decompress(path.read_bytes()).decode("latin-1").splitlines()]
    top = next((int(words[4]) for words in lines if words[:1] == ["p"] and words[4:]), float("inf"))
    rows = [(words[0], list(map(int, words[1:-1]))) for words in lines if words and words[0][0] not in "cp"]
    assert read(path.read_bytes())[0] == [(None if w == "h" or int(w) >= top else int(w), x) for w, x in rows]
