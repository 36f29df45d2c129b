"""Formulas with one large constraint: exactly-one in several encodings, and wide gates. The inputs are 1 to n."""

from itertools import combinations

from pysat.card import CardEnc, EncType


def sequential(n):
    steps = ([[-i, n + i], [-n - i, n + i + 1], [-n - i, -i - 1]] for i in range(1, n))
    return [list(range(1, n + 1)), *(clause for step in steps for clause in step)]


def commander(n):
    clauses, level, top = [list(range(1, n + 1))], list(range(1, n + 1)), n
    while len(level) > 1:
        groups = dict(enumerate((level[i : i + 3] for i in range(0, len(level), 3)), top + 1))
        for top, group in groups.items():
            clauses += [[-top, *group], *([-x, top] for x in group), *([-x, -y] for x, y in combinations(group, 2))]
        level = list(groups)
    return clauses


def totalizer(n):
    """Each node counts to one, and forbids two."""
    clauses, nodes = [list(range(1, n + 1))], list(range(1, n + 1))
    for i in range(n - 1):
        left, right = nodes[2 * i : 2 * i + 2]
        nodes.append(n + i + 1)
        clauses += [[-left, nodes[-1]], [-right, nodes[-1]], [-left, -right]]
    return clauses


def by_pysat(encoding):
    return lambda n: CardEnc.equals(list(range(1, n + 1)), 1, encoding=encoding).clauses


EXACTLY_ONE = {
    "sequential": sequential,
    "commander": commander,
    "totalizer": totalizer,
    "ladder": by_pysat(EncType.ladder),
    "bitwise": by_pysat(EncType.bitwise),
}


def blocked_gate(n):
    """An AND gate, with two clauses that keep it out of every class."""
    return [*([-1, i] for i in range(2, n + 1)), [1, *range(-2, -n - 1, -1)], [1, 2, 3], [-1, -2, -3]]


def parities(n):
    """A chain of XOR gates."""
    gates = [(n + i - 2 if i > 2 else 1, i, n + i - 1) for i in range(2, n + 1)]
    return [clause for a, b, c in gates for clause in ([-a, -b, -c], [a, b, -c], [a, -b, c], [-a, b, c])]


def shuffled(clauses, rng):
    """With other numbers and signs for the variables, and in another order."""
    variables = max(abs(x) for clause in clauses for x in clause)
    new = [0, *(x * rng.choice((1, -1)) for x in rng.sample(range(1, variables + 1), variables))]
    renamed = [rng.sample([new[x] if x > 0 else -new[-x] for x in clause], len(clause)) for clause in clauses]
    return rng.sample(renamed, len(renamed))
