cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.core.tuning cimport Tuning
from dpll.search.inprocess.definitions cimport Definitions
from dpll.search.inprocess.dense cimport Dense
from dpll.search.inprocess.gates cimport Gates
from dpll.search.inprocess.reconstruction cimport Reconstruction
from dpll.search.inprocess.subsumption cimport Subsumption
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.heap cimport Heap
from oracles.runtime.vectors cimport Vectors

cdef int MOST_OCCURRENCES

@cython.final
cdef class Elimination:
    cdef long long eliminated, gates_found, definitions_found
    cdef Dense dense
    cdef ClauseDb db
    cdef Ints arena, resolvents
    cdef Vectors lists
    cdef Subsumption subsumption
    cdef Reconstruction reconstruction
    cdef Gates gates
    cdef Definitions definitions
    cdef Heap schedule
    cdef Tuning tuning
    cdef int resolvent_budget, extra_clauses
    cdef int raise_bound(self) except -1 nogil
    cdef long long most_literals
    cdef Bytes marks
    cdef int run(self, long long deadline) except -1 nogil
    cdef bint has_work(self) noexcept nogil
    @cython.locals(positive=cython.double, negative=cython.double)
    cdef inline double score(self, int variable) noexcept nogil
    cdef int reschedule(self) except -1 nogil
    @cython.locals(defined=cython.bint, is_gate=cython.bint)
    cdef int is_bounded(self, int variable) except -1 nogil
    cdef long long words_of(self, int literal) noexcept nogil
    cdef int resolve_with(self, int clause, int pivot, int start, int end) except -1 nogil
    cdef inline void mark(self, int clause, int mark) noexcept nogil
    cdef inline int resolve(self, int marked, int pivot, int other) except -1 nogil
    cdef int eliminate(self, int variable) except -1 nogil
