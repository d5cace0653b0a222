"""The procedure of `steel.bolts`."""

from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from ....formula import Term, minimum, total
from ....formula.units import ONE, MPa, cm2, kg, kN, mm
from ....model import Refusal, Surroundings
from ....standards import NBR8800
from ....standards.nbr8800 import bolts, groups, limit_states, tension, welds
from ....standards.nbr8800.materials import Steel
from ....trace import Sheet, Value
from ....wording import phrase
from ...joints import BOLT_ENDS, WORDINGS, Hardware, Piece, beside, weigh, work_sets
from ...members import ForceSet, grade_of
from ..lapped import moment_of, sets_of, size_of
from ..plated import grade_name
from .blocks import Grid, block_strength
from .drawing import draw_group
from .keys import FIELDS, Keys


@dataclass(frozen=True)
class _Bolt:
    steel: Steel
    Ab: Term
    fub: Term
    hole: Term


class Bolts(Keys):
    standards: ClassVar = (NBR8800,)
    shared_wording: ClassVar = WORDINGS
    results: ClassVar = {
        "Ab": cm2, "fub": MPa, "hole": mm, "edge_min": mm, "FvSd": kN, "FtSd": kN,
        "FvRd": kN, "FcRd": kN, "FtRd": kN, "FrRd": kN, "FpRd": kN, "VRd": kN, "NtRd": kN, "interaction": ONE,
        "bolt_mass": kg, "mass": kg,
    }  # fmt: skip
    table_row: ClassVar = {"bolt": "d_b", "count": "n", "t": "t", "FvSd": "F_v_Sd", "FvRd": "F_v_Rd", "FtSd": "F_t_Sd"}
    example: ClassVar = """
        bolt: 16 mm
        bolt_grade: A325
        count: 4
        lines: 2
        pitch: 50 mm
        gauge: 70 mm
        edge: 35 mm
        side: 35 mm
        grade: A36
        t: 8 mm
        V: 150 kN
    """

    def sketch(self, sheet: Sheet) -> None:
        sheet.figure("group", partial(draw_group, self, bolts.standard_hole(sheet, self.bolt), [ForceSet(Vy=self.V)]))

    def run(self, sheet: Sheet, project: Surroundings) -> Hardware | None:
        sets, bars = sets_of(sheet, project, self, FIELDS)
        if not sets:
            return None
        steel = Steel(sheet, grade_of(grade_name(sheet, "grade", self.grade, bars)))
        sheet.heading("bolt_and_hole")
        fub, Ab = bolts.strength(sheet, self.bolt_grade, self.bolt), bolts.gross_area(sheet, self.bolt)
        hole = bolts.standard_hole(sheet, self.bolt)
        self._refuse_open_holes(hole)
        sheet.figure("group", partial(draw_group, self, hole, sets), lead=True)
        sheet.results(Ab=Ab, fub=fub, hole=hole)
        level = 2 if len(sets) > 1 else 1
        work_sets(sheet, sets, partial(self._work, _Bolt(steel, Ab, fub, hole), level), ["FvSd", "FtSd"])
        self._detail(sheet, hole)
        is_pulled = self.is_plate and any(forces.Vy for forces in sets)
        sheet.not_checked("slip", "other_parts" if is_pulled else "joined_parts", "long_grip", "fatigue")
        weigh(sheet, bolt_mass=self.count * Ab * (2 * self.t + BOLT_ENDS * self.bolt))
        named = phrase("items.joints:bolts_piece", count=round(self.count.value), size=self.bolt)
        return Hardware([Piece(named, self.bolt_grade, "bolt_mass")])

    def _work(self, bolt: _Bolt, level: int, sheet: Sheet, forces: ForceSet) -> None:
        """The checks of one set of forces, under headings of that `level`."""
        is_sheared = forces.Vy or forces.Vx or forces.T
        shear = self._shear(sheet, bolt, forces, level) if is_sheared else None
        pull = self._tension(sheet, bolt, forces, level)
        if forces.Nt and not (is_sheared or forces.Mx):
            sheet.assume("equal_shares")
            welds.least_force(sheet, sheet.log.results["NtRd"])
        if shear and pull:
            sheet.heading("combined", level)
            sheet.result("interaction", bolts.interaction(sheet, pull, shear))

    def _refuse_open_holes(self, hole: Value) -> None:
        """With the damage that a net area adds to a hole."""
        width = hole + tension.HOLE_DAMAGE
        for distances, least in ((self.spacings(), width), (self.edges(), width / 2)):
            for key, distance in distances.items():
                if distance <= least:
                    raise Refusal(phrase("no_metal_left", found=distance, hole=hole), key)

    def _shear(self, sheet: Sheet, bolt: _Bolt, forces: ForceSet, level: int) -> Term | None:
        """Returns the worst bolt's shear over its resistance."""
        V, H = size_of(sheet, forces.Vy), size_of(sheet, forces.Vx)
        sheet.heading("shear", level)
        grid, M = self.grid, moment_of(sheet, "M_z_Sd", V, self.eccentricity, size_of(sheet, forces.T))
        if grid.pitch:
            bolts.refuse_long_joint(sheet, (self.rows - 1) * grid.pitch)
        if M and self.count < 2:
            sheet.fail("bolt_shear", "one_bolt")
            return None
        if H or M:
            FvSd = groups.worst_bolt(sheet, grid.rows, grid.lines, grid.pitch, grid.gauge, self.count, V, H, M)
        elif V:
            sheet.assume("nbr8800.groups:elastic_bolts" if self.standoff or forces.Mx else "equal_shares")
            FvSd = sheet.let("F_v_Sd", V / self.count, kN)
        else:
            return None
        FvRd = bolts.shear(sheet, bolt.steel, bolt.Ab, bolt.fub, self.planes, self.threads_excluded)
        limit_states.check(sheet, "bolt_shear", FvSd <= FvRd)

        sheet.heading("bearing", level)
        clear = grid.clear_distances(bolt.hole, any_way=bool(H or M))
        FcRd = bolts.bearing(sheet, bolt.steel, self.bolt, self.t, minimum(*clear))
        limit_states.check(sheet, "bearing", FvSd <= FcRd)
        FrRd = self._block_shear(sheet, bolt, V, H, level)
        FpRd = self._plate(sheet, bolt.steel, V, bolt.hole, level) if V and not self.is_bracket else None
        if M or H or self.is_bracket:
            self._bracket(sheet, bolt, V, M, level)
        if V and (V.value or not (H or M)):
            shares = [V * limit / FvSd if H or M else self.count * limit for limit in (FvRd, FcRd)]
            VRd = sheet.quietly().let("V_Rd", minimum(*shares, *filter(None, (FrRd, FpRd))), kN)
            sheet.results(VRd=VRd)
            if not (H or M):
                welds.least_force(sheet, VRd)
        sheet.results(FvSd=FvSd, FvRd=FvRd, FcRd=FcRd, FrRd=FrRd, FpRd=FpRd)
        return FvSd / FvRd

    def _block_shear(self, sheet: Sheet, bolt: _Bolt, V: Term | None, H: Term | None, level: int) -> Value | None:
        """Along the lines and across them. Returns the resistance along them."""
        if not self.side:
            sheet.not_checked("no_side")
        clause = limit_states.cited(sheet, "block_shear")

        def checked(about: str, index: str, force: Term | None, grid: Grid | None) -> Value | None:
            if not (force and grid and (grid.side or grid.gauge)):
                return None
            sheet.heading(about, level)
            strength = block_strength(sheet.scope(index), bolt.steel, grid, self.t, bolt.hole)
            clause.check(about, force <= strength)
            sheet.assume("uniform_tension")
            return strength

        along, across = (
            checked("block_shear", "", V, self.grid),
            checked("block_shear_across", "x", H, self.grid.turned()),
        )
        if V and H and along and across:
            clause.check("block_shear_both", clause.let("eta_r", (V / along) ** 2 + (H / across) ** 2) <= 1)
        return along

    def _bracket(self, sheet: Sheet, bolt: _Bolt, V: Term | None, M: Term | None, level: int) -> None:
        """A plate that ends at `edge` beyond the first and the last row, in shear and bending along a line."""
        if not (self.plate and self.is_bracket and (pitch := self.grid.pitch)):
            sheet.not_checked("bracket_plate")
            return
        sheet.heading("bracket", level)
        depth = sheet.let("h", 2 * self.edge + (self.rows - 1) * pitch, mm)
        hole = tension.hole_width(sheet.quietly(), bolt.hole, drilled=False)
        VRd, MRd = groups.bracket_plate(sheet, bolt.steel, depth, self.t, self.rows, hole, pitch)
        for about, force, strength in (("bracket_shear", V, VRd), ("bracket_moment", M, MRd)):
            if force:
                beside(sheet, strength).check(about, force <= strength)

    def _plate(self, sheet: Sheet, steel: Steel, V: Term, hole: Term, level: int) -> Value | None:
        """The gross and net sections of a plate that ends at `side` beyond each outer line."""
        if self.side is None or self.plate is False:
            return None
        view = sheet if self.is_plate else sheet.scratch()
        view.heading("plate", level)
        width = view.let("b", self.width, mm)
        holes = self.lines * tension.hole_width(view.quietly(), hole, drilled=False)
        FpRd = bolts.plate_in_tension(view, steel, width, holes, self.t)
        if not self.is_plate:
            if V > FpRd:
                sheet.warn(phrase("narrow_plate", width=width, found=FpRd))
            return None
        limit_states.check(sheet, "plate", V <= FpRd)
        sheet.assume("plate_is_pulled")
        return FpRd

    def _tension(self, sheet: Sheet, bolt: _Bolt, forces: ForceSet, level: int) -> Term | None:
        """Returns the worst bolt's tension over its resistance, or None if nothing pulls it."""
        is_turned = forces.amount("Mx") or (forces.amount("Vy") and self.standoff and self.standoff.value)
        if not (forces.Nt or is_turned):
            return None
        sheet.heading("tension", level)
        shares = [forces.Nt / self.count] if forces.Nt else []
        if is_turned:
            shares.append(self._pull_of_moment(sheet, bolt, forces))
        FtSd = sheet.let("F_t_Sd", total(shares), kN, "worst_tension" if is_turned else "")
        FtRd = bolts.tension(sheet, bolt.steel, bolt.Ab, bolt.fub)
        limit_states.check(sheet, "bolt_tension", FtSd <= FtRd)
        sheet.results(FtSd=FtSd, FtRd=FtRd, NtRd=self.count * FtRd)
        if forces.Nt:
            sheet.not_checked("prying")
        return FtSd / FtRd

    def _pull_of_moment(self, sheet: Sheet, bolt: _Bolt, forces: ForceSet) -> Term:
        V = forces.Vy and (abs(forces.Vy) if forces.Vy < 0 else forces.Vy)
        M = moment_of(sheet, "M_x_tot", V, self.standoff, size_of(sheet, forces.Mx))
        assert M
        sheet.warn("rigid_plate")
        sheet.not_checked("plate_out_of_plane")
        grid, width = self.grid, sheet.let("b_c", self.width, mm)
        return groups.pulled_bolt(sheet, grid.rows, self.lines, grid.pitch, grid.edge, width, bolt.Ab, M)

    def _detail(self, sheet: Sheet, hole: Term) -> None:
        sheet.heading("detailing")
        if spacings := self.spacings():
            limits = bolts.least_spacing(sheet, self.bolt, hole), bolts.greatest_spacing(sheet, self.t)
            for key, spacing in spacings.items():
                bolts.hold_within("spacing", key, spacing, *limits)
        limits = bolts.least_edge(sheet, self.bolt, self.sheared_edges), bolts.greatest_edge(sheet, self.t)
        sheet.result("edge_min", limits[0])
        for key, edge in self.edges().items():
            bolts.hold_within("edge", key, edge, *limits)
