cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.occurrences cimport Occurrences
from oracles.cnf.restriction cimport Restriction
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks

cdef int LONGEST_XOR, MOST_SCANNED

@cython.final
cdef class XorExtraction:
    cdef Clauses clauses, xors, supports
    cdef Occurrences occurrences
    cdef Ticks ticks
    cdef Ints parities, heads, links, group
    cdef Bytes is_member, places, is_forbidden
    cdef int members, missing
    cdef int find(self, bint allows_subsumed) except -1 nogil
    cdef int fill_table(self) except -1 nogil
    @cython.locals(key=cython.longlong, word=cython.longlong)
    cdef int hash_of(self, int clause) noexcept nogil
    @cython.locals(signs=cython.int)
    cdef int take_group(self, int bucket, int first, bint allows_subsumed) except -1 nogil
    cdef void set_places(self, int clause, int present) noexcept nogil
    cdef int signs_of(self, int clause) noexcept nogil
    cdef int is_complete(self, int first, int parity, bint allows_subsumed) except -1 nogil
    cdef void forbid(self, int signs) noexcept nogil
    cdef int add_subsuming(self, int first, int parity) except -1 nogil
    cdef int forbid_extensions(self, int clause, int size, int parity) except -1 nogil
    cdef int append(self, Clauses rows, int row, int parity) except -1 nogil
    cdef int add_residue(self, Clauses members, int row, int count) except -1 nogil
    cdef int add_stated(self, Restriction restriction) except -1 nogil
    cdef void drop_residues(self) noexcept nogil
    cdef int keep(self, int first, int parity, int full_length) except -1 nogil
    cdef bint is_affine(self) noexcept nogil
    cdef void release_table(self) noexcept nogil
