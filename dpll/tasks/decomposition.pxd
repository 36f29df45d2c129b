cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.runtime.arrays cimport Ints, Marks
from oracles.runtime.heap cimport Heap
from oracles.runtime.random cimport Random
from oracles.runtime.ticks cimport NoGilTask
from oracles.runtime.vectors cimport Vectors

cdef int LONGEST_CLIQUE, WIDEST

cdef class Decomposition(NoGilTask):
    cdef Clauses clauses
    cdef Vectors neighbours, tree
    cdef Heap heap
    cdef Ints positions
    cdef Marks marks
    cdef readonly int width, size
    cdef readonly double assignments
    cdef bint by_fill
    cdef Random random
    @cython.locals(missing=cython.longlong, degree=cython.longlong)
    cdef int score_by_fill(self, int node) except -1 nogil
    cdef int work(self) except -1 nogil
    @cython.locals(is_long=cython.bint)
    cdef int connect(self) except -1 nogil
    cdef int join(self, int one, int other) except -1 nogil
    cdef int tidy(self, int node) except -1 nogil
    cdef int eliminate(self, int node) except -1 nogil
    @cython.locals(is_hub=cython.bint, degree=cython.double)
    cdef int fill(self, int member, int node) except -1 nogil
    cdef int merge_rest(self) except -1 nogil
    cdef int link(self) except -1 nogil
