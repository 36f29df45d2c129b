"""The outcomes of an oracle or a search. outcomes.pxd gives compiled code the same numbers."""

OUTSIDE = 0  # An oracle has nothing to say about this residual.
UNKNOWN = 0  # A search has stopped at its limit.
SATISFIABLE = 1
UNSATISFIABLE = 2
IMPLIED = 3  # An oracle gives lemmas that are unit now.
LAZILY_IMPLIED = 4  # An oracle gives literals, and will explain each of them if it is asked to.
CLAUSES_ADDED = 5  # A user's propagator has added clauses to the formula.
