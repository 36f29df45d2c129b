"""Fuzzes the readers with atheris: `python -m tests.fuzz dimacs|proof|certificate [FLAGS]`.

`dimacs` covers every format of formulas. The flags are those of libFuzzer. Run it interpreted, as `make fuzz` does, so
that coverage guides it through all the code.
"""

import copy
import io
import json
import sys
import tempfile
import warnings
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["dpll", "oracles"]):
    import dpll
    import dpll.formats.constraint_lines
    import dpll.formats.lenient
    import dpll.formats.opb
    import dpll.formats.proofs
    import dpll.formats.weights
    import dpll.verification.steps
    from dpll.checking.certificates import unchecked_claims
    from dpll.checking.definitions import Rejected
    from dpll.drawing.certificate import certificate_picture
    from dpll.formats.solver_output import read_solver_output
    from dpll.formats.wcnf import WcnfReader
    from oracles.runtime.limits import Limits

STORED = json.loads((Path(__file__).parent / "dpll" / "checking" / "format_1.json").read_text())
WORDS = [
    "p cnf ",
    "p wcnf ",
    "c ind ",
    "c p show ",
    "c p weight ",
    "c weights ",
    "c t pwmc",
    "c MUST MULTIPLY BY ",
    "w ",
    "h ",
    "p knf ",
    "k ",
    " <= ",
    " >= ",
    " ~x1",
    "min: ",
    "soft: ",
    "[2] ",
    "* #variable= ",
    "0.5",
    " 0\\x0a",
    "%",
    "2147483647",
    "-",
    "null",
    "true",
    "[]",
]


def dimacs(data):
    cnf(data)
    wcnf(data)


def read_wcnf(data, strict):
    reader = WcnfReader(io.BytesIO(data), strict, 1 << 16, Limits(), False)
    formula = reader.read()
    return [] if reader.opb else list(zip(reader.weights(), formula, strict=True))


def wcnf(data):
    """Check that only a DimacsError refuses the data, and that a plain copy gives the same weights and clauses."""
    try:
        rows = read_wcnf(data, False)
    except dpll.DimacsError:
        return
    lines = [f"p wcnf {2**31 - 1} {len(rows)}"]
    for weight, clause in rows:
        lines.append(
            " ".join(["h" if weight is None else dpll.formats.weights.decimal_text(weight), *map(str, clause), "0"])
        )
    assert read_wcnf("\n".join(lines).encode(), True) == rows


def cnf(data):
    """Check that only a DimacsError refuses the data, and that the formula survives being written and read again."""
    try:
        formula = dpll.read(io.BytesIO(data), max_bytes=1 << 16)
        counting = formula.weights, formula.multiplier
    except dpll.DimacsError:
        return
    if formula.constraints and formula.variables < 1000:
        formula = formula.to_cnf()
    elif formula.constraints:
        return  # Its projection would list too many variables.
    formula = dpll.Formula(formula, costs={})
    written = io.BytesIO()
    dpll.write(formula, written)
    again = dpll.read(io.BytesIO(written.getvalue()), strict=True)
    assert (list(again), again.variables, again.projection) == (list(formula), formula.variables, formula.projection)
    assert (again.weights, again.multiplier) == counting


def proof(data):
    """Check that any bytes get a verdict, and that none refute a formula that has a model."""
    assert not dpll.check_proof([[1, 2, 3], [-1, 2], [1, -2], [-1, -2], [-3, 4]], io.BytesIO(data), max_bytes=1 << 16)


def certificate(data):
    """Check that a bad certificate is refused cleanly, and that one that passes has true bounds and can be drawn."""
    case = STORED[data[0] % len(STORED)] if data else STORED[0]
    try:
        content = read_solver_output(io.BytesIO(data[1:]), 1 << 16).certificate
    except ValueError:
        return
    formula = dpll.Formula(case["clauses"])
    with suppress(Rejected):
        if content is not None and not unchecked_claims(formula, copy.deepcopy(content), Limits().ticks()):
            level = dpll.classify(formula, base=content["base"], time_limit=None).level
            assert content["lower"]["level"] <= level <= content["upper"]["level"]
            certificate_picture(formula, content, 50, Limits().ticks()).text()


def main(target, *flags):
    warnings.simplefilter("ignore")
    seeds = {
        "dimacs": [
            b"c 1 a\nc 2 b\nc ind 1 0\np cnf 2 2\n1 -2 0\n2 0\n%\n0\n",
            b"1,2;0\r\n",
            b"p wcnf 2 3 9\n9 1 2 0\n0.5 -1 0\n-3 2 0\n",
            b"h 1 2 0\n4 -1 0\n",
            b"p cnf+ 3 4\nx1 -2 0\nk 1 2 3 0\n1 2 <= 1\nw 2*1 3*-3 >= 2\n",
            b"* #variable= 2 #constraint= 1\nmin: +1 x1 ~x2 ;\n+2 x1 -1*x2 >= 1 ;\n",
            b"soft: 3 ;\n[2] +1 a +1 b = 1 ;\n",
            b"p cnf 2 1\nw 1 0.25\n1 2 0\nc MUST MULTIPLY BY 2**3\n",
            "p cnf 1 1\n1 0".encode("utf-16"),
        ],
        "proof": [b"5 -3 0\nd -3 4 0\n-4 0\n0\n", b"a\x0a\x07\x00d\x07\x08\x00a\x09\x00a\x00"],
        "certificate": [bytes([i]) + json.dumps(case["certificate"]).encode() for i, case in enumerate(STORED)],
    }
    folder = Path(tempfile.mkdtemp(dir="."))  # libFuzzer ends the process itself, so `make` removes this.
    (folder / "seeds").mkdir()
    for i, seed in enumerate(seeds[target]):
        (folder / "seeds" / str(i)).write_bytes(seed)
    (folder / "words").write_text("".join(f'"{word}"\n' for word in WORDS))
    atheris.Setup([sys.argv[0], str(folder / "seeds"), f"-dict={folder / 'words'}", *flags], globals()[target])
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
