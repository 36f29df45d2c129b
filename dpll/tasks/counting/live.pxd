cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Bytes, Ints, Longs, Marks
from oracles.runtime.ticks cimport Ticks
from oracles.runtime.vectors cimport Vectors

cdef int MOST_MASKED
cdef long long ALL_BITS

@cython.final
cdef class LiveClauses:
    cdef Clauses clauses
    cdef Ticks ticks
    cdef Bytes values, is_counted, is_dead, is_gone, is_suspect
    cdef Vectors partners, occurring
    cdef bint may_go
    cdef Ints undo, suspects, mask_starts
    cdef Longs masks
    cdef Marks marks
    @cython.locals(first=cython.int, end=cython.int, is_pair=cython.bint, variable=cython.int)
    cdef int start(self) except -1 nogil
    @cython.locals(clause=cython.int, mask=cython.longlong)
    cdef int fill_masks(self, int variable) except -1 nogil
    @cython.locals(count=cython.int)
    cdef int clashes(self, int clause) except -1 nogil
    cdef inline bint is_open(self, int variable) noexcept nogil
    cdef inline int suspect(self, int variable) except -1 nogil
    cdef inline int kill_all(self, int literal) except -1 nogil
    cdef int follow(self, Ints trail, int start) except -1 nogil
    cdef int quantify(self) except -1 nogil
    @cython.locals(resolving=cython.longlong, positive=cython.p_int, negative=cython.p_int)
    cdef inline bint has_only_tautologies(self, int variable) noexcept nogil
    cdef void restore(self, Py_ssize_t size, Bytes model) noexcept nogil
    cdef void extend(self, Bytes model, int literal) noexcept nogil
    cdef inline bint holds_in(self, Bytes model, int clause) noexcept nogil
