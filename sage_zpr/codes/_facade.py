"""What makes a code a Sage parent: a module whose elements are plain vectors."""

from typing import Any

from sage.categories.modules import Modules
from sage.coding.abstract_code import AbstractCode
from sage.misc.cachefunc import cached_method
from sage.modules.free_module import FreeModule
from sage.modules.module import Module
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from sage_zpr._checks import as_choice, shown
from sage_zpr._storage import Stored
from sage_zpr._types import Int, Matrix, Ring, Vector
from sage_zpr.reading._generators import as_word
from sage_zpr.rings._matrices import frozen
from sage_zpr.rings._moduli import coefficient_ring, is_polynomial_ring, polynomials_over


class FacadeCode(Stored, AbstractCode, Module):
    """The module that the rows of a checked matrix generate. A subclass gives ``_holds``."""

    _registered_encoders: dict[str, Any] = {}
    _registered_decoders: dict[str, Any] = {}

    def __init__(self, G: Matrix, default_encoder: str, default_decoder: str) -> None:
        self._generators = G
        ring = G.base_ring()
        # Without the name of a default decoder, AbstractCode would drop the encoders.
        AbstractCode.__init__(self, Integer(G.ncols()), default_encoder, default_decoder)
        self._registered_encoders = dict(self._registered_encoders)
        self._registered_decoders = dict(self._registered_decoders)
        category = Modules(ring) if is_polynomial_ring(ring) else Modules(ring).Finite()
        Parent.__init__(self, base=ring, facade=self.ambient_space(), category=category)

    def _holds(self, word: Vector) -> bool:
        raise NotImplementedError

    def _as_word(self, word: Any, name: str = "word") -> Vector:
        return as_word(word, name, self._generators.base_ring(), self._generators.ncols())

    def __contains__(self, word: Any) -> bool:
        try:
            word = self._as_word(word)
        except (TypeError, ValueError):
            return False
        return self._holds(word)

    def __call__(self, word: Any = 0) -> Vector:
        """Return a codeword as it is, and encode a message. As in Sage, whatever has length n is a word."""
        if isinstance(word, int | Integer) and word == 0:
            return self.zero()
        if len(as_word(word, "word", self.base_ring())) != self.length():
            return self.encode(word)
        if word not in self:
            raise ValueError(f"word must be in the code, got {shown(word)}; to encode a message use encode()")
        return self._as_word(word)

    def __iter__(self) -> Any:
        raise TypeError("a convolutional code has too many words to list; terminated() gives a block code")

    def _an_element_(self) -> Vector:
        return self._as_word(self._generators[0]) if self._generators.nrows() else self.zero()

    def _check_compatible(self, other: Any, same_length: bool = True) -> None:
        kind = self._stored_name
        if not isinstance(other, FacadeCode) or other._stored_name != kind:
            raise TypeError(f"other must be a {kind}, got {shown(other)}")
        if other.coefficient_ring().order() != self.coefficient_ring().order():
            raise TypeError(f"other must be over {self.coefficient_ring()}, got {other.coefficient_ring()}")
        if same_length and other.length() != self.length():
            raise ValueError(f"other must have length {self.length()}, got length {other.length()}")

    def length(self) -> Int:
        """
        Return `n`, the number of entries of a word.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", 1, 2]], ring=Zmod(4)).length()
            3
        """
        return self._length

    def zero(self) -> Vector:
        """
        Return the zero word.

        EXAMPLES::

            sage: ZprBlockCode([[1, 2]], ring=Zmod(4)).zero()
            (0, 0)
        """
        return frozen(self.ambient_space().zero_vector())

    def ambient_space(self) -> Any:
        """
        Return the free module in which the words lie.

        EXAMPLES::

            sage: ZprBlockCode([[1, 2]], ring=Zmod(4)).ambient_space()
            Ambient free module of rank 2 over Ring of integers modulo 4
        """
        return FreeModule(self._generators.base_ring(), self._generators.ncols())

    def coefficient_ring(self) -> Ring:
        """
        Return the ring of the symbols. For a convolutional code, ``base_ring()`` is its polynomials.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", 1]], ring=Zmod(4)).coefficient_ring()
            Ring of integers modulo 4
        """
        return coefficient_ring(self.base_ring())

    def polynomial_ring(self) -> Ring:
        """
        Return the polynomials over the ring of the symbols.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", 1]], ring=Zmod(4)).polynomial_ring()
            Univariate Polynomial Ring in D over Ring of integers modulo 4
        """
        return polynomials_over(self.base_ring())

    def random_element(self, degree: int = 2, seed: int | None = None) -> Vector:
        """
        Return the codeword of a uniformly random message of at most this degree.

        A block code ignores ``degree``. Without a ``seed``, Sage's ``set_random_seed`` decides.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D", 1]], ring=Zmod(4))
            sage: v = C.random_element(5, seed=1)
            sage: v in C, v == C.random_element(5, seed=1)
            (True, True)
        """
        return self.encode(self.encoder().random_message(degree, seed))

    @cached_method
    def _plain_encoder(self, name: str) -> Any:
        return self._registered_encoders[name](self)

    def encoder(self, name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        """
        Return the encoder of that name.

        ``"PEncoder"``, the default, takes messages of digits. ``"GeneratorMatrix"`` takes messages over
        the whole ring; it is the only one of a code with a composite modulus.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D", 1]], ring=Zmod(4))
            sage: C.encoder()
            p-encoder for the (2, 2, 2) convolutional code over Ring of integers modulo 4
            sage: C.encode([1, 1]), C.encode([3], "GeneratorMatrix")
            ((3*D + 3, 3), (3*D + 3, 3))
        """
        name = kwargs.pop("encoder_name", name)  # Sage's spelling
        name = self._default_encoder_name if name is None else name
        name = as_choice(name, "the encoder's name", self.encoders_available())
        return (
            self._registered_encoders[name](self, *args, **kwargs)
            if args or kwargs
            else self._plain_encoder(name)
        )
