cimport cython
from dpll.search.inprocess.gates cimport Gates
from oracles.runtime.arrays cimport Ints, Longs
from oracles.runtime.vectors cimport Vectors

cdef int MOST_INPUTS, MOST_TABULATED
cdef long long ALL_ROWS

@cython.final
cdef class Definitions:
    cdef Gates gates
    cdef Ints arena, inputs, chosen
    cdef Vectors lists
    cdef Longs tables
    @cython.locals(size=cython.int)
    cdef int find(self, int variable) except -1 nogil
    cdef bint has_model_without(self, int omitted) noexcept nogil
    cdef int tabulate(self, int clause, int output) except -1 nogil
    @cython.locals(place=cython.int)
    cdef int place_of(self, int variable) except -1 nogil
