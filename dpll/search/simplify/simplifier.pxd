cimport cython

from dpll.search.cdcl.analysis cimport Analysis
from dpll.search.collector cimport Collector
from dpll.search.cone cimport Cone
from dpll.search.simplify.dense cimport Dense
from dpll.search.simplify.elimination cimport Elimination
from dpll.search.simplify.equivalences cimport Equivalences
from dpll.search.simplify.probing cimport Probing
from dpll.search.simplify.reconstruction cimport Reconstruction
from dpll.search.simplify.subsumption cimport Subsumption
from dpll.search.simplify.vivification cimport Vivification
from dpll.search.store cimport Store
from dpll.search.tuning cimport Tuning


@cython.final
cdef class Simplifier:
    cdef Collector collector
    cdef readonly Store store
    cdef readonly Tuning tuning
    cdef Reconstruction reconstruction
    cdef Equivalences equivalences
    cdef Probing probing
    cdef Vivification vivification
    cdef Dense dense
    cdef Subsumption subsumption
    cdef Elimination elimination
    cdef bint keeps_variables
    cdef long long searched
    cdef int rounds
    @cython.locals(may_substitute=cython.bint)
    cdef int simplify(self, long long searched) except -1 nogil
    @cython.locals(steps=cython.longlong)
    cdef long long budget(self, double share) noexcept nogil
    cdef int subsume_and_eliminate(self) except -1 nogil
