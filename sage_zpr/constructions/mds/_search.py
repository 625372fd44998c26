"""The search for an MDS encoder over a field with given row degrees."""

from collections.abc import Callable, Generator, Iterable

from sage_zpr._kernel import code_search
from sage_zpr.constructions.mds._request import Request
from sage_zpr.constructions.mds._stages import BRIEF_STEPS, StagedSearch
from sage_zpr.constructions.mds._tasks import FlatRows, Settings, Task

_MAX_DEGREE, _MAX_COEFFICIENTS = 32, 4096


def out_of_reach(request: Request, degrees: tuple[int, ...]) -> str | None:
    """Return why the distance of such an encoder is not searched for, if that is so."""
    if sum(degrees) > _MAX_DEGREE:
        return f"a search needs a degree of at most {_MAX_DEGREE}"
    if request.n * (sum(degrees) + len(degrees)) > _MAX_COEFFICIENTS:
        return f"a search needs an encoder of at most {_MAX_COEFFICIENTS} coefficients"
    return None


class MdsSearch(StagedSearch["code_search._MdsOutcome"]):
    """It runs when it is made. An exhaustion excludes catastrophic encoders too, unless it finds one."""

    def __init__(
        self, request: Request, degrees: tuple[int, ...], settings: Settings, is_brief: bool = False
    ) -> None:
        super().__init__(settings, is_brief)
        self.encoder: FlatRows = []
        self.catastrophic_encoder: FlatRows = []  # only an exhaustion looks for one
        self._request, self._degrees = request, degrees
        title = f"MDS {request.over_field(degrees)} code over {request.field.name}"
        self._conduct(title, self._may_draw(), self._may_exhaust())

    def _may_draw(self) -> bool:
        """Return whether a Reed-Solomon code is long enough to give the rows of least degree."""
        request = self._request
        return request.low_rows == 1 or request.n * (request.nu + 1) <= request.q + 1

    def _may_exhaust(self) -> bool:
        """Return whether the encoders up to equivalence are so few that pruning might get through them."""
        q, n, low, k = self._request.q, self._request.n, self._request.low_rows, len(self._degrees)
        free = n * (sum(self._degrees) + k) - k * k - n - low * (k - low)
        return q < 1000 and (q - 1) ** low < 2**40 and (q - 0.5) ** min(free, 100) < 1e18

    def _outcomes(
        self, tasks: Iterable[Task], tick: Callable[[], None]
    ) -> "Generator[code_search._MdsOutcome, None, None]":
        steps, memory = self._settings.limits
        limits = BRIEF_STEPS if self._is_brief else steps, memory
        shared = (self._request.field, self._request.n, self._degrees, *limits)
        return self._settings.run(code_search.mds_task, shared, tasks, tick)

    def _keeps(self, outcome: "code_search._MdsOutcome") -> bool:
        self.encoder = outcome["encoder"]
        self.catastrophic_encoder = self.catastrophic_encoder or outcome["catastrophic_encoder"]
        return bool(self.encoder)
