cimport cython

from dpll.formats.drat cimport Drat
from dpll.search cimport layout
from dpll.search.backdoor cimport Backdoor
from dpll.search.branching cimport Branching
from dpll.search.cone cimport Cone
from dpll.search.panel cimport Panel
from dpll.search.propagator cimport Propagator
from dpll.search.tree_proof cimport TreeProof
from oracles.core cimport outcomes
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.slices cimport Callback, Sliced
from oracles.core.view cimport View

cdef int FIRST, SECOND, FORCED


cdef class Backtracking(Sliced):
    cdef View view
    cdef readonly Panel panel
    cdef Ints assumptions, classes, flipped, core
    cdef unsigned long long seed
    cdef public long long conflict_limit
    cdef Propagator propagator
    cdef Backdoor backdoor
    cdef Branching branching
    cdef int pivot, conflict
    cdef public Callback observer
    cdef Cone cone
    cdef TreeProof proof
    cdef Bytes is_blamed
    cdef readonly long long nodes, conflicts
    @cython.locals(outcome=cython.int)
    cdef int work(self) except -1 nogil
    cdef int start(self) except -1 nogil
    cdef int prepare(self) except -1 nogil
    cdef int expand(self) except -1 nogil
    cdef void favour(self) noexcept nogil
    cdef int blame_all(self) except -1 nogil
    @cython.locals(explored=cython.double, share=cython.double)
    cdef double explored(self) noexcept nogil
    cdef int assume(self) except -1 nogil
    cdef int visit(self) except -1 nogil
    cdef int branch(self, int literal, int flipped) except -1 nogil
    cdef int flip(self) except -1 nogil
    cdef int fails_both_ways(self, int literal) except -1 nogil
    cdef int fails(self, int literal) except -1 nogil
    cdef int analyse(self, int conflict) except -1 nogil
    cdef int blame(self, int literal) except -1 nogil
