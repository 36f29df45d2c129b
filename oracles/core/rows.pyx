"""Many short growable lists of C integers. rows.py is the interpreted twin, and says what each method does.

Invariant: rows 0 to count - 1 each own their `data`; a failed growth changes nothing.
"""

from libc.stdlib cimport free, realloc
from libc.string cimport memset


cdef void* regrown(void* block, size_t items, size_t width) except NULL nogil:
    cdef void* grown = realloc(block, items * width) if items <= 2147483647 else NULL
    if grown == NULL:
        with gil:
            raise MemoryError(f"out of memory for a list of {items:,} items")
    return grown


cdef class Rows:
    def __dealloc__(self):
        for row in range(self.count):
            free(self.rows[row].data)
        free(self.rows)

    cdef int extend_to(self, int count) except -1 nogil:
        cdef size_t capacity = min(max(count, 2 * <long long>self.capacity), 2147483647)
        if count > self.capacity:
            self.rows = <Row*>regrown(self.rows, capacity, sizeof(Row))
            self.capacity = capacity
        if count > self.count:
            memset(self.rows + self.count, 0, (count - self.count) * sizeof(Row))
            self.count = count
        return 0

    cdef int widen(self, int row) except -1 nogil:
        cdef size_t capacity = max(6, 2 * <long long>self.rows[row].capacity)
        self.rows[row].data = <int*>regrown(self.rows[row].data, capacity, sizeof(int))
        self.rows[row].capacity = capacity
        return 0

    cdef void release(self, int row) noexcept nogil:
        free(self.rows[row].data)
        memset(self.rows + row, 0, sizeof(Row))
