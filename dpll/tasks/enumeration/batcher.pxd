cimport cython
from dpll.tasks.enumeration.enumerator cimport CubeEnumerator
from dpll.tasks.projection cimport Projection
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport NoGilTask

cdef int BATCH_BYTES, BATCH_TICKS

cdef class ModelBatcher(NoGilTask):
    cdef readonly CubeEnumerator enumerator
    cdef readonly Projection projection
    cdef bint as_cubes
    cdef long long left
    cdef Bytes row, batch
    cdef Ints free
    cdef int rows, most_rows
    cdef list int_cache
    @cython.locals(deadline=cython.longlong)
    cdef int work(self) except -1 nogil
    cdef int next_model(self) noexcept nogil
    cdef int next_cube(self, long long deadline) except -1 nogil
    cdef list patched(self, list latest, int row)
    cdef list cube_in(self, int row)
