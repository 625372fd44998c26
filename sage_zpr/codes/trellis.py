"""The trellis of a p-encoder."""

import re
from typing import Any, TypeAlias

import numpy
from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.sage_object import SageObject

from sage_zpr._checks import as_integer
from sage_zpr._storage import Stored
from sage_zpr._types import Array, Graphics, Int, Vector
from sage_zpr.codes._register import ShiftRegister, as_tuples, blocks_of_word, digits_of
from sage_zpr.errors import SearchLimitError
from sage_zpr.rings._matrices import check_size, matrix_from_rows

Branch: TypeAlias = tuple[Int, Int, tuple[Int, ...], tuple[Int, ...]]

_LISTED_BITS = 20


def check_listed(p: int, exponent: int) -> None:
    """Refuse to list `p^{exponent}` branches if they are too many."""
    if exponent > _LISTED_BITS or p**exponent > 2**_LISTED_BITS:
        raise SearchLimitError(
            f"the trellis has {p}^{exponent} branches at one step, and at most 2^{_LISTED_BITS} can be listed"
        )


class Trellis(Stored, SageObject):
    r"""
    The trellis of a p-encoder's shift registers. Get it from the ``trellis()`` of an encoder or a code.

    A state holds the last `\nu_i` digits of each row of degree `\nu_i`, so a reduced encoder has
    `p^\delta` states. A branch is a tuple ``(state, next state, input digits, output symbols)``.

    States are numbered as in MATLAB: their digits are read in base `p`, with row 0 lowest, and within a
    row the newest digit highest.

    EXAMPLES::

        sage: T = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4)).trellis(); T
        Trellis with 16 states and 64 branches of the (2, 2, 4) convolutional code over Ring of integers
        modulo 4
    """

    def __init__(self, encoder: Any) -> None:
        self._encoder = encoder
        self._register: ShiftRegister = encoder._shift_register()
        self._degree = sum(self._register.degrees)

    def _stored_arguments(self) -> tuple[Any, ...]:
        return (self._encoder,)

    def _title(self) -> str:
        def counted(exponent: int, one: str, many: str) -> str:
            count = self._register.p**exponent
            return (
                f"{count if count < 10**9 else f'{self._register.p}^{exponent}'} {many if exponent else one}"
            )

        branches = counted(self._degree + self._register.k, "branch", "branches")
        return f"Trellis with {counted(self._degree, 'state', 'states')} and {branches}"

    def _repr_(self) -> str:
        return f"{self._title()} of the {self._encoder._trellis_subject()}"

    def _latex_(self) -> str:
        title = re.sub(r"(\d+)\^(\d+)", r"}\1^{\2}\\text{", self._title())
        return rf"\text{{{title} of }} {latex(self._encoder._trellis_subject())}"

    def encoder(self) -> Any:
        """
        Return the ``PEncoder``, or the Gray image, whose trellis this is.

        EXAMPLES::

            sage: E = PEncoder.from_octal(["7", "5"], "matlab")
            sage: E.trellis().encoder() is E
            True
        """
        return self._encoder

    def state_count(self) -> Int:
        """
        Return the number of states. Nothing is listed, so it may be huge.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D^5", "1 + 2D^5"]], ring=Zmod(13^3))
            sage: C.trellis().state_count().factor()
            13^15
        """
        return Integer(self._register.p) ** self._degree

    def branch_count(self) -> Int:
        """
        Return the number of branches at each step: `p^k` for each state.

        EXAMPLES::

            sage: zpr_codes.from_octal(["171", "133"], "matlab").trellis().branch_count()
            128
        """
        return Integer(self._register.p) ** (self._degree + self._register.k)

    def state(self, number: Int) -> tuple[tuple[Int, ...], ...]:
        """
        Return the digits that each row's register holds in this state, the newest first.

        EXAMPLES::

            sage: zpr_codes.from_octal("[23 35 0; 0 5 13]", "matlab").trellis().state(72)
            ((1, 0, 0, 0), (1, 0, 0))
        """
        number = Integer(as_integer(number, "number", 0, int(self.state_count()) - 1))
        digits = iter(number.digits(self._register.p, padto=self._degree))
        return tuple(tuple(next(digits) for _ in range(degree))[::-1] for degree in self._register.degrees)

    def _step(self, states: Array, inputs: Array) -> tuple[Array, Array]:
        targets, outputs = self._register.step(states, inputs)
        return targets, self._encoder._branch_labels(outputs)

    def _branches(self, states: Array, inputs: Array) -> list[Branch]:
        targets, outputs = self._step(states, inputs)
        ends = map(Integer, states.tolist()), map(Integer, targets.tolist())
        return list(zip(*ends, as_tuples(inputs), as_tuples(outputs), strict=True))

    def _all_starts(self) -> tuple[Array, Array]:
        """Return the state and the input digits of every branch."""
        p, k = self._register.p, self._register.k
        check_listed(p, self._degree + k)
        check_size(int(self.branch_count()) * self._register.n, "the list of all branches")
        numbers = numpy.arange(int(self.branch_count()))
        return numbers // p**k, digits_of(numbers % p**k, p, k)

    def branches(self) -> list[Branch]:
        """
        Return all branches of one step, by state and then by input. There may be `2^{20}`.

        EXAMPLES::

            sage: ZprConvolutionalCode([["2 + 2D", "2"]], ring=Zmod(4)).trellis().branches()
            [(0, 0, (0,), (0, 0)), (0, 1, (1,), (2, 2)), (1, 0, (0,), (2, 0)), (1, 1, (1,), (0, 2))]
        """
        return self._branches(*self._all_starts())

    def path(self, codeword: Vector, blocks: Int = None) -> list[Branch]:
        """
        Return the branches that ``codeword`` takes from the zero state.

        They go on until it is back there for good or, if ``blocks`` is given, for so many steps.

        EXAMPLES::

            sage: C = zpr_codes.from_octal(["7", "5"], "matlab")
            sage: C.trellis().path(C.encode(["1"]))
            [(0, 2, (1,), (1, 1)), (2, 1, (0,), (1, 0)), (1, 0, (0,), (1, 1))]
        """
        register, p = self._register, self._register.p
        message = blocks_of_word(self._encoder._unencode(codeword), register.q)
        if blocks is None:
            ends = (int(t) + 1 + register.degrees[i] for t, i in zip(*numpy.nonzero(message), strict=True))
            blocks = max(ends, default=0)
        blocks = as_integer(blocks, "blocks", minimum=0)
        check_size(blocks * register.n, "the path")
        # Row t + memory has the digits of time t, so that every register reads zeros before time 0.
        inputs = numpy.zeros((register.memory + blocks, register.k), dtype=object)
        inputs[register.memory : register.memory + len(message)] = message[:blocks]
        states = numpy.zeros(blocks, dtype=object)
        for i, degree in reversed(list(enumerate(register.degrees))):
            for age in range(1, degree + 1):
                states = states * p + inputs[register.memory - age :, i][:blocks]
        return self._branches(states, inputs[register.memory :])

    def digraph(self) -> Any:
        """
        Return the state diagram as a ``DiGraph``, whose edges have the labels ``(input, output)``.

        EXAMPLES::

            sage: G = zpr_codes.from_octal(["7", "5"], "matlab").trellis().digraph()
            sage: G.order(), G.size(), G.edge_label(0, 2)
            (4, 8, [((1,), (1, 1))])
        """
        from sage.graphs.digraph import DiGraph

        edges = [(source, target, (digits, output)) for source, target, digits, output in self.branches()]
        return DiGraph(edges, format="list_of_edges", loops=True, multiedges=True)

    def plot(self, blocks: Int = None, path: Any = None, **options: Any) -> Graphics:
        """
        Return a picture of so many steps from the zero state, with the codeword ``path`` highlighted.

        The arguments and limits are those of :meth:`ZprConvolutionalCode.plot_trellis`.

        EXAMPLES::

            sage: C = zpr_codes.from_octal(["7", "5"], "matlab")
            sage: C.trellis().plot(4, path=C.encode(["1 + D"]))
            Graphics object consisting of ... graphics primitives
        """
        from sage_zpr.plotting.trellis import plot_trellis

        return plot_trellis(self, blocks, path, **options)

    def poly2trellis(self) -> dict[str, Any]:
        """
        Return the fields of MATLAB's trellis structure, for binary inputs and outputs.

        ``nextStates`` and ``outputs`` have a row for each state and a column for each input. The first
        input and the first output are the highest bits. As in MATLAB, ``outputs`` holds octal numerals:
        the block 1111 is 17.

        EXAMPLES::

            sage: fields = zpr_codes.from_octal(["7", "5"], "matlab").trellis().poly2trellis()
            sage: fields["numInputSymbols"], fields["numOutputSymbols"], fields["numStates"]
            (2, 4, 4)
            sage: fields["nextStates"].rows(), fields["outputs"].rows()
            ([(0, 2), (0, 2), (1, 3), (1, 3)], [(0, 3), (3, 0), (2, 1), (1, 2)])
        """
        ring = self._encoder._label_ring()
        if ring.order() != 2:
            hint = "; its gray_image() is binary" * (self._register.p == 2)
            raise ValueError(
                f"the code must be binary for MATLAB's trellis structure, got one over {ring}{hint}"
            )
        targets, outputs = self._step(*self._all_starts())
        numerals = [int(format(int("".join(map(str, bits)), 2), "o")) for bits in outputs.tolist()]
        columns = 2**self._register.k
        return {
            "numInputSymbols": Integer(columns),
            "numOutputSymbols": Integer(2) ** outputs.shape[1],
            "numStates": self.state_count(),
            "nextStates": matrix_from_rows(ZZ, targets.reshape(-1, columns).tolist(), columns),
            "outputs": matrix_from_rows(
                ZZ, (numerals[i : i + columns] for i in range(0, len(numerals), columns)), columns
            ),
        }
