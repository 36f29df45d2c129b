cimport cython

from dpll.search cimport layout
from dpll.search.backdoor cimport Backdoor
from dpll.search.branching cimport Branching
from dpll.search.panel cimport Panel
from dpll.search.propagator cimport Propagator
from oracles.core cimport outcomes
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.slices cimport Sliced
from oracles.core.view cimport View


cdef class Backtracking(Sliced):
    cdef View view
    cdef Panel panel
    cdef readonly Propagator propagator
    cdef Backdoor backdoor
    cdef Branching branching
    cdef Ints assumptions, classes, flipped, cone
    cdef readonly Ints core
    cdef Bytes seen, blamed
    cdef unsigned long long seed
    cdef int pivot
    cdef long long conflict_limit
    cdef readonly long long nodes, conflicts
    cdef int work(self) except -1 nogil
    cdef int start(self) except -1 nogil
    cdef int assume(self) except -1 nogil
    cdef int visit(self) except -1 nogil
    cdef int branch(self, int literal, int flipped) except -1 nogil
    cdef int flip(self) except -1 nogil
    cdef int fails(self, int literal) except -1 nogil
    cdef int fails_both_ways(self, int literal) except -1 nogil
    cdef int analyse(self, int conflict) except -1 nogil
    cdef int trace(self) except -1 nogil
    cdef inline int reach_clause(self, int clause) except -1 nogil
    cdef inline int reach(self, int literal) except -1 nogil
    cdef int blame(self, int literal) except -1 nogil
