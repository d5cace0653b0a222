"""Buckling of struts, by eccentricities in 1997 and by the factor kc since 2022, and lateral stability of beams."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...formula import Term, exp, frac, maximum, minimum, pi, sqrt, term
from ...formula.units import ONE, MPa, cm, kN, kNm
from ...trace import Sheet, Value
from ...wording import phrase
from .. import NBR7190
from . import glulam
from .sections import Axis, TimberSection
from .strengths import Timber, characteristic_modulus
from .stresses import Bending, limited

STOCKY = 0.3
"""The relative slenderness up to which a strut does not buckle."""
BETA_C = 0.2
"""The factor of straightness of sawn and round timber."""
_CREEP = {"permanent": (0.8, 2.0), "long": (0.8, 2.0), "medium": (0.3, 1.0), "short": (0.1, 0.5)}
"""φ in moisture classes 1 and 2, and in 3 and 4."""


@dataclass(frozen=True)
class Lasting:
    """The characteristic axial forces that make a slender strut creep."""

    Ngk: Term
    Nqk: Term | None
    psi1: Term
    psi2: Term


@dataclass(frozen=True)
class Strut:
    """`stress` is that of `N` on the gross section, and `moments` are first-order magnitudes by axis."""

    timber: Timber
    section: TimberSection
    N: Term
    stress: Term
    moments: Mapping[str, Term]
    bending: Bending
    lasting: Lasting | None = None


@dataclass
class Buckling:
    """`ratios` has one entry per plane that needed checking; `values` are named as the item's results."""

    ratios: list[Term] = field(default_factory=list)
    values: dict[str, Term] = field(default_factory=dict)


@NBR7190.clause("7.5", unconfirmed=True)
def cantilever_length(clause: Sheet, name: str, length: Term) -> Value:
    """The buckling length of a member that is fixed at one end and free at the other."""
    return clause.let(name, 2 * length, cm, "cantilever_length")


@cantilever_length.since("2022", "6.5")
def _(clause: Sheet, name: str, length: Term) -> Value:
    clause.unconfirmed()
    return clause.let(name, 2.1 * length, cm, "cantilever_length")


@NBR7190.clause("7.5")
def properties_needed(clause: Sheet) -> set[str]:
    """What `buckling` uses of the timber and of the section, so that the page shows those and no others."""
    return {"Ix", "Iy", "lambda", "Wx", "Wy", "Eef"}


@properties_needed.since("2022", "6.5")
def _(clause: Sheet) -> set[str]:
    return {"Ix", "Iy", "lambda"}


@NBR7190.clause("7.5")
def buckling(clause: Sheet, strut: Strut) -> Buckling:
    """Checks the stability of a compressed member about each of its axes."""
    found = Buckling()
    for axis in strut.section.axes:
        plane = clause.scope(axis.name)
        plane.heading(phrase("buckling_about", axis=axis.name), 2)
        kind = plane.interval(axis.slenderness, [term(40), term(80)], ["short", "intermediate", "slender"])
        critical = pi**2 * strut.timber.Eef * axis.inertia / axis.length**2
        FE = found.values[f"FE_{axis.name}"] = plane.quietly(not kind).let("F_E", critical, kN)
        if kind:
            (intermediate_strut if kind == 1 else slender_strut)(plane, strut, axis, FE, found)
    return found


@NBR7190.clause("7.5.4")
def intermediate_strut(clause: Sheet, strut: Strut, axis: Axis, FE: Term, found: Buckling) -> None:
    if _stands(clause, axis, strut.N, FE, found):
        ei, ea = _eccentricities(clause, strut, axis)
        _second_order(clause, strut, axis, FE, ei + ea, found)


@NBR7190.clause("7.5.5")
def slender_strut(clause: Sheet, strut: Strut, axis: Axis, FE: Term, found: Buckling) -> None:
    if not _stands(clause, axis, strut.N, FE, found):
        return
    ei, ea = _eccentricities(clause, strut, axis)
    lasting = _lasting_force(clause, strut)
    if lasting >= FE and not _stands(clause, axis, lasting, FE, found):
        return
    clause.unconfirmed()
    service, moment = strut.timber.service, strut.moments.get(axis.name)
    phi = clause.lookup("phi", _CREEP.get(service.duration, _CREEP["short"])[service.moisture_class > 2])
    if moment:
        clause.assume("lasting_eccentricity")
    initial = clause.let("e_ig", moment / strut.N, cm) + ea if moment else ea
    ec = found.values[f"ec_{axis.name}"] = clause.let("e_c", initial * (exp(phi * lasting / (FE - lasting)) - 1), cm)
    _second_order(clause, strut, axis, FE, ei + ea + ec, found)


def _stands(clause: Sheet, axis: Axis, N: Term, FE: Term, found: Buckling) -> bool:
    if not (stands := clause.briefly().require(phrase("below_critical", axis=axis.name), N < FE).ok):
        found.ratios.append(N / FE)
    return stands


def _eccentricities(clause: Sheet, strut: Strut, axis: Axis) -> tuple[Value, Value]:
    clause.assume("least_eccentricity")
    moment, least = strut.moments.get(axis.name), axis.depth / 30
    ei = clause.let("e_i", maximum(moment / strut.N, least) if moment else least, cm)
    return ei, clause.let("e_a", axis.length / 300, cm)


def _lasting_force(clause: Sheet, strut: Strut) -> Term:
    if (given := strut.lasting) is None:
        clause.assume("all_lasting")
        return clause.let("N_ld", strut.N / 1.4, kN)
    if given.Nqk is None:
        return given.Ngk
    return clause.let("N_ld", given.Ngk + minimum(given.psi1 + given.psi2, 1) * given.Nqk, kN)


def _second_order(clause: Sheet, strut: Strut, axis: Axis, FE: Term, eccentricity: Term, found: Buckling) -> None:
    e1 = clause.let("e_1", eccentricity, cm)
    Md = clause.let("M_d", strut.N * e1 * (FE / (FE - strut.N)), kNm)
    ratio = strut.stress / strut.timber.fc + clause.let("sigma_M_d", Md / axis.W, MPa) / strut.timber.fc
    clause.check(phrase("stability", axis=axis.name), ratio <= 1)
    found.ratios.append(ratio)
    found.values |= {f"e1_{axis.name}": e1, f"Md_{axis.name}": Md}


def straightness(timber: Timber) -> float:
    """βc, of sawn or of glued laminated timber."""
    return glulam.BETA_C if timber.service.glulam else BETA_C


@buckling.since("2022", "6.5.5")
def _(clause: Sheet, strut: Strut) -> Buckling:
    found, wood = Buckling(), strut.timber.wood
    clause.heading("buckling", 2)
    E05 = characteristic_modulus(clause, wood)
    relative = {
        axis.name: relative_slenderness(clause.scope(axis.name), axis, wood.fc0k, E05) for axis in strut.section.axes
    }
    buckles = clause.branch(maximum(*relative.values()) > STOCKY, "may_buckle", "stocky")
    beta = clause.quietly(not buckles).lookup(
        "beta_c", straightness(strut.timber), "beta_c_glulam" if strut.timber.service.glulam else "beta_c"
    )
    for axis in strut.section.axes:
        name, plane = axis.name, clause.scope(axis.name).quietly(not buckles)
        kc = buckling_factor(plane, relative[name], beta, name)
        FE = plane.quietly().let("F_E", pi**2 * E05 * axis.inertia / axis.length**2, kN)
        found.values |= {f"lambda_rel_{name}": relative[name], f"kc_{name}": kc, f"FE_{name}": FE}
        if buckles and (ratio := strut.bending.added(strut.stress / (kc * strut.timber.fc), name)):
            plane.check(phrase("stability", axis=name), ratio <= 1)
            found.ratios.append(ratio)
    return found


@NBR7190.clause("6.5.4")
def relative_slenderness(clause: Sheet, axis: Axis, fc0k: Term, E05: Term) -> Value:
    about = phrase("lambda_rel", axis=axis.name)
    return clause.let("lambda_rel", axis.slenderness / pi * sqrt(fc0k / E05), ONE, about)


@NBR7190.clause("6.5.5")
def buckling_factor(clause: Sheet, relative: Term, beta: Term, axis: str = "") -> Value:
    """The reduction kc, at most 1, from the relative slenderness and the straightness factor βc."""
    if relative <= STOCKY:
        return clause.lookup("k_c", 1, phrase("k_c_stocky", axis=axis))
    k = clause.let("k", 0.5 * (1 + beta * (relative - STOCKY) + relative**2), ONE, phrase("k", axis=axis))
    return clause.let("k_c", 1 / (k + sqrt(k**2 - relative**2)), ONE, phrase("k_c", axis=axis))


@NBR7190.clause("7.5.6", {"2022": "6.5.6"})
def lateral_stability(
    clause: Sheet, timber: Timber, b: Term, h: Term, Lb: Term, stress: Term, Nc: Term | None = None
) -> dict[str, Term]:
    """A rectangle bent about its strong axis, so that `h` is its longer side.

    `stress` is that of this bending, and `Nc` the size of any compression that acts with it.
    """
    clause.assume("twist_held")
    clause.assume("four_over_pi")
    beta = clause.let("beta_M", 4 / pi * frac(4, 1.4) * ((h / b) ** 1.5 / sqrt(h / b - 0.63)), ONE)
    Lb_max = clause.let("L_b_max", b * timber.Eef / (beta * timber.fm), cm)
    ratio = stress * (Lb / b) * beta / timber.Eef
    if not clause.branch(Lb <= Lb_max, "braced_enough", "may_tip"):
        if Nc:
            clause.assume("edge_takes_compression")
            stress = clause.let("sigma_c_d", stress + Nc / (b * h), MPa, "edge_stress")
        limit = clause.let("sigma_c_lim", timber.Eef / (Lb / b * beta), MPa)
        ratio = limited(clause, "lateral_stability", stress, limit)
    return {"beta_M": beta, "Lb_max": Lb_max, "ratio_lateral": ratio}
