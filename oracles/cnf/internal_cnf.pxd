cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.var_map cimport VarMap
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport NoGilTask

cdef class InternalCnf(NoGilTask):
    cdef readonly Clauses original, normalized
    cdef readonly VarMap var_map
    cdef readonly int highest
    cdef Ints recent
    cdef Bytes seen
    @cython.locals(highest=cython.int)
    cdef int highest_variable(self) except -1 nogil
    cdef int work(self) except -1 nogil
    @cython.locals(suspect=cython.int)
    cdef int any_repeats(self) except -1 nogil
    cdef int repeats(self, int clause) noexcept nogil
    cdef int begin_copy(self) except -1 with gil
    cpdef list as_given(self, int position)
