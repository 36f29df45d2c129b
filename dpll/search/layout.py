"""Where a clause's fields are in the arena, counted from its reference, and the states of a variable.

Invariant: layout.pxd gives compiled code the same numbers.
"""

START = 1  # the first reference; 0 is no clause

SIZE = 0
INFO = 1
RESUME = 2  # the literal at which the last search for a watch stopped
SIGNATURE = 2  # instead, while the watches are down: a bit for each variable, hashed
FIRST = 3  # the literals; the first two are watched

# The bits of INFO.
LEARNED = 1
GARBAGE = 2
VIVIFIED = 4
LIFE = 8
LIVES = 24  # how many reductions it is safe from
FLAGS = 31
GLUE_SHIFT = 5

CORE_GLUE = 2
TIER_GLUE = 6

# A variable is in no clause yet, or one of these.
ACTIVE = 1
ELIMINATED = 2

SHAKEN = 1  # it gained or lost a clause since it was last scheduled for elimination
GROWN = 2  # it gained a clause since the last round of subsumption
