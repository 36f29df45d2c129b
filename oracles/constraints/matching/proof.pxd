cimport cython
from oracles.constraints.matching.flow cimport Flow
from oracles.constraints.matching.network cimport Network
from oracles.constraints.matching.pigeons cimport Pigeonhole
from oracles.constraints.matching.ranks cimport Ranks
from oracles.protocol.proof cimport Proof
from oracles.runtime.arrays cimport Ints

@cython.final
cdef class HallProof:
    cdef Flow flow
    cdef Network network
    cdef Proof proof
    cdef Ranks ranks
    cdef Pigeonhole pigeonhole
    cdef Ints first_holes, places
    cdef int prove(self, Ints lemma, int pruned) except -1 nogil
    cdef int define_holes(self) except -1 nogil
    cdef int add_pigeon(self, int demand, int rank) except -1 nogil
    cdef int add_edge(self, int edge, int literal) except -1 nogil
