"""The analysis of a whole structure: out-of-plumb, stiffness, α, γz and drift (11.3.3.4, 13.3, 14.6 and 15.5)."""

from typing import Literal, TypeAlias

from ...formula import Term, frac, maximum, minimum, sqrt
from ...formula.units import MPa, cm4, m, mm
from ...trace import Sheet, Value
from .. import NBR6118

BRACINGS = {"frames": 0.5, "walls_and_frames": 0.6, "walls": 0.7}
"""α1 from four storeys up, by what resists the horizontal loads."""
LEAST_STOREYS = 4
"""γz and the approximate stiffnesses are meant for this many storeys or more."""
LONGEST_DIAPHRAGM = 3
"""14.6.6.4: the greatest ratio of the sides of a floor that is taken as rigid in its plane."""
Governing: TypeAlias = Literal["wind", "both", "lean"]
"""Which of the wind and the out-of-plumb must be taken."""


@NBR6118.clause("8.2.9")
def shear_modulus(clause: Sheet, Ecs: Term) -> Value:
    """Gc, from the secant modulus."""
    return clause.let("G_c", Ecs / 2.4, MPa)


@NBR6118.clause("14.6.6.2", unconfirmed=True)
def cracked_torsion(clause: Sheet, J: Term) -> Value:
    """The torsion constant that is left of the elastic one."""
    return clause.let("J_ef", 0.15 * J, cm4)


def alternation(sheet: Sheet) -> Sheet:
    """A view for the statement of whether the live load takes alternate spans."""
    clause = NBR6118.cite(sheet, "14.6.6.3")
    clause.unconfirmed()
    return clause


def rigid_floors(sheet: Sheet) -> Sheet:
    """A view for the statement of whether a floor is rigid in its plane."""
    clause = NBR6118.cite(sheet, "14.6.6.4")
    clause.unconfirmed()
    return clause


@NBR6118.clause("11.3.3.4.1")
def lean(clause: Sheet, height: Term, lines: Term, *, floored: bool) -> Value:
    """θa, in radians, of so many `lines` of columns. It is `floored` unless it is added to the wind."""
    if lines.value == 1:
        clause.unconfirmed()
        return clause.let("theta_a", clause.let("theta_1", frac(1, 200), about="lone_column"))
    angle = 1 / (100 * sqrt(height.number_in(m)))
    angle = minimum(maximum(angle, frac(1, 300)) if floored else angle, frac(1, 200))
    theta_1 = clause.let("theta_1", angle, about="theta_1" if floored else "theta_1_with_wind")
    return clause.let("theta_a", theta_1 * sqrt((1 + 1 / lines) / 2))


@NBR6118.clause("11.3.3.4.1", unconfirmed=True)
def wind_or_lean(clause: Sheet, wind: Term, lean: Term) -> Governing:
    """From the moments that each of them causes at the base, as magnitudes."""
    if clause.branch(0.3 * wind > lean, "wind_alone"):
        return "wind"
    return "lean" if clause.branch(wind < 0.3 * lean, "lean_governs", "wind_and_lean") else "both"


@NBR6118.clause("15.5.1")
def modulus_increase(clause: Sheet) -> Value:
    """The factor on Ecs in an analysis of global stability."""
    return clause.lookup("k_E", 1.1)


@NBR6118.clause("15.7.3")
def cracked_bending(clause: Sheet) -> tuple[Value, Value]:
    """The factors on the gross EI of columns and of beams."""
    return clause.lookup("k_pil", 0.8), clause.lookup("k_vig", 0.4)


@NBR6118.clause("15.5.2")
def instability_parameter(clause: Sheet, height: Term, load: Term, stiffness: Term) -> Value:
    """α, from the characteristic vertical load and the EI of the equivalent cantilever."""
    return clause.let("alpha", height * sqrt(load / stiffness))


@NBR6118.clause("15.5.2")
def instability_limit(clause: Sheet, storeys: Term, bracing: str) -> Value:
    """α1. `bracing` is a key of `BRACINGS`."""
    if storeys.value < LEAST_STOREYS:
        return clause.let("alpha_1", 0.2 + 0.1 * storeys)
    return clause.lookup("alpha_1", BRACINGS[bracing], f"alpha_1_{bracing}")


@NBR6118.clause("15.5.2")
def is_fixed_by_alpha(clause: Sheet, alpha: Term, limit: Term, *, required: bool) -> bool:
    """Whether the structure counts as non-sway. A first-order analysis has that `required`."""
    if required:
        return bool(clause.require("first_order", alpha < limit))
    return clause.branch(alpha < limit, "non_sway", "sway")


@NBR6118.clause("15.5.3")
def gamma_z(clause: Sheet, overturning: Term, added: Term) -> Value | None:
    """From M1,tot,d and ΔMtot,d. None, and a failure, if the second reaches the first."""
    if added >= overturning:
        clause.check("stable", added < overturning)
        return None
    return clause.let("gamma_z", 1 / (1 - added / overturning))


@NBR6118.clause("15.5.3")
def is_fixed_by_gamma_z(clause: Sheet, gamma: Term, *, required: bool) -> bool:
    """Whether the structure counts as non-sway. A first-order analysis has that `required`."""
    if required:
        return bool(clause.require("first_order", gamma <= 1.1))
    return clause.branch(gamma <= 1.1, "non_sway", "sway")


@NBR6118.clause("13.3")
def top_drift_limit(clause: Sheet, height: Term, storeys: int) -> Value:
    """Of the top against the base, under the frequent value of the wind, whatever the number of storeys."""
    return clause.let("u_lim", height / 1700, mm)


@NBR6118.clause("13.3")
def storey_drift_limit(clause: Sheet, height: Term) -> Value:
    """Between two floors that are `height` apart."""
    return clause.let("Delta_u_lim", height / 850, mm)
