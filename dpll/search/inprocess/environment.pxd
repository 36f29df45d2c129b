cimport cython
from dpll.core.analysis cimport Analysis
from dpll.core.clause_db cimport ClauseDb
from dpll.core.propagator cimport ClausePropagator
from dpll.search.inprocess.dense cimport Dense
from dpll.search.inprocess.merging cimport Merging
from oracles.runtime.arrays cimport Bytes, Ints

cdef int MOST_CONFLICTS, MOST_NEIGHBOURS

@cython.final
cdef class Environment:
    cdef Merging merging
    cdef Dense dense
    cdef ClauseDb db
    cdef ClausePropagator propagator
    cdef Bytes values, phases
    cdef Analysis analysis
    cdef Ints variables, numbers, clause
    cdef bint is_refuted
    cdef int begin(self) except -1 nogil
    cdef int to_outer(self, int literal) noexcept nogil
    cdef int load(self, int centre, int depth, int most_words) except -1 nogil
    cdef void unload(self) noexcept nogil
    cdef int add_variable(self, int variable) except -1 nogil
    cdef int take_clauses(self, int literal, int number) except -1 nogil
    cdef bint is_new(self, int clause, int number) noexcept nogil
    cdef int solve(self, int one, int other) except -1 nogil
    cdef int refuted(self, int one, int other) except -1 nogil
    cdef int learn(self, int conflict) except -1 nogil
