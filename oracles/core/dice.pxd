cimport cython


@cython.final
cdef class Dice:
    cdef long long state
    cdef int below(self, int bound) noexcept nogil
