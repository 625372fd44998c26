"""
Searches as lists of tasks that any executor can run.

A task is a call of a kernel function on plain integers, with its own seed and a budget counted in steps.
The list depends only on the user's arguments and results are read in order, so the outcome does not
depend on who runs the tasks.
"""

import hashlib
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from itertools import count, islice
from queue import Empty, SimpleQueue
from typing import TypeVar

from sage_zpr._checks import as_integer, as_optional_flag, as_seed, shown
from sage_zpr._interrupts import held
from sage_zpr._turns import aside
from sage_zpr.errors import SearchLimitError
from sage_zpr.options import zpr_options

STEPS_PER_TRY = 10**5
DEFAULT_TRIES = 30000
_MAX_TRIES = 10**12

Task = tuple[int, int, int, int]  # steps, seed, part, parts
FlatRows = Sequence[Sequence[int]]
_Outcome = TypeVar("_Outcome")


@dataclass(frozen=True)
class Settings:
    """The checked arguments that every search takes."""

    seed: int
    tries: int
    progress: bool | None
    executor: Executor | None

    @property
    def steps(self) -> int:
        return self.tries * STEPS_PER_TRY

    @property
    def limits(self) -> tuple[int, int]:
        """The steps and the bytes that the distance of one candidate may take."""
        sharing = zpr_options.threads if self.executor is None else 1
        return max(self.tries, DEFAULT_TRIES) * STEPS_PER_TRY, max(zpr_options.memory_limit // sharing, 1)

    def draws(self) -> Iterator[Task]:
        """Yield the random tasks, which together use the budget. Early tasks are short."""
        left = self.steps
        for index in count():
            if not left:
                return
            steps = min(left, STEPS_PER_TRY * 50 * 2 ** min(index // 2, 5))
            digest = hashlib.sha256(f"{self.seed:x} {index}".encode()).digest()
            yield steps, int.from_bytes(digest[:8], "little"), 0, 0
            left -= steps

    def parts(self, least: int = 16) -> list[Task]:
        """Return the tasks of an exhaustion. They are unequal, so each may take twice its share."""
        parts = min(max(self.tries // 2000, least), 4096)
        return [(2 * self.steps // parts, 0, part, parts) for part in range(parts)]

    def run(
        self,
        function: Callable[..., _Outcome],
        shared: tuple[object, ...],
        tasks: Iterable[Task],
        tick: Callable[[], None],
    ) -> Generator[_Outcome, None, None]:
        """
        Yield ``function(*shared, task)`` for each task, in order, and call ``tick`` while waiting.

        Closing the generator cancels the tasks that wait, and stops those that run in this process.
        """
        waiting: deque[Future[_Outcome]] = deque()
        is_closed = False

        def stop_if_closed() -> None:
            if is_closed:
                raise CancelledError

        with ExitStack() as stack:
            executor = self.executor
            if executor is None:
                executor = stack.enter_context(ThreadPoolExecutor(zpr_options.threads))
            callback = [stop_if_closed] if isinstance(executor, ThreadPoolExecutor) else []
            tasks = iter(tasks)
            try:
                # Most searches end with their first task. The longer one lasts, the more workers it takes.
                for done in count():
                    for task in islice(tasks, min(1 + 4 * done, 1024) - len(waiting)):
                        waiting.append(held(executor.submit)(function, *shared, task, *callback))
                    if not waiting:
                        return
                    yield _result(waiting[0], tick)
                    waiting.popleft()
            finally:
                is_closed = True
                for future in waiting:
                    held(future.cancel)()


def _result(future: Future[_Outcome], tick: Callable[[], None]) -> _Outcome:
    # Unlike the locks behind ``wait``, this queue is safe to interrupt.
    finished: SimpleQueue[Future[_Outcome]] = SimpleQueue()
    held(future.add_done_callback)(finished.put)
    done = None
    while done is None:
        tick()
        with suppress(Empty):
            done = aside(finished.get)(timeout=0.05)
    try:
        return held(done.result)()
    except MemoryError:
        raise SearchLimitError(
            f"the distance of one candidate needs more than its share of zpr_options.memory_limit = "
            f"{zpr_options.memory_limit} bytes"
        ) from None


def as_settings(seed: int | None, tries: int, progress: bool | None, executor: Executor | None) -> Settings:
    """Check the user's arguments."""
    progress = as_optional_flag(progress, "progress")
    if executor is not None and not isinstance(executor, Executor):
        hint = "; pass its get_executor()" if hasattr(executor, "get_executor") else ""
        raise TypeError(
            f"executor must be a concurrent.futures.Executor or None, got {shown(executor)}{hint}"
        )
    return Settings(as_seed(seed), as_integer(tries, "tries", 0, _MAX_TRIES), progress, executor)
