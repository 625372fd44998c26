"""What makes a code a Sage parent: a module whose elements are plain vectors."""

from typing import Any, Self

from sage.categories.modules import Modules
from sage.coding.abstract_code import AbstractCode
from sage.misc.cachefunc import cached_method
from sage.modules.free_module import FreeModule
from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent

from sage_zpr._checks import shown
from sage_zpr._storage import Stored
from sage_zpr._types import Int, Matrix, Ring, Vector
from sage_zpr.codes._module import CodeModule
from sage_zpr.errors import AmbiguousInputError
from sage_zpr.reading._names import as_name
from sage_zpr.reading._words import TO_DECODE, as_word, word_entries
from sage_zpr.rings._matrices import frozen
from sage_zpr.rings._moduli import coefficient_ring, is_polynomial_ring, polynomials_over


class FacadeCode(Stored, AbstractCode, CodeModule):
    """The module that the rows of a checked matrix generate. A subclass gives ``_read`` and ``_holds``."""

    _registered_encoders: dict[str, Any] = {}
    _registered_decoders: dict[str, Any] = {}
    _has_typed_rows = True  # which the user expects messages to refer to

    def __init__(self, G: Matrix, default_encoder: str, default_decoder: str) -> None:
        self._generators = G
        ring = G.base_ring()
        # Without the name of a default decoder, AbstractCode would drop the encoders.
        AbstractCode.__init__(self, Integer(G.ncols()), default_encoder, default_decoder)
        self._registered_encoders = dict(self._registered_encoders)
        self._registered_decoders = dict(self._registered_decoders)
        category = Modules(ring) if is_polynomial_ring(ring) else Modules(ring).Finite()
        Parent.__init__(self, base=ring, facade=self.ambient_space(), category=category)

    @staticmethod
    def _read(G: Any, ring: Ring, name: str) -> Matrix:
        """Return the user's rows as the kind of matrix that generates this kind of code."""
        raise NotImplementedError

    @classmethod
    def _derived(cls, G: Matrix) -> Self:
        """Return the code of rows that the package has worked out, and the user has not seen."""
        code = cls(G)  # type: ignore[call-arg]
        code._has_typed_rows = False
        return code

    def _warn_unless_typed(self, used: Matrix) -> None:
        """Warn, once, if an encoder's rows are not those that the user gave."""

    def _holds(self, word: Vector) -> bool:
        raise NotImplementedError

    def _as_word(self, word: Any, name: str = "word") -> Vector:
        return as_word(word, name, self._generators.base_ring(), self._generators.ncols(), TO_DECODE)

    def __contains__(self, word: Any) -> bool:
        try:
            word = self._as_word(word)
        except AmbiguousInputError:
            raise
        except (TypeError, ValueError):
            return False
        return self._holds(word)

    def __call__(self, word: Any = 0) -> Vector:
        """Return a codeword as it is, and encode a message. As in Sage, whatever has length n is a word."""
        if isinstance(word, int | Integer) and word == 0:
            return self.zero()
        entries = word_entries(word, "word", self.base_ring())
        if len(entries) != self.length():
            return self.encode(word if isinstance(word, Element) else entries)
        return self._element_constructor_(entries)

    def _element_constructor_(self, word: Any) -> Vector:
        read = self._as_word(word)
        if not self._holds(read):
            raise ValueError(f"word must be in the code, got {shown(read)}; to encode a message use encode()")
        return read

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
        return self.encoder()._encode(self.encoder().random_message(degree, seed))

    @classmethod
    def from_parity_check(cls, H: Any, ring: Ring = None) -> Self:
        """
        Return the code of all words `v` with `Hv^T = 0`.

        INPUT:

        - ``H`` -- a parity-check matrix, with one row for each check, in any form that generators may have.
          Its rows may be dependent.
        - ``ring`` -- needed when the entries are integers or strings

        EXAMPLES::

            sage: ZprConvolutionalCode.from_parity_check(["1 + D^2", "1 + D + D^2"], GF(2)).generator_matrix()
            [D^2 + D + 1     D^2 + 1]
            sage: ZprBlockCode.from_parity_check([[1, 1, 2]], Zmod(4)).cardinality()
            16
        """
        code: Self = cls._derived(cls._read(H, ring, "H")).dual_code()
        return code

    def encode(self, word: Any, encoder_name: str | None = None, *args: Any, **kwargs: Any) -> Vector:
        r"""
        Return the codeword `uG` of a message `u`, where `G` is the ``generator_matrix()`` of the encoder.

        INPUT:

        - ``word`` -- the message `u`, with one entry for each row of `G`. For the default encoder, its
          coefficients are digits, from 0 to `p - 1`. A flat message, block after block, goes to
          :meth:`PEncoder.encode_symbols`.
        - ``encoder_name`` -- as in :meth:`encoder`. ``"GeneratorMatrix"`` takes messages over the whole ring.

        If the rows of `G` are not those that the code was given, there is an :class:`AmbiguousInputWarning`,
        once.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D", 1]], ring=Zmod(4))
            sage: C.encode(["D", 1]), C.encode(["2 + D"], "GeneratorMatrix")
            ((D^2 + 3*D + 2, D + 2), (D^2 + 3*D + 2, D + 2))
        """
        return self.encoder(encoder_name, *args, **kwargs).encode(word)

    def unencode(
        self, c: Any, encoder_name: str | None = None, nocheck: bool = False, **kwargs: Any
    ) -> Vector:
        """
        Return the message that :meth:`encode` takes to the codeword ``c``.

        Any other word is refused with an ``EncodingError``, whatever ``nocheck`` is. To correct errors, use
        ``decode_to_message``.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D", 1]], ring=Zmod(4))
            sage: C.unencode(["D^2 + 3D + 2", "D + 2"])
            (D, 1)
        """
        return self.encoder(encoder_name, **kwargs).unencode(c, nocheck)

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
        name = as_name(name, "the encoder's name", self.encoders_available())
        return (
            self._registered_encoders[name](self, *args, **kwargs)
            if args or kwargs
            else self._plain_encoder(name)
        )
