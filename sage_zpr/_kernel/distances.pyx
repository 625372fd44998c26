"""The searches for distances of convolutional codes. The types are in ``distances.pyi``."""

from libc.stdint cimport uint64_t
from libcpp cimport bool as cbool
from libcpp.atomic cimport atomic
from libcpp.map cimport map as cmap
from libcpp.vector cimport vector

from sage_zpr._kernel.control cimport Control, raise_python_error, watch
from sage_zpr._kernel.generator_rows cimport GeneratorRows
from sage_zpr._kernel.ring_shape cimport RingShape, numbers_of, read_shape, with_limbs

ctypedef vector[uint64_t] Numbers


cdef extern from "distance/query.hpp" namespace "zpr" nogil:
    const uint64_t kNoBound

    cppclass DistanceBounds:
        atomic[uint64_t] lower, upper

    cppclass DistanceQuery:
        uint64_t below, enough, max_radius
        DistanceBounds *bounds


cdef extern from "distance/meet.hpp" namespace "zpr" nogil:
    const uint64_t kMaxRingSize
    const uint64_t kMaxInputs
    const int kMaxStateBits

    cppclass TrellisAnswer:
        uint64_t weight
        Numbers labels

    TrellisAnswer trellis_free_distance(GeneratorRows &, Numbers &, DistanceQuery &,
                                        Control &) except +raise_python_error


cdef extern from "distance/meet_layers.hpp" namespace "zpr" nogil:
    uint64_t trellis_row_distance(GeneratorRows &, Numbers &, uint64_t, DistanceQuery &,
                                  Control &) except +raise_python_error
    Numbers trellis_column_distances(GeneratorRows &, Numbers &, uint64_t, DistanceQuery &,
                                     Control &) except +raise_python_error


cdef extern from "distance/meet_spectrum.hpp" namespace "zpr" nogil:
    cmap[uint64_t, Numbers] trellis_spectrum(GeneratorRows &, GeneratorRows *, Numbers &, uint64_t, DistanceQuery &,
                                             Control &) except +raise_python_error


cdef extern from "distance/supports.hpp" namespace "zpr" nogil:
    cppclass SupportAnswer:
        Numbers word
        cbool doubled

    cbool has_arithmetic(const RingShape &)
    SupportAnswer supports_free_distance(GeneratorRows &, DistanceQuery &, Control &) except +raise_python_error
    Numbers supports_column_distances(GeneratorRows &, int, DistanceQuery &, Control &) except +raise_python_error


WEIGHT_LIMIT = kNoBound
TRELLIS_MAX_MODULUS = kMaxRingSize
TRELLIS_MAX_INPUTS = kMaxInputs
TRELLIS_MAX_STATE_BITS = kMaxStateBits


def has_supports_search(field):
    p, _, modulus, _ = field
    return not (modulus and p >> 63) and has_arithmetic(read_shape(field))


cdef class Search:
    cdef GeneratorRows encoder
    cdef Control control
    cdef DistanceBounds proved
    cdef DistanceQuery query
    cdef object callback
    cdef int limbs

    def __cinit__(self, inputs, ring, int n, rows, int threads, size_t memory_limit, callback):
        self.encoder.ring = read_shape(ring)
        self.limbs = self.encoder.ring.limbs
        self.encoder.input_alphabet_size = min(inputs, kNoBound)
        self.encoder.n, self.encoder.rows = n, with_limbs(rows, self.limbs)
        self.control.threads, self.control.memory_limit = threads, memory_limit
        self.callback = callback
        watch(self.control, callback)
        self.query.bounds = &self.proved

    def bounds(self):
        lower, upper = self.proved.lower.load(), self.proved.upper.load()
        return lower, None if upper == kNoBound else upper

    def trellis_word(self, Numbers weights, uint64_t enough, below=None):
        cdef TrellisAnswer answer
        if below is not None:
            self.query.below, self.query.max_radius = below, (below + 1) // 2
        self.query.enough = enough
        with nogil:
            answer = trellis_free_distance(self.encoder, weights, self.query, self.control)
        return answer.labels

    def trellis_row_distance(self, Numbers weights, uint64_t j):
        cdef uint64_t distance
        with nogil:
            distance = trellis_row_distance(self.encoder, weights, j, self.query, self.control)
        return distance

    def trellis_column_distances(self, Numbers weights, uint64_t j):
        cdef Numbers distances
        with nogil:
            distances = trellis_column_distances(self.encoder, weights, j, self.query, self.control)
        return distances

    def trellis_spectrum(self, Numbers weights, uint64_t limit, message_taps=None):
        cdef cmap[uint64_t, Numbers] spectrum
        cdef GeneratorRows messages = self.encoder
        cdef GeneratorRows *given = NULL
        if message_taps is not None:
            if [len(row) * self.encoder.n for row in message_taps] != [row.size() for row in self.encoder.rows]:
                raise ValueError("the taps of the message must have the degrees of the rows")
            messages.n = len(message_taps[0][0])
            messages.rows = [[symbol for block in row for symbol in block] for row in message_taps]
            given = &messages
        with nogil:
            spectrum = trellis_spectrum(self.encoder, given, weights, limit, self.query, self.control)
        return {weight: tuple(numbers_of(limbs, len(limbs) // 2)) for weight, limbs in dict(spectrum).items()}

    def supports_word(self, uint64_t enough, below=None):
        cdef SupportAnswer answer
        if below is not None:
            self.query.below = below
        self.query.enough = enough
        with nogil:
            answer = supports_free_distance(self.encoder, self.query, self.control)
        return numbers_of(answer.word, self.limbs), answer.doubled

    def supports_column_distances(self, int j):
        cdef Numbers distances
        with nogil:
            distances = supports_column_distances(self.encoder, j, self.query, self.control)
        return distances
