cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.constraints.matching.cardinality cimport Cardinalities
from oracles.constraints.matching.first_merges cimport FirstMerges
from oracles.constraints.matching.merges cimport MergeTrial
from oracles.constraints.matching.trees cimport CounterTrees
from oracles.runtime.arrays cimport Ints
from oracles.runtime.heap cimport Heap
from oracles.runtime.ticks cimport Ticks

cdef int MOST_PARTNERS

@cython.final
cdef class Counters:
    cdef CounterTrees trees
    cdef Cardinalities found
    cdef FirstMerges first
    cdef MergeTrial trial
    cdef Clauses clauses
    cdef Occurrences occurrences
    cdef Ticks ticks
    cdef Heap waiting
    cdef Ints blocked, partners, nodes, inputs
    cdef bint has_unbuilt
    cdef long long deadline, latest
    cdef int find(self, long long deadline, long long latest) except -1 nogil
    @cython.locals(before=cython.longlong, leaf=cython.int)
    cdef int merge_inputs(self, int one, int other) except -1 nogil
    @cython.locals(length=cython.longlong, node=cython.int)
    cdef int extend_next(self) except -1 nogil
    cdef int merge(self, int one, int other) except -1 nogil
    @cython.locals(highest=cython.int)
    cdef int extend(self, int node, bint is_forced) except -1 nogil
    cdef int list_partners(self, int node, bint is_forced) except -1 nogil
    @cython.locals(is_doubtful=cython.bint)
    cdef int add_partner(self, int node, int literal, bint is_in_sum, bint is_forced) except -1 nogil
    cdef int add_constraint(self, int root) except -1 nogil
