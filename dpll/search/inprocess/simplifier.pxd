cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.core.collector cimport GarbageCollector
from dpll.core.tuning cimport Tuning
from dpll.search.inprocess.congruence cimport Congruence
from dpll.search.inprocess.dense cimport Dense
from dpll.search.inprocess.elimination cimport Elimination
from dpll.search.inprocess.merging cimport Merging
from dpll.search.inprocess.reconstruction cimport Reconstruction
from dpll.search.inprocess.substitute cimport Substitute
from dpll.search.inprocess.subsumption cimport Subsumption
from dpll.search.inprocess.sweeping cimport Sweeping
from dpll.search.inprocess.vivification cimport Vivification
from oracles.cnf.clauses cimport Clauses

cdef int MOST_CLOSURES, LONGEST_PAUSE

@cython.final
cdef class Simplifier:
    cdef long long swept
    cdef GarbageCollector collector
    cdef public ClauseDb db
    cdef public Tuning tuning
    cdef Reconstruction reconstruction
    cdef Substitute substitution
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
    cdef int merge_and_vivify(self, long long searched) except -1 nogil
    cdef int thin_out(self, long long budget) except -1 nogil
    cdef int attach(self) except -1 nogil
    cdef int substitute(self) except -1 nogil
    @cython.locals(total=cython.int)
    cdef int close_congruence(self, Clauses originals) except -1 nogil
    cdef int drop_duplicates(self) except -1 nogil
    cdef int enter_dense_mode(self) except -1 nogil
    @cython.locals(is_fruitful=cython.bint, budget=cython.longlong, deadline=cython.longlong)
    cdef int merge_equivalent(self) except -1 nogil
    cdef void keep_variables(self) noexcept nogil
    cdef void skip_merging(self) noexcept nogil
    cdef long long budget(self, double share) noexcept nogil
    cdef int eliminate(self, long long searched, bint may_eliminate) except -1 nogil
