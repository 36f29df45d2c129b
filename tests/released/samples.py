"""One object of each public class that pickles, and what a user can see of it.

`python -m tests.released.samples` prints their pickles, to be stored for a release that changes a format.
"""

import base64
import io
import json
import pickle

import dpll
import oracles
from tests.support import formulas

TEXT = "c 1 Größe\nc 2 b, c\np cnf 4 2\nc p show 2 1 0\n\n1 -2 1 0\nw 1 0.5\n2 3 0\n"
ATTRIBUTES = {
    "Formula": ("variables", "names", "projection"),
    "Constraint": ("line",),
    "Result": ("satisfiable", "core", "stats"),
    "Optimum": ("satisfiable", "core", "stats", "cost", "lower_bound", "optimal", "interrupted"),
    "Stats": ("search", "nodes", "conflicts", "propagations", "steps", "seconds", "closed_by"),
    "Report": ("classes", "base", "lower", "upper", "level", "backdoor", "satisfiable", "model", "interrupted"),
    "Saturation": ("satisfiable", "clauses", "proof"),
    "Outside": ("witness",),
    "Satisfiable": ("literals",),
    "DimacsError": ("line",),
    "ProofCheck": ("verified", "line"),
}


def samples():
    two_parts = formulas.disjoint(formulas.S5, formulas.S5)
    return {
        "formula from a file": dpll.read(io.StringIO(TEXT)),
        "constraint": dpll.Constraint("at least", [1, -2, 1], 10**30, [10**30, 2, -1], when=-3),
        "formula with constraints": dpll.read(io.StringIO("min: +2 x1 x2;\n+1 x1 -3 x2 >= -2;\n")),
        "sparse formula": dpll.Formula([[2**31 - 1, -5], []]),
        "model": dpll.solve(two_parts, assumptions=[12]),
        "sparse model": dpll.solve([[2**31 - 1], [-5]]),
        "core": dpll.Solver([[1, 2]]).solve(assumptions=[-1, 3, -2]),
        "no answer": dpll.solve(formulas.pigeons(5), conflict_limit=1),
        "optimum with soft clauses": dpll.Solver([[-1, -2]]).minimize({}, soft=[([1], 3), ([2], 4)]),
        "optimum": dpll.Solver([[1, 2], [-3, 4]]).minimize({1: 10**30, 2: 10**31, 3: -1}),
        "proof check": dpll.check_proof([[1, 2]], ["c", "0"]),
        "Propagator": dpll.Propagator(),
        "circuit": dpll.compile([[1, 2, 3], [-1, 4], [5, 70]], project=[1, 2, 3, 4, 5, 9]),
        "formula with weights": dpll.read(io.StringIO("p cnf 2 1\nw 1 1/3\n1 2 0\n")),
        "formula with a multiplier": dpll.Formula([[1, 2]], weights={1: "1/3"}, multiplier=6),
        "weighted circuit": dpll.compile(dpll.Formula([[1, 2, 3]], weights={1: "1/3"}, multiplier=6)),
        "stats": dpll.solve(two_parts).stats,
        "report": dpll.classify(two_parts),
        "report with a range": dpll.classify(formulas.pigeons(4), base="horn", max_level=0),
        "renaming": oracles.Renaming([2, 7]),
        "refuting saturation": oracles.saturate([[1, 2], [-1], [-2]]),
        "stopped saturation": oracles.saturate(formulas.pigeons(3), limit=2),
        "outside": oracles.Outside([(3, [1, -2])]),
        "satisfiable": oracles.Satisfiable([4, -1]),
        "implied": oracles.Implied([-4], because=[0, 2]),
        "refutation with a reason": oracles.Unsatisfiable(because=[3, 7]),
        "DimacsError": dpll.DimacsError("f.cnf:3: no literal", 3),
        **{kind.__name__: kind("a cause") for kind in (dpll.DimacsWarning, dpll.LimitReached)},
        **{kind.__name__: kind("a cause") for kind in (dpll.NotInClass, dpll.OracleError)},
        **{kind.__name__: kind() for kind in (oracles.Unsatisfiable, oracles.Verdict, oracles.Oracle)},
        "ExtensionOracle": oracles.ExtensionOracle(),
        **{kind.__name__: kind() for kind in (oracles.Horn, oracles.BinSat, oracles.RHSat, oracles.QHorn)},
    }


def seen(thing):
    kind = type(thing).__name__
    if kind not in ATTRIBUTES and not type(thing).__module__.startswith(("dpll", "oracles")):
        return thing
    facts = {"kind": kind} | {name: seen(getattr(thing, name)) for name in ATTRIBUTES.get(kind, ())}
    if isinstance(thing, dpll.Optimum) and thing.violated:
        facts["violated"] = thing.violated
    if isinstance(thing, dpll.Formula):
        facts["clauses"] = [[clause, thing.line_of(i)] for i, clause in enumerate(thing)]
        if thing.weights:
            facts["weights"] = {literal: str(weight) for literal, weight in thing.weights.items()}
        if thing.constraints or thing.costs:
            facts |= {"constraints": list(map(seen, thing.constraints)), "costs": thing.costs}
        if thing.multiplier != 1:
            facts["multiplier"] = thing.multiplier
    elif isinstance(thing, dpll.Circuit):
        facts["counts"] = [thing.count(), thing.marginals(assumptions=[-2])]
    elif isinstance(thing, dpll.Result) and thing.satisfiable:
        is_sparse = thing.stats.propagations == 2
        facts["model"] = [thing.value(x) for x in (2**31 - 1, 5, 6)] if is_sparse else thing.model
    elif isinstance(thing, dpll.Report):
        facts["certificate"] = thing.certificate
    elif isinstance(thing, oracles.Oracle):
        facts["name"] = thing.name
        facts["members"] = thing.name and [thing.contains([c]) for c in ([1, 2], [1, -2, -3], [1, 2, 3])]
    elif kind not in ("Stats", "Propagator"):
        facts["text"] = repr(thing) if isinstance(thing, (oracles.Verdict, oracles.Renaming)) else str(thing)
    return json.loads(json.dumps(facts, default=str))


if __name__ == "__main__":
    rows = (
        {
            "about": about,
            "seen": seen(thing),
            "pickles": [base64.b64encode(pickle.dumps(thing, protocol)).decode() for protocol in (2, 5)],
        }
        for about, thing in samples().items()
    )
    print("[", ",\n".join(map(json.dumps, rows)), "]", sep="\n")
