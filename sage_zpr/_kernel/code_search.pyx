"""
The tasks of the searches for codes. Each is a function of its arguments alone, and runs on one thread.

A row is flat: its coefficient of D^t in column j is at t*n + j. Rows come by falling degree.
A ``task`` is (steps, seed, part, parts); with no parts, it draws at random.
A ``tolerance`` is (parts, slack), and terms are pairs (weight, paths), as in ``leading_terms.hpp``.
An exception from ``callback``, which is called about every 10 ms, ends the task.
"""

from libc.stdint cimport uint64_t
from libcpp cimport bool
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from sage_zpr._kernel.control cimport Control, raise_python_error, watch
from sage_zpr._kernel.generator_rows cimport GeneratorRows
from sage_zpr._kernel.ring_shape cimport RingShape, read_shape
from sage_zpr._kernel.task cimport Task, read_task

ctypedef vector[vector[uint64_t]] Rows
ctypedef vector[pair[uint64_t, uint64_t]] Terms


cdef extern from "search/code_search.hpp" namespace "zpr" nogil:
    cdef cppclass MdsRequest:
        RingShape field
        uint64_t check_limit
        int n
        vector[int] degrees

    cdef cppclass MdsOutcome:
        Rows encoder, catastrophic_encoder
        bool is_complete, is_too_large
        uint64_t steps, candidates

    cdef enum class Verdict:
        kMds, kNotMds, kUnknown

    cdef cppclass Tolerance:
        uint64_t parts, slack

    cdef cppclass BestRequest:
        RingShape ring
        int n, k, delta
        vector[uint64_t] weights
        uint64_t floor, ceiling, check_limit
        Tolerance tolerance
        size_t terms
        Terms rival

    cdef cppclass BestOutcome:
        Rows rows
        Terms terms
        bool is_complete, is_too_large
        uint64_t distance, steps, candidates

    MdsOutcome run_mds_task(const MdsRequest &, const Task &, Control &) except +raise_python_error
    Verdict check_mds(const MdsRequest &, const Rows &, Control &) except +raise_python_error
    BestOutcome run_best_task(const BestRequest &, const Task &, Control &) except +raise_python_error
    Terms affordable_terms(const GeneratorRows &, const vector[uint64_t] &, Tolerance, size_t, uint64_t,
                           Control &) except +raise_python_error
    int compare_terms(const Terms &, const Terms &, const Tolerance &)


cdef Tolerance _read_tolerance(tolerance) except *:
    cdef Tolerance result
    result.parts, result.slack = tolerance
    return result


def mds_task(field, n, degrees, check_limit, memory_limit, tuple task, callback=None):
    """Look for an MDS encoder over a field."""
    cdef MdsRequest request
    cdef MdsOutcome outcome
    cdef Control control
    cdef Task work = read_task(task)
    request.field, request.n, request.degrees, request.check_limit = read_shape(field), n, sorted(degrees), check_limit
    control.memory_limit = memory_limit
    watch(control, callback)
    with nogil:
        outcome = run_mds_task(request, work, control)
    return {
        "encoder": list(outcome.encoder)[::-1],
        "catastrophic_encoder": list(outcome.catastrophic_encoder)[::-1],
        "is_complete": outcome.is_complete,
        "is_too_large": outcome.is_too_large,
        "steps": outcome.steps,
        "candidates": outcome.candidates,
    }


def is_mds(field, n, rows, check_limit, memory_limit):
    """Return whether an encoder over a field is reduced, basic and MDS, or None if that takes too long."""
    cdef MdsRequest request
    cdef Verdict verdict
    cdef Control control
    cdef Rows rising = sorted(rows, key=len)
    request.field, request.n, request.check_limit = read_shape(field), n, check_limit
    request.degrees = sorted([len(row) // n - 1 for row in rows])
    control.memory_limit = memory_limit
    watch(control, None)
    with nogil:
        verdict = check_mds(request, rising, control)
    return None if verdict == Verdict.kUnknown else verdict == Verdict.kMds


def best_task(ring, n, k, delta, weights, tolerance, ceiling, check_limit, memory_limit, floor, terms, rival,
              tuple task, callback=None):
    """Look for a noncatastrophic code whose distance passes ``floor``, or whose first ``terms`` beat ``rival``."""
    if terms and not (len(rival) == terms or rival and not rival[-1][1]):
        raise ValueError(f"rival must have {terms} terms, got {len(rival)}")
    cdef BestRequest request
    cdef BestOutcome outcome
    cdef Control control
    cdef Task work = read_task(task)
    request.ring, request.n, request.k, request.delta = read_shape(ring), n, k, delta
    request.weights, request.floor, request.ceiling, request.check_limit = weights, floor, ceiling, check_limit
    request.tolerance, request.terms, request.rival = _read_tolerance(tolerance), terms, rival
    control.memory_limit = memory_limit
    watch(control, callback)
    with nogil:
        outcome = run_best_task(request, work, control)
    return {
        "rows": outcome.rows,
        "distance": outcome.distance,
        "terms": outcome.terms,
        "is_complete": outcome.is_complete,
        "is_too_large": outcome.is_too_large,
        "steps": outcome.steps,
        "candidates": outcome.candidates,
    }


def leading_terms(ring, n, rows, vector[uint64_t] weights, tolerance, size_t terms, uint64_t step_limit, memory_limit):
    """Return the first ``terms`` of a noncatastrophic code, or as many as the limits allow."""
    cdef GeneratorRows encoder
    cdef Tolerance same = _read_tolerance(tolerance)
    cdef Terms found
    cdef Control control
    encoder.ring, encoder.n, encoder.rows = read_shape(ring), n, rows
    encoder.input_alphabet_size = encoder.ring.q()
    control.memory_limit = memory_limit
    watch(control, None)
    with nogil:
        found = affordable_terms(encoder, weights, same, terms, step_limit, control)
    return found


def beats(Terms terms, Terms rival, tolerance):
    """Return whether ``terms`` has fewer paths at the first weight where the two differ."""
    return compare_terms(terms, rival, _read_tolerance(tolerance)) > 0
