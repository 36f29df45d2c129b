cimport cython

from oracles.core.arrays cimport Bytes, Ints
from oracles.core.clauses cimport Clauses
from oracles.core.numbering cimport Numbering
from oracles.core.slices cimport Sliced


cdef class Encoding(Sliced):
    cdef readonly Clauses given, normal
    cdef readonly Numbering numbering
    cdef readonly int highest
    cdef Ints recent
    cdef Bytes seen
    @cython.locals(highest=cython.int)
    cdef int highest_variable(self) except -1 nogil
    cdef int work(self) except -1 nogil
    cdef int translate(self) except -1 nogil
    @cython.locals(suspect=cython.int)
    cdef int any_repeats(self) except -1 nogil
    cdef int repeats(self, int clause) noexcept nogil
    cdef int copy_as_set(self, int clause) except -1 nogil
    cdef int begin_copy(self) except -1 with gil
    cpdef list as_given(self, int position)
