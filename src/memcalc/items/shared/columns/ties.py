"""Shear with compression, and the ties that it and the detailing rules ask for."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ....detailing.diameters import BARS
from ....formula import Term, maximum, minimum, pi, round_down, sqrt, unsigned
from ....formula.units import ONE, cm, cm2, kN, kNm, m, mm
from ....standards.nbr6118 import column_detailing, shear, slabs, walls
from ....standards.nbr6118.materials import Steel
from ....trace import Column, Sheet, Value
from ....wording import Phrase, phrase, symbol
from .cage import Cage
from .loads import Loads
from .member import Member

CLOSEST = 5 * cm
"""No design sets ties closer, since the concrete must pass between them."""


@dataclass(frozen=True)
class Ties:
    """`allowed` is the widest spacing, in metres, that gives the steel which shear or a wall needs, if any."""

    grade: str
    spacing: Term
    allowed: float


@dataclass(frozen=True)
class _Need:
    axis: int
    Asw: Term
    s_max: Term | None


def write_ties(sheet: Sheet, member: Member, cage: Cage, cases: Sequence[Loads], tension: Term) -> Ties:
    """Checks the shears and chooses or checks the ties. `tension` is the greatest stress of the uncracked section."""
    keys, layout = member.keys, cage.layout
    concrete, steel = member.materials.concrete, member.materials.steel
    grade = keys.stirrup_steel or ("CA-60" if layout.tie * m < BARS[0] * mm else "CA-50")
    ties = steel.stirrups(grade)
    needs = _shear(sheet, member, cage, cases, ties, tension)

    sheet.heading("ties")
    greatest = column_detailing.greatest_tie_spacing(sheet, steel, ties, cage.bar, cage.tie, member.outline.side)
    crossed, farthest = layout.restraint
    counts: Sequence[Term] = [0 * ONE, 0 * ONE]
    if not member.outline.circular:
        answer = column_detailing.cross_tie_rule(sheet)
        counts = [
            answer(f"n_g_{axis}", len(places), ONE, phrase("cross_ties_along", axis=axis))
            for axis, places in zip((member.axes[1].name, member.axes[0].name), crossed, strict=True)
        ]
        column_detailing.held_by_corner(sheet.briefly(), answer("l_canto", farthest, cm), cage.tie)

    leg = sheet.aside().briefly().let("A_phi_t", pi * cage.tie**2 / 4, cm2)
    areas = [(need, 2 * leg if member.outline.circular else (2 + counts[1 - need.axis]) * leg) for need in needs]
    horizontal = walls.least_transverse_steel(sheet, cage.bar, cage.along_x) if member.outline.wall else None
    allowed = [area / need.Asw for need, area in areas] + ([leg / horizontal] if horizontal else [])
    limits = [greatest, *(need.s_max for need in needs if need.s_max)]
    spacing = keys.stirrup_spacing
    if spacing is None:
        wanted = [column_detailing.ductile_tie_spacing(sheet, greatest)] if concrete.group_II else []
        widest = round_down(minimum(*limits, *wanted, *allowed), 1 * cm)
        spacing = sheet.briefly(not allowed).let("s_t", widest if widest >= CLOSEST else maximum(widest, CLOSEST), cm)
    column_detailing.tie_spacing(sheet.briefly(), spacing, minimum(*limits))
    for need, area in areas:
        view = sheet.scope(member.axes[need.axis].name, _along(sheet, member.axes[need.axis].label))
        column_detailing.shear_steel(view, area / spacing, need.Asw)
    if horizontal:
        walls.transverse_steel(sheet, sheet.let("a_sh", leg / spacing, cm2 / m), horizontal)
    sheet.results(stirrup_spacing=spacing, s_max=greatest, cross_ties=counts[0] + counts[1])
    return Ties(grade, spacing, min((limit.value for limit in allowed), default=math.inf))


def _along(sheet: Sheet, label: str) -> Phrase:
    """A direction, with the blade that the sheet is in, if any."""
    name = phrase(f"along.{label}")
    return phrase("situation_within", name=name, within=sheet.where) if sheet.where else name


def _shear(sheet: Sheet, member: Member, cage: Cage, cases: Sequence[Loads], ties: Steel, tension: Term) -> list[_Need]:
    """The direction of the greater force is worked in full."""
    concrete, circular, wall = member.materials.concrete, member.outline.circular, member.outline.wall
    greatest = (_greatest([loads.V for loads in cases], axis, circular) for axis in range(1 if circular or wall else 2))
    forces = sorted(((axis, V) for axis, V in enumerate(greatest) if V), key=lambda pair: -pair[1].value)
    across = _greatest([loads.V for loads in cases], 1, circular) if wall else None
    if not forces:
        sheet.not_checked("no_shear")
    elif len(forces) > 1 or across:
        sheet.not_checked("shear_interaction")
    needs: list[_Need] = []
    rows: list[tuple[str | Term | None, ...]] = []
    for index, force in forces:
        axis = member.axes[index]
        view = sheet.scope(axis.name, _along(sheet, axis.label)).quietly(bool(rows))
        view.heading("shear" if circular or len(forces) > 1 else phrase("shear_along", axis=view.where))
        Vd = force if isinstance(force, Value) else view.let("V_Sd", force, kN, "shear_magnitude")
        sheet.show(Vd)
        web = _web(view.briefly(not circular and not wall), member, cage, index)
        found = column_detailing.shear_with_compression(
            view, concrete, ties, web, Vd, *_relief(view, member, cases, index)
        )
        named = {"Vd": Vd, "VRd2": found.VRd2, "Vc": found.Vc, "Asw_req": found.Asw}
        sheet.results(**{f"{name}_{axis.label}": value for name, value in named.items()})
        Asw = None
        if found.Asw.value:
            Asw = view.let("a_sw", maximum(found.Asw, shear.least_stirrups(view, concrete, ties, web)), cm2 / m)
            needs.append(_Need(index, Asw, shear.greatest_spacing(view, Vd, found.VRd2, web.d)))
        elif not column_detailing.waives_least_stirrups(view, concrete, tension):
            needs.append(_Need(index, Asw := shear.least_stirrups(view, concrete, ties, web), None))
        rows.append((axis.name, web.bw, web.d, Vd, found.VRd2, found.Vc, Asw))
    if len(rows) > 1:
        units = {"b_w": cm, "d": cm, "V_Sd": kN, "V_Rd2": kN, "V_c": kN, "a_sw": cm2 / m}
        sheet.table(
            "shear_table", [Column("direction"), *(Column(symbol(name), unit) for name, unit in units.items())], rows
        )
    if across:
        _shear_across_wall(sheet, member, cage, cases, across)
    return needs


def _shear_across_wall(sheet: Sheet, member: Member, cage: Cage, cases: Sequence[Loads], force: Term) -> None:
    """Out of its plane a wall is as wide as a slab, and is checked as one that has no stirrups."""
    length, thickness, where = member.outline.hx, member.outline.hy, phrase("along.out")
    view = sheet.scope("y", where)
    view.heading(phrase("shear_along", axis=where))
    view.assume("wall_as_slab")
    Vd = force if isinstance(force, Value) else view.let("V_Sd", force, kN, "shear_magnitude")
    sheet.show(Vd)
    sheet.result("Vd_out", Vd)
    view = view.briefly()
    d = view.let("d", thickness - cage.d_prime, cm)
    As = view.let("a_s", sheet.log.results["bars_per_face"] * (pi * cage.bar**2 / 4) / length, cm2 / m, "face_steel")
    lightest = min((loads.N for loads in cases), key=lambda N: N.value)
    per_metre = walls.shear_across(view, Vd, length, thickness, d, lightest)
    slabs.shear_without_stirrups(view, slabs.shear_stress(view, member.materials.concrete), d, As, per_metre)


def _relief(sheet: Sheet, member: Member, cases: Sequence[Loads], axis: int) -> tuple[Term | None, Term | None]:
    """M0 and the greatest moment. Of several combinations, the least compression is taken.

    The general method's moment depends on the bars, so there the compression is not counted.
    """
    cases = [loads for loads in cases if loads.unrelieved is None]
    circular, lightest = member.outline.circular, min((loads.N for loads in cases), key=lambda N: N.value)
    if len(cases) > 1:
        sheet.assume("shear_envelope")
    if lightest < 0:
        return None, None
    pairs = [pair for loads in cases for pair in (loads.top, loads.base, loads.total)]
    moment = None if member.deformation else _greatest(pairs, axis, circular)
    kern = member.axes[axis].h / (8 if circular else 6)
    M0 = column_detailing.decompression_moment(sheet.aside(), lightest, member.all_factors, kern)
    return M0, moment and sheet.briefly().let("M_Sd_max", moment, kNm)


def _greatest(pairs: Sequence[Sequence[Term | None]], axis: int, circular: bool) -> Term | None:
    """The greatest magnitude along an axis, or for a circle in any direction."""
    if not circular:
        forces = (force for pair in pairs if (force := pair[axis]) is not None and force.value)
        greatest = max(forces, key=lambda force: abs(force.value), default=None)
        return greatest and unsigned(greatest)
    sizes = []
    for pair in pairs:
        acting = [force for force in pair if force and force.value]
        if len(acting) == 2:
            sizes.append(sqrt(acting[0] ** 2 + acting[1] ** 2))
        elif acting:
            sizes.append(unsigned(acting[0]))
    return max(sizes, key=lambda size: size.value, default=None)


def _web(sheet: Sheet, member: Member, cage: Cage, axis: int) -> shear.Truss:
    h, other = member.axes[axis].h, member.axes[1 - axis].h
    if member.outline.circular:
        sheet.assume("inscribed_square")
        return shear.Truss(sheet.let("b_w", h / sqrt(2), cm), sheet.let("d", (h - 2 * cage.d_prime) / sqrt(2), cm))
    if member.outline.wall:
        return shear.Truss(other, walls.effective_depth(sheet, h))
    return shear.Truss(other, sheet.let("d", h - cage.d_prime, cm))
