"""A progress bar that appears only for long work, and only where a person is watching."""

import sys
import time
import warnings
from typing import Protocol, SupportsFloat

from sage_zpr._checks import as_optional_flag
from sage_zpr.options import zpr_options

DELAY = 2.0


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _at_terminal() -> bool:
    return all(stream is not None and stream.isatty() for stream in (sys.stdout, sys.stderr))


class _Bar(Protocol):
    n: float
    total: float | None

    def set_postfix_str(self, s: str, refresh: bool) -> None: ...

    def update(self, n: float) -> object: ...

    def close(self) -> None: ...


class Progress:
    """
    A context manager around a tqdm bar, which is made only after ``DELAY`` seconds.

    ``enabled`` is the caller's ``progress`` argument: ``None`` follows ``zpr_options.progress`` and
    stays silent in a pipe; ``True`` and ``False`` decide the matter.
    """

    def __init__(
        self, description: str, total: SupportsFloat | None = None, enabled: bool | None = None
    ) -> None:
        self._description, self._total = description, total
        self._enabled = as_optional_flag(enabled, "progress")
        self._start = time.monotonic()
        self._bar: _Bar | None = None

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def update(self, done: SupportsFloat, note: str = "", total: SupportsFloat | None = None) -> None:
        """Show that ``done`` out of the total is finished, with ``note`` beside the bar."""
        self._total = self._total if total is None else total
        if time.monotonic() - self._start < DELAY:
            return
        if self._enabled is None:
            self._enabled = zpr_options.progress and (_in_notebook() or _at_terminal())
        if not self._enabled:
            return
        if self._bar is None:
            self._bar = self._open()
        self._bar.total = None if self._total is None else float(self._total)
        self._bar.set_postfix_str(note, refresh=False)
        self._bar.update(float(done) - self._bar.n)

    def _open(self) -> _Bar:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # without ipywidgets, tqdm warns and falls back to text
            from tqdm.auto import tqdm
        start = self._start

        class Bar(tqdm):
            @property
            def format_dict(self) -> dict[str, object]:
                # The work began before the bar did.
                return super().format_dict | {"elapsed": time.monotonic() - start}

        counted = "{desc}: {percentage:3.0f}%|{bar}| [{elapsed}{postfix}]"
        return Bar(
            desc=self._description,
            total=None if self._total is None else float(self._total),
            leave=False,
            miniters=0,
            bar_format="{desc} [{elapsed}{postfix}]" if self._total is None else counted,
        )
