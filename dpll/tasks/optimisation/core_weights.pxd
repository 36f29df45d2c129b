cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Doubles, Ints
from oracles.runtime.ticks cimport NoGilTask

cdef int MOST_ROUNDS, FEWEST_ROUNDS, LP_BUDGET

cdef class CoreWeights(NoGilTask):
    cdef Clauses cores
    cdef Doubles costs, weights, primal, extrapolated, loads
    cdef Ints degrees
    @cython.locals(places=Ints)
    cpdef void take(self, Clauses clauses, list literals, list costs) except *
    cdef int take_if_core(self, Clauses clauses, int clause, Ints places) except -1 nogil
    @cython.locals(rounds=cython.int, core=cython.int)
    cdef int work(self) except -1 nogil
    @cython.locals(old=cython.double, slack=cython.double)
    cdef int primal_step(self) except -1 nogil
    @cython.locals(loads=cython.p_double, shortfall=cython.double, weight=cython.double)
    cdef int dual_step(self, int core) except -1 nogil
    @cython.locals(core=cython.int)
    cpdef list heaviest_first(self)
