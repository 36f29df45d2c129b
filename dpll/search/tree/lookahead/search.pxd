cimport cython
from dpll.search.tree.lookahead.preselection cimport Preselection
from dpll.search.tree.lookahead.round cimport LookaheadRound
from dpll.search.tree.lookahead.snapshot cimport Snapshot
from dpll.search.tree.search cimport Dpll
from dpll.search.local.prob_sat cimport ProbSat
from oracles.runtime.arrays cimport Bytes

cdef class LookAhead(Dpll):
    cdef readonly Snapshot snapshot
    cdef readonly LookaheadRound lookahead
    cdef ProbSat prob_sat
    cdef Preselection preselection
    cdef Bytes phases
    cdef long long walk_at
    cdef bint walks_first, has_forced
    cdef int prepare(self) except -1 nogil
    cdef void bump_variables(self) noexcept nogil
    cdef int expand(self) except -1 nogil
    cdef int is_refuted_by_looks(self) except -1 nogil
    cdef int conflicts_with(self, int forced) except -1 nogil
    @cython.locals(is_assigned=cython.bint)
    cdef int is_lucky(self) except -1 nogil
    cdef bint holds(self, int literal) except -1 nogil
    cdef int walk(self) except -1 nogil
