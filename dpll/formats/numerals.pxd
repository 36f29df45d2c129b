cimport cython
from oracles.runtime.arrays cimport Bytes, Ints

@cython.locals(rest=cython.uint, bound=cython.longlong, length=cython.int, negative=cython.int)
cdef int append_number(Bytes text, int number) except -1 nogil
@cython.locals(text=Bytes)
cpdef bytes format_ints(Ints numbers, Py_ssize_t start, Py_ssize_t end)
