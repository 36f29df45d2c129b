cimport cython

from oracles.core cimport intake
from oracles.core.clauses cimport Clauses
from oracles.core.numbering cimport Numbering
from oracles.core.slices cimport Meter
from oracles.two_sat.stream cimport Stream

cdef int SLACK, MOST_CLAUSES


@cython.final
cdef class Feed:
    cdef readonly Stream stream
    cdef readonly Numbering numbering
    cdef public int variables
    cdef bint is_busy
    cpdef void require_room(self, long long clauses) except *
    cdef inline int code(self, int literal, long long coming) except -1 nogil
    @cython.locals(one=cython.int, other=cython.int)
    cpdef bint add(self, object a, object b) except -1
    cpdef bint add_clauses(self, Clauses clauses) except -1
