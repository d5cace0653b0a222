"""Measures the parts of a takeoff: members by their profiles, and concrete items by their schedules."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress

from ...detailing.schedule import write_totals
from ...formula import Term, round_up, total
from ...formula.units import ONE, kg, m, m2, m3
from ...model import Outcome, Refusal
from ...model.refusal import fold
from ...standards.nbr7190.classes import CLASSES, GLULAM, class_words
from ...trace import Column, Sheet, Value
from ...trace.model import Materials
from ...trace.tables import Content
from ...wording import Phrase, pattern, phrase, verbatim
from ..joints import Hardware
from ..members import Member
from .rows import MATERIALS, Piece, tabled

RESULTS = {
    "steel": ("steel_mass", "m_a"),
    "timber": ("timber_volume", "V_w"),
    "concrete": ("concrete_volume", "V_c"),
    "formwork": ("formwork_area", "A_f"),
    "rebar": ("rebar_mass", "m_s"),
}
"""The result and the symbol of each material's total."""
_LONGEST_SUM = 12
"""A total of more terms than these is left to its table."""


@dataclass(frozen=True)
class Amount:
    material: str
    grade: str
    value: Value


def _refuse_keys(index: int, piece: Piece, keys: Sequence[str], why: str) -> None:
    for key in keys:
        if getattr(piece, key):
            raise Refusal(phrase(why, name=piece.item), "parts", index, key)


def grade_words(grade: str) -> Phrase:
    """A steel's grade as it is typed, or a timber's class in the memorial's language."""
    return class_words(grade) if grade.removeprefix(GLULAM) in CLASSES else verbatim(grade)


class Quantities:
    def __init__(self, sheet: Sheet, mass_step: Term | None) -> None:
        self.sheet, self._mass_step = sheet, mass_step
        self.amounts: list[Amount] = []
        self.totals: dict[str, Value] = {}
        self._rows: dict[str, list[list[Content]]] = {"steel": [], "timber": [], "concrete": []}
        self._cast: list[Materials] = []

    def add(self, index: int, piece: Piece, outcome: Outcome | None) -> None:
        number, sheet = index + 1, self.sheet
        about = pattern("{what} ({name})", what=phrase("Piece.count"), name=piece.name or piece.item)
        count = tabled(sheet, piece.count, number, about) if piece.count else 1 * ONE
        name = piece.name or (f"{piece.item}: {outcome.item.title}" if outcome and outcome.item.title else piece.item)
        if outcome and not outcome.sheet.ok:
            sheet.warn(phrase("part_fails", name=piece.item))
        if outcome is None or isinstance(outcome.product, Member):
            self._member(number, [name], count, piece, outcome)
        elif isinstance(outcome.product, Hardware):
            _refuse_keys(index, piece, ("length", "mass", "piece_mass"), "not_a_bar")
            self._joint(number, name, count, outcome, outcome.product)
        elif outcome.sheet.log.materials:
            _refuse_keys(index, piece, ("length", "mass", "piece_mass"), "not_a_bar")
            self._concrete(number, [name], count, outcome, outcome.sheet.log.materials)
        elif outcome.sheet.ok:
            raise Refusal(phrase("no_quantities", name=piece.item), "parts", index)
        else:
            sheet.fail("incomplete", phrase("part_stopped", name=piece.item))

    def _member(self, number: int, row: list[Content], count: Term, piece: Piece, outcome: Outcome | None) -> None:
        member = outcome.product if outcome and isinstance(outcome.product, Member) else None
        length = self._own_or_taken(number, piece.length, outcome, "length")
        grade = member.grade if member else ""
        row += [member.profile if member else None, grade_words(grade) if grade else None, count, length]
        if outcome and length and member and member.material == "timber":
            _refuse_keys(number - 1, piece, ("mass", "piece_mass"), "timber_by_volume")
            volume = self._amount("timber", grade, number, count * length * outcome.result("A"))
            self._rows["timber"].append([*row, volume])
            return
        if piece.piece_mass:
            linear, each = None, tabled(self.sheet, piece.piece_mass, number)
        else:
            linear = self._own_or_taken(number, piece.mass, outcome, "mass")
            assert linear is not None and length is not None
            each = self.sheet.quietly().let(f"m_u_{number}", linear * length, kg, "Piece.piece_mass")
        self._rows["steel"].append([*row, linear, each, self._amount("steel", grade, number, count * each)])

    def _joint(self, number: int, name: Content, count: Term, outcome: Outcome, hardware: Hardware) -> None:
        for position, part in enumerate(hardware.pieces, 1):
            each = outcome.result(part.result)
            mass = self._amount("steel", part.grade, f"{number}_{position}", count * each)
            self._rows["steel"].append([name, part.description, part.grade or None, count, None, None, each, mass])

    def _own_or_taken(self, number: int, own: Value | None, outcome: Outcome | None, result: str) -> Term | None:
        if own:
            return tabled(self.sheet, own, number)
        return outcome.result(result) if outcome else None

    def _concrete(self, number: int, row: list[Content], count: Term, outcome: Outcome, found: Materials) -> None:
        row += [found.concrete_class or None, count]
        for material, result in (("concrete", "concrete_volume"), ("formwork", "formwork_area")):
            measured = outcome.result(result) if result in outcome.sheet.log.results else None
            row.append(measured and self._amount(material, found.concrete_class, number, count * measured))
        masses = []
        for grade in dict.fromkeys(bar.steel for bar in found.bars):
            summed = self.sheet.quietly().solver("schedule:summing", outcome.result("steel_mass"))
            mass = summed(f"m_u_{number}", sum(b.mass for b in found.bars if b.steel == grade), kg, "rebar")
            masses.append(self._amount("rebar", grade, number, count * mass).value)
        self._rows["concrete"].append([*row, sum(masses) if masses else None])
        times = round(count.value)
        if times != 1:
            self.sheet.assume("repeated_parts")
        self._cast.append(Materials([replace(b, count=b.count * times, mass=b.mass * times) for b in found.bars]))

    def _amount(self, material: str, grade: str, number: int | str, formula: Term) -> Value:
        value = self.sheet.quietly().let(f"{RESULTS[material][1]}_{number}", formula, MATERIALS[material], material)
        self.amounts.append(Amount(material, grade, value))
        return value

    def write(self) -> None:
        """The tables, and the total of each material."""
        bars = [Column("part"), Column("profile"), Column("grade"), Column("count", decimals=0), Column("length", m, 2)]
        steel = [Column("linear_mass", kg / m, 2), Column("piece_mass", kg, 2), Column("mass", kg, 2)]
        self._table("steel", [*bars, *steel], ["steel"])
        self._table("timber", [*bars, Column("volume", m3, 3)], ["timber"])
        cast = [Column("concrete", m3, 2), Column("formwork", m2, 2), Column("rebar", kg, 1)]
        columns = [Column("part"), Column("class"), Column("count", decimals=0), *cast]
        self._table("concrete", columns, ["concrete", "formwork", "rebar"])
        write_totals(self.sheet, self._cast)

    def _table(self, kind: str, columns: list[Column], materials: list[str]) -> None:
        if not self._rows[kind]:
            return
        sums: list[Content] = [sum(a.value.value for a in self.matching(material)) for material in materials]
        last = [phrase("schedule:total"), *[""] * (len(columns) - len(sums) - 1), *sums]
        filled = [any(cell is not None for cell in column) for column in zip(*self._rows[kind], strict=True)]
        filled[-len(sums) :] = [True] * len(sums)
        rows = [list(compress(row, filled)) for row in (*self._rows[kind], last)]
        self.sheet.table(f"{kind}_table", list(compress(columns, filled)), rows, emphasis={-1: "total"}, essential=True)
        for material in materials:
            if self.matching(material):
                self.totals[material] = self.total(material)
                self.sheet.result(RESULTS[material][0], self.totals[material])

    def matching(self, material: str, grade: str | None = None) -> list[Amount]:
        return [a for a in self.amounts if a.material == material and (not grade or fold(a.grade) == fold(grade))]

    def total(self, material: str, grade: str | None = None) -> Value:
        parts, name = [amount.value for amount in self.matching(material, grade)], RESULTS[material][1]
        view = self.sheet.quietly(bool(grade) or len(parts) > _LONGEST_SUM)
        found = view.let(name, total(parts), MATERIALS[material], f"total_{material}")
        if self._mass_step and MATERIALS[material] is kg:
            return self.sheet.quietly(bool(grade)).let(f"{name}_ad", round_up(found, self._mass_step), kg, "rounded")
        return found
