"""Linear algebra over a chain ring and its polynomials, on packed rows. The types are in ``elimination.pyi``."""

from sage_zpr._kernel.control cimport Control, raise_python_error, watch
from sage_zpr._kernel.ring_shape cimport RingShape, read_shape


cdef extern from "elimination/interface.hpp" namespace "zpr::elimination":
    AnyRing *residue_ring(object, int, int) except +raise_python_error
    AnyRing *extension_ring(const RingShape &) except +raise_python_error
    AnyRing *long_extension_ring(object, int, size_t) except +raise_python_error


def _let_other_threads_run():
    # The GIL is kept, since most calls are over in microseconds and the largest rings work on Python's integers.
    with nogil:
        pass


cdef size_t _length(size_t n) except 0:
    if n == 0:
        raise ValueError("a row must have an entry")
    return n


cdef class Arithmetic:
    def __dealloc__(self):
        del self.ring

    def __init__(self):
        raise TypeError("use of_residues, of_extension or of_long_ring")

    @staticmethod
    def of_residues(p, r, budget):
        cdef Arithmetic self = Arithmetic.__new__(Arithmetic)
        self.ring, self.budget = residue_ring(p, r, (p**r - 1).bit_length()), budget
        return self

    @staticmethod
    def of_extension(shape, budget):
        cdef Arithmetic self = Arithmetic.__new__(Arithmetic)
        self.ring, self.budget = extension_ring(read_shape(shape)), budget
        return self

    @staticmethod
    def of_long_ring(ring, budget):
        cdef Arithmetic self = Arithmetic.__new__(Arithmetic)
        self.ring, self.budget = long_extension_ring(ring, ring.r, ring.size.bit_length()), budget
        return self

    cdef Run run(self):
        return Run.__new__(Run, self.budget)

    cdef Run run_within(self, size_t memory_limit):
        cdef Run run = self.run()
        run.control.memory_limit = memory_limit
        return run

    def valuation(self, row):
        return self.ring.valuation(row)

    def scaled(self, rows, factor):
        with self.run() as run:
            return self.ring.scaled(rows, factor, (<Run>run).control)

    def digits(self, rows, int i):
        with self.run() as run:
            return self.ring.digits(rows, i, (<Run>run).control)

    def product(self, U, G, size_t n):
        with self.run() as run:
            return self.ring.product(U, G, n, (<Run>run).control)

    def array_product(self, u, G, size_t n, size_t size):
        with self.run() as run:
            return self.ring.array_product(u, G, n, size, (<Run>run).control)

    def fed_back(self, u, F, size_t size):
        with self.run() as run:
            return self.ring.fed_back(u, F, size, (<Run>run).control)

    def left_kernel(self, F, size_t n, size_t dimension):
        with self.run() as run:
            return self.ring.left_kernel(F, _length(n), dimension, (<Run>run).control)

    def standard_form(self, rows, size_t n, observer=None):
        with self.run() as run:
            return self.ring.standard_form(rows, n, observer, (<Run>run).control)

    def shortened(self, rows, size_t place):
        with self.run() as run:
            return self.ring.shortened(rows, place, (<Run>run).control)

    def minimal_span_form(self, basis):
        with self.run() as run:
            return self.ring.minimal_span_form(basis, (<Run>run).control)

    def fill_erasures(self, G, size_t n, word, erased, size_t memory_limit, bint lists_open=False):
        cdef Run run = self.run_within(memory_limit)
        return self.ring.fill_erasures(G, _length(n), word, erased, lists_open, run.control)


cdef class Run:
    """The Control of one call. As a context, it gives the budget's own error for a lack of memory."""

    def __cinit__(self, budget):
        self.budget, self.control.memory_limit = budget, budget.limit()
        watch(self.control, _let_other_threads_run)

    def __enter__(self):
        return self

    def __exit__(self, kind, error, traceback):
        if kind is MemoryError:
            raise self.budget.error() from None


cdef class PBasis:
    cdef AnyPBasis *basis
    cdef Arithmetic arithmetic

    def __cinit__(self, Arithmetic arithmetic not None, size_t n, size_t width=0):
        self.arithmetic, self.basis = arithmetic, arithmetic.ring.p_basis(_length(n), width)

    def __dealloc__(self):
        del self.basis

    def __len__(self):
        return self.basis.size()

    def __contains__(self, word):
        return self.companion_of(word) is not None

    def extend(self, words, companions=(), observer=None):
        with self.arithmetic.run() as run:
            self.basis.extend(words, companions, observer, (<Run>run).control)
        return self

    def make_canonical(self):
        with self.arithmetic.run() as run:
            self.basis.make_canonical((<Run>run).control)
        return self

    def words(self):
        with self.arithmetic.run() as run:
            return self.basis.words((<Run>run).control)

    def companions(self):
        with self.arithmetic.run() as run:
            return self.basis.companions((<Run>run).control)

    def eliminated(self):
        with self.arithmetic.run() as run:
            return self.basis.eliminated((<Run>run).control)

    def remainder(self, word):
        with self.arithmetic.run() as run:
            return self.basis.remainder(word, (<Run>run).control)

    def companion_of(self, word, carries=()):
        with self.arithmetic.run() as run:
            return self.basis.companion_of(word, carries, (<Run>run).control)
