cimport cython

from oracles.core.arrays cimport Bytes, Ints
from oracles.core.clauses cimport Clauses
from oracles.core.numbering cimport Numbering
from oracles.core.slices cimport Meter

cdef int SLACK


@cython.final
cdef class Ledger:
    cdef readonly Clauses clauses
    cdef readonly Numbering numbering
    cdef public int variables
    cdef public long long changes
    cdef readonly Ints frames, spare_selectors
    cdef Ints lengths, taken
    cdef Bytes seen
    cpdef void append(self, Clauses given, Meter meter) except *
    @cython.locals(highest=cython.int)
    cdef int make_room(self, Ints literals) except -1 nogil
    cdef inline int code(self, int literal) except -1 nogil
    @cython.locals(tautology=cython.int)
    cdef inline int append_set(self, Ints literals, int start, int end) except -1 nogil
    cdef void cut(self, int count, int shortest, int longest) noexcept nogil
    cpdef list encode(self, list literals)
    cpdef void push(self) except *
    cpdef int pop(self) except -1
    cpdef Ledger copy(self)
