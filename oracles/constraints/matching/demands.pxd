cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.constraints.matching.binaries cimport BinaryGraph
from oracles.constraints.matching.cardinality cimport Cardinalities
from oracles.constraints.matching.network cimport Network
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.ticks cimport Ticks

cdef int CHOSEN, PROPER, BINARY, INTERNAL, UNFIT

@cython.final
cdef class Demands:
    cdef BinaryGraph graph
    cdef Cardinalities found
    cdef Network network
    cdef Clauses clauses
    cdef Occurrences occurrences
    cdef Ticks ticks
    cdef int plain, seed, best_clause
    cdef Bytes was_chosen
    cdef Marks has_edge, in_group
    cdef Ints edge_of
    cdef int add_negations(self) except -1 nogil
    cdef void drop_negations(self) noexcept nogil
    cdef int begin_component(self, int seed) except -1 nogil
    cdef int mark_members(self, int constraint) except -1 nogil
    cdef int choose(self, int clause) except -1 nogil
    cdef int rate(self, int literal, int demand, bint sees_exclusions) except -1 nogil
    cdef bint is_better(self, int clause, int other) noexcept nogil
    @cython.locals(excluded=cython.int)
    cdef int rate_demand(self, int clause, bint sees_exclusions) except -1 nogil
