cdef class Drat(Proof):
    cdef int highest
    cdef Ints extensions
    cdef public Ints assumed
    cdef public bint keeps_irredundant
    cdef object sink
    cdef bint binary
    cdef VarMap var_map
    cdef Bytes text
    cdef readonly Justification justification

    cpdef Drat of_oracles(self)
    cdef int catch_up(self) except -1 nogil
    cdef int retire(self, int selector) except -1 nogil
    cdef int check_core(self, Ints core) except -1 nogil
    cdef int check_model(self, Bytes values, Ints assumptions) except -1 nogil
    cdef int new_literal(self) except -1 nogil
    cdef bint is_taken(self, int variable) noexcept nogil
    cdef int refuse(self) except -1 with gil
    cdef int to_external(self, int literal) noexcept nogil
    cdef int line(self, bint deletion, Ints literals, int start, int end) except -1 nogil
    cdef int flush_with_gil(self) except -1 with gil
    @cython.locals(rest=cython.longlong)
    cdef int number(self, int literal) except -1 nogil
    cdef int put(self, int byte) except -1 nogil
