cdef int TRUE, FALSE, TEMPORARY, KEPT, DELETED, EXPIRING

cdef class Proof:
    cdef public bint enabled
    cdef int mode
    cdef Ints clause, temporary
    cdef bint is_satisfied
    cdef Marks marks

    cdef int line(self, bint deletion, Ints literals, int start, int end) except -1 nogil
    cdef int new_literal(self) except -1 nogil
    cdef int add(self, Ints lemma) except -1 nogil
    cdef int push(self, int literal) except -1 nogil
    cdef int push_all(self, Ints literals) except -1 nogil
    @cython.locals(highest=cython.int, kept=cython.Py_ssize_t)
    cdef int drop_repeats(self) except -1 nogil
    cdef int end_clause(self) except -1 nogil
    cdef int lemma(self, int first, int second, int third) except -1 nogil
    cdef int lemma_by_cases(self, int first, int second, int third, int case) except -1 nogil
    cdef int forget(self, int mark) except -1 nogil
    cdef int conjunction(self, int one, int other) except -1 nogil
    cdef int disjunction(self, int one, int other) except -1 nogil
    cdef int if_then_else(self, int condition, int then, int otherwise) except -1 nogil
