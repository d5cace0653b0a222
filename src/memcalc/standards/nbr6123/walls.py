"""External coefficients of the walls of a rectangular building, and the extent of its zones."""

from dataclasses import dataclass

from ...formula import Term, maximum, minimum
from ...formula.units import m
from ...trace import Sheet, Value
from ...wording import phrase
from .. import NBR6123
from .tables import zone_coefficient

external = NBR6123.clause("6.1", {"2023": "6.1.1"})
FAR_END = -0.2
"""Ce of the leeward half of the long walls and of the roof, from a/b = 2."""

_ZONES = (("A1", 0), ("A2", 0), ("C", 0), ("D", 0), ("A", 90), ("B", 90), ("C1", 90), ("C2", 90))
_SQUARE = (
    (-0.8, -0.5, 0.7, -0.4, 0.7, -0.4, -0.8, -0.4, -0.9),
    (-0.9, -0.5, 0.7, -0.5, 0.7, -0.5, -0.9, -0.5, -1.1),
    (-1.0, -0.6, 0.8, -0.6, 0.8, -0.6, -1.0, -0.6, -1.2),
)
"""For a/b up to 1.5, a row for each band of h/b: the `_ZONES`, then the local peak."""
_LONG = (
    (-0.8, -0.4, 0.7, -0.3, 0.7, -0.5, -0.9, -0.5, -1.0),
    (-0.9, -0.4, 0.7, -0.3, 0.7, -0.6, -0.9, -0.5, -1.1),
    (-1.0, -0.5, 0.8, -0.3, 0.8, -0.6, -1.0, -0.6, -1.2),
)
"""The same for a/b from 2 to 4."""


@dataclass(frozen=True)
class Proportions:
    """Of a building of length a, width b and eaves h. `band` is the tables' range of h/b: 0, 1 or 2."""

    height_ratio: Value
    length_ratio: Value
    band: int
    x1: Value
    """The first zone of the long walls and of the roof, under wind along the length."""
    x2: Value
    """The first zone of the gables, under wind across."""
    y: Value
    """The width of the roof's local strips."""
    corner: Value
    """The width of the walls' local strips."""


@dataclass(frozen=True)
class Coefficients:
    """Ce by the wind's angle in degrees and the zone, and the local peaks by their strip. Suction is negative."""

    zones: dict[int, dict[str, Value]]
    peaks: dict[str, Value]

    @classmethod
    def read(cls, clause: Sheet, zones: dict[tuple[str, int], float], peaks: dict[str, float | None]) -> "Coefficients":
        """Traces the values of a table, which the item then prints as one."""
        found, quiet = cls({}, {}), clause.quietly()
        for (zone, angle), value in zones.items():
            about = phrase("nbr6123.walls:C_e", zone=zone, angle=angle)
            found.zones.setdefault(angle, {})[zone] = quiet.lookup(f"C_e_{zone}_{angle}", value, about)
        for index, (strip, local) in enumerate(peaks.items(), 1):
            if local is not None:
                name = "c_p_e_par" if strip == "wall" else f"c_p_e_{index}"
                found.peaks[strip] = quiet.lookup(name, local, f"nbr6123.walls:strip.{strip}")
        return found


@external
def proportions(clause: Sheet, a: Term, b: Term, h: Term) -> Proportions:
    """Fails a building that the tables do not cover, and warns of one that is only longer than they go."""
    brief = clause.briefly()
    height, length = brief.let("r_h", h / b), brief.let("r_a", a / b)
    if a < b:
        clause.require("ridge_along_length", a >= b)
    if height > 6:
        clause.require("height_in_table", height <= 6)
    if length > 4:
        clause.warn(phrase("too_long", found=length))
    return Proportions(
        height,
        length,
        0 if height <= 0.5 else 1 if height <= 1.5 else 2,
        brief.let("x_1", minimum(maximum(b / 3, a / 4), 2 * h), m),
        brief.let("x_2", minimum(b / 2, 2 * h), m),
        brief.let("y", minimum(h, 0.15 * b), m),
        brief.let("y_par", minimum(0.2 * b, h), m),
    )


@external
def wall_coefficients(clause: Sheet, shape: Proportions) -> Coefficients:
    """The opposite wall mirrors each of A1, A2, A3, C1 and C2."""
    ratio, pairs = shape.length_ratio.value, zip(_SQUARE[shape.band], _LONG[shape.band], strict=True)
    *values, local = (zone_coefficient(ratio, {1.5: square, 2: long}) for square, long in pairs)
    zones = dict(zip(_ZONES, values, strict=True))
    zones["A3", 0] = far_end(shape, zones["A2", 0])
    return Coefficients.read(clause, dict(sorted(zones.items())), {"wall": local})


def far_end(shape: Proportions, middle: float) -> float:
    """Ce of the leeward half under wind along the length, from that of the zone before it."""
    return zone_coefficient(shape.length_ratio.value, {1: middle, 2: FAR_END})


@external
def cited(clause: Sheet) -> Sheet:
    """A view for a table of external coefficients."""
    return clause
