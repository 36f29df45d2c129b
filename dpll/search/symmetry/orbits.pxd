cimport cython
from dpll.search.symmetry.automorphisms cimport Automorphisms
from dpll.search.symmetry.generators cimport Generators
from dpll.search.symmetry.graph cimport FormulaGraph
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.view cimport ResidualView
from oracles.runtime.arrays cimport Ints
from oracles.runtime.ticks cimport NoGilTask

cdef int MOST_VAIN_TARGETS

cdef class Orbits(NoGilTask):
    cdef ResidualView view
    cdef bint keeps_signs
    cdef long long budget
    cdef FormulaGraph graph
    cdef Clauses no_clauses
    cdef Ints colours, targets
    cdef Automorphisms automorphisms
    cdef readonly Generators generators
    cdef readonly Ints leaders
    @cython.locals(is_shared=cython.bint, deadline=cython.longlong)
    cdef int work(self) except -1 nogil
    @cython.locals(latest=cython.int, misses=cython.int)
    cdef int close(self, int literal, long long deadline) except -1 nogil
    cdef void lead(self, int literal) noexcept nogil
