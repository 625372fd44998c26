from collections.abc import Sequence

import numpy
from numpy.typing import NDArray

from sage_zpr._kernel.elimination import _Shape

MAX_BRANCHES: int
LARGEST_COST: float

class ForwardBackward:
    """
    The decoder of ``rows[i][j][c]``, the coefficient of ``D^j`` in row ``i`` and column ``c``.

    Of the ``n`` columns, the last give the message, one for each row. Its symbols are among ``inputs``,
    which rise. Without ``vectorized``, it uses no instructions that a processor of its kind may lack.
    """

    def __init__(
        self,
        inputs: Sequence[int],
        ring: _Shape,
        n: int,
        rows: Sequence[Sequence[Sequence[int]]],
        memory_limit: int,
        vectorized: bool = True,
    ) -> None: ...
    def decode(
        self,
        costs: NDArray[numpy.float64],
        priors: NDArray[numpy.float64] | None,
        mode: str,
        exact: bool,
        memory_limit: int,
        window: int = 0,
    ) -> tuple[NDArray[numpy.float64], bool] | None:
        """
        Return a row for each message symbol, and whether the rows hold likelihoods or else their costs.

        A row is right up to a factor, or a constant. ``priors`` are costs too, and no cost may be NaN or
        larger in size than twice ``LARGEST_COST``, unless it is infinite. ``None`` means that every path has
        infinite cost.
        """
