from libc.stdint cimport uint64_t


cdef extern from "search/step_budget.hpp" namespace "zpr" nogil:
    cdef cppclass Task:
        uint64_t steps, seed
        int part, parts


cdef inline Task read_task(tuple task) except *:
    cdef Task result
    result.steps, result.seed, result.part, result.parts = task
    return result
