cimport cython
from dpll.core.analysis cimport Analysis
from dpll.core.clause_db cimport ClauseDb
from dpll.core.collector cimport GarbageCollector
from dpll.core.dispatch cimport TheoryDispatcher
from dpll.core.propagator cimport ClausePropagator
from dpll.core.reason_cone cimport ReasonCone
from dpll.core.row_propagator cimport RowPropagator
from dpll.core.tuning cimport Tuning
from dpll.search.cdcl.attachment cimport Attachment
from dpll.search.cdcl.decisions cimport Decisions
from dpll.search.cdcl.extraction cimport Extraction
from dpll.search.cdcl.roles cimport Roles
from dpll.search.cdcl.schedule cimport Schedule
from dpll.search.cdcl.sharing cimport Sharing
from dpll.search.cdcl.steering cimport Steering
from dpll.search.inprocess.simplifier cimport Simplifier
from oracles.protocol.theory cimport TheoryPropagator
from oracles.runtime.arrays cimport Bytes, Ints

@cython.final
cdef class CdclSearch:
    cdef ClauseDb db
    cdef ClausePropagator propagator
    cdef TheoryDispatcher dispatcher
    cdef Tuning tuning
    cdef Analysis analysis
    cdef ReasonCone cone
    cdef GarbageCollector collector
    cdef Decisions decisions
    cdef Simplifier simplifier
    cdef Schedule schedule
    cdef Roles roles
    cdef Sharing sharing
    cdef Steering steering
    cdef Extraction extraction
    cdef Attachment attachment
    cdef Ints assumptions, preferred, core
    cdef int next_preferred, false_lemma
    cdef bint settled, has_learned, is_focused
    cdef long long nodes, conflicts, earlier_conflicts, attend_at, encode_at
    cdef RowPropagator stated
    cdef TheoryPropagator guide
    cdef void follow_oracle(self, TheoryPropagator guide) except *
    cdef object attendant
    cdef void bind_stated(self, RowPropagator stated) except *
    cdef void allow_encoding(self, long long interval) noexcept nogil
    cdef bint is_encoding_due(self) noexcept nogil
    cdef void call_back(self, object attendant, long long delay) except *
    cdef int call_attendant(self) except -1 with gil
    cdef void steer(self, Steering steering) except *
    cdef void focus(self) noexcept nogil
    cdef int recover(self) except -1 nogil
    cdef int begin_call(self) except -1 nogil
    cdef long long call_conflicts(self) noexcept nogil
    cdef void count_conflict(self) noexcept nogil
    @cython.locals(outcome=cython.int)
    cdef int search(self, long long conflict_limit) except -1 nogil
    cdef inline int find_conflict(self) except -1 nogil
    @cython.locals(outcome=cython.int)
    cdef int propagate_stated(self) except -1 nogil
    cdef int run_schedule(self) except -1 nogil
    cdef int share(self) except -1 nogil
    cdef int extract(self) except -1 nogil
    cdef int assume(self, int literal) except -1 nogil
    cdef inline int has_new_clauses(self) except -1 nogil
    @cython.locals(outcome=cython.int)
    cdef inline int ask_or_decide(self) except -1 nogil
    cdef inline int next_decision(self) except -1 nogil
    cdef int take_inferences(self, int outcome) except -1 nogil
    cdef inline int preferred_literal(self) noexcept nogil
    cdef inline int unassigned_preference(self) noexcept nogil
    cdef inline int ask_oracles(self) except -1 nogil
    cdef int learn(self, int conflict) except -1 nogil
    cdef inline int update_heuristics(self, int level) except -1 nogil
    cdef int write_model(self, Bytes model) except -1 nogil
