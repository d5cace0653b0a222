"""The checks of one section under one set of forces, and those that depend on no set."""

from dataclasses import dataclass
from functools import partial

from ....formula import Term, frac, maximum, total
from ....formula.units import MPa, deg, mm
from ....standards.nbr7190 import stability, strengths, stresses
from ....standards.nbr7190.deflection import Elastic
from ....standards.nbr7190.sections import TimberSection
from ....standards.nbr7190.strengths import Timber
from ....trace import Sheet
from ...members import ForceSet
from .drawing import draw_buckling_curve
from .keys import Bearing, Deflection
from .scheme import Scheme


def acting(forces: ForceSet, key: str) -> Term | None:
    """The magnitude of a force that is not zero."""
    size = forces.size(key)
    return size if size and size.value else None


@dataclass(frozen=True)
class Piece:
    """One section under one class of duration. `net` is the section at the holes, or else `section` itself."""

    timber: Timber
    section: TimberSection
    net: TimberSection
    lasting: stability.Lasting | None

    def check(self, sheet: Sheet, forces: ForceSet, Lb: Term) -> None:
        """`Lb` is the unbraced length of the edge that these forces compress."""
        moments = {axis: moment for axis in "xy" if (moment := acting(forces, f"M{axis}"))}
        shears = {axis: force for axis in "yx" if (force := acting(forces, f"V{axis}"))}
        level = 2 if sheet.where else 1
        if moments:
            sheet.heading("oblique_bending" if len(moments) == 2 else "bending", level)
        bending = stresses.bending_stresses(sheet, self.timber, self.net, moments)
        if moments:
            check = stresses.oblique_bending if len(moments) == 2 else stresses.straight_bending
            sheet.result("ratio_bending", check(sheet, bending))
            self._lateral_stability(sheet, bending, acting(forces, "Nc"), Lb, level)
        if Nt := acting(forces, "Nt"):
            sheet.heading("tension", level)
            ratio = stresses.tension(sheet, self.timber, Nt, self.net.A)
            sheet.result("ratio_tension", ratio)
            sheet.results(interaction=stresses.bending_with_tension(sheet, ratio, bending) if moments else None)
        if Nc := acting(forces, "Nc"):
            sheet.heading("compression", level)
            self._compression(sheet, Nc, moments, bending)
        if shears:
            sheet.heading("shear", level)
            sheet.result("ratio_shear", stresses.shear(sheet, self.timber, self.net, shears))
        if torque := acting(forces, "T"):
            sheet.heading("twisting", level)
            sheet.result("ratio_torsion", stresses.torsion(sheet, self.timber, self.section, torque))

    def _lateral_stability(
        self, sheet: Sheet, bending: stresses.Bending, Nc: Term | None, Lb: Term, level: int
    ) -> None:
        section = self.section
        strong, weak = section.axes if section.h >= section.b else section.axes[::-1]
        if not section.round and (stress := bending.stresses.get(strong.name)):
            sheet.heading("lateral_stability", level)
            sheet.results(**stability.lateral_stability(sheet, self.timber, weak.depth, strong.depth, Lb, stress, Nc))

    def _compression(self, sheet: Sheet, Nc: Term, moments: dict[str, Term], bending: stresses.Bending) -> None:
        timber, section = self.timber, self.section
        stress, ratio = stresses.compression(sheet, timber, Nc, self.net.A)
        if moments:
            sheet.result("interaction", stresses.bending_with_compression(sheet, ratio, bending))
        if self.net is not section:
            stress = sheet.let("sigma_N_d", Nc / section.A, MPa)
        found = stability.buckling(sheet, stability.Strut(timber, section, Nc, stress, moments, bending, self.lasting))
        sheet.results(**found.values, ratio_compression=maximum(ratio, *found.ratios))
        if found.ratios:
            sheet.result("ratio_stability", maximum(*found.ratios))
        if found.ratios and "kc_x" in found.values:
            beta_c = stability.straightness(timber)
            sheet.figure("buckling_curve", partial(draw_buckling_curve, sheet.scratch(), beta_c, found.values))


def check_bearing(sheet: Sheet, timber: Timber, bearing: Bearing, force: Term, width: Term) -> None:
    alpha_n = strengths.spreading_factor(sheet, bearing.length, bearing.from_end)
    strength = across = strengths.strength_across_grain(sheet, timber, alpha_n)
    if bearing.angle and bearing.angle < 90 * deg:
        strength = strengths.hankinson(sheet, "f_c_alpha_d", timber.fc0, across, bearing.angle)
        sheet.result("fc_alpha_d", strength)
    ratio = stresses.bearing(sheet, force, bearing.length * width, strength)
    sheet.results(alpha_n=alpha_n, fc90d=across, ratio_bearing=ratio)


def beam_deflections(
    sheet: Sheet, loads: Deflection, scheme: Scheme, inertia: Term, psi2: Term, E: Term, with_wind: bool
) -> Elastic:
    """Of a simple span or a cantilever, with its point loads at midspan or at the tip."""
    L = scheme.span
    spread, point = (frac(1, 8), frac(1, 3)) if scheme.is_cantilever else (frac(5, 384), frac(1, 48))

    def sag(name: str, line: Term | None, force: Term | None) -> Term | None:
        parts = [spread * (line * L**4 / (E * inertia))] if line else []
        parts += [point * (force * L**3 / (E * inertia))] if force else []
        return sheet.let(name, total(parts), mm) if parts else None

    dead, live = sag("delta_g", loads.g, loads.G), sag("delta_q", loads.q, loads.Q)
    assert dead is not None
    return Elastic(dead + psi2 * live, [dead + live], [live]) if live else Elastic(dead, [dead], [])
