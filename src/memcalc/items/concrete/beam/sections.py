"""One critical section with its bars: their layers, its bending and its cracks."""

import math
from dataclasses import dataclass

from ....formula import Term, ceil, maximum, pi, term, total
from ....formula.units import ONE, cm, cm2, mm
from ....standards.nbr6118 import beam_detailing, bending, service, torsion
from ....standards.nbr6118.bending import Bending, Gross, Shape
from ....standards.nbr6118.service import Cracks
from ....trace import Sheet, Value
from ....wording import Phrase, pattern, phrase
from .member import Member
from .parts import FEWEST_BARS, Place


@dataclass(frozen=True)
class Bars:
    """`layers` counts the bars from the face inwards; `reach` runs from that face to the innermost of several."""

    diameter: Value
    count: Value
    per_layer: Value
    layers: list[int]
    pitch: float
    d: Value
    reach: Term | None

    @property
    def thickness(self) -> float:
        """Of all the layers, in m."""
        return (len(self.layers) - 1) * self.pitch + self.diameter.value

    @property
    def label(self) -> Phrase:
        return pattern("{n} Ø{bar}", n=round(self.count.value), bar=self.diameter.to(mm))


@dataclass(frozen=True)
class Compression:
    """Bars of the tension bars' diameter, in one layer at `depth` from the other face.

    They lie `inside` the bars that other sections have on that face, if any. `needed` is the area asked of them.
    """

    count: Value
    needed: Value
    depth: Term
    inside: bool


@dataclass(frozen=True)
class CriticalSection:
    """With `compression` bars there is no `MRd`. `x` and `x_d` are those of the bars placed, if they are `verified`.

    `needed` is the steel of bending with the `twist_steel` of its face. It has at least `fewest` bars.
    """

    place: Place
    bars: Bars
    shape: Shape
    gross: Gross
    Md: Value
    bending: Bending
    least: Value
    area: Value
    MRd: Value | None
    compression: Compression | None
    verified: bool
    x: Value
    x_d: Value
    needed: Value
    twist_steel: Value | None
    fewest: int

    @property
    def bars_needed(self) -> int:
        return max(self.bars_for(max(self.needed.value, self.least.value)), self.fewest)

    def bars_for(self, area: float) -> int:
        """How many of its bars give an area in m²."""
        return math.ceil(area / self.area.value * self.bars.count.value - 1e-9)


def arrange(sheet: Sheet, member: Member, place: Place, diameter: Value, count: Value) -> Bars | None:
    """Fills each layer before the next. None, after a failure, if the section has no room for the bars."""
    keys, cover, stirrup = member.keys, member.cover, member.stirrup
    routine = sheet.briefly()
    per_layer = member.bars_per_layer(routine, diameter, place in member.lapped)
    if per_layer < FEWEST_BARS:
        beam_detailing.bars_fit(sheet, term(FEWEST_BARS), per_layer)
        return None
    full, rest = divmod(round(count.value) - 1, round(per_layer.value))
    layers = [round(per_layer.value)] * full + [rest + 1]
    d = keys.h - cover - stirrup - diameter / 2
    pitch, reach = 0.0, None
    in_layers = phrase("in_layers", layers=pattern(" + ".join(map(str, layers))))
    if sheet.briefly(not full).branch(count > per_layer, in_layers, "one_layer"):
        step = diameter + beam_detailing.layer_gap(routine, diameter, keys.aggregate_size)
        last = count - _times(full, per_layer)
        lever = total([*(_times(k, per_layer) for k in range(1, full)), _times(full, last)])
        offset = sheet.let("y_0", lever / count * step, cm)
        beam_detailing.may_be_lumped(routine, _times(full, step) - offset, keys.h)
        d -= offset
        pitch = step.value
        reach = cover + stirrup + diameter / 2 + _times(full, step)
    if (full * pitch + 2 * (cover.value + stirrup.value + diameter.value)) >= keys.h.value:
        sheet.fail("room", "no_room")
        return None
    return Bars(diameter, count, per_layer, layers, pitch, sheet.let("d", d, cm), reach)


def _times(factor: int, operand: Term) -> Term:
    return operand if factor == 1 else factor * operand


def bend(
    sheet: Sheet,
    member: Member,
    place: Place,
    bars: Bars,
    verified: bool = False,
    again: bool = False,
    taken: float = 0,
) -> CriticalSection | None:
    """None, after a failure, when no steel would do. Bars that are `verified` get no compression bars added.

    When a section is shown `again`, after another, the resistance of its bars is routine, and a rectangle's least steel
    is left to the table. `taken` is the depth, in m from the stirrup, that the bars of other sections fill on the
    compressed face.
    """
    routine = sheet.briefly()
    keys, concrete, steel, diameter = member.keys, member.concrete, member.steel, bars.diameter
    flange, Md = member.geometry.flange(place), member.efforts.moments[place]
    d_prime = _compression_depth(sheet.aside(), member, diameter, taken)
    stretches_flange, delta = place.hogging != keys.inverted, member.efforts.adjustments.delta_at(place)
    shape = Shape(keys.bw, keys.h, bars.d, d_prime, flange.width if flange else None, keys.hf, stretches_flange, delta)
    may_compress = keys.compression_steel and not verified
    found = bending.design(sheet, concrete, steel, shape, Md, may_compress, routine=not sheet.quiet)
    if found is None:
        return None
    gross = bending.gross_section(routine, shape)
    least = bending.least_steel(routine.quietly(again and not keys.hf), concrete, steel, shape, gross)
    one_bar = pi * diameter**2 / 4
    sheet = sheet.briefly(again)
    area = sheet.let("A_s_ef", bars.count * one_bar, cm2)
    beam_detailing.has_least_steel(routine, area, least)
    needed, twist_steel, fewest = found.As, member.twist_steel(place), FEWEST_BARS
    if member.twist and twist_steel:
        needed, fewest = (
            torsion.bars_with_bending(sheet, found.As, twist_steel),
            round(member.twist.gaps_across.value) + 1,
        )
        sheet.check("steel_with_torsion", needed <= area)
        torsion.has_enough_bars(routine.quietly(), bars.count, member.twist.gaps_across)
    MRd = compression = None
    x, x_d = found.x, found.x_d
    placed: Term = area
    if found.As_comp or (may_compress and not _is_ductile(sheet.scratch(), member, shape, area)):
        sheet.check("tension_steel", found.As <= area)
        balancing = bending.balancing_steel(sheet, concrete, steel, shape, area)
        if balancing is None:
            return None
        count = sheet.let("n_prime", maximum(ceil(balancing / one_bar), FEWEST_BARS), ONE)
        beam_detailing.bars_fit(routine, count, bars.per_layer, "compression_bars_fit")
        compression = Compression(count, balancing, d_prime, inside=taken > 0)
        placed = area + count * one_bar
    else:
        assert found.M_lim is not None
        axis = bending.placed_axis(sheet, concrete, steel, shape, area)
        ratio = bending.placed_ductility(sheet.briefly(not verified), concrete, axis, bars.d, delta)
        if verified:
            x, x_d = axis, ratio
        MRd = bending.resisting_moment(sheet, concrete, steel, shape, area, found.M_lim, axis)
        bending.resists(sheet, Md, MRd)
    bending.greatest_steel(routine, shape, gross, placed)
    return CriticalSection(
        place,
        bars,
        shape,
        gross,
        Md,
        found,
        least,
        area,
        MRd,
        compression,
        verified,
        x,
        x_d,
        needed,
        twist_steel,
        fewest,
    )


def _compression_depth(sheet: Sheet, member: Member, diameter: Value, taken: float) -> Value:
    depth = member.cover + member.stirrup
    if not taken:
        return sheet.let("d_prime", depth + diameter / 2, cm)
    layers = sheet.solver("other_layers")("e_cam", taken, cm)
    gap = beam_detailing.layer_gap(sheet.scope("c").briefly(), diameter, member.keys.aggregate_size)
    return sheet.let("d_prime", depth + layers + gap + diameter / 2, cm, "d_prime_inside")


def _is_ductile(scratch: Sheet, member: Member, shape: Shape, area: Term) -> bool:
    x = bending.placed_axis(scratch, member.concrete, member.steel, shape, area)
    bending.placed_ductility(scratch, member.concrete, x, shape.d, shape.delta)
    return scratch.ok


def frequent_stress(sheet: Sheet, member: Member, section: CriticalSection) -> Value:
    moment = member.efforts.service(sheet, section.place, "CF")
    return service.frequent_stress(sheet, section.shape, section.area, moment)


def crack(sheet: Sheet, member: Member, section: CriticalSection) -> Cracks:
    concrete, shape, bars = member.concrete, section.shape, section.bars
    rare = member.efforts.service(sheet, section.place, "CR")
    cracked, cracking = service.cracks_form(sheet, concrete, shape, section.gross, rare)
    if not cracked:
        return Cracks(rare, cracking)
    stress = frequent_stress(sheet, member, section)
    around = service.enclosing_area(sheet.briefly(), shape, bars.diameter, reach=bars.reach)
    width = service.crack_width(
        sheet, concrete, member.steel, bars.diameter, stress, section.area, around, member.crack_limit
    )
    return Cracks(rare, cracking, stress, width)
