cimport cython
from oracles.cnf.var_map cimport VarMap
from oracles.protocol.justification cimport Justification
from oracles.protocol.tracer cimport Tracer
from oracles.runtime.arrays cimport Ints, Marks

cdef int TRUE, FALSE, TEMPORARY, KEPT, DELETED, EXPIRING

@cython.final
cdef class Proof:
    cdef readonly bint enabled
    cdef readonly Tracer tracer
    cdef readonly VarMap variables
    cdef readonly Justification justification
    cdef int mode
    cdef Ints clause, temporary
    cdef bint is_satisfied, keeps_irredundant
    cdef Marks marks
    cpdef Proof for_oracles(self)
    cpdef void keep_irredundant(self) noexcept nogil
    cdef void set_mode(self, int mode) noexcept nogil
    cdef int line(self, bint deletion, Ints literals, int start, int end) except -1 nogil
    cdef int add(self, Ints clause) except -1 nogil
    cdef void keep(self, int mark) noexcept nogil
    cdef int push(self, int literal) except -1 nogil
    cdef int push_all(self, Ints literals) except -1 nogil
    @cython.locals(highest=cython.int, kept=cython.Py_ssize_t)
    cdef int drop_repeats(self) except -1 nogil
    cdef int end_clause(self) except -1 nogil
    cdef int derive(self, int first, int second, int third) except -1 nogil
    cdef int derive_by_cases(self, int first, int second, int third, int case) except -1 nogil
    cdef int forget(self, int mark) except -1 nogil
    cdef int conjunction(self, int one, int other) except -1 nogil
    cdef int disjunction(self, int one, int other) except -1 nogil
    cdef int if_then_else(self, int condition, int then, int otherwise) except -1 nogil
