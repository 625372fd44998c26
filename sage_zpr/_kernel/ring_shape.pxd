from libc.stdint cimport uint64_t
from libcpp cimport bool as cbool
from libcpp.vector cimport vector


cdef extern from "rings/shape.hpp" namespace "zpr" nogil:
    cdef cppclass RingShape:
        uint64_t p
        int r, limbs
        vector[uint64_t] modulus, long_prime
        cbool is_truncated
        uint64_t q()
        uint64_t size()


cdef inline list limbs_of(number, int count):
    return [number >> 64 * i & 0xFFFFFFFFFFFFFFFF for i in range(count)]


cdef inline with_limbs(rows, int count):
    """Return rows of numbers as the kernel takes them, with so many limbs for each number."""
    return rows if count == 1 else [[limb for number in row for limb in limbs_of(number, count)] for row in rows]


cdef inline list numbers_of(list limbs, int count):
    """Invert ``with_limbs`` for one row."""
    return [sum([limbs[start + i] << 64 * i for i in range(count)]) for start in range(0, len(limbs), count)]


cdef inline RingShape read_shape(ring) except *:
    """Read the tuple that ``elimination.pyi`` describes as ``_Shape``."""
    cdef RingShape shape
    p, shape.r, modulus, shape.is_truncated = ring
    bits = (p ** max(len(modulus), 1)).bit_length()
    shape.modulus, shape.limbs = modulus, 1 if p == 2 and len(modulus) <= 64 else bits // 64 + 1
    if shape.limbs > 1 and not modulus:
        shape.long_prime = limbs_of(p, shape.limbs)
    else:
        shape.p = p
    return shape
