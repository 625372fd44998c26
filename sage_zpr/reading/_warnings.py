"""Warning of a doubtful reading, at the user's own line."""

import inspect
import warnings

from sage_zpr.errors import AmbiguousInputWarning


def warn_ambiguous(text: str) -> None:
    """Issue an ``AmbiguousInputWarning`` that points to the nearest caller outside the libraries."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_back and frame.f_globals.get("__name__", "").startswith(("sage_zpr.", "sage.")):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, AmbiguousInputWarning, stacklevel=level)
