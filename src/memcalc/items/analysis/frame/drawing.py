"""The drawings of a frame's model and of its loads."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial

import numpy as np

from ....formula.arrays import Array
from ....formula.units import mm
from ....mechanics.frame import BarForce, NodeLoad, Settlement, Spread, Strain
from ....trace import Drawing, Sheet
from ....trace.figure import Point
from ....wording import Words, pattern
from .cells import cleaned
from .loading import UNNAMED, Load, action_name
from .panel import (
    MANY_BARS,
    MOST_NAMES,
    MOST_VALUES,
    RECEDING,
    Panel,
    direction,
    in_kN,
    panels_per_figure,
    point,
    side_towards,
)
from .structure import Structure

_MOST_PANELS = 8
"""The actions that are drawn on a large frame."""
_FORCE_ARROW, _LOAD_DEPTH, _ARROW_PITCH, _NAMED_LENGTH = 9.0, 5.0, 4.5, 11.0
"""In mm of paper. A bar that is drawn shorter than the last has no room for its name."""


def draw_model(structure: Structure, drawing: Drawing) -> None:
    """With the names of the nodes and the bars, if they are few enough to be read."""
    panel = Panel(drawing, structure)
    canvas, nodes = panel.canvas, panel.nodes
    panel.bars()
    panel.supports()
    if not panel.is_large:
        panel.hinges()
    is_named = len(structure.members) <= MOST_NAMES
    for node in range(len(nodes)) if is_named else structure.supports if structure.plane else ():
        others = [structure.frame.ends[bar].sum() - node for bar in structure.meeting[node]]
        away = -sum(direction(nodes[other] - nodes[node]) for other in others) + np.array([-0.05, 0.0])
        if node in structure.supports:
            away = np.array([-1.0 if nodes[node, 0] <= nodes[:, 0].mean() else 1.0, 0.6])
        canvas.label(point(nodes[node]), structure.nodes[node], side_towards(away))
    for bar, member in enumerate(structure.members if is_named else ()):
        if panel.paper_length(bar) > _NAMED_LENGTH:
            panel.write_along(bar, member.name)
    low, high = nodes.min(axis=0), nodes.max(axis=0)
    width, _, height = np.ptp(structure.points, axis=0)
    if structure.plane and width:
        canvas.dimension(point(low), (high[0], low[1]), pattern("{size} m", size=float(width)), -9)
    if structure.plane and height:
        canvas.dimension((high[0], low[1]), point(high), pattern("{size} m", size=float(height)), -9)
    origin, size = low - np.array([20, 4]) * panel.mm, 6 * panel.mm
    canvas.axes(point(origin), size, "x", "z")
    if not structure.plane:
        canvas.arrow(point(origin), tip := point(origin + size * direction(np.array(RECEDING))), "thin")
        canvas.label(tip, "y", "above right")


def show_loads(
    sheet: Sheet, structure: Structure, actions: Mapping[str, Sequence[Load]], caption: str = "load_figure"
) -> None:
    """A panel for each action."""
    panels = [("" if name == UNNAMED else action_name(name), loads) for name, loads in actions.items()]
    show_load_panels(sheet, structure, panels, caption)


def show_load_panels(
    sheet: Sheet, structure: Structure, panels: Sequence[tuple[Words, Sequence[Load]]], caption: str
) -> None:
    """Each title with its loads, in as many figures as they need. A large frame shows only the first panels."""
    panels, count = panels[: _MOST_PANELS if len(structure.members) > MANY_BARS else None], panels_per_figure(structure)
    for first in range(0, len(panels), count):
        sheet.figure(caption, partial(_draw_loads, structure, panels[first : first + count]))


def _draw_loads(structure: Structure, panels: Sequence[tuple[Words, Sequence[Load]]], drawing: Drawing) -> None:
    """Arrows show the sense, and numbers the size."""
    for title, loads in panels:
        panel = Panel(drawing, structure, title, paired=True)
        _spread_loads(panel, [load for load in loads if isinstance(load, Spread)])
        panel.bars()
        panel.supports()
        _point_loads(panel, loads)
        _imposed(panel, loads)


def _spread_loads(panel: Panel, spreads: Sequence[Spread]) -> None:
    """Those on one stretch and in one direction are added. Each value is written once for a run of equal bars."""
    merged: dict[object, tuple[Spread, Array]] = {}
    for load in spreads:
        ends = np.array([load.first, load.last])
        key = load.bar, load.start, load.end, tuple(direction(np.abs(ends).sum(axis=0)).round(3))
        merged[key] = load, ends + (merged[key][1] if key in merged else 0)
    greatest = max((np.linalg.norm(ends, axis=1).max() for _, ends in merged.values()), default=0)
    labels: dict[object, list[tuple[Array, Array, float]]] = {}
    for load, ends in merged.values():
        if not (sizes := np.linalg.norm(ends, axis=1)).any():
            continue
        heads = panel.along(load.bar, np.array([load.start, load.end]))
        reach = _LOAD_DEPTH * panel.mm * (0.5 + 0.5 * sizes.max() / greatest) / sizes.max()
        reach /= 3 if panel.is_large else 1
        tails = heads - np.array(
            [direction(panel.flat(end)) * size * reach for end, size in zip(ends, sizes, strict=True)]
        )
        sense = direction(panel.flat(ends[sizes.argmax()]))
        pulls = sense[1] > 0.5 or (sense[1] > -0.5 and sense @ (heads.mean(axis=0) - panel.nodes.mean(axis=0)) > 0)
        tails = 2 * heads - tails if pulls else tails  # a suction is drawn outside the frame
        panel.canvas.polygon([heads[0], tails[0], tails[1], heads[1]], style="load")
        count = (
            0
            if panel.is_large
            else max(round(float(np.linalg.norm(heads[1] - heads[0])) / panel.mm / _ARROW_PITCH), 1) + 1
        )
        for share in np.linspace(0, 1, count):
            head, tail = heads[0] + share * (heads[1] - heads[0]), tails[0] + share * (tails[1] - tails[0])
            if np.linalg.norm(head - tail) > panel.mm:
                panel.canvas.arrow(point(head if pulls else tail), point(tail if pulls else head))
        outwards = (tails - heads)[sizes.argmax()]
        places = [(tails.mean(axis=0), sizes[0])] if np.allclose(*ends) else zip(tails, sizes, strict=True)
        for place, size in places:
            label = in_kN(size), side_towards(outwards), 0 if len(merged) > MOST_VALUES // 2 else load.bar
            labels.setdefault(label, []).append((place, outwards, in_kN(size)))
    for alike in list(labels.values())[:MOST_VALUES]:
        place, outwards, value = alike[len(alike) // 2]
        if value:
            panel.canvas.label(point(place), value, side_towards(outwards))


def _point_loads(panel: Panel, loads: Iterable[Load]) -> None:
    totals: dict[Point, Array] = {}
    for load in loads:
        if isinstance(load, NodeLoad):
            place, values = point(panel.nodes[load.node]), np.asarray(load.load)
        elif isinstance(load, BarForce):
            place, values = point(panel.along(load.bar, np.array([load.at]))[0]), np.array([*load.force, 0, 0, 0])
        else:
            continue
        totals[place] = totals.get(place, 0) + values
    written: set[float] = set()
    for place, values in zip(totals, cleaned(np.array(list(totals.values()))), strict=True):
        if size := float(np.linalg.norm(values[:3])):
            outwards = -direction(panel.flat(values[:3]))
            tail = point(np.array(place) + outwards * _FORCE_ARROW * panel.mm * (0.5 if panel.is_large else 0.75))
            panel.canvas.arrow(tail, place)
            if len(totals) <= MOST_VALUES or (in_kN(size) not in written and len(written) < MOST_VALUES):
                panel.canvas.label(tail, in_kN(size), side_towards(outwards))
            written.add(in_kN(size))
        for axis in np.flatnonzero(values[3:]):
            moment = float(values[3 + axis])
            panel.canvas.marker(place, "clockwise" if (moment > 0) == (axis == 1) else "anticlockwise")
            text = (
                in_kN(abs(moment)) if panel.structure.plane else pattern("M{a} = {M}", a="xyz"[axis], M=in_kN(moment))
            )
            panel.canvas.label(place, text, "above right", shift=(2, 2))


def _imposed(panel: Panel, loads: Sequence[Load]) -> None:
    """Temperatures and settlements, whose sizes are in the table."""
    for bar in list({load.bar for load in loads if isinstance(load, Strain)})[:MOST_NAMES]:
        panel.write_along(bar, "ΔT", "below")
    for load in loads:
        if isinstance(load, Settlement):
            sizes = [float(f"{u / mm.scale:.4g}") * mm for u in load.movement[:3] if u]
            panel.canvas.label(point(panel.nodes[load.node]), pattern("Δ {sizes}", sizes=sizes), "right", shift=(3, -2))
