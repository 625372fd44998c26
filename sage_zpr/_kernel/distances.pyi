from collections.abc import Callable, Sequence

from sage_zpr._kernel.elimination import _Shape

WEIGHT_LIMIT: int
TRELLIS_MAX_MODULUS: int
TRELLIS_MAX_INPUTS: int
TRELLIS_MAX_STATE_BITS: int

def has_supports_search(field: _Shape) -> bool:
    """Return whether the search over zero patterns has arithmetic for this field."""

class Search:
    """
    One search, on the thread that made it. ``rows[i][t * n + j]`` is the coefficient of D^t in column j.

    A row takes ``inputs`` values: the digits, or the whole ring.
    ``callback`` is called every 10 ms, and stops the search by raising. ``weights`` has an entry for each
    symbol; a block, a row and a limit must each weigh less than ``WEIGHT_LIMIT``. A search for a word leaves
    at the first that weighs at most ``enough``. Column distances stop where the rest equal the last.
    """

    def __init__(
        self,
        inputs: int,
        ring: _Shape,
        n: int,
        rows: Sequence[Sequence[int]],
        threads: int,
        memory_limit: int,
        callback: Callable[[], None] | None,
    ) -> None: ...
    def bounds(self) -> tuple[int, int | None]:
        """Return what is proved so far; for a spectrum, the weight covered and the limit."""

    def trellis_word(self, weights: list[int], enough: int, below: int | None = None) -> list[int]:
        """
        Return a lightest word's message: digit i of entry t is the input of row i at time t.

        With ``below``, it is empty unless the word is lighter, and each ball stays within half that weight.
        """

    def trellis_row_distance(self, weights: list[int], j: int) -> int: ...
    def trellis_column_distances(self, weights: list[int], j: int) -> list[int]:
        """The rows must be delay-free and noncatastrophic."""

    def trellis_spectrum(
        self, weights: list[int], limit: int, message_taps: Sequence[Sequence[Sequence[int]]] | None = None
    ) -> dict[int, tuple[int, int]]:
        """
        Return (A_d, C_d) for each d up to ``limit`` that occurs. No loop may have weight zero.

        The message is what enters the registers, unless ``message_taps[i][age]`` give it as a sum of the
        cells.
        """

    def supports_word(self, enough: int, below: int | None = None) -> tuple[list[int], bool]:
        """
        Return a lightest word up to a delay, flat; and whether it is yet to be multiplied by c - D^N.

        The word is empty if none weighs less than ``below``.
        """

    def supports_column_distances(self, j: int) -> list[int]: ...
