"""The wrong symbols of a word, over a field of any size. The types are in ``wrong_places.pyi``."""

from libc.stdint cimport int64_t, uint64_t

from sage_zpr._kernel.control cimport Control, raise_python_error
from sage_zpr._kernel.elimination cimport AnyRing, Arithmetic, Run


cdef extern from "decoding/wrong_places.hpp" namespace "zpr::decoding":
    const int64_t kOneError

    object _by_stack "zpr::decoding::by_stack" (AnyRing &, object, size_t, object, object, int64_t, int64_t, uint64_t,
                                                Control &) except +raise_python_error
    object _by_syndromes "zpr::decoding::by_syndromes" (AnyRing &, object, object, object, size_t, object, object,
                                                        Control &) except +raise_python_error


def by_stack(Arithmetic field not None, G, size_t n, word, erased, credit, int64_t radius, uint64_t budget,
             size_t memory_limit):
    if not 0 < <size_t>len(G) <= n:
        raise ValueError("the rows must be a basis")
    cdef Run run = field.run_within(memory_limit)
    return _by_stack(field.ring[0], G, n, word, erased, round(credit * kOneError), radius, budget, run.control)


def by_syndromes(Arithmetic field not None, trace, points, multipliers, size_t checks, word, erased,
                 size_t memory_limit):
    cdef Run run = field.run_within(memory_limit)
    return _by_syndromes(field.ring[0], trace, points, multipliers, checks, word, erased, run.control)
