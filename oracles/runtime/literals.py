"""Internal literals, encoded as in MiniSat: variable v has the literals 2v (positive) and 2v + 1 (negative).

Variable 0 is a constant, so literal 0 is always true. This is the interpreted twin of literals.pxd, which is inlined.
"""


def var(literal: int) -> int:
    return literal >> 1


def neg(literal: int) -> int:
    return literal ^ 1


def sign(literal: int) -> int:
    """Return 1 for a negative literal, and 0 for a positive one."""
    return literal & 1


def strip(literal: int) -> int:
    """Return the positive literal of the same variable."""
    return literal & -2


def code_of(literal: int) -> int:
    """Return the internal form of a DIMACS literal over the internal variables."""
    return 2 * abs(literal) + (literal < 0)


def signed_of(code: int) -> int:
    """The inverse of `code_of`."""
    return -(code >> 1) if code & 1 else code >> 1
