cimport cython
from dpll.core.propagator cimport ClausePropagator
from dpll.tasks.hierarchy.tree cimport Tree
from oracles.cnf.view cimport ResidualView
from oracles.protocol.decider cimport Decider
from oracles.runtime.ticks cimport NoGilTask

cdef int MOST_TRIED

cdef class ClauseTree(NoGilTask):
    cdef Tree tree
    cdef ResidualView view
    cdef ClausePropagator propagator
    cdef Decider others
    cdef int work(self) except -1 nogil
    @cython.locals(tested=cython.int, needs_tests=cython.bint)
    cdef int branches_on(self, int clause) except -1 nogil
    @cython.locals(is_leaf=cython.bint)
    cdef int is_leaf(self, int literal) except -1 nogil
    cdef int are_others_in_base(self, int omitted) except -1 nogil
