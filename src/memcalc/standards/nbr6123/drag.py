"""Forces on a building as a whole: drag, its eccentricity, the effect of neighbours, and friction."""

import math

from ...formula import Term, maximum, minimum, sqrt
from ...formula.units import kN, m
from ...trace import Sheet, Value
from ...wording import Words, phrase
from .. import NBR6123
from .tables import between, coefficient

SURFACES = {"smooth": 0.01, "corrugated": 0.02, "ribbed": 0.04}
"""The coefficient of friction, by the ribs that lie across the wind."""

Chart = dict[float, tuple[float, ...]]
"""Ca by h/l1, at each of the `_PLAN_RATIOS`. The standard has only curves, which these follow within about 0.05."""
_PLAN_RATIOS = (0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1, 1.5, 2, 2.5, 3, 4)
_LOW_TURBULENCE: Chart = {
    0.5: (0.52, 0.63, 0.71, 0.77, 0.82, 0.89, 0.94, 1.01, 1.11, 1.15, 1.19, 1.22, 1.26),
    0.7: (0.58, 0.68, 0.75, 0.80, 0.88, 0.94, 1.00, 1.07, 1.17, 1.21, 1.24, 1.26, 1.29),
    1: (0.61, 0.71, 0.78, 0.86, 0.93, 1.00, 1.05, 1.13, 1.22, 1.27, 1.30, 1.31, 1.33),
    1.5: (0.65, 0.74, 0.82, 0.90, 0.99, 1.06, 1.12, 1.20, 1.30, 1.33, 1.35, 1.37, 1.38),
    2: (0.65, 0.76, 0.85, 0.94, 1.01, 1.10, 1.17, 1.25, 1.33, 1.37, 1.39, 1.41, 1.42),
    3: (0.68, 0.79, 0.89, 0.99, 1.08, 1.17, 1.23, 1.32, 1.40, 1.43, 1.45, 1.46, 1.48),
    4: (0.70, 0.81, 0.92, 1.02, 1.12, 1.20, 1.30, 1.37, 1.44, 1.48, 1.50, 1.51, 1.52),
    6: (0.71, 0.85, 0.97, 1.09, 1.19, 1.30, 1.37, 1.44, 1.52, 1.58, 1.60, 1.60, 1.60),
    8: (0.71, 0.88, 1.00, 1.13, 1.25, 1.37, 1.43, 1.49, 1.62, 1.67, 1.68, 1.68, 1.66),
    10: (0.73, 0.90, 1.04, 1.17, 1.30, 1.41, 1.47, 1.56, 1.70, 1.74, 1.75, 1.74, 1.71),
    15: (0.77, 0.95, 1.10, 1.25, 1.40, 1.49, 1.57, 1.68, 1.84, 1.88, 1.89, 1.87, 1.80),
    20: (0.78, 1.00, 1.16, 1.30, 1.45, 1.54, 1.62, 1.78, 1.93, 1.97, 1.97, 1.96, 1.91),
    30: (0.84, 1.06, 1.24, 1.41, 1.52, 1.64, 1.75, 1.90, 2.06, 2.09, 2.09, 2.08, 2.02),
    40: (0.88, 1.10, 1.30, 1.47, 1.60, 1.72, 1.82, 2.00, 2.16, 2.20, 2.19, 2.16, 2.10),
}
_HIGH_TURBULENCE: Chart = {
    0.5: (0.62, 0.67, 0.71, 0.74, 0.76, 0.78, 0.80, 0.84, 0.92, 0.97, 1.02, 1.07, 1.16),
    0.7: (0.63, 0.69, 0.73, 0.76, 0.79, 0.81, 0.84, 0.88, 0.95, 1.01, 1.06, 1.12, 1.24),
    1: (0.67, 0.72, 0.75, 0.78, 0.81, 0.84, 0.87, 0.91, 0.98, 1.04, 1.09, 1.17, 1.31),
    1.5: (0.69, 0.74, 0.77, 0.80, 0.84, 0.87, 0.90, 0.94, 1.01, 1.07, 1.12, 1.21, 1.36),
    2: (0.70, 0.75, 0.78, 0.82, 0.86, 0.90, 0.92, 0.96, 1.03, 1.08, 1.16, 1.26, 1.40),
    3: (0.73, 0.77, 0.80, 0.86, 0.90, 0.93, 0.95, 0.99, 1.06, 1.13, 1.21, 1.32, 1.46),
    4: (0.73, 0.78, 0.83, 0.89, 0.93, 0.96, 0.98, 1.02, 1.10, 1.18, 1.28, 1.36, 1.50),
    6: (0.73, 0.81, 0.88, 0.94, 0.98, 1.01, 1.04, 1.08, 1.17, 1.25, 1.35, 1.44, 1.62),
}


@NBR6123.clause("6.3", {"2023": "6.1.2"}, unconfirmed=True)
def low_turbulence(clause: Sheet, l1: Term, l2: Term, h: Term) -> Value:
    """Ca of a block of height `h`, with `l1` facing the wind and `l2` along it."""
    return _from_chart(clause, _LOW_TURBULENCE, l1, l2, h, "low")


@NBR6123.clause("6.5", {"2023": "6.1.3"}, unconfirmed=True)
def high_turbulence(clause: Sheet, l1: Term, l2: Term, h: Term) -> Value:
    """The same among buildings of like height. A shallow or a very tall block keeps the value of low turbulence."""
    if 3 * l2 <= l1 or h > 80 * m:
        clause.warn("not_turbulent")
        return low_turbulence(clause, l1, l2, h)
    clause.assume(phrase("turbulent", fetch=next(far for top, far in _FETCH.items() if h <= top * m) * m))
    return _from_chart(clause, _HIGH_TURBULENCE, l1, l2, h, "high")


_FETCH = {40: 500, 55: 1000, 70: 2000, 80: 3000}
"""How far the upwind buildings must extend, by the greatest height, both in m."""


def _from_chart(clause: Sheet, chart: Chart, l1: Term, l2: Term, h: Term, about: str) -> Value:
    plan, height = clause.briefly().let("r_l", l1 / l2), clause.briefly().let("r_h", h / l1)
    if plan < _PLAN_RATIOS[0] or plan > _PLAN_RATIOS[-1] or height < min(chart) or height > max(chart):
        clause.warn(phrase("off_chart", plan=plan, height=height))
    columns = [math.log(ratio) for ratio in _PLAN_RATIOS]
    by_height = {
        math.log(ratio): between(math.log(plan.value), dict(zip(columns, row, strict=True)))
        for ratio, row in chart.items()
    }
    return clause.lookup("C_a", coefficient(math.log(height.value), by_height), about)


@NBR6123.clause("6.3", {"2023": "6.1.2"})
def drag_force(clause: Sheet, Ca: Term, q: Term, width: Term, height: Term, about: Words = "") -> Value:
    """On a strip of the face that meets the wind. It is that of a floor, unless `about` says otherwise."""
    return clause.let("F", Ca * q * width * height, kN, about)


@NBR6123.clause("6.6", {"2023": "6.1.4"})
def eccentricity(clause: Sheet, l1: Term, *, has_neighbours: bool) -> Value:
    """Of the drag from the vertical axis, to either side."""
    return clause.let("e", (0.15 if has_neighbours else 0.075) * l1, m, "e_neighbours" if has_neighbours else "e")


@NBR6123.clause("G", {"2023": "6.4.4"}, unconfirmed=True)
def neighbour_factor(clause: Sheet, gap: Term, a: Term, b: Term) -> Value:
    """The factor on the drag of a block of sides `a` and `b` that stands `gap` from a tall neighbour."""
    size = clause.let("d_v", minimum(a, b, sqrt(a**2 + b**2) / 2), m)
    return clause.let("f_v", minimum(maximum(1.3 - 0.15 * (gap / size - 1), 1), 1.3))


@NBR6123.clause("6.4", {"2023": "6.1.5"})
def friction(clause: Sheet, surface: str, q: Term, l1: Term, l2: Term, h: Term) -> Value | None:
    """On the roof and the side walls, with `l1` facing the wind and `l2` along it. A short building has none."""
    sheltered = 4 * minimum(h, l1)
    if l2 <= sheltered:
        return None
    Cf = clause.briefly().lookup("C_f", SURFACES[surface], f"surface.{surface}")
    return clause.let("F_at", Cf * q * (l1 + 2 * h) * (l2 - sheltered), kN)


@NBR6123.clause("6.3", {"2023": "6.1.2"})
def cited(clause: Sheet) -> Sheet:
    """A view for a table or a sum of drag forces."""
    return clause
