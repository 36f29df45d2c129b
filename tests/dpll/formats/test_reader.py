import bz2
import gzip
import io
import json
import lzma
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

import dpll
from dpll.formats import sources
from tests.support import formulas
from tests.support.commands import dimacs
from tests.support.shared import ABSENT, SHARED, clauses_of, corpus

FORMS = SHARED / "forms"
EXPECTED = json.loads((FORMS / "expected.json").read_text()) if FORMS.exists() else {}


def read(source, **options):
    """The formula, and the warnings' texts."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        formula = dpll.read(io.BytesIO(source) if isinstance(source, bytes) else source, **options)
    assert all(warning.category is dpll.DimacsWarning for warning in caught)
    return formula, [str(warning.message) for warning in caught]


@pytest.mark.parametrize("chunk", [7, sources.CHUNK])
@pytest.mark.parametrize("name", list(EXPECTED) or [ABSENT])
def test_each_shared_form(name, chunk, monkeypatch):
    monkeypatch.setattr(sources, "CHUNK", chunk)
    expected = EXPECTED[name]
    if "refused" in expected:
        with pytest.raises(dpll.DimacsError) as refusal:
            dpll.read(FORMS / name)
        assert expected["refused"] in str(refusal.value).replace(str(FORMS / name), "").lower()
        return
    formula, warned = read(FORMS / name)
    assert (list(formula), formula.variables) == (expected["clauses"], expected["variables"])
    assert formula.names == {int(variable): text for variable, text in expected.get("names", {}).items()}
    assert formula.projection == expected.get("projection")
    assert bool(warned) is expected["warns"]
    if warned:
        with pytest.raises(dpll.DimacsError):
            dpll.read(FORMS / name, strict=True)


@pytest.mark.slow
@pytest.mark.parametrize("entry", corpus(lambda row: int(row["clauses"]) < 30_000))
def test_corpus_files_read_as_a_plain_parser_reads_them(entry):
    assert list(read(entry["path"])[0]) == clauses_of(entry["path"])


NUMBERS = st.integers(1, 10).flatmap(lambda digits: st.integers(1, min(10**digits, 2**31 - 1)))
WIDE_CNFS = st.lists(st.lists(st.one_of(NUMBERS, NUMBERS.map(int.__neg__)), max_size=5), max_size=8)


@given(WIDE_CNFS, st.randoms(use_true_random=False), st.sampled_from(["\n", "\r\n", "\r"]), st.integers(1, 40))
def test_any_spacing_in_any_chunks(clauses, rng, newline, chunk):
    text, lines = f"p cnf {2**31 - 1} {len(clauses)}{newline}", []
    for clause in clauses:
        lines.append(text.count(newline) + 1)
        for number in [*clause, 0]:
            text += str(number) + rng.choice(
                [" ", " ", "\t", "  ", newline, f" {newline} ", f"{newline}c 1 x{newline}"]
            )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sources, "CHUNK", chunk)
        formula, warned = read(text.encode())
    assert (list(formula), warned) == (clauses, [])
    assert [formula.line_of(position) for position in range(len(clauses))] == lines


@given(st.lists(st.sampled_from([*"0012-+ \t\n\n\r\v\fcp%,.x\0\x1a\xa0", "p cnf 2 2\n", "9" * 11]), max_size=25))
def test_garbage_is_read_or_refused_with_a_place(parts):
    try:
        formula, _ = read("".join(parts).encode())
    except dpll.DimacsError as error:
        assert str(error).startswith("<input>" if error.line is None else f"<input>:{error.line}: ")
    else:
        assert all(0 < abs(x) <= formula.variables for clause in formula for x in clause)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (b"p cnf 2 1\n1-2 0\n", 2, "1-2"),
        (b"p cnf 2 1\n1 - 2 0\n", 2, "'-'"),
        (b"p cnf 2 1\n\n2147483648 0\n", 3, "2147483648"),
        (b"p cnf 2 1\n-2147483648 0\n", 2, "2147483648"),
        (b"p cnf 2\n1 0\n", 1, "header"),
        (b"1 0\np cnf 1 1\n", 2, "header"),
        (b"p cnf 1 1\n1 0\n%\n0\n-1 0\n", 3, "end mark"),
        (b"c nothing\n", None, "empty"),
    ],
)
def test_refusals_name_line_and_cause(text, line, cause):
    with pytest.raises(dpll.DimacsError, match=cause) as refusal:
        read(text)
    assert refusal.value.line == line


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compression_is_found_by_content_and_checked(module):
    packed = module.compress(dimacs(formulas.pigeons(4)))
    assert list(read(packed)[0]) == formulas.pigeons(4)
    with pytest.raises(dpll.DimacsError, match="cut short"):
        read(packed[:-9])
    with pytest.raises(dpll.DimacsError, match="max_bytes"):
        read(packed, max_bytes=100)


def test_a_wrong_count_warns_with_both_numbers():
    formula, warned = read(b"p cnf 3 1\n1 5 0\n2 0\n")
    assert formula.variables == 5
    assert warned == [
        "<input>:1: the header says 1 clauses, but there are 2",
        "<input>:1: the header says 3 variables, but variable 5 is used",
    ]


@pytest.mark.parametrize("chunk", [1, 2, 3, sources.CHUNK])
@pytest.mark.parametrize("newline", [b"\n", b"\r\n", b"\r"])
def test_a_file_cut_at_any_byte_is_refused_unless_that_is_waived(newline, chunk, monkeypatch):
    monkeypatch.setattr(sources, "CHUNK", chunk)
    header, body = b"c " + b"-" * 600 + newline + b"p cnf 12 3", b"\n1 -12 0\n-3 10 0\n-11 2 0".replace(b"\n", newline)
    for size in range(len(body)):
        complete = body[:size].count(b" 0")
        with pytest.raises(dpll.DimacsError, match=f"cut short.* 3 clauses, .*{complete}.*--ignore-header"):
            read(header + body[:size])
        formula, warned = read(header + body[:size], ignore_header=True, strict=True)
        numbers = [int(word) for word in body[:size].rstrip(b"-").split()]
        assert ([x for clause in formula for x in clause], warned) == (list(filter(None, numbers)), [])
    assert read(header + body)[1] == []
    assert "lacks its terminating 0" in read(header + body[:-1] + newline + b" ")[1][0]


def test_a_file_without_a_header_can_be_cut_too():
    with pytest.raises(dpll.DimacsError, match=r":2: .*cut short.*1 clauses are complete"):
        read(b"1 2 0\n-1 ")
    with pytest.raises(dpll.DimacsError, match=":2: '-' is not"):
        read(b"1 2 0\n-1 -\n")


def test_a_count_in_a_comment_is_no_name():
    assert read(b"c 2 clauses\np cnf 2 2\n1 0\n2 0\n")[0].names == {}


def test_a_huge_header_allocates_nothing():
    assert read(b"p cnf 2147483647 1\n1 0\n")[0].variables == 2**31 - 1


@pytest.mark.parametrize(
    ("text", "projection", "warns"),
    [
        (b"p pcnf 3 1 2\nvp 1 3 0\n1 2 0\n", [1, 3], False),
        (b"p pcnf 3 1 2\n1 2 0\nvp 1 0\nvp 3 0\n", [1, 3], False),
        (b"p pcnf 3 1 0\n1 2 0\n", [], False),
        (b"p cnf 3 1 2\nc p show 1 3 0\n1 2 0\n", [1, 3], False),
        (b"p cnf 3 1 1\nc p show 1 3 0\n1 2 0\n", [1, 3], True),
    ],
)
def test_the_counting_competitions_headers(text, projection, warns):
    formula, warned = read(text)
    assert (list(formula), formula.variables, formula.projection, bool(warned)) == ([[1, 2]], 3, projection, warns)


def test_a_dollar_after_the_number_of_a_name():
    assert read(b"c 1 CORE\nc 2$ _X2\np cnf 2 1\n1 2 0\n")[0].names == {1: "CORE", 2: "_X2"}


@pytest.mark.parametrize(
    ("header", "name"),
    [(b"p gcnf 2 1 1", "GCNF"), (b"p sat 2", "SAT format"), (b"p wcnf+ 2 1", r"p wcnf\+"), (b"p xyz 2 1", "p xyz")],
)
def test_another_header_is_named(header, name):
    with pytest.raises(dpll.DimacsError, match=f"not DIMACS CNF.*{name}"):
        read(b"c made by hand\n" + header + b"\n1 2 0\n")


def test_a_name_may_be_repeated_but_not_changed():
    assert read(b"c 1  rain\nc 2 wet\nc 1  rain\n1 2 0\n")[0].names == {1: "rain", 2: "wet"}
    assert read(b"c 1 rain\nc 2 wet\nc 1 snow\n1 2 0\n")[0].names == {}


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_each_unicode_encoding_keeps_the_names(encoding, mark):
    formula, warned = read(f"{mark}c 1 Größe\np cnf 1 1\n1 0\n".encode(encoding))
    assert (list(formula), formula.names, warned) == ([[1]], {1: "Größe"}, [])


def test_another_encoding_is_named_wherever_it_matters():
    assert read("c Größe\n1 0\n".encode("latin-1"))[1] == []
    formula, warned = read("c 1 Größe\nc 2 wet\n1 2 0\n".encode("latin-1"))
    assert formula.names == {2: "wet"}
    assert warned == ["<input>:1: the name of variable 1 is not UTF-8 text; it is left out"]
    assert "not UTF-8" in read(b"c p show 1\xa02 0\n1 2 0\n")[1][0]
    with pytest.raises(dpll.DimacsError, match=r":2: .*not UTF-8"):
        read(b"p cnf 2 1\n1\xa02 0\n")


class OneByteAtATime(io.BytesIO):
    def read(self, size):
        return super().read(1)


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compression_is_found_in_a_slow_pipe_and_inside_another(module):
    packed = module.compress(dimacs(formulas.pigeons(4)))
    for content in packed, gzip.compress(packed):
        source = OneByteAtATime(content)
        assert (list(read(source)[0]), source.closed) == (formulas.pigeons(4), False)
    with pytest.raises(dpll.DimacsError, match="damaged"):
        read(packed[:12] + bytes(20) + packed[32:])


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_no_later_stream_is_dropped(module):
    first, second = module.compress(b"1 2 0\n-1 0\n"), module.compress(b"-2 0\n")
    for padding in b"", bytes(4), bytes(40_000):
        assert list(read(io.BytesIO(first + padding + second + padding))[0]) == [[1, 2], [-1], [-2]]
    for place in range(len(second)):
        flipped = second[:place] + bytes([second[place] ^ 16]) + second[place + 1 :]
        for content in flipped, second[: max(place, 1)]:
            try:
                assert list(read(io.BytesIO(first + content))[0]) == [[1, 2], [-1], [-2]]
            except dpll.DimacsError as error:
                assert "is damaged" in str(error) or "is cut short" in str(error)


def test_legacy_lzma_is_refused_by_name():
    with pytest.raises(dpll.DimacsError, match="legacy LZMA"):
        read(io.BytesIO(lzma.compress(b"1 2 0\n", lzma.FORMAT_ALONE)))


def test_damage_is_reported_rather_than_the_text_that_it_gives():
    stored = gzip.compress(b"1 2 0\n" * 10_000, compresslevel=0)
    with pytest.raises(dpll.DimacsError, match="gzip data is damaged"):
        read(stored.replace(b"1 2 0\n1 2 0\n", b"1 2 0\n1 x 0\n", 1))
