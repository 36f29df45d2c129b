@cython.final
cdef class Reduction:
    cdef long long reduced
    cdef ClauseDb db
    cdef Ints candidates, keys, recent, subsumed
    cdef RadixSort sorter
    cdef Bytes marks
    cdef int note_learned(self, int clause) except -1 nogil
    cdef bint holds_marked(self, int clause, int count) noexcept nogil
    cdef int drop_subsumed(self) except -1 nogil
    @cython.locals(clause=cython.int)
    cdef int drop_transient(self) except -1 nogil
    @cython.locals(total=cython.longlong, below=cython.longlong)
    cdef void update_tiers(self, Longs glue_uses) noexcept nogil
    cdef int reduce(self) except -1 nogil
    cdef inline int consider(self, int clause) except -1 nogil
    cdef inline bint is_reason(self, int clause) noexcept nogil
