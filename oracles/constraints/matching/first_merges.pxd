cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.constraints.matching.binaries cimport BinaryGraph
from oracles.runtime.arrays cimport Bytes, Ints, Marks

cdef int CLAUSE_REWARD

@cython.final
cdef class FirstMerges:
    cdef BinaryGraph graph
    cdef Clauses clauses
    cdef Ints pairs, first_outputs, stack
    cdef Bytes is_paired, is_inner
    cdef long long reward
    cdef Marks marks
    cdef int find(self, long long deadline) except -1 nogil
    cdef int add_pairs(self, int start) except -1 nogil
    cdef int add_shared_successors(self, int one, int other) except -1 nogil
    cdef int mark_inner(self, int literal) except -1 nogil
