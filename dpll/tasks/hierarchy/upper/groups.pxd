cimport cython
from dpll.core.propagator cimport ClausePropagator
from dpll.tasks.hierarchy.upper.chains cimport Chains
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Ints, Marks
from oracles.runtime.random cimport Random
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

cdef int SAMPLES, SHORTEST_CHAIN, MOST_NUMBERS, MOST_DETERMINERS

@cython.final
cdef class Groups:
    cdef ResidualView view
    cdef Ticks ticks
    cdef ClausePropagator propagator
    cdef Random random
    cdef Chains chains
    cdef readonly Clauses lists
    cdef Clauses determined, satisfied, shortened
    cdef Vectors determiners
    cdef Ints weights, grown, occurring, literals, common, touched, open
    cdef int cursor, live
    cdef Marks marks
    cdef bint is_full(self) noexcept nogil
    cpdef int list_plain(self, long long deadline, bint is_cheap) except -1
    cpdef int list_chains(self, long long deadline) except -1
    cpdef int list_given(self, list literals) except -1
    cpdef int list_grown(self, long long deadline) except -1
    cdef int seldom_determined(self) except -1 nogil
    @cython.locals(chosen=cython.int, count=cython.int)
    cdef int predecessor(self, int literal) except -1 nogil
    cdef int start_of_chain(self, int literal) except -1 nogil
    @cython.locals(is_possible=cython.bint)
    cdef int is_live_under(self, int literal) except -1 nogil
    cdef void step_back(self) noexcept nogil
    @cython.locals(is_weighted=cython.bint)
    cdef int grow(self, int literal) except -1 nogil
    @cython.locals(is_live=cython.bint, place=cython.int)
    cdef int best_next(self, bint is_weighted) except -1 nogil
    @cython.locals(kept=cython.int)
    cdef int filter_common(self) except -1 nogil
    cdef int evaluate(self, bint with_clauses) except -1 nogil
    cdef int visit_branches(self, bint for_clauses) except -1 nogil
    @cython.locals(count=cython.int)
    cdef int undetermined(self, int clause) noexcept nogil
    @cython.locals(is_determined=cython.bint, first=cython.int)
    cdef int list_touched(self) except -1 nogil
    @cython.locals(satisfied=cython.int, unassigned=cython.int, kept=cython.int)
    cdef int filter_touched(self) except -1 nogil
