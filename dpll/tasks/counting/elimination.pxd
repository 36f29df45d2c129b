cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.search.cdcl.incremental cimport IncrementalCdcl
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes
from oracles.runtime.ticks cimport NoGilTask

cdef int LEAST_ROUNDS, THINNING, EFFORT

cdef class ProjectedElimination(NoGilTask):
    cdef IncrementalCdcl engine
    cdef ClauseDb db
    cdef Bytes is_projected
    cdef bint is_thorough
    cdef int rounds
    cdef readonly Clauses clauses
    @cython.locals(size=cython.Py_ssize_t)
    cdef int work(self) except -1 nogil
