"""Stirrups and studs against punching (19.5.3.3 to 19.5.3.5, 20.4), and bars against progressive collapse (19.5.4).

The legs stand upright, in rings round the column. `Asw` is the area of one whole ring.
"""

from ...formula import Term, maximum, minimum
from ...formula.units import MPa, cm, cm2
from ...trace import Sheet, Value
from .. import NBR6118
from . import slab_stirrups
from .materials import Steel
from .punching import critical_distance

FEWEST_RINGS = 3
"""Of punching steel."""
FEWEST_THROUGH_BARS = 2
"""20.3.1: the bottom bars that run through a column in each direction."""


@NBR6118.clause("19.5.3.3")
def leg_stress(clause: Sheet, steel: Steel, h: Term, studs: bool) -> Term:
    """fywd, which a thin slab limits. `steel` is that of stirrups."""
    if not studs:
        return slab_stirrups.anchored(clause, steel, h).fyd
    clause.unconfirmed()
    limit = maximum(250 * MPa + 185 * MPa * (h - 15 * cm) / (20 * cm), 300 * MPa)
    return clause.let("f_ywd_laje", minimum(steel.fyd, limit), MPa)


@NBR6118.clause("19.5.3.3")
def concrete_share(clause: Sheet, tau_Rd1: Term) -> Value:
    """The stress that the concrete resists beside punching steel."""
    return clause.let("tau_c", 0.10 * tau_Rd1 / 0.13, MPa)


@NBR6118.clause("19.5.3.3")
def needed_area(clause: Sheet, acting: Term, tau_c: Term, u: Term, spacing: Term, fywd: Term) -> Value:
    """Asw for the stress on C′, whose perimeter is `u`, with rings that `spacing` apart."""
    return clause.let("A_sw_nec", maximum(acting - tau_c, 0) * u * spacing / (1.5 * fywd), cm2)


@NBR6118.clause("19.5.3.3")
def with_steel(clause: Sheet, acting: Term, tau_c: Term, u: Term, spacing: Term, fywd: Term, Asw: Term) -> Value:
    """Checks the stress on C′, and returns τRd3."""
    resisting = clause.let("tau_Rd3", tau_c + 1.5 * Asw * fywd / (spacing * u), MPa)
    clause.check("reinforced_punching", acting <= resisting)
    return resisting


@NBR6118.clause("19.5.3.5", unconfirmed=True)
def bracing_area(clause: Sheet, F: Term, d: Term, spacing: Term, fywd: Term) -> Value:
    """The least Asw where the building's stability rests on the slab: the steel takes half of the force."""
    return clause.let("A_sw_min", 0.5 * F * spacing / (1.5 * d * fywd), cm2)


def farthest_first_ring(d: Term) -> Term:
    """19.5.3.4: from the column's faces."""
    return 0.5 * d


def widest_ring_spacing(d: Term) -> Term:
    """19.5.3.4: between one ring and the next."""
    return 0.75 * d


def widest_leg_spacing(d: Term) -> Term:
    """19.5.3.4: between the legs of the last ring, for the whole contour C″ to count."""
    return 2 * d


def thickest_stirrup(h: Term) -> Term:
    """20.4: in a slab of that thickness."""
    return h / 20


@NBR6118.clause("19.5.3.4", unconfirmed=True)
def arrangement(clause: Sheet, d: Term, spacing: Term, rings: Term, between_legs: Term) -> None:
    """Requires close enough rings, enough of them, and close enough legs along the last."""
    clause.require("ring_spacing", spacing <= widest_ring_spacing(d))
    clause.require("ring_count", rings >= FEWEST_RINGS)
    clause.require("leg_spacing", between_legs <= widest_leg_spacing(d))


@NBR6118.clause("20.4", unconfirmed=True)
def stirrup_size(clause: Sheet, bar: Term, h: Term) -> None:
    """Requires a stirrup thin enough to be anchored in the slab."""
    clause.require("stirrup_size", bar <= thickest_stirrup(h))


@NBR6118.clause("19.5.3.4")
def outer_distance(clause: Sheet, first: Term, spacing: Term, rings: Term, d: Term) -> Value:
    """From the column's faces to the contour C″."""
    return clause.let("r", first + (rings - 1) * spacing + critical_distance(d), cm)


@NBR6118.clause("19.5.3.4")
def beyond_the_steel(clause: Sheet, acting: Term, tau_Rd1: Term) -> None:
    """Checks the stress on the contour C″."""
    clause.check("outer_contour", acting <= tau_Rd1)


@NBR6118.clause("19.5.4")
def collapse_area(clause: Sheet, Fd: Term, Fk: Term | None, fyd: Term) -> Value:
    """The bottom steel that must cross the column's faces, summed over them. A known `Fk` takes γf = 1.2."""
    return clause.let("A_s_ccp_nec", 1.5 * (1.2 * Fk if Fk else Fd) / fyd, cm2)


@NBR6118.clause("19.5.4")
def against_collapse(clause: Sheet, needed: Term, placed: Term, count: Term) -> None:
    """Checks that area, and requires the least `count` of bars in each direction."""
    clause.require("collapse", placed >= needed)
    clause.briefly().require("through_bars", count >= FEWEST_THROUGH_BARS)


@NBR6118.clause("19.5.4")
def collapse_reach(clause: Sheet, d: Term, outer: Term | None, lb: Term) -> Value:
    """How far those bars go from the column's faces. `outer` is the distance to C″, if there is punching steel."""
    return clause.let("l_ccp", critical_distance(d) + lb, cm)


@collapse_reach.since("2026", unconfirmed=True)
def _(clause: Sheet, d: Term, outer: Term | None, lb: Term) -> Value:
    return clause.let("l_ccp", (outer or critical_distance(d)) + lb, cm)
