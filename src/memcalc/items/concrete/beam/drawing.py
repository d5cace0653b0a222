"""The cross-sections, and the stirrup. In metres."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ....detailing.cages import Cage, draw_stirrup
from ....detailing.outlines import NO_FLANGE, Flange, SectionOutline
from ....detailing.schedule import bar_label
from ....trace import Canvas, Drawing
from ....trace.figure import Point
from ....wording import pattern
from .elevation import heights
from .member import Member
from .parts import Place
from .sections import CriticalSection
from .stirrups import Web


def draw_sections(
    member: Member, sections: Mapping[Place, CriticalSection], webs: Sequence[Web], cage: Cage[Place], drawing: Drawing
) -> None:
    keys, cover = member.keys, member.cover.value
    bw, h = keys.bw.value, keys.h.value
    for place, section in sections.items():
        canvas = drawing.view(34, 26, place.name(member.layout))
        outline = _outline(member, place)
        canvas.polygon(outline, style="concrete")
        legs = round(webs[place.spans(member.layout)[0]].legs.value)
        across = np.linspace(cover, bw - cover, legs)
        for first in (0, *range(1, legs - 1, 2)):
            canvas.rectangle((across[first], cover), (across[first + 1 if first else -1], h - cover), "stirrup")
        _section_bars(canvas, member, section, sections, cage)
        if section.shape.bf:
            canvas.label((bw / 2, h), section.shape.bf, "above")
        canvas.dimension((0, 0), (bw, 0), float(round(bw * 100, 1)), -3)
        leftmost = min(x for x, _ in outline)
        canvas.dimension((leftmost, 0), (leftmost, h), float(round(h * 100, 1)), 3)
    canvas = drawing.view(30, 23, "stirrup_title")
    draw_stirrup(canvas, bw - 2 * cover, h - 2 * cover, [bar_label(row) for row in cage.stirrups])


def _outline(member: Member, place: Place) -> list[Point]:
    """The left face of the web is at x = 0. A flange is cut short, to keep the web legible."""
    bw, h, flange = member.keys.bw.value, member.keys.h.value, member.geometry.flange(place)
    slab = NO_FLANGE
    if flange and member.keys.hf:
        most = max(h - bw, bw) / 2
        slab = Flange(member.keys.hf.value, min(flange.left, most), min(flange.width.value - bw - flange.left, most))
    top, bottom = (NO_FLANGE, slab) if member.keys.inverted else (slab, NO_FLANGE)
    return SectionOutline(bw, h, top, bottom, axis=bw / 2).polygon()


def _section_bars(
    canvas: Canvas,
    member: Member,
    section: CriticalSection,
    sections: Mapping[Place, CriticalSection],
    cage: Cage[Place],
) -> None:
    """Every bar that crosses the middle of the span, or the middle of the support."""
    geometry, place, bw, h = member.geometry, section.place, member.keys.bw.value, member.keys.h.value
    inset, edge = member.cover.value + member.stirrup.value, max(x for x, _ in _outline(member, place))
    span = place.spans(member.layout)[-1]
    left, right = geometry.faces(span)
    x = (left + 1e-3 if span == place.at else right - 1e-3) if place.hogging else (left + right) / 2
    crossing = [run for run in cage.runs if run.left.x <= x <= run.right.x]
    # Bars that run through lie in the layers of this section, or else of the one whose other bars are here.
    present = [place, *(run.place for run in crossing if not run.further)]
    crossing = [
        replace(run, place=next((each for each in present if each in (run.place, *run.further)), run.place))
        for run in crossing
    ]
    for level in ("bottom", "top", "skin"):
        runs = sorted(
            (run for run in crossing if run.level == level), key=lambda run: (run.place != place, not run.place)
        )
        filled: dict[float | None, int] = {}
        drawn: dict[Place, float] = {}
        for run in runs:
            levels, radius = heights(run, h, inset), run.row.diameter / 2
            rows = [(y, 2) for y in levels] if level == "skin" else [(levels[0], run.row.count)]
            text = pattern("{n} {mark} Ø{bar}", n=run.row.count, mark=run.row.mark, bar=run.row.diameter * 1e3)
            beside = edge if level == ("bottom" if member.keys.inverted else "top") else bw
            if run.place in drawn:
                canvas.label((beside, drawn[run.place]), text, "right")
                continue
            if run.place:
                bars, here = sections[run.place].bars, sum(each.row.count for each in runs if each.place == run.place)
                step = -bars.pitch if level == "top" else bars.pitch
                counts = (min(count, here - k * bars.layers[0]) for k, count in enumerate(bars.layers))
                rows = [(levels[0] + k * step, count) for k, count in enumerate(counts) if count > 0]
            # Bars that lap those already drawn in a layer lie against them, towards the middle of the beam.
            lapping = filled.get(run.depth, 0) * (-1 if level == "top" else 1) * run.row.diameter
            filled[run.depth] = filled.get(run.depth, 0) + 1
            for y, count in rows:
                for at in np.linspace(inset + radius, bw - inset - radius, count):
                    canvas.circle((at, y + lapping), radius)
            y = levels[len(levels) // 2] + lapping
            canvas.label((beside, y), text, "right")
            if run.place:
                drawn[run.place] = y
