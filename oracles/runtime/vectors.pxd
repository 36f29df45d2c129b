cimport cython

cdef extern from "machine.h" nogil:
    void prefetch_address(const void* address)

cdef struct Row:
    int* data
    int size
    int capacity


@cython.final
cdef class Vectors:
    cdef Row* rows
    cdef int count, capacity
    cdef void** slab  # the latest; its first word points to the one before
    cdef size_t slab_size, slab_left
    cdef void** spares[8]  # freed blocks, chained through their first words, by the logarithm of their capacity
    cdef int* block(self, size_t capacity) except NULL nogil
    cdef int add_slab(self) except -1 nogil
    cdef int extend_to(self, int count) except -1 nogil
    cdef int widen(self, int row) except -1 nogil
    cdef void release(self, int row) noexcept nogil

    cdef inline int push(self, int row, int item) except -1 nogil:
        cdef Row* target = self.rows + row
        if target.size == target.capacity:
            self.widen(row)
        target.data[target.size] = item
        target.size += 1
        return 0

    cdef inline int push_pair(self, int row, int first, int second) except -1 nogil:
        cdef Row* target = self.rows + row
        cdef int size = target.size
        if size + 2 > target.capacity:
            self.widen(row)
        target.data[size] = first
        target.data[size + 1] = second
        target.size = size + 2
        return 0

    cdef inline void prefetch_header(self, int row) noexcept nogil:
        prefetch_address(self.rows + row)

    cdef inline void prefetch(self, int row) noexcept nogil:
        prefetch_address(self.rows[row].data)
