cimport cython
from dpll.search.cdcl.incremental cimport IncrementalCdcl
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.radix_sort cimport RadixSort
from oracles.runtime.ticks cimport NoGilTask

cdef int SUPPORT_CONFLICTS

cdef class Support(NoGilTask):
    cdef Clauses clauses, doubled
    cdef Bytes is_projected, is_shared
    cdef IncrementalCdcl engine
    cdef int shift
    cdef readonly Bytes is_in_support
    cdef Ints occurrences, candidates, needed, keys
    cdef RadixSort sorter
    cdef readonly int defined
    cdef long long deadline
    @cython.locals(before=cython.longlong)
    cdef int work(self) except -1 nogil
    cdef int double(self) except -1 nogil
    cdef int list_candidates(self) except -1 nogil
    cdef int is_defined(self, int variable) except -1 nogil
    @cython.locals(projection=Bytes)
    cpdef Bytes projection_in(self, Clauses clauses)
