"""The drawings of a solved frame: its deflected shape and the envelopes of its forces."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ....formula.arrays import Array
from ....formula.units import mm
from ....trace import Drawing, Sheet
from ....trace.figure import Style
from ....wording import phrase
from .analysis import Analysis
from .cells import cleaned, least_shown
from .panel import (
    MARGIN,
    MOST_NAMES,
    MOST_VALUES,
    Cut,
    Panel,
    direction,
    in_kN,
    point,
    side_towards,
)
from .structure import Structure

_MOVEMENT, _LABEL_GAP = 6.0, 5.5
"""In mm of paper: the greatest displacement, and the least distance between two numbers."""
_PER_FIGURE = 3
_NOISE = 1e-5
"""Of the greatest force."""
_FAINT = 0.01
"""A torque or a peak below this share of the greatest moment or value is left to the table."""


class _Offset(NamedTuple):
    """The bar's axis along which a force is drawn, and the sense of a positive value."""

    axis: int
    sense: int


_DIAGRAMS = {
    "N": _Offset(2, 1), "V_depth": _Offset(2, 1), "M_depth": _Offset(2, -1),
    "V_width": _Offset(1, 1), "M_width": _Offset(1, -1), "T": _Offset(2, 1),
}  # fmt: skip


def draw_deflected(analysis: Analysis, drawing: Drawing) -> None:
    """Under the run that moves the frame most, and under the one that sways it most if that is another."""
    structure, (solved, runs) = analysis.structure, analysis.moving
    diagrams = [solved.response.diagram(bar) for bar in range(len(structure.members))]
    moved = [
        np.stack([d.u, d.v, d.w], axis=2)[runs] @ axes for d, axes in zip(diagrams, structure.frame.axes, strict=True)
    ]
    everywhere = np.concatenate(moved, axis=1)
    sizes = np.linalg.norm(everywhere, axis=2).max(axis=1), np.linalg.norm(everywhere[:, :, :2], axis=2).max(axis=1)
    chosen = [int(sizes[0].argmax()), *[int(sizes[1].argmax())] * bool(structure.levels)]
    for row in dict.fromkeys(chosen):
        combination = solved.runs[runs[row]].combination
        panel = Panel(drawing, structure, combination.label if combination.name else "", paired=True)
        scale = _MOVEMENT * panel.mm / (sizes[0][row] or 1)
        curves = [panel.along(bar, d.x) + panel.flat(moved[bar][row]) * scale for bar, d in enumerate(diagrams)]
        panel.bars("dashed")
        panel.supports()
        panel.canvas.lines([curve[panel.thinned(len(curve))] for curve in curves], "diagram")
        station = int(np.linalg.norm(everywhere[row], axis=1).argmax())
        place, size = point(np.concatenate(curves)[station]), float(f"{sizes[0][row] / mm.scale:.3g}") * mm
        panel.canvas.marker(place, "dot")
        panel.canvas.label(place, size, side_towards(panel.flat(everywhere[row, station])))


def show_forces(sheet: Sheet, analysis: Analysis) -> None:
    """The envelope of each force that the frame has: three to a figure."""
    diagrams = [analysis.diagram(bar) for bar in range(len(analysis.structure.members))]
    greatest = {name: max(float(np.abs(getattr(d, name)).max()) for d in diagrams) for name in _DIAGRAMS}
    noise = max(_NOISE * max(greatest.values()), least_shown(max(greatest.values())))
    least = dict.fromkeys(_DIAGRAMS, noise) | {"T": max(noise, _FAINT * greatest["M_depth"])}
    present = [name for name in _DIAGRAMS if greatest[name] > least[name]]
    caption = "envelopes" if len(analysis.ultimate.runs) > 1 else "diagrams"
    caption = f"axial_{caption}" if present == ["N"] else caption
    for first in range(0, len(present), _PER_FIGURE):
        sheet.figure(
            caption, partial(_draw_forces, analysis, present[first : first + _PER_FIGURE]), essential=not first
        )


def _draw_forces(analysis: Analysis, names: Sequence[str], drawing: Drawing) -> None:
    """A large frame in space is cut where each force is greatest."""
    structure = analysis.structure
    diagrams = [analysis.diagram(bar) for bar in range(len(structure.members))]
    for name in names:
        sizes = np.array([np.abs(getattr(d, name)).max() for d in diagrams])
        title, cut = phrase(f"{name}_title"), None
        if not structure.plane and len(diagrams) > MOST_NAMES:
            cut = _cut_through(structure, int(sizes.argmax()), _DIAGRAMS[name].axis)
        if cut:
            title = phrase("in_plane", title=title, axis="xyz"[cut.axis], at=round(cut.at, 3))
        panel = Panel(
            drawing, structure, title, paired=True, detailed=structure.plane and len(diagrams) > MOST_VALUES, cut=cut
        )
        values = [cleaned(getattr(d, name), float(sizes.max())) for d in diagrams]
        if name == "V_depth" and structure.plane:  # a beam drawn from the right is read from the left, as the others
            leftwards = (structure.frame.axes[:, 0, 0] < 0) & ~structure.upright
            values = [-each if is_reversed else each for each, is_reversed in zip(values, leftwards, strict=True)]
        if name == "N" and 2 * sum(member.in_truss for member in structure.members) >= len(diagrams):
            _axial_forces(panel, values)
        else:
            _diagram(panel, name, [d.x for d in diagrams], values, float(sizes.max()) or 1)


def _cut_through(structure: Structure, bar: int, axis: int) -> Cut | None:
    """The plane of a bar and of one of its axes, if that lies across a global axis."""
    normal = np.cross(structure.frame.axes[bar, 0], structure.frame.axes[bar, axis])
    across = int(np.abs(normal).argmax())
    cut = Cut(across, float(structure.points[structure.members[bar].start, across]))
    return cut if bar in cut.bars(structure) else None


def _axial_forces(panel: Panel, values: Sequence[Array]) -> None:
    """Each bar as a band, coloured by the sign of its greatest force and as wide as that is great."""
    worst = np.array([each.flat[np.abs(each).argmax()] for each in values])
    for bar in [bar for bar in panel.shown if worst[bar]]:
        start, end = panel.nodes[panel.structure.frame.ends[bar]]
        across = (
            direction(end - start)[::-1] * [-1, 1] * panel.mm * (0.25 + 0.75 * abs(worst[bar]) / np.abs(worst).max())
        )
        style: Style = "tension" if worst[bar] > 0 else "compression"
        panel.canvas.polygon([start + across, end + across, end - across, start - across], style=style)
    panel.bars("thin")
    panel.supports()
    ranked = sorted(panel.shown, key=lambda bar: -abs(worst[bar]))
    has_room = len(ranked) <= MOST_NAMES and np.median([panel.paper_length(bar) for bar in ranked]) > 2 * _LABEL_GAP
    heights = panel.nodes[panel.structure.frame.ends][:, :, 1]
    is_lowest = heights.max(axis=1) < heights[list(panel.shown)].min() + panel.mm
    roomy = [bar for bar in ranked if panel.paper_length(bar) > 1.5 * _LABEL_GAP]
    for bar in roomy if has_room else _far_apart(panel, ranked):
        panel.write_along(bar, in_kN(worst[bar]), "below" if is_lowest[bar] else "above")


def _far_apart(panel: Panel, bars: Sequence[int]) -> list[int]:
    """The first few whose numbers would not crowd one another."""
    middles, chosen = panel.nodes[panel.structure.frame.ends].mean(axis=1) / panel.mm, list(bars[:1])
    for bar in bars:
        if np.linalg.norm(middles[chosen] - middles[bar], axis=1).min() > 2.5 * _LABEL_GAP:
            chosen.append(bar)
    return chosen[:MOST_VALUES]


def _diagram(panel: Panel, name: str, places: Sequence[Array], values: Sequence[Array], greatest: float) -> None:
    structure, (axis, sense) = panel.structure, _DIAGRAMS[name]
    room = float(np.median([panel.paper_length(bar) for bar in panel.shown])) / 3
    depth = min(MARGIN, max(room, MARGIN / 3)) * panel.mm
    peaks: list[tuple[float, Array, Array]] = []
    for bar in panel.shown:
        x, forces, seen = places[bar], values[bar], panel.flat(structure.frame.axes[bar])
        offset = seen[axis] if seen[axis].round(6).any() or name not in ("N", "T") else seen[1]
        outwards, base = direction(offset.round(6)) * sense, panel.along(bar, x)
        for sign in (1, -1) if outwards.any() else ():
            edge = sign * np.maximum(sign * forces, 0).max(axis=0)
            if not edge.any():
                continue
            curve = base + np.outer(edge, outwards) * depth / greatest
            style: Style = "diagram" if name != "N" else "tension" if sign > 0 else "compression"
            panel.canvas.polygon([base[0], *curve[panel.thinned(len(x))], base[-1]], style=style)
            peaks += [(edge[at], curve[at], sign * outwards) for at in _peaks(np.abs(edge))]
    panel.bars()
    written: list[tuple[float, Array]] = []
    for value, place, outwards in sorted(peaks, key=lambda peak: -abs(peak[0])):
        number = in_kN(abs(value) if name.startswith("M") else value)
        gaps = [np.linalg.norm(place - other) / panel.mm / (2.5 if same == number else 1) for same, other in written]
        if abs(value) > _FAINT * greatest and min(gaps, default=np.inf) > _LABEL_GAP:
            panel.canvas.label(point(place), number, side_towards(outwards))
            written.append((number, place))
        if len(written) == (MOST_VALUES if len(panel.shown) <= MOST_NAMES else 4):
            break


def _peaks(sizes: Array) -> list[int]:
    """The stations at which a curve is highest locally; the middle one, if it is level."""
    if np.ptp(sizes) < 1e-3 * sizes.max():
        return [len(sizes) // 2]
    padded = np.concatenate([[0], sizes, [0]])
    return [int(at) for at in np.flatnonzero((sizes > padded[:-2] * (1 + 1e-9)) & (sizes * (1 + 1e-9) >= padded[2:]))]
