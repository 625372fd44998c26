"""Tests of minors over a field, and the tasks of the search for MDP codes. The types are in ``minors.pyi``."""

from libc.stdint cimport uint64_t
from libcpp cimport bool as cbool
from libcpp.vector cimport vector

from sage_zpr._kernel.control cimport Control, raise_python_error, watch
from sage_zpr._kernel.generator_rows cimport GeneratorRows
from sage_zpr._kernel.ring_shape cimport RingShape, numbers_of, read_shape, with_limbs
from sage_zpr._kernel.task cimport Task, read_task


cdef extern from "distance/banded_minors.hpp" namespace "zpr" nogil:
    cdef struct Band:
        int first, end

    cbool has_nonzero_minors(const GeneratorRows &, const vector[Band] &, Control &) except +raise_python_error
    cbool has_nonzero_sliding_minors(const GeneratorRows &, int, Control &) except +raise_python_error


cdef extern from "search/mdp_search.hpp" namespace "zpr" nogil:
    cdef enum class MdpGoal:
        kMatrix, kMdp, kReverse, kComplete, kStronglyMds

    cdef struct ToeplitzShape:
        int height, width, blocks

    cdef cppclass MdpRequest:
        RingShape field
        ToeplitzShape shape
        int degree
        MdpGoal goal
        uint64_t check_limit

    cdef cppclass MdpOutcome:
        vector[vector[uint64_t]] rows
        cbool is_complete, is_undecided, is_too_large
        uint64_t steps, candidates, furthest
        int missing

    MdpOutcome run_mdp_task(const MdpRequest &, const Task &, Control &) except +raise_python_error


_GOALS = ("matrix", "mdp", "reverse", "complete", "strongly-mds")


cdef GeneratorRows _read_rows(field, int n, rows) except *:
    cdef GeneratorRows matrix
    matrix.ring, matrix.n = read_shape(field), n
    matrix.rows = with_limbs(rows, matrix.ring.limbs)
    return matrix


def are_nonzero(field, rows, bands, size_t memory_limit, callback=None):
    cdef GeneratorRows matrix = _read_rows(field, len(bands), rows)
    cdef vector[Band] shape = [{"first": first, "end": end} for first, end in bands]
    cdef Control control
    cdef cbool answer
    control.memory_limit = memory_limit
    watch(control, callback)
    with nogil:
        answer = has_nonzero_minors(matrix, shape, control)
    return answer


def are_nonzero_sliding(field, int n, rows, int delays, size_t memory_limit, callback=None):
    cdef GeneratorRows matrix = _read_rows(field, n, rows)
    cdef Control control
    cdef cbool answer
    control.memory_limit = memory_limit
    watch(control, callback)
    with nogil:
        answer = has_nonzero_sliding_minors(matrix, delays, control)
    return answer


def mdp_task(field, shape, degree, goal, check_limit, memory_limit, tuple task, callback=None):
    cdef MdpRequest request
    cdef MdpOutcome outcome
    cdef Control control
    cdef Task work = read_task(task)
    request.field, request.degree, request.check_limit = read_shape(field), degree, check_limit
    request.shape.height, request.shape.width, request.shape.blocks = shape
    request.goal = <MdpGoal><int>_GOALS.index(goal)
    control.memory_limit = memory_limit
    watch(control, callback)
    with nogil:
        outcome = run_mdp_task(request, work, control)
    return {
        "rows": [numbers_of(row, request.field.limbs) for row in list(outcome.rows)],
        "is_complete": outcome.is_complete,
        "is_undecided": outcome.is_undecided,
        "is_too_large": outcome.is_too_large,
        "steps": outcome.steps,
        "candidates": outcome.candidates,
        "furthest": outcome.furthest,
        "missing": outcome.missing,
    }
