cimport cython
from dpll.search.cdcl.incremental cimport IncrementalCdcl
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.radix_sort cimport RadixSort
from oracles.runtime.ticks cimport NoGilTask

cdef int CONFLICTS

cdef class Padoa(NoGilTask):
    cdef Clauses clauses, doubled
    cdef Bytes members, is_shared, is_refuted
    cdef IncrementalCdcl engine
    cdef int shift
    cdef bint is_shrinking
    cdef Ints occurrences, candidates, joined, keys
    cdef RadixSort sorter
    cdef readonly int defined
    cdef long long deadline
    @cython.locals(before=cython.longlong, variable=cython.int)
    cdef int work(self) except -1 nogil
    cdef int join(self, int selector) except -1 nogil
    cdef int double(self) except -1 nogil
    @cython.locals(variable=cython.int)
    cdef int list_candidates(self) except -1 nogil
    cdef int is_defined(self, int variable) except -1 nogil
