cimport cython
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.var_map cimport VarMap
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport NoGilTask

cdef class ModelCheck(NoGilTask):
    cdef Clauses clauses
    cdef VarMap var_map
    cdef Ints model
    cdef Bytes listed
    cdef readonly int contradicted, falsified
    @cython.locals(satisfied=cython.int)
    cdef int work(self) except -1 nogil
