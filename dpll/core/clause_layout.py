"""Where a clause's fields lie in the arena, and the flags of clauses and variables.

The *arena* is one array of integers that holds all clauses, and a clause's *reference* is its offset there.
clause_layout.pxd gives compiled code the same numbers.
"""

START = 1  # This is the first reference, so that 0 can mean no clause.

SIZE = 0
INFO = 1
SEARCHED = 2  # The place at which the last search for a new watch stopped.
SIGNATURE = 2  # While the watches are detached, this field has a hashed bit for each variable instead.
FIRST = 3  # The literals begin here, and the first two are watched.

# The low bits of INFO are flags.
LEARNED = 1
GARBAGE = 2
VIVIFIED = 4
TRANSIENT = 8  # An oracle's lemma that is not watched, and only serves as a reason.
USED_ONCE = 16
USED = 496  # This counter is set to all ones when the clause takes part in a conflict, and each reduction lowers it.
FLAGS = 511
# The high bits are the clause's rank, where lower is better. In CDCL it is the glue, and in the hierarchy the cost.
RANK_SHIFT = 9

# A variable that has neither state is in no clause yet.
ACTIVE = 1
ELIMINATED = 2

# A variable is *touched* for these two techniques.
ELIMINATE = 1  # It has gained or lost a clause since it was last scheduled for elimination.
SUBSUME = 2  # It has gained a clause since the last round of subsumption.

# A frozen variable is never eliminated. These bits say who needs it.
BY_USER = 1
BY_ORACLE = 2
BY_SUM = 4
BY_XOR = 8
