cimport cython
from dpll.core.outbox cimport Outbox
from dpll.core.propagator cimport ClausePropagator
from oracles.cnf.clauses cimport Clauses
from oracles.protocol.proof cimport Proof
from oracles.runtime.arrays cimport Bytes, Ints, Longs
from oracles.runtime.ticks cimport Ticks

cdef int LONGEST_SCAN

@cython.final
cdef class ClauseDb:
    cdef readonly Ticks ticks
    cdef Bytes values, states, frozen, touched
    cdef Proof proof
    cdef Outbox outbox
    cdef readonly ClausePropagator propagator
    cdef readonly Ints arena
    cdef Ints clause, activated, to_eliminate
    cdef bint refuted, attached, outdated
    cdef int first_learned, first_garbage, tier1, tier2
    cdef readonly Clauses irredundant
    cdef int grow(self, int variables) except -1 nogil
    cdef int activate(self, int variable) except -1 nogil
    cdef inline bint is_free(self, int variable) noexcept nogil
    cdef inline int next_clause(self, int clause) noexcept nogil
    cdef bint are_active(self, Ints literals, int start, int end) noexcept nogil
    cdef bint has_binary(self, int one, int other) noexcept nogil
    cdef int gather(self, Ints literals, int start, int end, int omitted) except -1 nogil
    cdef int add_original(self, Ints literals, int start, int end) except -1 nogil
    cdef int derive(self, Ints literals, int info) except -1 nogil
    cdef int add(self, Ints literals, int info) except -1 nogil
    cdef void fix(self, int literal) noexcept nogil
    cdef int derive_unit(self, int literal) except -1 nogil
    cdef int propagate_root(self) except -1 nogil
    cdef int mark_garbage(self, int clause) except -1 nogil
    @cython.locals(glue=cython.int)
    cdef int replace(self, int clause, Ints literals) except -1 nogil
    cdef int touch(self, int clause, int how) except -1 nogil
    cdef int touch_variable(self, int variable, int how) except -1 nogil
    @cython.locals(clause=cython.int, literal=cython.int, unseen_watches=cython.longlong)
    cdef int check_clauses(self) except -1 nogil
    cdef void refute(self) noexcept nogil
    cdef bint is_reason(self, int clause) noexcept nogil
    @cython.locals(total=cython.longlong, below=cython.longlong)
    cdef void update_tiers(self, Longs glue_uses) noexcept nogil
    cdef void skip_irredundant(self) noexcept nogil
    cdef int note_collected(self) except -1 nogil
    cdef void detach(self) noexcept nogil
    @cython.locals(clause=cython.int)
    cdef int watch_all(self) except -1 nogil
    cdef int drop_irredundant(self) except -1 nogil
    @cython.locals(is_kept=cython.bint, clause=cython.int)
    cdef int copy_irredundant(self) except -1 nogil
