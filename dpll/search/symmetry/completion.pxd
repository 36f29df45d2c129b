cimport cython
from dpll.search.symmetry.graph cimport FormulaGraph
from dpll.search.symmetry.partition cimport Partition
from oracles.runtime.arrays cimport Ints, Longs, Marks
from oracles.runtime.fingerprints cimport Table

@cython.final
cdef class Completion:
    cdef Partition left, right
    cdef FormulaGraph graph
    cdef Ints differing, images
    cdef Marks is_differing
    cdef Longs keys, offsets, hashes
    cdef Table owners
    cdef int start(self) except -1 nogil
    cdef int collect(self, int common) except -1 nogil
    cdef inline int consider(self, int literal) except -1 nogil
    cdef int open_literal(self) noexcept nogil
    cdef inline int image_of(self, int literal) noexcept nogil
    @cython.locals(rounds=cython.int, distinct=cython.Py_ssize_t, literal=cython.int)
    cdef int guess(self, long long deadline) except -1 nogil
    cdef int hash_cells(self, Partition partition) except -1 nogil
    cdef int note_owners(self) except -1 nogil
    @cython.locals(total=cython.longlong)
    cdef int hash_neighbours(self) except -1 nogil
    cdef void shift_keys(self, int is_on) noexcept nogil

cdef long long short_hash(long long word) noexcept nogil
