cimport cython

cdef extern from "machine.h" nogil:
    void prefetch_address(const void* address)


cdef class Block:
    cdef void* memory
    cdef void* typed_pointer  # where the subclass keeps its `data`
    cdef size_t width
    cdef Py_ssize_t capacity
    cdef readonly Py_ssize_t size
    cdef int reserve(self, Py_ssize_t capacity) except -1 nogil
    cdef int adopt(self, void* grown, Py_ssize_t capacity) except -1 nogil
    cdef int resize(self, Py_ssize_t size) except -1 nogil
    cdef int zero(self, Py_ssize_t size) except -1 nogil
    cdef int append_all(self, Block other) except -1 nogil
    cdef void release(self) noexcept nogil


@cython.final
cdef class Ints(Block):
    cdef int* data

    cdef object item_or_interrupt(self, Py_ssize_t i)

    cdef inline int push(self, int item) except -1 nogil:
        if self.size == self.capacity:
            self.reserve(self.size + 1)
        self.data[self.size] = item
        self.size += 1
        return 0

    cdef inline int pop(self) noexcept nogil:
        self.size -= 1
        return self.data[self.size]

    cdef inline void prefetch(self, Py_ssize_t index) noexcept nogil:
        prefetch_address(self.data + index)


@cython.final
cdef class Bytes(Block):
    cdef signed char* data


@cython.final
cdef class Longs(Block):
    cdef long long* data


@cython.final
cdef class Doubles(Block):
    cdef double* data


@cython.final
cdef class Marks(Block):
    cdef int* data
    cdef int stamp

    cdef inline int clear(self, int size) except -1 nogil:
        if self.stamp == 2147483647:
            self.stamp = self.size = 0
        self.stamp += 1
        return self.resize(size) if size > self.size else 0

    cdef inline bint contains(self, int item) noexcept nogil:
        return self.data[item] == self.stamp

    cdef inline bint add(self, int item) noexcept nogil:
        cdef bint is_new = self.data[item] != self.stamp
        self.data[item] = self.stamp
        return is_new

    cdef inline void remove(self, int item) noexcept nogil:
        self.data[item] = 0
