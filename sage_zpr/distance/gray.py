"""The Gray map."""

from sage.modules.free_module import FreeModule

from sage_zpr._types import Element, Ring, Vector
from sage_zpr.reading._words import as_any_word
from sage_zpr.rings._matrices import check_size, frozen, word_coefficients, word_degree
from sage_zpr.rings._moduli import is_polynomial_ring, prime_and_exponent, residue_ring
from sage_zpr.rings._polynomials import element


def gray_symbols(x: int, p: int, r: int) -> list[int]:
    """Return the `p^{r-1}` symbols of the Gray image of the residue ``x``."""
    image = [x // p ** (r - 1)]
    for i in range(r - 1):
        digit = x // p**i % p
        image = [(symbol + y * digit) % p for y in range(p) for symbol in image]
    return image


def gray_map(v: Vector, ring: Ring = None) -> Vector:
    r"""
    Return the Gray image of a word over `\ZZ_{p^r}`: a word over `\GF{p}` that is `p^{r-1}` times as long.

    A symbol with digits `x_0, \dots, x_{r-1}` becomes the values of `x_{r-1} + \sum_{i < r-1} x_i y_i` at
    all `y \in \GF{p}^{r-1}`, with `y_0` running fastest. The Hamming distance of two images is the
    homogeneous weight of the difference of the words. The map is not additive.

    ``ring`` is needed when the entries of ``v`` are integers or strings.

    EXAMPLES::

        sage: gray_map([0, 1, 2, 3], ring=Zmod(4))
        (0, 0, 0, 1, 1, 1, 1, 0)
        sage: R.<D> = Zmod(9)[]
        sage: gray_map(vector(R, [1 + 3*D]))
        (D, D + 1, D + 2)
    """
    word = as_any_word(v, "v", ring)
    p, r = prime_and_exponent(word.base_ring(), "v")
    size = p ** (r - 1)
    check_size(len(word) * size * max(word_degree(word) + 1, 1), "the Gray image of v")
    field = residue_ring(word.base_ring())
    entries: list[Element] = []
    for entry in word_coefficients(word):
        images = [gray_symbols(c, p, r) for c in entry or [0]]
        entries += (
            [element(field, list(c)) for c in zip(*images, strict=True)]
            if is_polynomial_ring(field)
            else images[0]
        )
    return frozen(FreeModule(field, len(entries))(entries))
