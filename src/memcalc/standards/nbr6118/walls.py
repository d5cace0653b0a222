"""Wall-columns: their localised second-order effects (15.9) and their transverse steel (18.5)."""

from ...formula import Term, ceil, maximum, minimum, pi
from ...formula.units import MPa, cm, cm2, kN, kNm, m
from ...trace import Sheet, Value
from .. import NBR6118
from .columns import LEAST_LIMIT_SLENDERNESS, STANDARD_COLUMN_SLENDERNESS, pinned_factor


@NBR6118.clause("15.8.2")
def section_has_second_order(clause: Sheet, slender: Term) -> bool:
    """For an L or a U, whose λ1 is taken at its floor, and which the standard column does not cover."""
    return clause.branch(slender > LEAST_LIMIT_SLENDERNESS, "section_by_general", "section_waived")


def holds_edge(sheet: Sheet, length: Term, thickness: Term, held: Term, height: Term) -> bool:
    """Whether a blade of this outer `length` and `thickness` holds the edge of one that is `held` thick.

    NBR 6118 sets no least size, so these are the Eurocode's for a bracing wall.
    """
    sheet = sheet.citing("EN 1992-1-1, 12.6.5.1")
    if not sheet.branch(length - held >= height / 5, "nbr6118.walls:long_enough", "nbr6118.walls:too_short"):
        return False
    return sheet.branch(thickness >= held / 2, "nbr6118.walls:thick_enough", "nbr6118.walls:too_thin")


@NBR6118.clause("15.9.2")
def blade_length(clause: Sheet, height: Term, width: Term, edges: int) -> Value:
    """le of a blade that is held at its top and base, and along none, one or both of its vertical `edges`."""
    if not edges:
        return clause.let("l_e", height, cm, "free_edges")
    clause.unconfirmed()
    beta = clause.briefly().let("beta", height / width, about="blade_aspect")
    if edges == 1:
        return clause.let("l_e", maximum(height / (1 + (beta / 3) ** 2), 0.3 * height), cm, "one_edge")
    return clause.let("l_e", height / (1 + beta**2) if beta <= 1 else height / (2 * beta), cm, "two_edges")


@NBR6118.clause("15.9.2")
def blade_slenderness(clause: Sheet, le: Term, thickness: Term) -> Value:
    """λi, out of the wall's plane."""
    return clause.let("lambda_i", 3.46 * le / thickness)


@NBR6118.clause("15.9.2")
def has_localised_effects(clause: Sheet, slender: Term) -> bool:
    """Whether a blade of slenderness λi must be checked in strips."""
    return not clause.branch(slender < 35, "localised_waived", "localised_count")


@NBR6118.clause("15.9.3")
def admits_approximate_strips(clause: Sheet, slender: Term) -> bool:
    """Whether λi is within the reach of the approximate process. Beyond it, the strips take the general method."""
    if within := slender < STANDARD_COLUMN_SLENDERNESS:
        return bool(clause.briefly().require("strips_apply", within))
    return clause.briefly().branch(within, no="strips_too_slender")


@NBR6118.clause("15.9.3")
def longest_approximate_strip(clause: Sheet, le: Term, slender: Term) -> Value:
    """The equivalent length that brings a blade of slenderness λi down to the limit of the approximate process."""
    return clause.let("l_e", le * (STANDARD_COLUMN_SLENDERNESS / slender), cm, "shortened_strip")


@NBR6118.clause("15.9.3")
def least_moment_at_far_end(clause: Sheet, too_slender: bool) -> float:
    """For the general method: the share of a strip's least moment that acts at its other end.

    Within the approximate process it is none, which is the diagram whose αb is 0.6. Beyond it, the moment is constant.
    """
    if too_slender:
        clause.assume("slender_strips")
        return 1
    clause.unconfirmed()
    clause.assume("least_at_one_end")
    return 0


@NBR6118.clause("15.9.3")
def strips(clause: Sheet, length: Term, thickness: Term) -> tuple[Value, Value]:
    """How many, and how wide."""
    count = clause.let("n_f", ceil(length / minimum(3 * thickness, 100 * cm)))
    return count, clause.let("a_i", length / count, cm)


@NBR6118.clause("15.9.3")
def strip_force(clause: Sheet, number: int, width: Term, length: Term, Nd: Term, M_in: Term) -> tuple[Value, Value]:
    """The centre of a strip, counted from the more compressed end, and its axial force."""
    x = clause.let("x", length / 2 - (number - 0.5) * width, cm, "strip_centre")
    return x, clause.let("N", (Nd / length + 12 * M_in * x / length**3) * width, kN, "strip_force")


@NBR6118.clause("15.9.3")
def strip_moment(clause: Sheet, width: Term, length: Term, M_out: Term) -> Value:
    """A strip's share of `M_out`, the magnitude of the whole wall's moment out of plane."""
    return clause.let("M_yid", M_out / length * width, kNm)


@NBR6118.clause("15.9.3")
def strip_first_order(clause: Sheet, Myid: Term, M1min: Term, MA: Term, MB: Term) -> tuple[Term, Term]:
    """αb·M1d,A and M1d,A. `MA` and `MB` are the whole wall's."""
    if clause.branch(Myid < M1min, "strip_below_least", "strip_above_least"):
        clause.unconfirmed()
        clause.assume("lighter_strips")
        return clause.lookup("alpha_b", 0.6, "strip_alpha_b") * M1min, M1min
    alpha_b = pinned_factor(clause, MA, MB)
    return alpha_b * Myid if alpha_b >= 0.6 else maximum(alpha_b * Myid, 0.6 * M1min), Myid


@NBR6118.clause("15.9.3")
def strip_bending(clause: Sheet, Md: Term, MRd: Term | None) -> None:
    """Both are magnitudes, out of the wall's plane. With no `MRd`, the axial force leaves none and the strip fails."""
    if MRd is None:
        clause.fail("strip_bending", "nbr6118.column_sections:no_moment_left")
    else:
        clause.check("strip_bending", Md <= MRd)


def effective_depth(sheet: Sheet, length: Term) -> Value:
    """For shear in the plane of a wall whose bars are spread along it. A convention, so no clause is cited."""
    return sheet.let("d", 0.8 * length, cm, "nbr6118.walls:wall_depth")


@NBR6118.clause("19.4.1")
def shear_across(clause: Sheet, Vd: Term, length: Term, thickness: Term, d: Term, Nd: Term) -> Value:
    """The shear per metre to set against a slab's VRd1. A tension (`Nd` < 0) adds to it; a compression is ignored."""
    if Nd >= 0:
        return clause.let("v_Sd", Vd / length, kN / m)
    stress = clause.let("sigma_ct", abs(Nd) / (length * thickness), MPa)
    return clause.let("v_Sd", Vd / length + 0.15 * stress * d, kN / m, "v_Sd_tension")


@NBR6118.clause("18.5")
def least_transverse_steel(clause: Sheet, bar: Term, closest: Term) -> Value:
    """The horizontal steel per unit of height of one face, whose vertical bars come as close as `closest`."""
    return clause.let("a_sh_min", 0.25 * clause.let("a_sv", pi * bar**2 / (4 * closest), cm2 / m), cm2 / m)


@NBR6118.clause("18.5")
def transverse_steel(clause: Sheet, placed: Term, least: Term) -> None:
    """Checks the horizontal steel. Both are areas per unit of height of one face."""
    clause.require("transverse_steel", placed >= least)
