"""
The names that the package takes from Sage. Sage ships no types, so ``_sage.pyi`` describes what is used.

Plotting, graphs, permutations and GAP are imported where they are needed, since a small Sage lacks them.
"""

from sage.arith.misc import primes
from sage.categories.modules import Modules
from sage.coding.abstract_code import AbstractCode
from sage.coding.channel import Channel
from sage.coding.decoder import Decoder, DecodingError
from sage.coding.encoder import Encoder, EncodingError
from sage.matrix.constructor import matrix
from sage.matrix.matrix_space import MatrixSpace
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex
from sage.misc.lazy_attribute import lazy_attribute
from sage.modules.free_module import FreeModule, FreeModule_generic
from sage.modules.module import Module
from sage.rings.complex_double import CDF
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.rings.real_double import RDF
from sage.structure.element import Element, Matrix, RingElement, Vector
from sage.structure.parent import Parent
from sage.structure.sage_object import SageObject


def matrix_space(ring, k, n):
    # Sage's class for matrices over small binary fields cannot hold the elements of PARI's fields.
    if type(ring).__name__.startswith("FiniteField_pari_ffelt"):
        return MatrixSpace(ring, k, n, implementation="generic")
    return MatrixSpace(ring, k, n)


# These only name results and arguments.
Ring = Fractions = Parent
Real = RingElement
Graphics = DiGraph = Permutation = SageObject
