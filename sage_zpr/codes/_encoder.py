"""What the encoders share: a matrix, and the code that it generates."""

from operator import mul
from typing import Any, Self

from sage.coding.encoder import Encoder, EncodingError
from sage.misc.latex import latex
from sage.modules.free_module import FreeModule

from sage_zpr._checks import shown
from sage_zpr._interrupts import held
from sage_zpr._storage import Stored
from sage_zpr._types import Matrix, Vector
from sage_zpr.reading._words import TO_ENCODE, as_word
from sage_zpr.rings._matrices import fingerprint, frozen, random_word
from sage_zpr.rings._moduli import is_polynomial_ring, ring_latex


class MatrixEncoder(Stored, Encoder):
    """The map from `u` to `uG`. A subclass gives ``_title``, ``_symbols`` and ``_message``."""

    _title: str
    _has_checked_rows = False

    def __init__(self, code: Any, G: Matrix) -> None:
        Encoder.__init__(self, code)
        self._matrix = G

    def _stored_arguments(self) -> tuple[Any, ...]:
        return self._code, self._matrix

    @classmethod
    def _restored(cls, version: int, arguments: tuple[Any, ...]) -> Self:
        encoder = cls(*arguments[:1])
        encoder._matrix = arguments[1]
        return encoder

    def _identity(self) -> Any:
        return self._stored_name, fingerprint(self._matrix)

    def _repr_(self) -> str:
        return f"{self._title} for the {self._code}"

    def _latex_(self) -> str:
        ring = self._matrix.base_ring()
        name = f"G({ring.latex_variable_names()[0]})" if is_polynomial_ring(ring) else "G"
        return rf"{name} = {latex(self._matrix)}\text{{ over }}{ring_latex(ring)}"

    def _symbols(self) -> int:
        """Return how many values a coefficient of a message can take."""
        raise NotImplementedError

    def _message(self, word: Vector) -> Vector | None:
        """Return the message of a checked word, or ``None`` if it is no codeword."""
        raise NotImplementedError

    def _as_message(self, message: Any) -> Vector:
        return as_word(
            message, "message", self._matrix.base_ring(), self._matrix.nrows(), self._flat_advice()
        )

    def _flat_advice(self) -> str | None:
        return TO_ENCODE if hasattr(self._code, "p_encoder") else None

    def _warn_of_other_rows(self) -> None:
        """Call this where a user gives or gets a message, whose meaning depends on the rows."""
        if not self._has_checked_rows:
            self._has_checked_rows = True
            self._code._warn_unless_typed(self._matrix)

    def _encode(self, u: Vector) -> Vector:
        return frozen(held(mul)(u, self._matrix))

    def _unencode(self, v: Any) -> Vector:
        word = self._code._as_word(v)
        message = self._message(word)
        if message is None:
            raise EncodingError(f"word must be in the code, got {shown(word)}")
        return message

    def generator_matrix(self) -> Matrix:
        """
        Return the matrix `G`.

        EXAMPLES::

            sage: PEncoder.from_generators([["1 + D", 1]], ring=Zmod(4)).generator_matrix()
            [  D + 1       1]
            [2*D + 2       2]
        """
        return self._matrix

    def message_space(self) -> Any:
        """
        Return the free module in which the messages lie. A p-encoder takes only its vectors of digits.

        EXAMPLES::

            sage: PEncoder.from_generators([[1, 1]], ring=Zmod(4)).message_space()
            Ambient free module of rank 2 over Ring of integers modulo 4
        """
        return FreeModule(self._matrix.base_ring(), self._matrix.nrows())

    def encode(self, u: Any) -> Vector:
        r"""
        Return the codeword `uG` of the message `u`, a vector or a list.

        For a p-encoder, the coefficients of `u` must be digits: in `\mathcal{A}_p = \{0, \dots, p-1\}`.

        EXAMPLES::

            sage: E = PEncoder.from_generators([["1 + D", 1]], ring=Zmod(4))
            sage: E.encode(["D", 1])
            (D^2 + 3*D + 2, D + 2)
            sage: E.encode([3, 0])
            Traceback (most recent call last):
            ...
            ValueError: message[0] must have its coefficients in A_p = {0, ..., 1}, got 3;
            the code's encoder 'GeneratorMatrix' takes messages over the whole ring
        """
        self._warn_of_other_rows()
        return self._encode(self._as_message(u))

    def unencode(self, v: Any, nocheck: bool = False) -> Vector:
        """
        Return the message of the codeword ``v``. Any other word is refused, whatever ``nocheck`` is.

        EXAMPLES::

            sage: E = PEncoder.from_generators([["1 + D", 1]], ring=Zmod(4))
            sage: E.unencode(["3 + 3D", 3])
            (1, 1)
            sage: E.unencode([1, 0])
            Traceback (most recent call last):
            ...
            sage.coding.encoder.EncodingError: word must be in the code, got (1, 0)
        """
        self._warn_of_other_rows()
        return self._unencode(v)

    def unencode_nocheck(self, v: Any) -> Vector:
        """
        Return :meth:`unencode` of ``v``: the check costs nothing here.

        EXAMPLES::

            sage: PEncoder.from_generators([[1, 1]], ring=Zmod(4)).unencode_nocheck([2, 2])
            (0, 1)
        """
        return self.unencode(v)

    def random_message(self, degree: int = 2, seed: int | None = None) -> Vector:
        """
        Return a uniformly random message of at most this degree.

        A block code ignores ``degree``. Without a ``seed``, Sage's ``set_random_seed`` decides.

        EXAMPLES::

            sage: E = PEncoder.from_generators([["1 + D", 1]], ring=Zmod(4))
            sage: u = E.random_message(3, seed=1); u
            (D^2, D^3 + D^2 + D + 1)
            sage: E.unencode(E.encode(u)) == u
            True
        """
        return random_word(self._matrix.base_ring(), self._matrix.nrows(), self._symbols(), degree, seed)

    def _test_round_trip(self, **options: Any) -> None:
        tester = self._tester(**options)
        for seed in range(3):
            word = self._encode(self.random_message(seed=seed))
            tester.assertIn(word, self._code)
            tester.assertEqual(self._encode(self._as_message(self._unencode(word))), word)
