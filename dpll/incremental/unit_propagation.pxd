cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.core.loader cimport Loader
from dpll.core.propagator cimport ClausePropagator
from oracles.cnf.var_map cimport VarMap
from oracles.runtime.arrays cimport Ints
from oracles.runtime.radix_sort cimport RadixSort
from oracles.runtime.ticks cimport NoGilTask

cdef class UnitPropagation(NoGilTask):
    cdef VarMap var_map
    cdef readonly Loader loader
    cdef ClauseDb db
    cdef ClausePropagator propagator
    cdef Ints assumptions
    cdef int conflict
    cdef RadixSort sorter
    cpdef void assume(self, list literals) except *
    cdef int work(self) except -1 nogil
    cdef int try_literal(self, int literal) except -1 nogil
    @cython.locals(literal=cython.int)
    cpdef list compatible(self, list literals)
    @cython.locals(literals=Ints, variables=Ints)
    cpdef list implied(self)
    cpdef list trail_above_root(self)
