"""The procedure of `timber.joint`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar

from ....formula import Const, Term, minimum, pi
from ....formula.units import ONE, MPa, kg, kN, mm
from ....model import Refusal, Surroundings
from ....standards import NBR7190
from ....standards.nbr7190 import pins, strengths
from ....standards.nbr7190.classes import CLASSES, class_words, strength_class
from ....standards.nbr7190.strengths import PERMANENT, Service, Timber
from ....trace import Sheet
from ....wording import phrase
from ...joints import (
    BOLT_ENDS,
    WORDINGS,
    End,
    Hardware,
    Piece,
    Raw,
    adopt,
    beside,
    ends_of,
    first_passing,
    rounded_up,
    taken_sets,
    typed_sets,
    weigh,
    work_sets,
)
from ...members import ForceSet
from ...shared.durations import duration_under
from .design import Joint, Layout
from .drawing import draw_joint, sketch_joint
from .keys import FIELDS, JointCombination, Keys
from .pieces import Pieces, only, pieces_of

_MOST_ROWS = 24
"""The longest line of pins that is tried."""


@dataclass(frozen=True, eq=False)
class AtEnd(Raw):
    end: End


class TimberJoint(Keys):
    standards: ClassVar = (NBR7190,)
    shared_wording: ClassVar = (*WORDINGS, "items.timber.member")
    results: ClassVar = {
        "kmod": ONE, "Rvd": kN, "Rd": kN, "F": kN, "ratio": ONE, "count": ONE, "pitch": mm, "gauge": mm, "end": mm,
        "depth_min": mm, "pin_mass": kg, "mass": kg,
    }  # fmt: skip
    table_row: ClassVar = {
        "bolt": "d",
        "nail": "d",
        "count": "n",
        "pitch": "a_1",
        "end": "a_3",
        "F": "F_d",
        "Rd": "R_d",
    }
    example: ClassVar = """
        timber: {fc0k: 40 MPa, fvk: 6 MPa, E: 14500 MPa, density: 750 kg/m^3}
        duration: long
        moisture_class: 2
        side: 30 mm
        middle: 60 mm
        depth: 120 mm
        bolt: 12.5 mm
        F: 20 kN
    """

    def sketch(self, sheet: Sheet) -> None:
        sheet.figure("problem", partial(sketch_joint, self, pieces_of(sheet, self, [])))

    def run(self, sheet: Sheet, project: Surroundings) -> Hardware | None:
        if (loaded := self._loaded(sheet, project)) is None:
            return None
        sets, ends = loaded
        pieces, pin = pieces_of(sheet, self, ends), self._pin(sheet)
        timber_of, softwood = self._timbers(sheet, sets, ends)

        def angle_of(forces: ForceSet) -> Term | None:
            return pieces.angles[forces.source.end if isinstance(forces.source, AtEnd) else None]

        if (bearing := self._bearing(sheet, pieces, pin)) is None:
            return None
        joint = Joint(self, pieces, pin, bearing, softwood, timber_of, angle_of)
        layout = adopt(sheet, self, self._layout(sheet, joint, sets))
        pins.require_pins(sheet.briefly(), pin, layout.count, minimum(pieces.side, pieces.middle))
        if len(sets) == 1:
            sheet.heading("items.joints:checks")
        work_sets(sheet, sets, partial(joint.work, layout), ["depth_min"])
        least_depth = sheet.log.results["depth_min"].value
        sheet.figure("joint", partial(draw_joint, joint, layout, least_depth), lead=True)
        sheet.results(count=layout.count, pitch=layout.pitch, gauge=layout.gauge, end=layout.end)
        self._remark(sheet, pieces, sets)
        through = self.planes * pieces.side + pieces.middle + BOLT_ENDS * pin.d
        weigh(sheet, pin_mass=layout.count * pi * pin.d**2 / 4 * (self.nail_length or through))
        kind = "nails_piece" if pin.is_nail else "bolts_piece"
        return Hardware(
            [Piece(phrase(f"items.joints:{kind}", count=round(layout.count.value), size=pin.d), "", "pin_mass")]
        )

    def _loaded(self, sheet: Sheet, project: Surroundings) -> tuple[list[ForceSet], list[End]] | None:
        if self.forces is None:
            sets = typed_sets(sheet, project, self, FIELDS)
            if loaded := [forces for forces in sets if forces.Nc or forces.Nt or forces.Vy]:
                return loaded, []
            raise Refusal(phrase("items.joints:no_forces", keys=list(FIELDS)))
        if (taken := self.forces.take(sheet, project)) is None:
            return None
        ends, rows = ends_of(self.forces, taken), []
        for end in ends:
            place = end.name
            rows += [AtEnd(place, forces.combination, end.values(forces), end) for forces in end.ultimate()]
        return taken_sets(sheet, taken.effects.source, rows, {"N": "N", "Vy": "Vy"}, self.neglect), ends

    def _duration(self, forces: ForceSet) -> str:
        source = forces.source
        if isinstance(source, AtEnd):
            actions, combination = source.end.effects.actions, source.combination
            return duration_under(actions, combination, self.duration)
        return (isinstance(source, JointCombination) and source.duration) or self.duration

    def _timbers(
        self, sheet: Sheet, sets: Sequence[ForceSet], ends: Sequence[End]
    ) -> tuple[Callable[[Sheet, ForceSet], Timber], bool]:
        """The design values under each set, and whether the wood is a conifer."""
        key = self.timber or only((end.bar.analysed.timber for end in ends), "timber")
        if key is None or (isinstance(key, str) and key not in CLASSES):
            raise Refusal("errors:missing_key", "timber")
        if isinstance(key, str) and not self.timber:
            sheet.choice("timber", "keys.timber", class_words(key))
            sheet.in_row("timber", class_words(key))
        sheet.heading("wood")
        wood = strength_class(sheet, key) if isinstance(key, str) else key.wood
        if len(set(map(self._duration, sets))) > 1:
            sheet.assume("own_kmod")

        def timber_of(view: Sheet, forces: ForceSet) -> Timber:
            service = Service(self._duration(forces), int(self.moisture_class), int(self.category))
            return strengths.design_values(view.aside().briefly(), wood, service, ("ft", "fv"))

        return timber_of, wood.softwood or (isinstance(key, str) and key.startswith("graded C"))

    def _pin(self, sheet: Sheet) -> pins.Pin:
        d = self.bolt or self.nail
        assert d is not None
        fy, fu = pins.LEAST_STEEL["nail" if self.nail else "bolt"]
        if self.fu and self.fu < fu * MPa:
            fy = round(fy * self.fu.to(MPa) / fu)
        later = sheet.aside()
        yields = self.fy or later.given("f_y_k", fy * MPa, MPa, "keys.fy")
        return pins.Pin(d, yields, self.fu or later.given("f_u_k", fu * MPa, MPa, "keys.fu"), bool(self.nail))

    def _bearing(self, sheet: Sheet, pieces: Pieces, pin: pins.Pin) -> tuple[Term, Term] | None:
        """The lengths of pin in the side and middle pieces. None, with a failure, if a nail misses the last piece."""
        side, middle = pieces.side, pieces.middle
        if self.nail_length is None:
            return side, middle
        sheet.heading("nails")
        passed, last = (side + middle, side) if self.planes > 1 else (side, middle)
        entered = sheet.let("p", minimum(self.nail_length - passed, last), mm)
        least = pins.least_penetration(sheet, pin.d, last, minimum(side, middle))
        beside(sheet, least).require("penetration", entered >= least)
        sheet.assume("pilot_holes")
        if entered <= 0:
            return None
        return (entered, middle) if self.planes > 1 else (side, entered)

    def _layout(self, sheet: Sheet, joint: Joint, sets: Sequence[ForceSet]) -> Layout:
        """The least distances that serve every set, and the fewest pins that resist them all."""
        trial = sheet.scratch()
        loadings = {id(forces): loading for forces in sets if (loading := joint.loading(trial, forces))}
        least = [joint.limits(trial, forces, loadings[id(forces)])[0] for forces in sets]
        pitch, gauge, end = (
            given or rounded_up(max(getattr(limits, name).to(mm) for limits in least), 5)
            for given, name in ((self.pitch, "along"), (self.gauge, "across"), (self.end, "end"))
        )
        lines = joint.lines
        counts: list[Term] = [Const(rows * lines, ONE) for rows in range(1 if lines > 1 else 2, _MOST_ROWS + 1)]
        options = [
            Layout(count, pitch, gauge if lines > 1 else None, end)
            for count in ([self.count] if self.count else counts)
        ]
        layout = first_passing(sheet, options, sets, lambda view, one, f: joint.resist(view, one, loadings[id(f)]))
        return layout if joint.rows(layout) > 1 else replace(layout, pitch=None)

    def _remark(self, sheet: Sheet, pieces: Pieces, sets: Sequence[ForceSet]) -> None:
        sheet.assume("centred_group")
        if pieces.steepest:
            sheet.assume("other_runs_on")
        if not pieces.depth:
            sheet.not_checked(phrase("no_depth", least=sheet.log.results["depth_min"]))
        if PERMANENT not in map(self._duration, sets):
            sheet.not_checked("permanent_alone")
        sheet.not_checked("other_section", "block_shear", "slip")
