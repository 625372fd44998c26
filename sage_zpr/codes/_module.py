"""The methods that Sage gives every module, made to work on a code or to say why they cannot."""

from typing import Any, NoReturn

from sage.modules.module import Module
from sage.rings.integer import Integer

from sage_zpr._checks import as_integer, shown
from sage_zpr._types import Int, Matrix, Ring, Vector
from sage_zpr.rings._matrices import frozen, over
from sage_zpr.rings._moduli import coefficient_ring, is_polynomial_ring, polynomials_over


class CodeModule(Module):
    """A code as one of Sage's modules. A subclass gives ``_rank``, ``_reduced`` and ``is_subcode``."""

    _generators: Matrix

    def _rank(self) -> Int | None:
        """Return the number of words in a basis, or ``None`` if there is no basis."""
        raise NotImplementedError

    def _reduced(self, G: Matrix) -> "CodeModule":
        """Return the code of this kind that ``G`` generates, whose modulus divides that of this one."""
        raise NotImplementedError

    def __dir__(self) -> list[str]:
        # The words are plain vectors, so Sage's lazy attribute has no class to give.
        return [name for name in super().__dir__() if name != "element_class"]

    def __le__(self, other: Any) -> bool:
        return bool(self.is_subcode(other))

    def __lt__(self, other: Any) -> bool:
        return self <= other and self != other

    def __ge__(self, other: Any) -> bool:
        self._check_compatible(other)
        return bool(other.is_subcode(self))

    def __gt__(self, other: Any) -> bool:
        return self >= other and self != other

    def dimension(self) -> Int:
        """
        Return the number of words in a basis. Over a field, it is the usual dimension.

        A code that is not free has no basis, and so only a ``p_dimension()``.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D", 1]], ring=Zmod(4))
            sage: C.dimension(), C.p_dimension()
            (1, 2)
        """
        rank = self._rank()
        if rank is None:
            instead = "p_dimension()" if hasattr(self, "p_dimension") else "p_dimension() of its components()"
            raise ValueError(
                f"the code must be free to have a dimension, got one with no basis; use {instead}"
            )
        return rank

    def gens(self) -> tuple[Vector, ...]:
        """
        Return the rows of ``generator_matrix()``.

        EXAMPLES::

            sage: ZprBlockCode([[1, 1], [0, 2]], ring=Zmod(4)).gens()
            ((1, 1), (0, 2))
        """
        return tuple(map(frozen, self.generator_matrix().rows()))

    def ngens(self) -> Int:
        """
        Return the number of :meth:`gens`.

        EXAMPLES::

            sage: ZprBlockCode([[1, 1], [0, 2]], ring=Zmod(4)).ngens()
            2
        """
        return Integer(self.generator_matrix().nrows())

    def gen(self, i: int = 0) -> Vector:
        """
        Return the one of :meth:`gens` with the number ``i``, counting from 0.

        EXAMPLES::

            sage: ZprBlockCode([[1, 1], [0, 2]], ring=Zmod(4)).gen(1)
            (0, 2)
        """
        if not self.ngens():
            raise ValueError("the code must have a generator, got the zero code")
        return self.gens()[as_integer(i, "i", 0, self.ngens() - 1)]

    def change_ring(self, ring: Ring) -> "CodeModule":
        """
        Return the code of the words reduced into ``ring``, whose modulus must divide that of this code.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + 5D", 6]], ring=Zmod(8))
            sage: C.change_ring(Zmod(4)).generator_matrix()
            [D + 1     2]
            sage: C.change_ring(GF(2)) == C.residue_code()
            True
            sage: C.change_ring(Zmod(16))
            Traceback (most recent call last):
            ...
            ValueError: ring must have a modulus that divides 8, got 16. A code has many lifts to a larger
            ring: see zpr_codes.LiftedCode
        """
        own, target = self.base_ring(), coefficient_ring(ring)
        if own.characteristic() % target.order():
            lifts = ". A code has many lifts to a larger ring: see zpr_codes.LiftedCode"
            raise ValueError(
                f"ring must have a modulus that divides {shown(own.characteristic())}, "
                f"got {shown(target.order())}" + lifts * (target.order() > own.characteristic())
            )
        if is_polynomial_ring(own):
            target = polynomials_over(ring, own.variable_name())
        elif is_polynomial_ring(ring):
            raise TypeError(
                f"ring must have no variable for a block code, got {shown(ring)}; give the code to "
                "ZprConvolutionalCode as its generators"
            )
        return self._reduced(over(target, self._generators))

    def is_parent_of(self, element: Any) -> bool:
        """
        Return whether ``element`` is a codeword that lies in ``ambient_space()`` as it is.

        EXAMPLES::

            sage: C = ZprBlockCode([[1, 1]], ring=Zmod(4))
            sage: C.is_parent_of(vector(Zmod(4), [2, 2])), C.is_parent_of(vector(Zmod(4), [2, 1]))
            (True, False)
        """
        return bool(self.ambient_space().is_parent_of(element)) and element in self

    def hom(self, im_gens: Any, codomain: Any = None, *args: Any, **options: Any) -> Any:
        """
        Return the map from this code to ``codomain`` that the function ``im_gens`` gives.

        A list of images of the generators is refused: these need not be a basis, so it may define no map.

        EXAMPLES::

            sage: C = ZprBlockCode([[1, 1]], ring=Zmod(4))
            sage: C.hom(lambda v: 2*v, C.ambient_space())(C.gen())
            (2, 2)
        """
        if not callable(im_gens) or codomain is None:
            raise TypeError(
                "a map from a code must be given as a function and a codomain, since its generators need not "
                f"be a basis, got {shown(im_gens)}"
            )
        return super().hom(im_gens, codomain, *args, **options)

    def variable_names(self) -> NoReturn:
        """
        Refuse, since the generators of a code have no names. The variable belongs to ``polynomial_ring()``.

        EXAMPLES::

            sage: zpr_codes.Octacode().variable_names()
            Traceback (most recent call last):
            ...
            ValueError: the generators of a code have no names; use gens(), or polynomial_ring() for ...
        """
        raise ValueError(
            "the generators of a code have no names; use gens(), or polynomial_ring() for the variable"
        )

    def quotient(self, *args: Any, **options: Any) -> NoReturn:
        """
        Refuse, since the elements of a quotient are cosets, and so it is no code.

        EXAMPLES::

            sage: zpr_codes.Octacode().quotient(zpr_codes.Octacode())
            Traceback (most recent call last):
            ...
            TypeError: quotient does not apply to a code: its elements would be cosets, not words; ...
        """
        raise TypeError(
            "quotient does not apply to a code: its elements would be cosets, not words; "
            "u - v in subcode tells whether two words are in one coset"
        )

    def tensor_square(self) -> NoReturn:
        """
        Refuse, since Sage has tensor products only of modules with a basis.

        EXAMPLES::

            sage: zpr_codes.Octacode().tensor_square()
            Traceback (most recent call last):
            ...
            TypeError: tensor_square does not apply to a code, which need not have a basis; ...
        """
        raise TypeError(
            "tensor_square does not apply to a code, which need not have a basis; "
            "G.tensor_product(G), for its generator matrix G, generates the product code"
        )

    def addition_table(self, *args: Any, **options: Any) -> NoReturn:
        """
        Refuse, since the words of a code are plain vectors, of which Sage makes no table.

        EXAMPLES::

            sage: zpr_codes.Octacode().addition_table()
            Traceback (most recent call last):
            ...
            TypeError: addition_table does not apply to a code, whose words are plain vectors; ...
        """
        raise TypeError(
            "addition_table does not apply to a code, whose words are plain vectors; "
            "they add symbol by symbol, as in coefficient_ring().addition_table()"
        )
