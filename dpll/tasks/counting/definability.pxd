cimport cython
from dpll.search.cdcl.incremental cimport IncrementalCdcl
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport NoGilTask

cdef int CONFLICTS

cdef class Definability(NoGilTask):
    cdef Clauses clauses, doubled
    cdef Bytes is_projected, is_candidate
    cdef IncrementalCdcl engine
    cdef int shift
    cdef long long deadline
    cdef Ints candidates
    @cython.locals(before=cython.Py_ssize_t)
    cdef int work(self) except -1 nogil
    cdef int double(self) except -1 nogil
    cdef int is_undecided(self, int variable) except -1 nogil
    cdef int filter_candidates(self) except -1 nogil
