from oracles.runtime.arrays cimport Ints

cdef class Justification:
    cdef bint enabled
    cdef int begin(self, Ints lemma) except -1 nogil
    cdef int add_parity(self, Ints literals, int start, int end, int is_odd) except -1 nogil
    cdef int add_clause(self, Ints literals) except -1 nogil
    cdef int add_at_most(self, Ints members, int bound) except -1 nogil
    cdef int push_input(self, int literal) except -1 nogil
    cdef int merge(self, int parts, Ints outputs) except -1 nogil
    cdef int add_counter(self) except -1 nogil
    cdef int end(self) except -1 nogil
    cdef int verify(self, Ints lemmas, int position) except -1 nogil
    cdef int verify_reason(self, Ints reason, int position) except -1 nogil
