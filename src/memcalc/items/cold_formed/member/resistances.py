"""The resistances of one member. None depends on the forces, so each is written once, when it is first asked for."""

from collections.abc import Sequence
from copy import copy
from functools import partial

from ....formula import Term
from ....formula.units import kNm
from ....model import Refusal
from ....standards.nbr6355.properties import ColdFormedSection
from ....standards.nbr14762 import axial, bending, deflection, shear, walls
from ....standards.nbr14762.bending import Bending
from ....standards.nbr14762.materials import Steel
from ....standards.nbr14762.walls import Side
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import phrase, symbol
from ...members import ForceSet, Lengths, Once, Place
from .drawing import draw_effective
from .keys import Keys

SIDES: tuple[Side, Side] = ("web", "tips")
_FLANGES = {1: "items.members:bending_x_sup", -1: "items.members:bending_x_inf"}


class Resistances:
    def __init__(
        self,
        sheet: Sheet,
        keys: Keys,
        steel: Steel,
        section: ColdFormedSection,
        given: Lengths,
        sets: Sequence[ForceSet],
    ) -> None:
        self.sheet, self.keys, self.steel = sheet, keys, steel
        self.section, self.given, self.sets = section, given, sets
        self._place: Place | None = None
        self._once = Once()
        self._flanges: list[Bending] = []
        self._about_x = walls.about_x(sheet, section)

    def at(self, sheet: Sheet, place: Place) -> "Resistances":
        """Those of one place of an analysed bar. It shares what is already worked, and writes the rest on `sheet`."""
        found = copy(self)
        found.sheet, found.given, found._place = sheet, place.lengths, place
        return found

    def tension(self) -> Value:
        return self._once(self.sheet, ("Nt", self.given.metres), self._tension)

    def compression(self) -> Value:
        return self._once(self.sheet, ("Nc", self.given.metres), self._compression)

    def shear(self, direction: str) -> Value:
        return self._once(self.sheet, direction, partial(self._shear, direction))

    def _gradient(self, sheet: Sheet, sense: int) -> Term:
        return self._place.gradient(sheet) if self._place else self.keys.gradient(sheet, self.sets, self.given, sense)

    def _lengths(self, sense: int) -> axial.Lengths:
        """Lateral buckling takes the flange's unbraced length, or a longer `KLy` or `KLz` that was stated."""
        given, Lb = self.given, self.given.of_sense(sense)

        def at_least(key: str) -> Term:
            length: Term = getattr(given, key)
            is_stated = key in self.keys.model_fields_set or getattr(self.keys, key) > self.keys.length
            return length if Lb.value and is_stated and length > Lb else Lb

        return axial.Lengths(given.KLx, given.KLy, given.KLz, at_least("KLy"), at_least("KLz"))

    def _tension(self) -> Value:
        sheet, keys, A = self.sheet, self.keys, self.section.gross.A
        sheet.heading("tension")
        axial.tension_slenderness(sheet, self.section, self._lengths(0))
        An = axial.bolted_net_area(sheet, self.section, keys.holes.count, keys.holes.bolt) if keys.holes else keys.An
        for key, area in (("holes" if keys.holes else "An", An), ("An0", keys.An0)):
            if area and not 0 < area <= A:
                raise Refusal(phrase("impossible_net_area", found=area, gross=A), key)
        if "Ct" not in keys.model_fields_set:
            (sheet.warn if An else sheet.assume)("all_elements_connected")
        sheet.assume("holes_in_tension" if An or keys.An0 else "no_holes")
        sheet.result("An", An or A)
        return axial.tension(sheet, self.steel, A, keys.An0, An or A, keys.Ct)

    def _compression(self) -> Value:
        self.sheet.heading("compression")
        NcRd, found = axial.compression(self.sheet, self.steel, self.section, self._lengths(0), self.keys.Ndist)
        if not found.is_whole:
            self.sheet.figure(
                "effective_in_compression", partial(draw_effective, self.section, None, found), essential=True
            )
        return NcRd

    def _shear(self, direction: str) -> Value:
        self.sheet.heading(f"shear_{direction}")
        VRd = shear.resistance(self.sheet, self.steel, self.section.sizes, direction)
        self.sheet.result(f"V{direction}Rd", VRd)
        return VRd

    def sides(self, axis: str, moment: Term) -> tuple[Side | None, ...]:
        """What a moment may compress. Only a single channel bent about y has two ways to go."""
        if axis == "x" or not self.section.sizes.name.is_channel:
            return (None,)
        if self.keys.positive_My is None:
            return SIDES
        return ("web" if (self.keys.positive_My == "web") == (moment.value >= 0) else "tips",)

    def bending(self, axis: str, moment: Term) -> tuple[Bending, Value]:
        """The weaker way, and the least moment of first yield."""
        way = axis, self.sides(axis, moment), self.given.sense(moment) if axis == "x" else 0
        held = self._place and self._place.resistance_key(f"M{axis}")
        return self._once(self.sheet, (way, held), partial(self._bent, *way))

    def _bent(self, axis: str, sides: tuple[Side | None, ...], sense: int) -> tuple[Bending, Value]:
        sheet = self.sheet
        if axis == "x" and self._flanges:
            sheet.heading(_FLANGES.get(sense, "bending_x"))
            view = sheet.scope({1: "sup", 0: "", -1: "inf"}[sense])
            Cb = partial(self._gradient, view, sense)
            found = bending.rebraced(view, self.steel, self._flanges[0], self._lengths(sense), Cb)
            return found, found.yielding.MRd
        if len(sides) > 1:
            sides = tuple(sorted(sides, key=lambda side: self._one_way(sheet.scratch(), axis, side, sense).MRd.value))
        ways = [self._one_way(sheet.quietly(index > 0), axis, side, sense) for index, side in enumerate(sides)]
        yielding = ways[0].yielding.MRd
        if axis == "x":
            self._flanges.append(ways[0])
        if len(ways) > 1:
            sheet.assume("both_ways")
            _tabulate(sheet, ways)
            yielding = min((way.yielding.MRd for way in ways), key=lambda moment: moment.value)
        return ways[0], yielding

    def service_inertia(self, sheet: Sheet, moment: Term | None) -> Term:
        """Without a service moment, the section is that of first yield, which is never stiffer."""
        if moment is None:
            sheet.assume("inertia_at_yield")
        return deflection.inertia(sheet, self.steel, self._about_x, moment)

    def sideways_inertia(self, sheet: Sheet) -> Term:
        """About y, of the section at first yield, with the side in compression that leaves the least."""

        def inertia(view: Sheet, side: Side | None) -> Term:
            return deflection.inertia(view, self.steel, walls.about_y(view, self.section, side), None)

        sheet.assume("inertia_at_yield")
        sides: Sequence[Side | None] = SIDES if self.section.sizes.name.is_channel else [None]
        return inertia(sheet, min(sides, key=lambda side: inertia(sheet.scratch(), side).value))

    def _one_way(self, sheet: Sheet, axis: str, side: Side | None, sense: int) -> Bending:
        sheet.heading(_FLANGES.get(sense) or f"bending_{side or axis}")
        way = self._about_x if axis == "x" else walls.about_y(sheet, self.section, side)
        Mdist = self.keys.Mdist if axis == "x" else self.keys.Mdist_y
        Cb = partial(self._gradient, sheet, sense)
        found = bending.resistance(sheet, self.steel, way, self._lengths(sense), Cb, Mdist)
        if not found.yielding.section.is_whole:
            sheet.figure(
                "effective_in_bending",
                partial(draw_effective, self.section, way, found.yielding.section),
                essential=True,
            )
        return found


def _tabulate(sheet: Sheet, ways: list[Bending]) -> None:
    columns = [Column("compressed_side"), *(Column(symbol(f"M_{n}"), kNm) for n in ("Rd1", "Rd2", "Rd3", "y_Rd"))]
    rows: list[list[Content]] = [
        [
            phrase(f"choices.positive_My.{found.way.side}"),
            *(state.MRd if state else None for state in (found.yielding, found.lateral, found.distortional)),
            found.MRd,
        ]
        for found in ways
    ]
    sheet.table("two_ways", columns, rows, emphasis={0: "governing"})
