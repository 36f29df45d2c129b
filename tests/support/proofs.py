"""Proof formats and checkers straight from their definitions, as references for the compiled checker."""

from tests.support.reference import propagated


def as_lines(steps):
    """A step is a pair: whether it deletes, and its clause."""
    return [" ".join(map(str, [*["d"] * deletes, *clause, 0])) for deletes, clause in steps]


def as_steps(text):
    rows = [line.split() for line in text.splitlines()]
    return [(row[0] == "d", [int(word) for word in row[row[0] == "d" : -1]]) for row in rows]


def as_binary(steps):
    content = bytearray()
    for deletes, clause in steps:
        content += b"d" if deletes else b"a"
        for number in (*(2 * abs(x) + (x < 0) for x in clause), 0):
            while number > 127:
                content.append(number & 127 | 128)
                number >>= 7
            content.append(number)
    return bytes(content)


def is_rup(clauses, lemma):
    return propagated([*clauses, *([-x] for x in lemma)])[1] is None


def is_rat(clauses, lemma):
    resolvents = ([*lemma, *(x for x in clause if x != -lemma[0])] for clause in clauses if -lemma[0] in clause)
    return all(is_rup(clauses, resolvent) for resolvent in resolvents)


def ends_in_conflict(clauses, false, hints):
    """Each hint must be unit under the false literals so far, and the last one must be false."""
    for place, hint in enumerate(hints, 1):
        left = [x for x in clauses[hint] if x not in false]  # As in cake_lpr, a repeated literal counts twice.
        if len(left) != (place < len(hints)) or any(-x in false for x in left):
            return False
        false = false | {-x for x in left}
    return bool(hints)


def lrat_holds(formula, text):
    """Whether the text is an LRAT refutation without a needless hint, with numbers that only rise."""
    clauses, latest = dict(enumerate(formula, 1)), len(formula)
    for row in map(str.split, text.splitlines()):
        if row[1] == "d":
            for number in row[2:-1]:
                del clauses[int(number)]
            continue
        number, *rest = map(int, row)
        lemma, hints = rest[: rest.index(0)], rest[rest.index(0) + 1 : -1]
        if number <= latest or not step_holds(clauses, lemma, hints):
            return False
        if not lemma:
            return True
        clauses[latest := number] = lemma
    return False


def step_holds(clauses, lemma, hints):
    if hints and hints[0] > 0:
        return ends_in_conflict(clauses, set(lemma), hints)
    chains = {}
    for hint in hints:
        if hint < 0:
            chain = chains[-hint] = []
        else:
            chain.append(hint)
    if not lemma or chains.keys() != {number for number, clause in clauses.items() if -lemma[0] in clause}:
        return False
    resolvents = {number: {*lemma} | {*clauses[number]} - {-lemma[0]} for number in chains}
    return all(
        any(-x in resolvent for x in resolvent) or ends_in_conflict(clauses, resolvent, chains[number])
        for number, resolvent in resolvents.items()
    )
