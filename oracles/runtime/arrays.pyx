"""Growable C arrays. arrays.py is the interpreted twin, and says what each method does.

Invariant: `data` holds `capacity` items, the first `size` of them meaningful; a failed growth changes nothing.
"""

from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.exc cimport PyErr_CheckSignals
from libc.stdlib cimport calloc, free, realloc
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
        return self.adopt(realloc(self.memory, capacity * self.width), capacity)

    cdef int adopt(self, void* grown, Py_ssize_t capacity) except -1 nogil:
        if grown == NULL:
            with gil:
                raise MemoryError(f"out of memory for an array of {capacity * self.width:,} bytes")
        advise_huge_pages(grown, capacity * self.width)
        self.memory, self.capacity = grown, capacity
        memcpy(self.typed_pointer, &self.memory, sizeof(void*))
        return 0

    cdef int resize(self, Py_ssize_t size) except -1 nogil:
        cdef void* old = self.memory
        if size > 2 * self.capacity and size >= 1 << 18:
            # Fresh pages are zero already. Touching them all here would delay a stop, and some are never used.
            self.adopt(calloc(size, self.width), size)
            if self.size:
                memcpy(self.memory, old, self.size * self.width)
            free(old)
        elif size > self.size:
            self.reserve(size)
            memset(<char*>self.memory + self.size * self.width, 0, (size - self.size) * self.width)
        self.size = size
        return 0

    cdef int zero(self, Py_ssize_t size) except -1 nogil:
        cdef Py_ssize_t kept = min(self.size, size)
        self.resize(size)
        if kept:
            memset(self.memory, 0, kept * self.width)
        return 0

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

    def count_up_to(self, int last):
        self.reserve(self.size + last)
        for item in range(last):
            self.push(item + 1)

    def extend(self, items):
        for item in items:
            self.push(item)

    def tolist(self):
        return [self.item_or_interrupt(i) for i in range(self.size)]

    cdef object item_or_interrupt(self, Py_ssize_t i):
        cdef int item = self.data[i]
        if i & 65535 == 65535:
            PyErr_CheckSignals()  # making millions of integers takes long enough for Ctrl-C to matter
        return item


cdef class Bytes(Block):
    def __cinit__(self):
        self.typed_pointer, self.width = &self.data, sizeof(signed char)


cdef class Longs(Block):
    def __cinit__(self):
        self.typed_pointer, self.width = &self.data, sizeof(long long)


cdef class Doubles(Block):
    def __cinit__(self):
        self.typed_pointer, self.width = &self.data, sizeof(double)


cdef class Marks(Block):
    def __cinit__(self):
        self.typed_pointer, self.width = &self.data, sizeof(int)
