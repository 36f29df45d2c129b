cimport cython
from oracles.runtime.arrays cimport Bytes, Ints

@cython.final
cdef class Clauses:
    cdef readonly Ints literals, starts
    cdef readonly int count, variables, longest, shortest
    cdef long long version
    cdef int release(self) except -1 nogil
    cdef int close(self) except -1 nogil
    cdef int size_of(self, int clause) noexcept nogil
    cdef int append(self, Ints literals) except -1 nogil
    cdef void truncate(self, int count) noexcept nogil
    @cython.locals(tautology=cython.int)
    cdef int append_set(self, Ints literals, int start, int end, Bytes seen) except -1 nogil
    cdef int clear(self) except -1 nogil
    @cython.locals(longest=cython.int, shortest=cython.int)
    cdef int measure(self) except -1 nogil
    cpdef Clauses copy(self)
    @cython.locals(both=Clauses)
    cpdef Clauses joined(self, Clauses other)
    cpdef int append_from(self, Clauses source, int start) except -1
    @cython.locals(kept=Clauses, start=cython.int, end=cython.int, clause=cython.int)
    cpdef Clauses without(self, list gaps)
    cpdef int literals_in(self, int start, int end) noexcept
    cpdef list clause(self, int index)
    cpdef void load_pairs(self, Clauses other) except *
    cdef void restore(self, int count, int shortest, int longest) noexcept nogil
    cpdef void set_variables(self, int variables) noexcept nogil
