cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.ticks cimport NoGilTask

cdef class SyntacticClasses(NoGilTask):
    cdef Clauses clauses
    cdef readonly int binary, horn, dual_horn, mixed_horn, affine
    cdef int work(self) except -1 nogil
    @cython.locals(siblings=cython.int, key=cython.int, combined=cython.int)
    cdef int test_longest_clause(self) except -1 nogil
