"""Random stated constraints, and their meaning by the definition."""

import operator
from itertools import product

import dpll

RELATIONS = {"at most": operator.le, "at least": operator.ge, "exactly": operator.eq}
# With these options every constraint is propagated as rows; with the next, each is soon encoded in mid-search.
AS_ROWS = {
    "eager_encoding": -1,
    "eager_minimising": -1,
    "small_encoding": -1,
    "sum_patience": 1e9,
}
SOON_ENCODED = AS_ROWS | {"sum_patience": 0.02, "encoding_interval": 1}
FORMS = {"default": {}, "rows": AS_ROWS, "soon encoded": SOON_ENCODED}


def random_literals(random, variables, size):
    chosen = random.choices if random.random() < 0.2 or size > variables else random.sample
    return [random.choice((x, -x)) for x in chosen(range(1, variables + 1), k=size)]


def random_constraint(random, variables):
    kind = random.choice([*RELATIONS, "xor"])
    literals = random_literals(random, variables, random.randint(0 if random.random() < 0.05 else 2, variables))
    when = random_literals(random, variables, 1)[0] if random.random() < 0.3 else None
    if kind == "xor":
        return dpll.Constraint(kind, literals, when=when)
    scale = random.choice((1, 1, 1, 2, 1 << 56, 10**30))
    weights = [scale * random.randint(-3, 6) for _ in literals] if random.random() < 0.5 else None
    bound = sum(weight for weight in weights or [1] * len(literals) if random.random() < 0.5)
    return dpll.Constraint(kind, literals, bound + random.choice((0, 0, 0, 1, -1)), weights, when)


def holds(part, true):
    if isinstance(part, list):
        return not true.isdisjoint(part)
    if part.when is not None and part.when not in true:
        return True
    weights = part.weights or [1] * len(part.literals)
    total = sum(weight for weight, literal in zip(weights, part.literals, strict=True) if literal in true)
    return total % 2 == 1 if part.kind == "xor" else RELATIONS[part.kind](total, part.bound)


def models_of(parts, variables):
    assignments = product(*((-x, x) for x in range(1, variables + 1)))
    return [list(model) for model in assignments if all(holds(part, true) for true in [set(model)] for part in parts)]


def add(solver, part):
    if isinstance(part, list):
        solver.add_clause(part)
    elif part.kind == "xor":
        solver.add_xor(part.literals, when=part.when)
    else:
        getattr(solver, f"add_{part.kind.replace(' ', '_')}")(part.bound, part.literals, part.weights, part.when)


def formula_of(parts, variables):
    clauses = [part for part in parts if isinstance(part, list)]
    return dpll.Formula(clauses, variables=variables, constraints=[x for x in parts if not isinstance(x, list)])
