"""The keys and the procedure of `concrete.column`."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from ....actions.tables.frames import FrameForces
from ....actions.taking import BarForces, from_analysis_or
from ....formula import Term
from ....formula.units import ONE, cm, kN, kNm
from ....model import (
    Added,
    Choice,
    Item,
    ItemId,
    Outcome,
    Quantity,
    Rare,
    Refusal,
    Surroundings,
    Unlisted,
    one_or_the_other,
)
from ....standards.nbr6118 import columns
from ....trace import Sheet, Value
from ....wording import phrase
from ...shared.analysed_concrete import UNLESS_ANALYSED, concrete_of, left_to_the_analysis, size_of
from ...shared.columns.analysed import AnalysedStoreys
from ...shared.columns.base import Base
from ...shared.columns.calculation import Calculation
from ...shared.columns.drawing import draw_outline
from ...shared.columns.keys import WORDING, ColumnSteel, Combination, Reinforced, TypedForces, results_along
from ...shared.columns.lengths import judge_lengths
from ...shared.columns.loads import Loads, typed_loads
from ...shared.columns.member import Outline, write_materials, write_member
from ...shared.columns.screening import screened
from ...shared.columns.splices import LapAbove, is_staggered
from ...shared.columns.storeys import Storey, warn_of_torsion
from ...shared.columns.table import frame_loads, frame_storeys, warn_if_upside_down
from ...shared.concrete_keys import ConcreteClass, Exposure
from .design import design

_COLUMN = ("concrete.column",)


class _Keys(Item):
    concrete: Annotated[ConcreteClass, UNLESS_ANALYSED] = left_to_the_analysis()
    steel: ColumnSteel = "CA-50"
    exposure: Exposure
    hx: Annotated[Value | None, Quantity(cm, "h_x", usual=(10, 300))] = None
    hy: Annotated[Value | None, Quantity(cm, "h_y", usual=(10, 300))] = None
    diameter: Annotated[Value | None, Quantity(cm, "D", usual=(15, 300))] = None
    support: Annotated[str, Choice(["pinned", "cantilever"], {"biapoiado": "pinned", "em balanço": "cantilever"})] = (
        "pinned"
    )
    height: Annotated[Value | None, Quantity(cm, "l", usual=(50, 3000))] = None
    clear_height: Annotated[Value | None, Quantity(cm, "l_0", usual=(50, 3000)), Rare()] = None
    le: Annotated[Value | None, Quantity(cm, "l_e", usual=(50, 5000)), Rare()] = None
    lex: Annotated[Value | None, Quantity(cm, "l_e_x", usual=(50, 5000))] = None
    ley: Annotated[Value | None, Quantity(cm, "l_e_y", usual=(50, 5000))] = None
    Nk: Annotated[Value | None, Quantity(kN, "N_k", "not negative", usual=(1, 2e5))] = None
    Nd: Annotated[Value | None, Quantity(kN, "N_d", "not negative", usual=(1, 2e5))] = None


class _Bending(TypedForces):
    Mkx: Annotated[Value | None, Quantity(kNm, "M_kx", "any"), Rare()] = None
    Mkx_top: Annotated[Value | None, Quantity(kNm, "M_kx_sup", "any")] = None
    Mkx_base: Annotated[Value | None, Quantity(kNm, "M_kx_inf", "any")] = None
    Mky: Annotated[Value | None, Quantity(kNm, "M_ky", "any"), Rare()] = None
    Mky_top: Annotated[Value | None, Quantity(kNm, "M_ky_sup", "any")] = None
    Mky_base: Annotated[Value | None, Quantity(kNm, "M_ky_inf", "any")] = None
    Mdx: Annotated[Value | None, Quantity(kNm, "M_dx", "any"), Rare()] = None
    Mdx_top: Annotated[Value | None, Quantity(kNm, "M_dx_sup", "any")] = None
    Mdx_base: Annotated[Value | None, Quantity(kNm, "M_dx_inf", "any")] = None
    Mdy: Annotated[Value | None, Quantity(kNm, "M_dy", "any"), Rare()] = None
    Mdy_top: Annotated[Value | None, Quantity(kNm, "M_dy_sup", "any")] = None
    Mdy_base: Annotated[Value | None, Quantity(kNm, "M_dy_inf", "any")] = None
    Vkx: Annotated[Value | None, Quantity(kN, "V_kx", "any"), Rare()] = None
    Vky: Annotated[Value | None, Quantity(kN, "V_ky", "any"), Rare()] = None
    Vdx: Annotated[Value | None, Quantity(kN, "V_dx", "any"), Rare()] = None
    Vdy: Annotated[Value | None, Quantity(kN, "V_dy", "any"), Rare()] = None


class ColumnCombination(_Bending, Combination):
    """The forces on a column that act together."""


class _Options(Item):
    combinations: Annotated[list[ColumnCombination] | None, Field(min_length=1), Rare(), Unlisted(), Added()] = None
    forces: Annotated[FrameForces | BarForces | None, from_analysis_or(FrameForces), Rare()] = None
    along_2: Annotated[str | None, Choice(["hx", "hy"]), Rare()] = None
    method: Annotated[str, Choice(["curvature", "stiffness", "worst", "general"], {"worse": "worst"})] = "worst"
    nx: Annotated[Value | None, Quantity(ONE, "n_x", whole=True)] = None
    ny: Annotated[Value | None, Quantity(ONE, "n_y", whole=True)] = None
    bars: Annotated[Value | None, Quantity(ONE, "n_b", whole=True)] = None
    storeys: Annotated[Value | None, Quantity(ONE, "n_l", whole=True, usual=(1, 100)), Rare(), Added()] = None
    column_above: Annotated[str | None, ItemId(_COLUMN), Rare(), Added()] = None


class Column(Reinforced, _Options, _Bending, _Keys):
    """One storey of a rectangular or circular column, designed or verified."""

    shared_wording: ClassVar = WORDING
    results: ClassVar = {"lex": cm, "ley": cm, **results_along("x", "y"), "nx": ONE, "ny": ONE, "starter": cm}
    table_row: ClassVar = {
        "hx": "h_x", "hy": "h_y", "diameter": "D", "Nd": "N_d", "Mtot_x": "M_d_tot_x", "Mtot_y": "M_d_tot_y",
        "bars": "n", "bar": "phi", "stirrup": "phi_t", "stirrup_spacing": "s",
    }  # fmt: skip
    example: ClassVar = """
        concrete: C30
        exposure: II
        hx: 20 cm
        hy: 50 cm
        height: 2.9 m
        Nk: 800 kN
        Mkx_top: 20 kN*m
        Mkx_base: -15 kN*m
    """

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.column_above and self.lap_above is not None:
            raise one_or_the_other("column_above", "lap_above")
        if isinstance(self.forces, BarForces):
            self.refuse_unclear_forces(self.combinations, self.forces)
        else:
            self._refuse_impossible_member()
        return self

    def _refuse_impossible_member(self) -> None:
        outline = self._outline()
        self.refuse_impossible(outline.side, "nx", "ny", "bars")
        for key in ("nx", "ny") if outline.circular else ("bars",):
            if getattr(self, key):
                raise Refusal("counts_by_shape", key)
        for key in ("lex", "ley"):
            if not (getattr(self, key) or self.le or self.height):
                raise Refusal("no_length", key)
        if self.clear_height and not (self.height and self.clear_height <= self.height):
            raise Refusal("clear_height_alone", "clear_height")
        self.refuse_unclear_forces(self.combinations, self.forces)
        if isinstance(self.forces, FrameForces) and not self.along_2 and not outline.circular:
            raise Refusal("no_axis_2", "along_2")

    def _outline(self) -> Outline:
        if self.diameter and not self.hx and not self.hy:
            return Outline(self.diameter, self.diameter, circular=True)
        if self.diameter or not self.hx or not self.hy:
            raise Refusal("sides_or_diameter", "diameter" if self.diameter else "hy" if self.hx else "hx")
        if columns.is_wall(self.hx, self.hy) or columns.is_wall(self.hy, self.hx):
            raise Refusal(phrase("is_a_wall", hx=self.hx, hy=self.hy), "hx" if self.hx > self.hy else "hy")
        return Outline(self.hx, self.hy)

    def sketch(self, sheet: Sheet) -> None:
        if not isinstance(self.forces, BarForces):
            sheet.figure("exercises:cross_section", partial(draw_outline, self._outline()))

    def run(self, sheet: Sheet, project: Surroundings) -> Base | None:
        above = partial(self._lap_above, sheet, project)
        if isinstance(self.forces, BarForces):
            if (taken := self.forces.take(sheet, project)) is None:
                return None
            is_oblong = bool(self.hx and self.hy and self.hx.value != self.hy.value)
            bars = AnalysedStoreys.of_column(sheet, taken, self.along_2, is_oblong)
            return self._completed(sheet, bars)._design(sheet, above, [], bars.storeys(), bars)
        if self.forces:
            frames = self.forces.read(sheet, project)
            if self.support == "cantilever":
                warn_if_upside_down(sheet, frames)
            return self._design(sheet, above, frame_loads(sheet, frames, self.along_2 or "hx"), frame_storeys(frames))
        return self._design(sheet, above, typed_loads(sheet, self, self.combinations, "x", "y"), [])

    def _lap_above(self, sheet: Sheet, project: Surroundings) -> LapAbove | None:
        """Asked once this column's bars are chosen, since the one above may take its own from them."""
        if not (name := self.column_above) or self.splices == "couplers":
            return None
        above = project.ahead(name, Outcome(self, sheet), "column_above", types=_COLUMN)
        if above and "lap" in above.sheet.log.results:
            return LapAbove(name, above.sheet.log.results["lap"].value, is_staggered(above.sheet))
        sheet.warn(phrase("no_lap_above", name=name))
        return None

    def _completed(self, sheet: Sheet, bars: AnalysedStoreys) -> Self:
        """With what the keys leave to the analysis."""
        found: dict[str, object] = {"concrete": concrete_of(sheet, bars.taken, self.concrete)}
        if self.diameter:
            size_of(sheet, bars.taken, "diameter", "D", self.diameter, bars.sides(0))
        else:
            found["hx"] = size_of(sheet, bars.taken, "hx", "h_x", self.hx, bars.sides(0))
            found["hy"] = size_of(sheet, bars.taken, "hy", "h_y", self.hy, bars.sides(1))
        has_own_length = bool(self.le or (self.lex and self.ley))
        found["height"] = self.height or bars.height(sheet, has_own_length)
        if bars.has_free_end and "support" not in self.model_fields_set:
            found["support"] = "cantilever"
        elif bars.has_free_end and self.support != "cantilever":
            sheet.warn("free_end_as_pinned")
        column = self.model_copy(update=found)
        column._refuse_impossible_member()
        return column

    def list_data(self, sheet: Sheet, prefix: str = "") -> None:
        """The analysis may yet tell that the column is a cantilever, so the default `support` is not listed."""
        undecided = isinstance(self.forces, BarForces) and "support" not in self.model_fields_set
        Item.list_data(self.model_copy(update={"support": None}) if undecided else self, sheet, prefix)

    def _design(
        self,
        sheet: Sheet,
        above: Callable[[], LapAbove | None],
        loads: list[Loads],
        storeys: list[Storey],
        bars: AnalysedStoreys | None = None,
    ) -> Base:
        materials, outline = write_materials(sheet, self.concrete, self.steel, self.aggregate), self._outline()
        sheet.heading("geometry")
        lengths = self._length(sheet, "x", self.lex, outline.hx), self._length(sheet, "y", self.ley, outline.hy)
        sheet.results(lex=lengths[0], ley=lengths[1])
        counts = [self.bars] if outline.circular else [self.nx, self.ny]
        member = write_member(
            sheet, self, materials, outline, lengths, self._spans(sheet, lengths),
            exposure=self.exposure, method=self.method, cantilever=self.support == "cantilever",
            designed=not (self.bar and all(counts)),
        )  # fmt: skip
        judge_lengths(sheet, member, self.height, storeys, self.clear_height)
        warn_of_torsion(sheet, member, storeys)
        sheet.assume(f"support.{self.support}")

        if bars:
            loads = screened(sheet, member, bars).loads(sheet)
        calculation = Calculation(sheet, member, loads, bars.taken.effects if bars else None)
        choice = None if member.too_slender else design(calculation.search, counts, in_frame=bool(bars))
        calculation.write_forces(choice)
        if choice:
            cage = calculation.write_section(choice)
            redesign = partial(design, counts=[None] * len(counts), in_frame=bool(bars))
            calculation.write_details(cage, choice.found, redesign, above(), self.storeys)
        return Base(self.id, member, choice.found.layout if choice else None, loads, calculation.every, bars)

    def _length(self, sheet: Sheet, axis: str, own: Value | None, h: Value) -> Term:
        if given := own or self.le:
            return given
        assert self.height is not None
        if self.support == "cantilever":
            return columns.cantilever_length(sheet.scope(axis), self.height)
        return columns.equivalent_length(sheet.scope(axis), self.height, self.clear_height, h)

    def _spans(self, sheet: Sheet, lengths: tuple[Term, Term]) -> tuple[Term, Term]:
        if self.height:
            return self.height, self.height
        sheet.assume("height_from_le")
        return (lengths[0] / 2, lengths[1] / 2) if self.support == "cantilever" else lengths
