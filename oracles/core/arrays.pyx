"""Growable C arrays. arrays.py is the interpreted twin, and says what each method does.

Invariant: `data` holds `capacity` items, the first `size` of them meaningful; a failed growth changes nothing.
"""

from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdlib cimport free, realloc
from libc.string cimport memcpy, memset

cdef extern from "machine.h" nogil:
    void advise_huge_pages(void* block, size_t bytes)

COMPILED = True


cdef class Block:
    def __dealloc__(self):
        free(self.memory)

    def __len__(self):
        return self.size

    cdef int reserve(self, Py_ssize_t capacity) except -1 nogil:
        if capacity <= self.capacity:
            return 0
        capacity = max(capacity, 2 * self.capacity, 16)
        cdef void* grown = realloc(self.memory, capacity * self.width)
        if grown == NULL:
            with gil:
                raise MemoryError(f"out of memory for an array of {capacity * self.width:,} bytes")
        advise_huge_pages(grown, capacity * self.width)
        self.memory, self.capacity = grown, capacity
        memcpy(self.typed_pointer, &self.memory, sizeof(void*))
        return 0

    cdef int resize(self, Py_ssize_t size) except -1 nogil:
        if size > self.size:
            self.reserve(size)
            memset(<char*>self.memory + self.size * self.width, 0, (size - self.size) * self.width)
        self.size = size
        return 0

    cdef int zero(self, Py_ssize_t size) except -1 nogil:
        self.reserve(size)
        self.size = 0
        return self.resize(size)

    cdef int append_all(self, Block other) except -1 nogil:
        if other.size:
            self.reserve(self.size + other.size)
            memcpy(<char*>self.memory + self.size * self.width, other.memory, other.size * self.width)
            self.size += other.size
        return 0

    cdef void release(self) noexcept nogil:
        free(self.memory)
        self.memory = NULL
        self.capacity = self.size = 0
        memcpy(self.typed_pointer, &self.memory, sizeof(void*))

    def load(self, bytes content not None):
        cdef Py_ssize_t size = len(content) // self.width
        self.reserve(size + 1)
        memcpy(self.memory, <char*>content, size * self.width)
        self.size = size

    def tobytes(self):
        return PyBytes_FromStringAndSize(<char*>self.memory, self.size * self.width)


cdef class Ints(Block):
    def __cinit__(self):
        self.typed_pointer, self.width = &self.data, sizeof(int)

    def extend(self, items):
        for item in items:
            self.push(item)

    def tolist(self):
        return [self.data[i] for i in range(self.size)]


cdef class Bytes(Block):
    def __cinit__(self):
        self.typed_pointer, self.width = &self.data, sizeof(signed char)


cdef class Longs(Block):
    def __cinit__(self):
        self.typed_pointer, self.width = &self.data, sizeof(long long)


cdef class Doubles(Block):
    def __cinit__(self):
        self.typed_pointer, self.width = &self.data, sizeof(double)
