cimport cython
from dpll.core.class_propagator cimport ClassPropagator
from dpll.core.tuning cimport Tuning
from oracles.cnf.view cimport ResidualView
from oracles.protocol.call cimport Call
from oracles.protocol.decider cimport Decider
from oracles.protocol.proof cimport Proof
from oracles.protocol.theory cimport TheoryPropagator
from oracles.runtime.arrays cimport Bytes, Ints, Longs
from oracles.runtime.ticks cimport NoGilTask

cdef int COUNTERS, CLOSED_NODES, LEMMAS_GIVEN, CALLS_MADE, TICKS_SPENT

cdef class TheoryDispatcher(NoGilTask):
    cdef readonly ResidualView view
    cdef readonly Proof proof
    cdef Proof oracle_proof
    cdef list extracting, theories, classes
    cdef readonly Ints literals, lemmas
    cdef bint lemmas_are_cheap, propagation_is_complete, wants_lemmas, needs_reasons
    cdef Ints enumeration_order, implied_by
    cdef long long overhead, due, users_ticks
    cdef Longs counts
    cdef dict extracted
    cdef TheoryPropagator binding, stated, first
    cdef void add_class(self, Decider decider, int position) except *
    cdef bint has_classes, limits_users
    cdef readonly bint keeps_variables
    cdef readonly long long users_answers
    @cython.locals(adapter=ClassPropagator, theory=TheoryPropagator)
    cpdef void drop_built_in_classes(self) except *
    @cython.locals(earlier=TheoryPropagator)
    cdef void insert(self, TheoryPropagator theory) except *
    cdef void bind(self, TheoryPropagator theory) except *
    cdef void bind_stated(self, TheoryPropagator theory) except *
    cpdef void want_lemmas(self) except *
    cdef void need_reasons(self, bint needs_reasons) noexcept nogil
    cdef void want_enumeration_order(self, Ints order) except *
    @cython.locals(theory=ClassPropagator)
    cpdef void limit_waste(self, Tuning tuning) except *
    @cython.locals(theory=ClassPropagator)
    cpdef void limit_effort(self, double ratio, Tuning tuning) except *
    @cython.locals(theory=ClassPropagator)
    cpdef void limit_users(self, Tuning tuning) except *
    cdef void count_ticks(self, int position, long long ticks) noexcept nogil
    @cython.locals(theory=ClassPropagator)
    cdef int forget_witnesses(self) except -1 with gil
    cdef void note_extraction(self, long long cost, dict extracted) except *
    cdef int begin_call(self, TheoryPropagator theory) except -1 nogil
    cdef int work(self) except -1 nogil
    cdef int ask_oracles(self, bint may_be_lazy) except -1 nogil
    @cython.locals(outcome=cython.int, before=cython.longlong)
    cdef int ask(self, TheoryPropagator theory, bint may_be_lazy) except -1 nogil
    @cython.locals(cost=cython.longlong)
    cdef void book(self, TheoryPropagator theory, long long before, int outcome) noexcept nogil
    cdef int take_answer(self, TheoryPropagator theory, int outcome) except -1 nogil
    cdef int take_implied(self, TheoryPropagator theory) except -1 nogil
    cdef int explain(self, int literal, Ints reason) except -1 nogil
    @cython.locals(before=cython.longlong)
    cdef int explain_by(self, TheoryPropagator theory, int literal, Ints reason) except -1 nogil
    cdef int backtrack(self, int kept) except -1 nogil
    @cython.locals(outcome=cython.int)
    cdef int ask_stated(self, Ints trail) except -1 nogil
    cdef int ask_binding(self, Ints trail) except -1 nogil
    cdef int check_model(self, Bytes values) except -1 nogil
    cpdef void report(self, Call call) except *
