cimport cython

@cython.final
cdef class Random:
    cdef long long state
    cdef void seed(self, unsigned long long seed) noexcept nogil
    cdef int below(self, int bound) noexcept nogil
