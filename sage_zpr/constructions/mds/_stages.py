"""The course of a search for a code: a few draws, an exhaustion if the space is small, more draws."""

from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from itertools import islice
from typing import TYPE_CHECKING, Generic, TypeVar

from sage_zpr._progress import Progress
from sage_zpr.constructions.mds._tasks import Settings, Task

if TYPE_CHECKING:
    from sage_zpr._kernel import code_search

_Outcome = TypeVar("_Outcome", bound="code_search._Outcome")
# The tasks that draw before exhaustion is tried, so that easy requests never pay for it.
_FIRST_DRAWS = 4
BRIEF_STEPS = 10**7  # for the exhaustion of a brief search, and for the distance of one of its candidates


class StagedSearch(Generic[_Outcome]):
    """A brief search does the same work in the same order as a whole one, but leaves off early."""

    _least_parts = 16  # of an exhaustion; with more, one that is too long is dropped sooner

    def __init__(self, settings: Settings, is_brief: bool) -> None:
        self.is_exhausted = False
        self.is_too_large = False  # the test of one candidate took too long
        self.candidates = self.steps = 0
        self._settings, self._is_brief, self._drawn, self._is_found = settings, is_brief, 0, False

    def _outcomes(self, tasks: Iterable[Task], tick: Callable[[], None]) -> Generator[_Outcome, None, None]:
        raise NotImplementedError

    def _keeps(self, outcome: _Outcome) -> bool:
        """Take in the outcome of a task, and return whether it holds what is wanted."""
        raise NotImplementedError

    def _steps_of_draws(self) -> int:
        return self._settings.steps

    def _conduct(self, title: str, may_draw: bool, may_exhaust: bool) -> None:
        draws = self._settings.draws() if may_draw else iter(())
        with Progress(title, enabled=self._settings.progress) as self._bar:
            self._draw(islice(draws, _FIRST_DRAWS))
            if self._settings.tries and not self._is_over() and may_exhaust:
                self._exhaust()
            if not self._is_brief:
                self._draw(draws)

    def _is_over(self) -> bool:
        return self._is_found or self.is_too_large or self.is_exhausted

    def _add(self, outcome: _Outcome) -> None:
        self._is_found, self.is_too_large = self._keeps(outcome), outcome["is_too_large"]
        self.candidates += outcome["candidates"]
        self.steps += outcome["steps"]

    def _draw(self, tasks: Iterable[Task]) -> None:
        if self._is_over() or self._drawn >= self._steps_of_draws():
            return

        def tick() -> None:
            self._bar.update(self._drawn, f"{self.candidates} candidates", self._steps_of_draws())

        with closing(self._outcomes(tasks, tick)) as outcomes:
            for outcome in outcomes:
                self._add(outcome)
                self._drawn += outcome["steps"]
                if self._is_over() or self._drawn >= self._steps_of_draws():
                    return

    def _exhaust(self) -> None:
        parts, done = self._settings.parts(self._least_parts), 0
        if self._is_brief:
            parts = [(min(steps, BRIEF_STEPS), seed, part, of) for steps, seed, part, of in parts]

        def tick() -> None:
            self._bar.update(done, f"exhausting, {self.candidates} candidates", len(parts))

        with closing(self._outcomes(parts, tick)) as outcomes:
            for outcome in outcomes:
                self._add(outcome)
                done += 1
                if not outcome["is_complete"] or (self._is_brief and self.steps > self._drawn + BRIEF_STEPS):
                    return
        self.is_exhausted = True
