cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport NoGilTask
from oracles.runtime.vectors cimport Vectors

cdef class ConnectedComponents(NoGilTask):
    cdef Clauses clauses
    cdef Ints leaders, part_of
    cdef Vectors members
    cdef readonly int count
    cdef int work(self) except -1 nogil
    cdef int first_variable(self, int clause) noexcept nogil
    cdef int leader_of(self, int variable) noexcept nogil
    @cython.locals(leader=cython.longlong)
    cdef int unite(self) except -1 nogil
    cdef int label(self) except -1 nogil
    @cython.locals(nothing=Bytes)
    cpdef list sizes(self)
    cpdef list deleted_in(self, Bytes weights)
