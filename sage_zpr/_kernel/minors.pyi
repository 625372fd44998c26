from collections.abc import Callable, Sequence

from sage_zpr._kernel.code_search import _Outcome
from sage_zpr._kernel.elimination import _Shape

class _MdpOutcome(_Outcome):
    rows: list[list[int]]  # of the encoder, by falling degree; or one, with the entries of the matrix
    is_undecided: bool  # a matrix was passed over, though not all its encoders were tried
    furthest: int  # the most minors that one attempt has passed
    missing: int  # the entries of the matrix that no attempt got to

def are_nonzero(
    field: _Shape,
    rows: Sequence[Sequence[int]],
    bands: Sequence[tuple[int, int]],
    memory_limit: int,
    callback: Callable[[], None] | None = None,
) -> bool:
    """
    Return whether each full-size minor is nonzero, unless the shape makes it zero.

    A column may be nonzero in the range of rows that is its band. The bands come by rising end.
    """

def are_nonzero_sliding(
    field: _Shape,
    n: int,
    rows: Sequence[Sequence[int]],
    delays: int,
    memory_limit: int,
    callback: Callable[[], None] | None = None,
) -> bool:
    """Do the same for the matrix of packed rows of one degree, in whole blocks, at so many delays."""

def mdp_task(
    field: _Shape,
    shape: tuple[int, int, int],
    degree: int,
    goal: str,
    check_limit: int,
    memory_limit: int,
    task: tuple[int, int, int, int],
    callback: Callable[[], None] | None = None,
) -> _MdpOutcome:
    """
    Look for a superregular block Toeplitz matrix, with the height, width and number of blocks in ``shape``.

    Unless the ``goal`` is "matrix", go on to an encoder of that kind and ``degree``. For "complete" it is the
    parity-check matrix. The other arguments are as in ``code_search``.
    """
