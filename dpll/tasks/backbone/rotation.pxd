cimport cython
from dpll.tasks.backbone.repair cimport ModelRepair
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.random cimport Random
from oracles.runtime.ticks cimport Ticks

cdef int LEAST_BUDGET, SETUP_DELAY, NEIGHBOURS, WIDEST_LINK, LARGEST_RATIO

@cython.final
cdef class Rotation:
    cdef Clauses clauses
    cdef Ticks ticks
    cdef Ints candidates, next, reached
    cdef Bytes is_candidate
    cdef Occurrences occurrences
    cdef ModelRepair repair
    cdef Random random
    cdef Marks is_reached
    cdef int fixed, ratio
    cdef long long budget, credit
    cdef bint is_due(self, long long cost) noexcept nogil
    @cython.locals(removed=cython.longlong, has_paid=cython.bint)
    cdef int rotate(self, Bytes model, Ints fixed, int seed, long long worth, long long end) except -1 nogil
    cdef int random_variable(self) noexcept nogil
    @cython.locals(removed=cython.int)
    cdef int try_variable(self, int variable) except -1 nogil
    cdef int begin_neighbourhood(self) except -1 nogil
    cdef inline int reach(self, int variable) except -1 nogil
    @cython.locals(found=cython.int, done=cython.int)
    cdef int push_neighbours(self) except -1 nogil
    @cython.locals(found=cython.int)
    cdef int reach_clause(self, int clause) except -1 nogil
