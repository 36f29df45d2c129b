cdef long long WASTE_FACTOR, FREE_WASTE
cdef int SMALL_SOURCE

cdef class CallbackDecider(Decider):
    cdef object function

    cdef int decide(self) except -1 nogil
    cdef int explain(self) except -1 nogil
    cdef int call(self) except -1 with gil

cdef class OracleDispatcher(NoGilTask):
    cdef Restriction restriction
    cdef ResidualView view
    cdef readonly Drat proof
    cdef Drat oracle_proof
    cdef public Ints model, lemmas
    cdef bint lemmas_are_cheap, propagation_is_complete, needs_reasons, extracts, has_extracted, has_constraints
    cdef bint is_truncated, has_new_roles, has_python_oracles
    cdef public bint wants_lemmas, bounds_waste
    cdef Ints enumeration_order
    cdef long long wasted, due
    cdef list postponed
    cdef OracleSlot first
    cdef public list slots

    @cython.locals(slot=OracleSlot, earlier=OracleSlot)
    cdef void insert(self, Decider decider, int position) except *
    cpdef void postpone(self, list makers) except *
    cdef int work(self) except -1 nogil
    @cython.locals(outcome=cython.int, before=cython.longlong)
    cdef int ask(self, OracleSlot slot) except -1 nogil
    @cython.locals(allowed=cython.longlong)
    cdef bint has_wasted_too_much(self, OracleSlot slot) noexcept nogil
    @cython.locals(outcome=cython.int)
    cdef int query(self, OracleSlot slot) except -1 nogil
    cdef int take_lemmas(self, OracleSlot slot) except -1 nogil
    cdef int begin_call(self) except -1 nogil
    cdef void forget_witnesses(self) noexcept nogil
    @cython.locals(slot=OracleSlot)
    cpdef void limit_effort(self, long long relative_effort) except *
    @cython.locals(decider=Decider)
    cdef int prepare_extraction(self) except -1 with gil
    @cython.locals(before=cython.longlong, slot=OracleSlot)
    cdef int extract(self, Clauses source, Ints frames, long long effort) except -1 with gil
    cdef int extract_for_tree(self, Ints trail, long long effort) except -1 with gil
    @cython.locals(slot=OracleSlot)
    cdef int suspend_constraints(self) except -1 with gil
    @cython.locals(slot=OracleSlot)
    cdef int note_new_clauses(self) except -1 with gil
    @cython.locals(slot=OracleSlot)
    cdef int mark_roles(self, Bytes roles, bint before_elimination) except -1 with gil
    @cython.locals(slot=OracleSlot)
    cdef int suggest(self, Bytes phases) except -1 with gil
    @cython.locals(slot=OracleSlot)
    cpdef void report(self, object stats) except *
