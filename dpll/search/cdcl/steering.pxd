cimport cython
from dpll.core.clause_db cimport ClauseDb
from dpll.core.tuning cimport Tuning
from dpll.search.cdcl.supports cimport Supports
from oracles.cnf.clauses cimport Clauses
from oracles.cnf.var_map cimport VarMap
from oracles.runtime.arrays cimport Bytes, Ints, Marks
from oracles.runtime.random cimport Random

@cython.final
cdef class Steering:
    cdef Supports supports
    cdef Clauses rows
    cdef VarMap var_map
    cdef ClauseDb db
    cdef Bytes values
    cdef Tuning tuning
    cdef Random random
    cdef Ints agenda, candidates, scores, scored
    cdef Marks visited
    cdef int period, first_offset, last_offset, next_variable
    cdef long long conflicts
    cdef int reconsider(self) except -1 nogil
    cdef int note_learned(self, Ints clause) except -1 nogil
    @cython.locals(kept=cython.int)
    cdef void halve_scores(self) noexcept nogil
    cdef int choose(self, Ints goals) except -1 nogil
    cdef int next_false(self, int start) noexcept nogil
    @cython.locals(best=cython.int, ties=cython.int)
    cdef int best_candidate(self) noexcept nogil
    @cython.locals(code=cython.int)
    cdef inline int code_of(self, int literal) noexcept nogil
    cdef int look_up(self, int literal) noexcept nogil
    cdef inline int value_of(self, int literal) noexcept nogil
    cdef int find_candidates(self, Ints goals) except -1 nogil
    @cython.locals(earliest=cython.int, steps=cython.int, at=cython.Py_ssize_t)
    cdef int add_subgoal(self, int literal) except -1 nogil
    cdef inline bint is_fluent(self, int literal) noexcept nogil
    @cython.locals(chosen=cython.int)
    cdef int support(self, int literal) except -1 nogil
    @cython.locals(is_true=cython.bint, action=cython.int)
    cdef int regress(self, int fluent, int offset, int place) except -1 nogil
    cdef int follow(self, int action, int offset) except -1 nogil
    cdef int true_in(self, int place, int offset) noexcept nogil
    @cython.locals(best=cython.int, most=cython.int, slack=cython.int)
    cdef int best_in(self, int place, int offset) noexcept nogil
    @cython.locals(slack=cython.int)
    cdef inline int slack_of(self, int literal, int offset) noexcept nogil
