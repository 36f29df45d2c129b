"""The offsets of a clause's fields in the checker's arena, and the states of a clause.

fields.pxd gives compiled code the same numbers.
"""

START = 1  # The first reference. The reference 0 stands for no clause.

LINE = 0  # The line of the proof that added the clause, or 0 for a clause of the formula, or HAD_REPEATS.
PIVOT = 1  # The literal that was written first, which the watches may have moved since.
LINK = 2  # The next clause in the same bucket of the hash table. LRAT output keeps the clause's number here.
STATE = 3
SIZE = 4
SEARCHED = 5  # The position at which the last search for a watch stopped.
FIRST = 6  # The literals begin here, and the first two are watched.

HAD_REPEATS = -1  # The clause is the formula's, which repeats a literal in it.

UNUSED = 0  # The clause is present, and no checked line is known to need it.
CORE = 1  # The clause is present and needed.
DELETED = 2
