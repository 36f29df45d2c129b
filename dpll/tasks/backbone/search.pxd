cimport cython
from dpll.search.cdcl.incremental cimport IncrementalCdcl
from dpll.search.cdcl.search cimport CdclSearch
from dpll.tasks.backbone.rotation cimport Rotation
from oracles.cnf.var_map cimport VarMap
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport NoGilTask

cdef class Backbone(NoGilTask):
    cdef IncrementalCdcl engine
    cdef CdclSearch cdcl
    cdef VarMap var_map
    cdef Ints candidates, fixed
    cdef readonly Ints found
    cdef Bytes model, is_candidate
    cdef Rotation rotation
    cdef long long budget
    cdef long long deadline
    cdef int work(self) except -1 nogil
    @cython.locals(is_shown=cython.bint, literal=cython.int)
    cdef int list_candidates(self) except -1 nogil
    @cython.locals(is_true=cython.bint)
    cdef bint is_propagated(self, int literal) noexcept nogil
    @cython.locals(has_model=cython.bint)
    cdef int test_candidate(self, int candidate) except -1 nogil
    cdef int filter_candidates(self) except -1 nogil
