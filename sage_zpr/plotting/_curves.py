"""Drawing error rates on a logarithmic scale."""

from collections.abc import Sequence
from typing import NamedTuple

from sage_zpr._sage import Graphics, Real
from sage_zpr.plotting._canvas import Picture, line2d, with_options


class Curve(NamedTuple):
    name: str
    color: object
    marker: str
    estimates: Sequence[tuple[Real, Real, Real]]  # rate, lower end, upper end
    bound_name: str
    bounds: Sequence[Real]  # or none


def plot_curves(xs: list[float], axis: str, curves: list[Curve], options: dict[str, object]) -> Graphics:
    """Return the picture of ``curves``, which have a point for each of ``xs``."""
    # A bound that falls far below all that was measured would only squeeze the picture.
    floor = min(float(rate or upper) for curve in curves for rate, _, upper in curve.estimates) / 10**4
    picture: Graphics = Picture()
    for curve in curves:
        points = sorted((x, *map(float, estimate)) for x, estimate in zip(xs, curve.estimates, strict=True))
        style = {"color": curve.color, "markersize": 5, "thickness": 1}
        if rates := [(x, rate) for x, rate, _, _ in points if rate]:
            picture += line2d(rates, marker=curve.marker, legend_label=curve.name, **style)
        for x, rate, lower, upper in points:
            if rate:
                picture += line2d([(x, lower), (x, upper)], marker="_", **style)
        if ceilings := [(x, upper) for x, rate, _, upper in points if not rate]:
            name = f"{curve.name}, none wrong: at most"
            marker = "v" if curve.marker == "o" else "1"
            picture += line2d(ceilings, marker=marker, linestyle="", legend_label=name, **style)
        if bound := sorted((x, float(y)) for x, y in zip(xs, curve.bounds, strict=False) if y >= floor):
            marker = "x" if len(bound) == 1 else ""
            picture += line2d(bound, marker=marker, linestyle="--", legend_label=curve.bound_name, **style)
    picture.set_legend_options(
        loc="best", shadow=False, back_color="white", font_size="small", handlelength=2.5
    )
    layout = {"scale": "semilogy", "frame": True, "axes": False, "gridlines": True, "axes_labels_size": 1}
    return with_options(picture, layout | {"axes_labels": [axis, "error rate"]}, options)
