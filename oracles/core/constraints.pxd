cdef long long NEVER
cdef int IN_LEMMAS, DERIVED

cdef class ConstraintDecider(Decider):
    cdef Restriction restriction
    cdef long long due, load_effort
    cdef bint is_truncated, is_current, has_new_roles
    cdef Ints lemma

    cdef int start_loading(self, long long effort) except -1
    cdef int work(self) except -1 nogil
    cdef int load(self, long long effort) except -1 nogil
    cdef int begin_call(self) except -1 nogil
    cdef void free_work_arrays(self) except *
    cdef int explain(self) except -1 nogil
    cdef int add_lemma(self) except -1 nogil
    cdef void drop_fruitless(self) noexcept nogil
    cdef void mark_roles(self, Bytes roles) noexcept nogil
    cdef int suggest(self, Bytes phases) except -1 nogil
