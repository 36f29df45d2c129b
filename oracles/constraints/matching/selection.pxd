cimport cython
from oracles.constraints.matching.aliases cimport Aliases
from oracles.constraints.matching.cardinality cimport Cardinalities
from oracles.constraints.matching.cliques cimport Cliques
from oracles.constraints.matching.demands cimport Demands
from oracles.constraints.matching.network cimport Network
from oracles.runtime.arrays cimport Bytes, Marks
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

@cython.final
cdef class Selection:
    cdef Demands demands
    cdef Cardinalities found
    cdef Network network
    cdef Ticks ticks
    cdef Aliases aliases
    cdef Cliques cliques
    cdef Vectors constraints_of
    cdef Marks is_used
    cdef Bytes rewards
    cdef long long reward
    cdef int start(self) except -1 nogil
    cdef int grow(self, int seed, long long deadline) except -1 nogil
    @cython.locals(size=cython.longlong)
    cdef int find_group(self, int edge, long long deadline) except -1 nogil
    @cython.locals(others=cython.int)
    cdef double worth_of(self, int constraint, int edge) noexcept nogil
    cdef int take_constraint(self, int constraint, int own_position, int edge) except -1 nogil
    cdef int take_member(self, int member, int position) except -1 nogil
    cdef int join_as_alias(self, int edge, int position) except -1 nogil
    cdef void earn(self, int literal, long long cost) noexcept nogil
