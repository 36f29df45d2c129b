"""Many short growable lists of C integers. vectors.py is the interpreted twin, and says what each method does.

Short rows are cut from large slabs, because freeing millions of them one by one would delay a stop by half a second.

Invariant: a row's capacity is 0 or a power of two, and it owns its `data`; a failed growth changes nothing.
"""

from libc.stdlib cimport calloc, free, realloc
from libc.string cimport memcpy, memset

cdef extern from "machine.h" nogil:
    int trailing_zeros(unsigned long long word)
    const int LONGEST_POOLED

cdef void* regrown(void* block, size_t items, size_t width) except NULL nogil:
    cdef void* grown = realloc(block, items * width) if items <= 2147483647 else NULL
    if grown == NULL:
        with gil:
            raise MemoryError(f"out of memory for a list of {items:,} items")
    return grown


cdef class Vectors:
    def __dealloc__(self):
        for row in range(self.count):
            if self.rows[row].capacity > LONGEST_POOLED:
                free(self.rows[row].data)
        free(self.rows)
        cdef void** slab
        while self.slab != NULL:
            slab, self.slab = self.slab, <void**>self.slab[0]
            free(slab)

    cdef int extend_to(self, int count) except -1 nogil:
        cdef size_t capacity = min(max(count, 2 * <long long>self.capacity), 2147483647)
        if self.rows == NULL and count:
            self.rows = <Row*>calloc(count, sizeof(Row))  # fresh pages are zero already, and are touched only on use
            self.count = self.capacity = count if self.rows != NULL else 0
        if count > self.capacity:
            self.rows = <Row*>regrown(self.rows, capacity, sizeof(Row))
            self.capacity = capacity
        if count > self.count:
            memset(self.rows + self.count, 0, (count - self.count) * sizeof(Row))
            self.count = count
        return 0

    cdef int* block(self, size_t capacity) except NULL nogil:
        if capacity > LONGEST_POOLED:
            return <int*>regrown(NULL, capacity, sizeof(int))
        cdef void** spare = self.spares[trailing_zeros(capacity)]
        if spare != NULL:
            self.spares[trailing_zeros(capacity)] = <void**>spare[0]
            return <int*>spare
        if self.slab_left < capacity:
            self.add_slab()
        self.slab_left -= capacity
        return <int*>(self.slab + 2) + self.slab_left

    cdef int add_slab(self) except -1 nogil:
        cdef size_t size = min(max(2 * <int>self.slab_size, <int>LONGEST_POOLED), 1 << 16)
        cdef void** slab = <void**>regrown(NULL, size + 4, sizeof(int))
        slab[0] = self.slab
        self.slab, self.slab_size, self.slab_left = slab, size, size
        return 0

    cdef int widen(self, int row) except -1 nogil:
        cdef Row old = self.rows[row]
        cdef size_t capacity = max(4, 2 * <long long>old.capacity)
        cdef int* data = self.block(capacity)
        if old.size:
            memcpy(data, old.data, old.size * sizeof(int))
        self.release(row)
        self.rows[row] = Row(data, old.size, capacity)
        return 0

    cdef void release(self, int row) noexcept nogil:
        cdef Row old = self.rows[row]
        if old.capacity > LONGEST_POOLED:
            free(old.data)
        elif old.capacity:
            (<void**>old.data)[0] = self.spares[trailing_zeros(old.capacity)]
            self.spares[trailing_zeros(old.capacity)] = <void**>old.data
        memset(self.rows + row, 0, sizeof(Row))
