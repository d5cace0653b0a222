"""`steel.weld`: like fillet welds, or like groups of them, under a force that may be eccentric."""

from functools import partial
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from ...formula import Term, minimum, unsigned
from ...formula.units import ONE, MPa, cm, cm2, kN, m, mm
from ...model import Added, Choice, Item, Part, Quantity, Rare, Refusal, Surroundings, Unlisted, default
from ...standards import NBR8800
from ...standards.nbr8800 import groups, limit_states, welds
from ...standards.nbr8800.materials import GRADES, Steel
from ...trace import Drawing, Sheet, Value
from ...wording import symbol
from ..joints import WORDINGS, EndForces, Neglected, refuse_unclear_forces, work_sets
from ..members import ForceSet, Grades, OwnGrade, grade_of
from .lapped import ALIGNMENTS, Across, InPlane, OutOfPlane, Pull, moment_of, sets_of, size_of
from .plated import grade_name

_FIELDS = {"F": "Vy", "H": "Vx", "M": "T", "Nt": "Nt", "M_out": "Mx"}
"""The field of `ForceSet` of each key."""
_Force = Annotated[Value | None, Quantity(kN, "F_Sd", "any")]


class WeldForces(Part):
    name: str = ""
    F: _Force = None
    H: Across = None
    M: InPlane = None
    Nt: Pull = None
    M_out: OutOfPlane = None


class Weld(Item):
    standards: ClassVar = (NBR8800,)
    shared_wording: ClassVar = WORDINGS
    results: ClassVar = {
        "Aw": cm2, "FRd_weld": kN, "FRd_base": kN, "FRd": kN, "ratio": ONE, "leg_min": mm, "leg_max": mm,
        "qSd": kN / cm, "qRd": kN / cm, "xg": cm,
    }  # fmt: skip
    table_row: ClassVar = {"leg": "d_w", "length": "l_w", "count": "n", "t": "t", "F": "F_Sd", "FRd": "F_Rd"}
    example: ClassVar = """
        grade: A36
        electrode: E70
        leg: 5 mm
        length: 12 cm
        count: 2
        t: 8 mm
        F: 150 kN
    """

    grade: Annotated[str | OwnGrade | None, Grades(GRADES)] = None
    electrode: Annotated[str | None, Choice(welds.ELECTRODES)] = None
    fw: Annotated[Value | None, Quantity(MPa, "f_w", usual=(400, 600)), Rare()] = None
    leg: Annotated[Value, Quantity(mm, "d_w", usual=(2, 25))]
    length: Annotated[Value, Quantity(cm, "l_w", usual=(2, 1200))]
    count: Annotated[Value, Quantity(ONE, "n", whole=True, usual=(1, 16))] = default("1")
    both_sides: Annotated[bool, Rare()] = False
    direction: Annotated[str, Choice(["longitudinal", "transverse"])] = "longitudinal"
    t: Annotated[Value, Quantity(mm, "t", usual=(2, 100))]
    along_edge: Annotated[bool, Rare()] = True
    F: _Force = None
    shape: Annotated[str | None, Choice(groups.SHAPES), Added()] = None
    width: Annotated[Value | None, Quantity(cm, "b_w", usual=(2, 300)), Added()] = None
    eccentricity: Annotated[Value | None, Quantity(cm, "e", "not negative", usual=(0.5, 300)), Added()] = None
    arm: Annotated[Value | None, Quantity(cm, "x_F", "any"), Added(), Rare()] = None
    standoff: Annotated[Value | None, Quantity(cm, "e_z", "not negative", usual=(0.5, 300)), Added(), Rare()] = None
    H: Annotated[Across, Added(), Rare()] = None
    M: Annotated[InPlane, Added(), Rare()] = None
    Nt: Annotated[Pull, Added(), Rare()] = None
    M_out: Annotated[OutOfPlane, Added(), Rare()] = None
    combinations: Annotated[list[WeldForces] | None, Field(min_length=1), Unlisted(), Added()] = None
    forces: Annotated[EndForces | None, Added()] = None
    along: Annotated[str, Choice(ALIGNMENTS), Rare(), Added()] = "bar"
    neglect: Annotated[Neglected, Added()] = []

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        self.at_most_one("electrode", "fw")
        self.at_most_one("eccentricity", "arm")
        refuse_unclear_forces(self, _FIELDS)
        if not (self.grade or self.forces):
            raise Refusal("errors:missing_key", "grade")
        if bool(self.shape) != bool(self.width):
            raise Refusal("errors:missing_key", "width" if self.shape else "shape")
        if not (self.electrode or self.fw):
            raise Refusal("no_weld_metal")
        if self.both_sides and self.count.value % 2:
            raise Refusal("odd_fillets", "count")
        return self

    def sketch(self, sheet: Sheet) -> None:
        lines = groups.lines_of(sheet.scratch(), self.shape, self.length, self.width)
        sheet.figure("group" if self.shape else "fillet", partial(_draw, self, lines), lead=True)

    def run(self, sheet: Sheet, project: Surroundings) -> None:
        sets, bars = sets_of(sheet, project, self, _FIELDS)
        if not sets:
            return
        steel = Steel(sheet, grade_of(grade_name(sheet, "grade", self.grade, bars)))
        if self.shape:
            sheet.heading("geometry")
        lines = groups.lines_of(sheet if self.shape else sheet.aside(), self.shape, self.length, self.width)
        self.sketch(sheet)
        sheet.heading("weld_metal")
        fw = self.fw or welds.electrode_strength(sheet, self.electrode or "")
        each = welds.effective_length(sheet, self.length, self.leg) if self.direction == "longitudinal" else self.length
        if self.shape:
            each = lines.length if each is self.length else lines.length * each / self.length
        Aw = welds.effective_area(sheet, self.leg, self._all(each))
        weld = welds.weld_metal(sheet, Aw, fw)

        sheet.heading("base_metal")
        sheared = self.count / 2 * lines.length if self.both_sides else self._all(lines.length)
        base = welds.base_metal(sheet, steel, sheared * self.t, self._all(each) * self.leg)

        sheet.heading("resistance")
        FRd = limit_states.cited(sheet, "joint").let("F_Rd", minimum(weld, base), kN)
        work_sets(sheet, sets, partial(self._check, lines, FRd), ["qSd"])
        welds.least_force(sheet, FRd)
        sheet.results(Aw=Aw, FRd_weld=weld, FRd_base=base, FRd=FRd, xg=lines.xg)

        sheet.heading("detailing")
        sheet.results(leg_min=welds.least_leg(sheet, self.leg, self.t))
        if self.along_edge:
            sheet.results(leg_max=welds.greatest_leg(sheet, self.leg, self.t))
        shortest = minimum(self.length, self.width) if self.width and self.shape != "parallel" else self.length
        welds.least_length(sheet, self.leg, shortest)
        sheet.assume("both_sides" if self.both_sides else "one_side")
        sheet.not_checked("joined_parts", "matching", "fatigue")

    def eccentricity_from(self, lines: groups.Lines) -> Term | None:
        """From the centroid to the force, positive away from the first fillet."""
        return self.eccentricity or (self.arm - lines.xg if self.arm and lines.xg else self.arm)

    def _check(self, lines: groups.Lines, FRd: Term, sheet: Sheet, forces: ForceSet) -> None:
        clause, arm = limit_states.cited(sheet, "joint"), self.eccentricity_from(lines)
        F, H = size_of(sheet, forces.Vy), size_of(sheet, forces.Vx)
        M = moment_of(sheet, "M_z_Sd", F, arm and unsigned(arm), size_of(sheet, forces.T))
        Mx = moment_of(sheet, "M_x_tot", F, self.standoff, size_of(sheet, forces.Mx))
        if H or M or Mx or forces.Nt:
            flow = groups.worst_flow(sheet, lines, F, H, M, forces.Nt, Mx)
            strength = clause.let("q_Rd", FRd / lines.length, kN / cm)
            clause.check("joint", flow <= strength)
            sheet.results(qSd=flow, qRd=strength, ratio=flow / strength)
        elif F:
            clause.check("joint", F <= FRd)
            sheet.assume("concentric")
            sheet.results(ratio=F / FRd)

    def _all(self, length: Term) -> Term:
        return length if self.count.value == 1 else self.count * length


def _draw(weld: Weld, lines: groups.Lines, drawing: Drawing) -> None:
    """The other part is drawn as thick as the thinner one."""
    leg, t, length = weld.leg.to(m), weld.t.to(m), weld.length.to(m)
    cut, reach = drawing.view(48, 30, "across"), 2.5 * max(leg, t)
    lapped = weld.along_edge and not weld.both_sides
    back, top = (-reach, t) if lapped else (-t, reach)
    cut.rectangle((min(back, -t - reach), -t), (reach, 0), "steel")
    cut.rectangle((back, 0), (0, top), "steel")
    for face, out in [(0, leg), *([(-t, -leg)] if weld.both_sides else [])]:
        cut.polygon([(face, 0), (face + out, 0), (face, leg)], style="outline", fill="weld")
    cut.dimension((0, -t), (leg, -t), symbol("d_w"), -4)
    cut.dimension((back, 0 if lapped else top), (back, t) if lapped else (0, top), symbol("t"), 4)

    if weld.shape or weld.eccentricity_from(lines):
        _draw_group(weld, lines, drawing)
        return
    plan, width = drawing.view(55, 30, "along", "proportion"), max(0.4 * length, 3 * leg)
    plan.rectangle((0, 0), (length, width), "steel")
    plan.rectangle((0, -leg), (length, 0), "outline", "weld")
    plan.dimension((0, -leg), (length, -leg), weld.length, -5)
    pull = (0.35 * length, 0) if weld.direction == "longitudinal" else (0, 0.9 * width)
    tail = (length if pull[0] else length / 2, width if pull[1] else width / 2)
    head = (tail[0] + pull[0], tail[1] + pull[1])
    plan.arrow(tail, head)
    plan.label(head, symbol("F_Sd"), "right")


def _draw_group(weld: Weld, lines: groups.Lines, drawing: Drawing) -> None:
    plan, leg, h = drawing.view(70, 45, "along"), weld.leg.to(m), weld.length.to(m)
    b, xg = (size.to(m) if size else 0 for size in (weld.width, lines.xg))
    offset = weld.eccentricity_from(lines)
    at = xg + (offset.to(m) if offset else 0)
    plan.rectangle((0, 0), (b if weld.shape in ("box", "parallel") else max(b, 1.08 * at, 0.3 * h), h), "steel")
    fillets = [((-leg, 0.0), (0.0, h))]
    if weld.shape in ("parallel", "box"):
        fillets.append(((b, 0), (b + leg, h)))
    if weld.shape in ("C", "box"):
        fillets += [((0, -leg), (b, 0)), ((0, h), (b, h + leg))]
    for corner, opposite in fillets:
        plan.rectangle(corner, opposite, "outline", "weld")
    plan.marker((xg, h / 2), "cross")
    plan.dimension((0, 0), (0, h), weld.length, 6)
    if weld.width:
        plan.dimension((0, 0), (b, 0), weld.width, -6)
    if weld.F or weld.combinations or weld.forces:
        plan.arrow((at, 1.4 * h), (at, h))
        plan.label((at, 1.4 * h), symbol("F_Sd"), "right")
    if (given := weld.eccentricity or weld.arm) and given.value:
        start, end = sorted((0 if weld.arm else xg, at))
        plan.dimension((start, h), (end, h), given, 5)
