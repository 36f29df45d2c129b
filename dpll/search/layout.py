"""Where a clause's fields are in the arena, counted from its reference.

Invariant: layout.pxd gives compiled code the same numbers.
"""

SIZE = 0
INFO = 1  # for the search that owns the clause
RESUME = 2  # the literal at which the last search for a watch stopped
FIRST = 3  # the literals; the first two are watched

BINARY_CONFLICT = 1  # the reference of a scratch clause, since binary clauses live only in the watches
