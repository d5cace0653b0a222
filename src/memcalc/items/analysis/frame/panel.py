"""One view of a frame, on which its drawings are made. A frame in space is seen obliquely."""

from collections import Counter
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from ....formula.arrays import Array
from ....formula.units import kN
from ....mechanics.frame import HELD
from ....trace import Canvas, Drawing
from ....trace.figure import Point, Side, Style, Symbol
from ....wording import Words
from .structure import APART, Structure

RECEDING = (0.55, 0.38)
"""How far to the right and how far up a metre along y is drawn."""
OBLIQUE = np.array([(1, 0), RECEDING, (0, 1)])
"""Takes x, y and z to the right and up on the page."""
_PAGE, _AROUND = (160.0, 215.0), 22.0
"""The room for a figure, and what a panel's margins and title add to the frame, in mm."""
_WHOLE, _HALF = (130.0, 75.0), (56.0, 62.0)
"""The width and the height of a panel that has its row to itself, and of one of a pair, in mm."""
_ROW = 48.0
"""The height of a paired panel that takes a row, so that three fit a page."""
_NARROWEST = 45.0
"""The least width of a panel that is not paired, in mm. It leaves room for the axes beside a lone column."""
_WIDE, _DETAILED = 2.4, 1.2
"""A frame that is this many times as wide as it is tall takes a row for each panel, or each detailed one."""
MOST_NAMES, MOST_VALUES = 45, 14
"""The bars that can be named on a panel, and the numbers that can be written on it."""
MANY_BARS = 120
"""Beyond this, lines are thin and curves have fewer points."""
_OFF_CROSSING = 0.27
"""The share of its length, from its upper end, at which a bar that crosses another is labelled."""
MARGIN, _HINGE = 7.0, 0.65
"""In mm of paper: the room for a diagram around the frame, and the radius of a hinge."""


class Cut(NamedTuple):
    """The plane across a global `axis`, `at` so many metres along it."""

    axis: int
    at: float

    def bars(self, structure: Structure) -> list[int]:
        """Those that lie in it."""
        offsets = structure.points[structure.frame.ends, self.axis] - self.at
        return [int(bar) for bar in np.flatnonzero(np.abs(offsets).max(axis=1) < APART)]


def point(place: Array) -> Point:
    return float(place[0]), float(place[1])


def direction(vector: Array) -> Array:
    return np.asarray(vector / (np.linalg.norm(vector) or 1))


def side_towards(towards: Array) -> Side:
    """Where a label stands that lies that way from its point."""
    x, y = direction(towards)
    sides: list[list[Side]] = [
        ["below left", "below", "below right"],
        ["left", "above", "right"],
        ["above left", "above", "above right"],
    ]
    return sides[1 + int(y > 0.4) - int(y < -0.4)][1 + int(x > 0.4) - int(x < -0.4)]


def in_kN(value: float) -> float:
    """In kN, to three digits."""
    return float(f"{value / kN.scale:.3g}")


def _extent(nodes: Array) -> Array:
    return np.asarray(np.maximum(np.ptp(nodes, axis=0), APART))


def _scale(structure: Structure, extent: Array, paired: bool, detailed: bool) -> float:
    """A millimetre of paper, in metres."""
    shares_row = paired and extent[0] < (_DETAILED if detailed else _WIDE) * extent[1]
    width, height = _HALF if shares_row else _WHOLE
    if paired and not shares_row:
        width, height = width - 2 * MARGIN, _ROW
    elif len(structure.members) > MANY_BARS or not structure.plane:
        height *= 1.3
    return float(max(extent[0] / width, extent[1] / height))


def panels_per_figure(structure: Structure) -> int:
    """The paired ones that fit a page at their full size."""
    extent = _extent(structure.points @ OBLIQUE)
    across, down = _PAGE // (extent / _scale(structure, extent, True, False) + _AROUND)
    return max(int(across * down), 1)


class Panel:
    """One view of a structure, or of a `cut` through it. `mm` is a millimetre of paper, in metres.

    A `paired` panel has room for diagrams, and shares its row unless the frame is wide, or is flat and `detailed`.
    """

    def __init__(
        self,
        drawing: Drawing,
        structure: Structure,
        title: Words = "",
        *,
        paired: bool = False,
        detailed: bool = False,
        cut: Cut | None = None,
    ) -> None:
        self._projection = np.delete(np.eye(3), cut.axis, 1) if cut else OBLIQUE
        self.structure, self.nodes = structure, self.flat(structure.points)
        self.shown = cut.bars(structure) if cut else list(range(len(structure.members)))
        extent = _extent(self.nodes)
        self.is_large = len(structure.members) > MANY_BARS
        self.mm = _scale(structure, extent, paired, detailed)
        margin = 2 * MARGIN * paired
        size = extent / self.mm + margin
        self.canvas: Canvas = drawing.view(
            size[0] if paired else max(size[0], _NARROWEST), max(size[1], MARGIN), title, "proportion"
        )
        # The corners fix the scale, so that the panels of a figure share it.
        corners = self.nodes.min(axis=0) - margin / 2 * self.mm, self.nodes.max(axis=0) + margin / 2 * self.mm
        self.canvas.lines([[point(corner)] for corner in corners], "thin")

    def flat(self, points: Array) -> Array:
        """Where points, or vectors, are drawn."""
        return np.asarray(points @ self._projection)

    def paper_length(self, bar: int) -> float:
        """In mm."""
        start, end = self.nodes[self.structure.frame.ends[bar]]
        return float(np.linalg.norm(end - start)) / self.mm

    def bars(self, style: Style = "outline") -> None:
        """Ties are dashed."""
        members, ends = self.structure.members, self.nodes[self.structure.frame.ends].tolist()
        for is_tie, look in ((False, "thin" if self.is_large and style == "outline" else style), (True, "dashed")):
            if lines := [ends[bar] for bar in self.shown if members[bar].tension_only == is_tie]:
                self.canvas.lines(lines, look)

    def supports(self) -> None:
        structure = self.structure
        for node, stiffnesses in structure.supports.items():
            x, _, z, _, turn, _ = stiffnesses
            others = [structure.frame.ends[bar].sum() - node for bar in structure.meeting[node]]
            away = direction((self.nodes[node] - self.nodes[others]).sum(axis=0))
            sideways = 90.0 * np.sign(away[0] or -1)
            symbol: Symbol = "fixed" if turn == HELD else "pin" if x and z else "roller"
            if any(0 < stiffness < HELD for stiffness in stiffnesses[:3]):
                symbol = "spring"
            lies_beside = not z or (symbol == "fixed" and abs(away[0]) > 0.9) or (symbol == "spring" and z == HELD)
            self.canvas.marker(point(self.nodes[node]), symbol, sideways if lies_beside else 0)

    def hinges(self) -> None:
        """One at a node whose bars are all hinged, and otherwise one on each hinged bar."""
        places: dict[Point, None] = {}
        for node, bars in self.structure.meeting.items():
            members = [self.structure.members[bar] for bar in bars]
            hinged = [member for member in members if member.hinges[member.end == node]]
            for member in hinged:
                inwards = direction(self.nodes[member.start + member.end - node] - self.nodes[node])
                places[point(self.nodes[node] + inwards * 2.5 * _HINGE * self.mm * (hinged != members))] = None
        for place in places:
            self.canvas.circle(place, _HINGE * self.mm, "void")

    def along(self, bar: int, x: Array) -> Array:
        """The drawn places of some distances from a bar's start."""
        start, end = self.nodes[self.structure.frame.ends[bar]]
        return np.asarray(start + np.outer(x / self.structure.frame.lengths[bar], end - start))

    @cached_property
    def _is_crossed(self) -> list[bool]:
        """Whether each bar is drawn with its middle on another's, as the diagonals of an X are."""
        middles = [point(at) for at in (self.nodes[self.structure.frame.ends].mean(axis=1) / self.mm).round()]
        counts = Counter(middles[bar] for bar in self.shown)
        return [counts[middle] > 1 for middle in middles]

    def write_along(self, bar: int, text: str | float, side: Literal["above", "below"] = "above") -> None:
        start, end = self.nodes[self.structure.frame.ends[bar]]
        share = _OFF_CROSSING if self._is_crossed[bar] else 0.5
        share = share if end[1] < start[1] else 1 - share
        run = (end - start) * (-1 if end[0] < start[0] - 1e-9 else 1)
        angle = 90.0 if abs(run[0]) < 1e-9 else float(np.degrees(np.arctan2(run[1], run[0])))
        self.canvas.label(point(start + (end - start) * share), text, side, angle=angle)

    def thinned(self, count: int) -> list[int]:
        """The stations of a curve that are drawn."""
        return sorted({*range(0, count, 4 if self.is_large else 1), count - 1})
