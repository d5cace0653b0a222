"""Bolts and nails in shear between pieces of timber: section 8 of the 1997 edition, and section 7 of 2022."""

from dataclasses import dataclass

from ...formula import Term, cos, maximum, minimum, sin, sqrt
from ...formula.units import MPa, N, kN, mm
from ...trace import Sheet, Value
from .. import NBR7190
from .classes import DENSITY
from .strengths import DURATIONS, Timber, hankinson

_ACROSS_GRAIN = {
    6.2: 2.5, 9.5: 1.95, 12.5: 1.68, 16: 1.52, 19: 1.41, 22: 1.33, 25: 1.27, 31: 1.19, 38: 1.14, 44: 1.1, 50: 1.07,
}  # fmt: skip
"""αe of the 1997 edition, by the pin's diameter in mm."""
HOLE_CLEARANCE = 1 * mm
"""By how much a bolt's hole may exceed its diameter."""
LEAST_STEEL = {"bolt": (240, 400), "nail": (600, 600)}
"""fy and fu, in MPa, of a pin whose steel is not given."""


@dataclass(frozen=True)
class Pin:
    """A bolt, or a nail in a pilot hole."""

    d: Term
    fy: Term
    fu: Term
    is_nail: bool


@dataclass(frozen=True)
class Ply:
    """A piece as the pin meets it: the length that bears, and the force's angle to its grain, None if along it."""

    t: Term
    angle: Term | None = None


def _embedment_1997(clause: Sheet, timber: Timber, pin: Pin, angle: Term | None) -> Term:
    if angle is None:
        return clause.let("f_e_d", timber.fc0, MPa)
    factor = clause.lookup("alpha_e", next((f for size, f in _ACROSS_GRAIN.items() if pin.d <= size * mm), 1))
    return hankinson(clause, "f_e_d", timber.fc0, clause.let("f_e90_d", 0.25 * timber.fc0 * factor, MPa), angle)


@NBR7190.clause("8.3.4", unconfirmed=True)
def plane_strength(
    clause: Sheet, timber: Timber, pin: Pin, side: Ply, middle: Ply, planes: int, *, softwood: bool
) -> Value:
    """The design force of one pin in one shear plane. In single shear `middle` is the second piece."""
    fyd = clause.let("f_yd", pin.fy / 1.1, MPa)
    t = clause.let("t", minimum(side.t, middle.t / 2 if planes == 2 else middle.t), mm)
    steeper = max((ply.angle for ply in (side, middle) if ply.angle), key=lambda angle: angle.value, default=None)
    fed = _embedment_1997(clause, timber, pin, steeper)
    beta, limit = clause.let("beta", t / pin.d), clause.let("beta_lim", 1.25 * sqrt(fyd / fed))
    if clause.branch(beta <= limit, "wood_crushes", "pin_bends"):
        return clause.let("R_v_d", 0.4 * t**2 / beta * fed, kN)
    return clause.let("R_v_d", 0.625 * pin.d**2 / limit * fyd, kN)


def _at_angle(clause: Sheet, fe0: Term, pin: Pin, angle: Term | None, softwood: bool) -> Term:
    if angle is None:
        return fe0
    k90 = clause.let("k_90", maximum((1.35 if softwood else 0.9) + 0.015 * pin.d.number_in(mm), 1))
    return clause.let("f_e_k", fe0 / (k90 * sin(angle) ** 2 + cos(angle) ** 2), MPa)


def _modes(clause: Sheet, fe1: Term, fe2: Term, My: Term, d: Term, t1: Term, t2: Term, planes: int) -> list[Value]:
    """Johansen's modes, without the rope effect."""
    B = clause.let("beta", fe2 / fe1, about="strength_ratio")
    one_hinge = sqrt(2 * B * (1 + B) + 4 * B * (2 + B) * My / (fe1 * d * t1**2)) - B
    modes = {"Ia": fe1 * t1 * d, "Ib": 0.5 * fe2 * t2 * d if planes == 2 else fe2 * t2 * d}
    if planes == 1:
        r = clause.let("r", t2 / t1)
        modes["Ic"] = fe1 * t1 * d / (1 + B) * (sqrt(B + 2 * B**2 * (1 + r + r**2) + B**3 * r**2) - B * (1 + r))
    modes["IIa"] = 1.05 * fe1 * t1 * d / (2 + B) * one_hinge
    if planes == 1:
        other_hinge = sqrt(2 * B**2 * (1 + B) + 4 * B * (1 + 2 * B) * My / (fe1 * d * t2**2)) - B
        modes["IIb"] = 1.05 * fe1 * t2 * d / (1 + 2 * B) * other_hinge
    modes["III"] = 1.15 * sqrt(2 * B / (1 + B)) * sqrt(2 * My * fe1 * d)
    return [clause.let(f"F_v_{name}", formula, kN) for name, formula in modes.items()]


def _joint_factor(clause: Sheet, timber: Timber) -> Term:
    """Steel pins take no kmod1 above 1."""
    kmod1 = DURATIONS[timber.service.duration]
    return clause.let("k_mod_lig", timber.kmod / kmod1) if kmod1 > 1 else timber.kmod


@plane_strength.since("2022", "7.2")
def _(clause: Sheet, timber: Timber, pin: Pin, side: Ply, middle: Ply, planes: int, *, softwood: bool) -> Value:
    clause.assume("no_rope_effect")
    if side.angle or middle.angle:
        clause.unconfirmed()
    density, d = clause.let("rho_k", timber.wood.density / 1.2, DENSITY), pin.d.number_in(mm)
    fe0 = clause.let("f_e0_k", (0.082 * (1 - 0.01 * d) * density.number_in(DENSITY)).taken_as(MPa), MPa)
    fe1 = _at_angle(clause.scope("1"), fe0, pin, side.angle, softwood)
    fe2 = _at_angle(clause.scope("2"), fe0, pin, middle.angle, softwood)
    My = clause.let("M_y_k", (0.3 * pin.fu.number_in(MPa) * d**2.6).taken_as(N * mm), N * mm)
    FvRk = clause.let("F_v_Rk", minimum(*_modes(clause, fe1, fe2, My, pin.d, side.t, middle.t, planes)), kN)
    return clause.let("R_v_d", _joint_factor(clause, timber) * FvRk / clause.lookup("gamma_lig", 1.4), kN)


@NBR7190.clause("8.3.2", {"2022": "7.1"}, unconfirmed=True)
def effective_count(clause: Sheet, in_line: Term) -> Term:
    """How many of the pins in a line along the force count."""
    if clause.branch(in_line <= 8, "all_count", "long_line"):
        return in_line
    return clause.let("n_0", 8 + 2 * (in_line - 8) / 3)


@dataclass(frozen=True)
class Spacings:
    """The least distances: between pins along and across the grain, and from a pin to the end and to the edge."""

    along: Term
    across: Term
    end: Term
    edge: Term


@NBR7190.clause("8.6.1", unconfirmed=True)
def least_spacings(clause: Sheet, pin: Pin, angle: Term | None, *, is_pulled: bool) -> Spacings:
    """In a piece whose grain makes `angle` with the force. `is_pulled` means that the pins push towards its end."""
    d = pin.d
    return _spacings(
        clause, (6 if pin.is_nail else 4) * d, 3 * d, (7 if is_pulled else 4) * d, (4 if angle else 1.5) * d
    )


@least_spacings.since("2022", "7.1", unconfirmed=True)
def _(clause: Sheet, pin: Pin, angle: Term | None, *, is_pulled: bool) -> Spacings:
    d = pin.d
    along = (4 + 3 * cos(angle)) * d if angle else 7 * d
    if pin.is_nail:
        end = ((7 + 5 * cos(angle)) * d if angle else 12 * d) if is_pulled else 7 * d
        if angle is None:
            return _spacings(clause, along, 3 * d, end, 3 * d)
        return _spacings(clause, along, (3 + sin(angle)) * d, end, (3 + (2 if d < 5 * mm else 4) * sin(angle)) * d)
    pushed = maximum((1 + 6 * sin(angle)) * d, 4 * d) if angle else 4 * d
    edge = maximum((2 + 2 * sin(angle)) * d, 3 * d) if angle else 3 * d
    return _spacings(clause, along, 4 * d, maximum(7 * d, 80 * mm) if is_pulled else pushed, edge)


def _spacings(clause: Sheet, *distances: Term) -> Spacings:
    return Spacings(*(clause.let(f"a_{number}_min", size, mm) for number, size in enumerate(distances, 1)))


def _require_pins(clause: Sheet, pin: Pin, count: Term, thinnest: Term, least_bolt: float) -> None:
    clause.require("fewest_pins", count >= 2)
    clause.require("least_diameter", pin.d >= (3 if pin.is_nail else least_bolt) * mm)
    clause.require("diameter_by_thickness", pin.d <= thinnest / (5 if pin.is_nail else 2))
    clause.require("least_steel", pin.fy >= LEAST_STEEL["nail" if pin.is_nail else "bolt"][0] * MPa)


@NBR7190.clause("8.3", unconfirmed=True)
def require_pins(clause: Sheet, pin: Pin, count: Term, thinnest: Term) -> None:
    """The number, diameter and steel of the pins, in pieces of which the `thinnest` is given."""
    _require_pins(clause, pin, count, thinnest, 10)


@require_pins.since("2022", "7.2", unconfirmed=True)
def _(clause: Sheet, pin: Pin, count: Term, thinnest: Term) -> None:
    _require_pins(clause, pin, count, thinnest, 9.5)
    clause.require("greatest_diameter", pin.d <= 30 * mm)


@NBR7190.clause("8.3.4", {"2022": "7.2"}, unconfirmed=True)
def least_penetration(clause: Sheet, d: Term, last: Term, thinnest: Term) -> Value:
    """How far a nail enters the `last` piece, unless it goes right through."""
    return clause.let("p_min", minimum(maximum(12 * d, thinnest), last), mm)


@NBR7190.clause("8.1.1", unconfirmed=True)
def splitting(clause: Sheet, timber: Timber, b: Term, h: Term, he: Term) -> Value:
    """The design force across a piece of depth `h`, whose farthest pin lies `he` from the loaded edge."""
    clause.require("pins_past_axis", he >= h / 2)
    return clause.let("F_90_Rd", 2 * timber.fv * he * b / 3, kN)


@splitting.since("2022", "7.1", unconfirmed=True)
def _(clause: Sheet, timber: Timber, b: Term, h: Term, he: Term) -> Value:
    strength = (14 * b.number_in(mm) * sqrt(he.number_in(mm) / (1 - he / h))).taken_as(N)
    return clause.let("F_90_Rd", _joint_factor(clause, timber) * clause.let("F_90_Rk", strength, kN) / 1.4, kN)
