from dpll.formats.drat cimport Drat
from dpll.search.propagator cimport Propagator
from dpll.search.sorter cimport Sorter
from dpll.search.store cimport Store
from oracles.core.arrays cimport Ints
from oracles.core.clauses cimport Clauses
from oracles.core.numbering cimport Numbering
from oracles.core.slices cimport Meter, Sliced


cdef class Closure(Sliced):
    cdef Clauses source
    cdef Numbering numbering
    cdef readonly int loaded
    cdef Store store
    cdef Propagator propagator
    cdef Ints assumptions, keys
    cdef readonly Ints implied
    cdef Sorter sorter
    cdef int work(self) except -1 nogil
    cdef int list_trail(self) except -1 nogil
