cimport cython
from dpll.tasks.enumeration.batcher cimport ModelBatcher
from oracles.runtime.arrays cimport Bytes

@cython.final
cdef class Lines:
    cdef ModelBatcher batcher
    cdef Bytes opening, closing, cells, text
    cdef int trimmed
    cdef void fill_cell(self, Py_ssize_t slot, bytes word) except *
    @cython.locals(end=cython.Py_ssize_t, slot=cython.Py_ssize_t, skipped=cython.int, start=cython.Py_ssize_t)
    cdef int add_line(self, int row) except -1 nogil
