cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.core.propagator cimport ClausePropagator
from dpll.core.tuning cimport Tuning
from dpll.search.cdcl.phases cimport Phases
from dpll.search.cdcl.vmtf cimport VmtfQueue
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.heap cimport Heap
from oracles.runtime.radix_sort cimport RadixSort
from oracles.runtime.random cimport Random

@cython.final
cdef class Decisions:
    cdef ClauseDb db
    cdef Tuning tuning
    cdef ClausePropagator propagator
    cdef bint stable, warming_up, defers
    cdef Bytes is_deferred
    cdef VmtfQueue queue
    cdef Heap activity
    cdef double increment, decay
    cdef readonly Phases phases
    cdef readonly long long seed, mode_switches, restarted_levels
    cdef Random random
    cdef Ints keys
    cdef RadixSort sorter
    cdef int grow(self, int variables) except -1 nogil
    cdef int enqueue_new_variables(self) except -1 nogil
    cdef int order_activated(self) except -1 nogil
    @cython.locals(has_new=cython.bint)
    cdef int defer(self, Bytes is_deferred) except -1 nogil
    @cython.locals(kept=cython.int)
    cdef void drop_deferred(self, Ints variables) noexcept nogil
    cdef void enter_mode(self, bint stable) noexcept nogil
    cdef void begin_warm_up(self) noexcept nogil
    cdef void end_warm_up(self, int assumed) noexcept nogil
    cdef inline bint uses_queue(self) noexcept nogil
    cdef int best_variable(self) noexcept nogil
    cdef int choose(self) noexcept nogil
    cdef int bump(self, Ints variables) except -1 nogil
    cdef void backtrack(self, int level) noexcept nogil
    cdef void restart(self, int level) noexcept nogil
    cdef inline double priority(self, int variable) noexcept nogil
