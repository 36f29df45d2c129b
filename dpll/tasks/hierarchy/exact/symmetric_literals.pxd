cimport cython
from dpll.search.symmetry.generators cimport Generators
from oracles.runtime.arrays cimport Bytes, Ints, Longs

@cython.final
cdef class SymmetricLiterals:
    cdef Generators generators
    cdef Bytes values, keeps_values
    cdef Longs checked_in
    cdef int spread(self, Ints literals, Longs ruled_out, Py_ssize_t offset, long long epoch) except -1 nogil
    cdef bint applies(self, int generator, long long epoch) noexcept nogil
