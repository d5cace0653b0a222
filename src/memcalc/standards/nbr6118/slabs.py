"""Solid slabs on line supports, per metre: thickness (13.2.4), analysis (14.7), shear (19.4) and vibration (23.3)."""

import math
from collections.abc import Mapping
from typing import Literal, NamedTuple, TypeAlias

from ...formula import Term, maximum, minimum, pi, sqrt, total
from ...formula.units import MPa, cm, kN, kNm, m, m2, unit
from ...trace import Sheet, Value
from ...wording import phrase
from .. import NBR6118
from . import bending, durability, service
from .bending import Shape
from .materials import Concrete, Steel

Use: TypeAlias = Literal["roof", "floor", "cantilever", "light_vehicles", "heavy_vehicles"]
"""What sets a slab's least thickness."""

THICKNESSES: Mapping[Use, int] = {"roof": 7, "floor": 8, "cantilever": 10, "light_vehicles": 10, "heavy_vehicles": 12}
"""The least of each use, in cm."""
EDGE_WEIGHTS = {"pin": 1, "fixed": math.sqrt(3)}
"""14.7.6.1 as the depths of the tributary areas: 45° between like edges, 60° from a fixed edge beside a pinned one."""
TWO_WAY_RATIO = 2
"""Up to this ratio of its spans, a slab on four supports is detailed as two-way."""
_CLAUSES = {
    "end_anchorage": "18.3.2.4",
    "ultimate_loads": "11.8.2", "service_loads": "11.8.3", "plate_theory": "14.7.3", "reactions": "14.7.6.1",
    "shared_edges": "14.7.6.2", "deflection": "17.3.2.1.1",
}  # fmt: skip


def cite(sheet: Sheet, subject: str) -> Sheet:
    """A view for steps of statics that a clause allows, and that hold none of its coefficients."""
    return NBR6118.cite(sheet, _CLAUSES[subject])


class SpacedBars(NamedTuple):
    """Parallel bars: their diameter, the spacing of their axes, and their area per metre."""

    diameter: Term
    spacing: Term
    area: Term


@NBR6118.clause("13.2.4.1")
def least_thickness(clause: Sheet, h: Term, use: Use) -> Value:
    """Requires `h` to reach the least thickness of a use, and returns that."""
    least = clause.lookup("h_min", THICKNESSES[use] * cm, phrase("h_min", use=phrase(f"use.{use}")))
    clause.require("thickness", h >= least)
    return least


@NBR6118.clause("13.2.4.1")
def flat_thickness(clause: Sheet, h: Term) -> None:
    """Requires the least thickness of a slab that rests on columns with no capitals."""
    clause.require("thickness", h >= 16 * cm)


@NBR6118.clause("13.2.4.1")
def cantilever_factor(clause: Sheet, h: Term) -> Value | None:
    """γn of table 13.2, or None where it is 1."""
    if clause.branch(h < 19 * cm, "thin_cantilever", "thick_cantilever"):
        return clause.let("gamma_n", 1.95 - 0.05 * h.number_in(cm))
    return None


@NBR6118.clause("14.7.2.2")
def inset(clause: Sheet, width: Term, h: Term) -> Value:
    """How far the effective span reaches into a support."""
    return clause.let("a", minimum(width / 2, 0.3 * h), cm)


@NBR6118.clause("14.7.2.2")
def effective_span(clause: Sheet, clear: Term, *insets: Term) -> Value:
    """The clear span, and the `inset` at each supported end."""
    return clause.let("l", total([clear, *insets]), m)


@NBR6118.clause("14.7.6.1")
def reaction(clause: Sheet, name: str, load: Term, area: Term, length: Term, tip: Term | None = None) -> Value:
    """Per metre of an edge of that `length`, from a downward load on its tributary `area` and a line load `tip`."""
    spread = load * area / length
    return clause.let(name, spread if tip is None else spread + tip, kN / m)


def _most_loaded_at_once(permanent: Term) -> Term:
    return minimum(permanent, 5 * (kN / m2))


def may_load_all_spans(permanent: Term, variable: Term) -> bool:
    """14.6.6.3: whether these loads per area let all the spans be loaded at once, with no alternate patterns."""
    return bool(variable <= _most_loaded_at_once(permanent))


@NBR6118.clause("14.6.6.3", unconfirmed=True)
def needs_alternate_loads(clause: Sheet, permanent: Term, variable: Term) -> bool:
    """Shows whether these loads per area call for alternate patterns. It is a branch, never a verdict."""
    return clause.branch(variable > _most_loaded_at_once(permanent), "must_alternate", "need_not_alternate")


@NBR6118.clause("14.7.6.2")
def reconciled_moment(
    clause: Sheet, greater: Term, lesser: Term, name: str = "M_d", about: str = "reconciled"
) -> Value:
    """The moment over an edge from those of its two slabs. All are magnitudes per metre."""
    return clause.let(name, maximum((greater + lesser) / 2, 0.8 * greater), kNm / m, about)


@NBR6118.clause("14.7.6.2")
def corrected_moment(clause: Sheet, span: Term, *reliefs: Term) -> Value:
    """A sagging moment, raised by the `reliefs` of the hogging moments at its ends. All are magnitudes per metre."""
    return clause.let("M_d_cor", span + total(reliefs) / 2, kNm / m)


@NBR6118.clause("14.6.4.3")
def placed_ductility(clause: Sheet, concrete: Concrete, steel: Steel, strip: Shape, As: Term) -> Value:
    """Requires x/d with the bars placed, `As` per metre, to be within the limit of ductility, and returns it."""
    limit, _ = bending.ductility_limit(clause.aside().quietly(), concrete, strip.d)
    x_d = clause.let("beta_x_ef", bending.placed_axis(clause, concrete, steel, strip, As) / strip.d)
    clause.require("placed_ductility", x_d <= limit)
    return x_d


@NBR6118.clause("17.2.2")
def resists(clause: Sheet, Md: Term, MRd: Term) -> None:
    """Checks the size of a design moment against the resistance of the bars placed, both per metre."""
    clause.check("bending_resistance", Md <= MRd)


@NBR6118.clause("14.6.4.3")
def redistribution(clause: Sheet, concrete: Concrete, x_d: Term, reduced: Term, elastic: Term) -> None:
    """Requires an `elastic` moment to be `reduced` no more than x/d allows. Both are magnitudes."""
    delta = clause.let("delta", reduced / elastic)
    clause.require("least_delta", delta >= 0.75)
    clause.require("rotation_capacity", x_d <= (delta - (0.56 if concrete.group_II else 0.44)) / 1.25)


def crack_width(
    sheet: Sheet, concrete: Concrete, steel: Steel, exposure: str, strip: Shape, bars: SpacedBars, frequent: Term
) -> tuple[Value, Value]:
    """Checks the cracks under the size of the `frequent` moment per metre. Returns the bars' stress and the width."""
    stress = service.frequent_stress(sheet, strip, bars.area, frequent)
    area = service.enclosing_area(sheet.briefly(), strip, bars.diameter, bars.spacing)
    limit = durability.crack_width_limit(sheet, exposure)
    return stress, service.crack_width(sheet, concrete, steel, bars.diameter, stress, bars.area, area, limit)


@NBR6118.clause("19.4.1")
def shear_stress(clause: Sheet, concrete: Concrete) -> Value:
    """τRd, the stress from which VRd1 is found."""
    if concrete.fck > 60 * MPa:
        clause.note("capped_strength")
        concrete = Concrete(clause.scope("60"), "C60")
    return clause.let("tau_Rd", 0.25 * concrete.fctd, MPa)


@NBR6118.clause("19.4.1")
def shear_without_stirrups(clause: Sheet, tau: Term, d: Term, As: Term, Vd: Term) -> tuple[Value, Value]:
    """ρ1 and VRd1, where all the bottom steel reaches the supports."""
    k = clause.let("k", maximum(1.6 - d.number_in(m), 1))
    rho = clause.let("rho_1", minimum(As / d, 0.02))
    resistance = clause.let("V_Rd1", tau * k * (1.2 + 40 * rho) * d, kN / m)
    clause.check("shear", Vd <= resistance)
    return rho, resistance


@NBR6118.clause("19.4.1")
def needs_no_stirrups(clause: Sheet, Vd: Term, VRd1: Term) -> bool:
    """Shows whether the size of a shear per metre is within VRd1. It is a branch, never a verdict."""
    return clause.branch(Vd <= VRd1, "no_stirrups_needed", "stirrups_are_needed")


@NBR6118.clause("17.2.2")
def block_in_flange(clause: Sheet, concrete: Concrete, x: Term, flange: Term) -> None:
    """Checks that the compression block of a voided slab, with its neutral axis `x` deep, stays in the flange."""
    clause.check("block_in_flange", clause.let("y", concrete.block_depth * x, cm) <= flange)


@NBR6118.clause("23.3")
def natural_frequency(clause: Sheet, deflection: Term) -> Value | None:
    """From the greatest immediate deflection. None where the edition asks for no check."""
    clause.not_checked("vibration")
    return None


@natural_frequency.since("2026")
def _(clause: Sheet, deflection: Term) -> Value | None:
    """No mode is slower than a mass on a spring with the slab's greatest static deflection."""
    clause.not_checked("floor_vibration")
    frequency = clause.let("f_1", (1 / (2 * pi) * sqrt(981 / deflection.number_in(cm))).taken_as(unit("Hz")))
    clause.require("frequency", frequency >= 3 * unit("Hz"))
    return frequency
