from dpll.search.cdcl.engine cimport Engine
from dpll.search.cdcl.learning cimport Learning
from oracles.core cimport outcomes
from oracles.core.arrays cimport Bytes, Ints
from oracles.core.numbering cimport Numbering
from oracles.core.slices cimport Sliced


cdef class Backbone(Sliced):
    cdef Engine engine
    cdef readonly Learning learning
    cdef Numbering numbering
    cdef Ints candidates
    cdef readonly Ints found
    cdef Bytes model
    cdef public long long budget
    cdef int work(self) except -1 nogil
    cdef int solve(self) except -1 nogil
    cdef int strike_out(self) except -1 nogil
