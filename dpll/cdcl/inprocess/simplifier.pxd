from dpll.cdcl.clause_db cimport ClauseDb

cdef int MOST_CLOSURES, LONGEST_PAUSE

@cython.final
cdef class Simplifier:
    cdef long long congruent, swept
    cdef GarbageCollector collector
    cdef Analysis analysis
    cdef public ClauseDb db
    cdef public Tuning tuning
    cdef Reconstruction reconstruction
    cdef Substitute substitution
    cdef Probing probing
    cdef Vivification vivification
    cdef Dense dense
    cdef Subsumption subsumption
    cdef Elimination elimination
    cdef Merging merging
    cdef Congruence congruence
    cdef Sweeping sweeping
    cdef int pause, merge_at, eliminations, cleaned, rounds
    cdef bint keeps_variables
    cdef long long searched

    cdef int probe(self, long long searched) except -1 nogil
    cdef int attach(self) except -1 nogil
    cdef int substitute(self) except -1 nogil
    cdef int enter_dense_mode(self) except -1 nogil
    @cython.locals(is_fruitful=cython.bint)
    cdef int merge_equivalent(self) except -1 nogil
    @cython.locals(budget=cython.longlong)
    cdef int sweep(self) except -1 nogil
    @cython.locals(steps=cython.longlong)
    cdef long long budget(self, double share) noexcept nogil
    cdef int eliminate(self, long long searched) except -1 nogil
