cimport cython
from dpll.incremental.user_variables cimport UserVariables
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.var_map cimport VarMap
from oracles.runtime.arrays cimport Bytes, Ints
from oracles.runtime.ticks cimport Ticks

cdef int SLACK


@cython.final
cdef class OriginalClauses:
    cdef list frame_ids
    cdef readonly Clauses clauses
    cdef readonly VarMap var_map
    cdef readonly UserVariables user_variables
    cdef readonly int variables
    cdef readonly long long changes
    cdef readonly Ints frames
    cdef Clauses definitions
    cdef int placed
    cdef Ints before_frames, restored, taken, hidden_in_frames
    cdef Bytes seen
    cpdef void append(self, Clauses given, Ticks ticks) except *
    @cython.locals(literal=cython.int, code=cython.int, is_in_frame=cython.bint)
    cpdef void append_encoding(self, Clauses given, int known, int top, bint is_definition, Ticks ticks) except *
    cdef int require_room(self, Clauses given) except -1
    cdef int store(self, Clauses given, Ticks ticks) except -1
    cpdef void restore_definitions(self) except *
    @cython.locals(highest=cython.int)
    cdef int make_room(self, Ints literals) except -1 nogil
    cpdef int check_numbers(self, list literals) except -1
    cpdef void introduce(self, bytes packed, int other) except *
    cdef int import_taken(self) except -1
    cpdef list encode(self, list literals)
    @cython.locals(found=cython.int)
    cdef bint has_opposites(self) except -1
    @cython.locals(code=cython.int, literal=cython.int)
    cpdef list renumbered(self, list literals)
    cpdef int new_variable(self, bint is_handed_out) except -1
    cdef int take_hidden(self, bint is_in_frame) except -1
    cpdef void push(self) except *
    cpdef int pop(self) except -1
    cpdef OriginalClauses copy(self)
    @cython.locals(literal=cython.int)
    cpdef void append_internal(self, list clause) except *
