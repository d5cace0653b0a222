"""The keys of `steel.member`."""

from collections.abc import Mapping
from functools import cached_property
from typing import Annotated, Any, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from ....formula.units import ONE, cm, cm2, kN, kNm, mm
from ....model import Added, Choice, Item, Part, Quantity, Rare, Refusal, Surroundings, Unlisted
from ....model.refusal import fold
from ....trace import Sheet, Value
from ....wording import phrase, verbatim
from ...members import Combination, GradeKey, Lengths, SteelBar, analysis_named
from ..catalogue import DERIVED, FAMILIES, PAIRS, family_of, find, searched_family

Torque = Annotated[Value | None, Quantity(kNm, "T_Sd", "any"), Rare()]
I_SHAPES = ("W", "HP", "I", "PS", "PSM")
T_SHAPES = ("2L", "TW", "T")
_WIDEST_GAP = 32 * mm
"""Spacers are as thick as a gusset. Profiles that are farther apart make a battened member."""


class SteelCombination(Combination):
    T: Torque = None


class Diagonal(Part):
    s: Annotated[Value, Quantity(mm, "s", usual=(10, 300))]
    g: Annotated[Value, Quantity(mm, "g", usual=(10, 300))]


class Holes(Part):
    count: Annotated[Value, Quantity(ONE, "n_f", whole=True)]
    bolt: Annotated[Value | None, Quantity(mm, "d_b", usual=(6, 50))] = None
    diameter: Annotated[Value | None, Quantity(mm, "d_h", usual=(4, 60)), Rare()] = None
    through: Annotated[str | None, Choice(["web", "flange", "flanges", "leg", "wall"])] = None
    in_flanges: Annotated[Value | None, Quantity(ONE, "n_m", whole=True), Rare()] = None
    staggers: Annotated[list[Diagonal], Rare()] = []
    drilled: Annotated[bool, Rare()] = False

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        self.at_most_one("bolt", "diameter")
        if not (self.bolt or self.diameter):
            raise Refusal("no_hole_size")
        if len(self.staggers) >= self.count.value:
            raise Refusal("too_many_diagonals", "staggers")
        if self.in_flanges and self.through != "web":
            raise Refusal("flanges_twice", "in_flanges")
        return self


class Connection(Part):
    lc: Annotated[Value | None, Quantity(mm, "l_c", usual=(20, 2000))] = None
    ec: Annotated[Value | None, Quantity(mm, "e_c", usual=(1, 300))] = None
    Ac: Annotated[Value | None, Quantity(cm2, "A_c")] = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if not self.lc and (self.ec or not self.Ac):
            raise Refusal("errors:missing_key", "lc")
        return self


class SpacerKeys(Part):
    count: Annotated[Value | None, Quantity(ONE, "n_e", "not negative", whole=True)] = None
    spacing: Annotated[Value | None, Quantity(cm, "l_e", usual=(10, 600))] = None
    snug_bolts: bool = False

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        self.at_most_one("count", "spacing")
        return self


class Plates(Part):
    b: Annotated[Value, Quantity(mm, "b_s", usual=(25, 400))]
    t: Annotated[Value, Quantity(mm, "t_s", usual=(3, 50))]


class Bearing(Part):
    F: Annotated[Value | None, Quantity(kN, "F_Sd", "any")] = None
    length: Annotated[Value, Quantity(mm, "l_n", "not negative", usual=(5, 600))]
    at_end: bool = False
    from_end: Annotated[Value | None, Quantity(mm, "a_F", "not negative"), Rare()] = None
    both_flanges: Annotated[bool, Rare()] = False
    braced: Annotated[bool, Rare()] = False
    flange_held: Annotated[bool, Rare()] = False
    flange: Annotated[str | None, Choice(["top", "bottom"]), Rare()] = None
    stiffeners: Plates | None = None

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        self.at_most_one(*(key for key in ("at_end", "from_end") if getattr(self, key)))
        if self.F is None and (key := next((key for key in ("at_end", "from_end") if getattr(self, key)), "")):
            raise Refusal("reactions_have_places", key)
        return self


class _LopsidedLengths(Lengths):
    """Of a section that resists the two senses of Mx differently, even if its flanges are held alike."""

    @property
    def flanges_differ(self) -> bool:
        return True


def _analysed_family(raw: Mapping[str, Any], project: Surroundings) -> str:
    """That of the profiles which the bars of `forces: {from: …}` were analysed with. Empty unless they share one
    of the catalogue."""
    taken = source.take(Sheet(), project) if (source := analysis_named(raw, project)) else None
    names = {bar.analysed.profile for bar in taken.bars} if taken else set()
    try:
        families = {find(name).family if name else "" for name in names}
    except Refusal:
        return ""
    return families.pop() if len(families) == 1 and families <= {*FAMILIES, *DERIVED} else ""


class _Profile(Item):
    profile: Annotated[str, Field(examples=["W 360 x 32,9", "lightest W", "TC 88,9 x 4"]), Unlisted()]
    max_depth: Annotated[Value | None, Quantity(mm, "d_max", usual=(12, 1000)), Rare()] = None
    gap: Annotated[Value | None, Quantity(mm, "s", "not negative", usual=(3, 32)), Added()] = None
    flange: Annotated[str | None, Choice(["top", "bottom"]), Rare(), Added()] = None
    grade: GradeKey

    @field_validator("profile")
    @classmethod
    def _is_known(cls, text: str, info: ValidationInfo) -> str:
        if fold(text) == "lightest" and info.context is not None:
            text = f"{text} {_analysed_family(info.context.raw, info.context)}".strip()
        family = searched_family(text)
        return f"lightest {family}" if family else find(text).name

    def list_data(self, sheet: Sheet, prefix: str = "") -> None:
        family = searched_family(self.profile)
        sheet.choice("profile", "keys.profile", phrase("lightest", family=family) if family else verbatim(self.profile))
        super().list_data(sheet, prefix)


class Keys(SteelBar, _Profile):
    combinations: Annotated[list[SteelCombination] | None, Field(min_length=1), Unlisted()] = None  # type: ignore[assignment]
    T: Torque = None
    holes: Annotated[Holes | None, Rare()] = None
    Ct: Annotated[Value | None, Quantity(ONE, "C_t", usual=(0.6, 1)), Rare()] = None
    connection: Annotated[Connection | None, Rare()] = None
    threaded: Annotated[bool, Rare()] = False
    angle_load: Annotated[str, Choice(["plane truss", "space truss", "concentric"]), Rare()] = "plane truss"
    stiffeners: Annotated[Value | None, Quantity(cm, "a", usual=(10, 1000)), Rare()] = None
    stiffener_plates: Annotated[Plates | None, Rare(), Added()] = None
    spacers: Annotated[SpacerKeys | None, Rare(), Added()] = None
    bearing: Annotated[Bearing | None, Rare(), Added()] = None
    bearings: Annotated[list[Bearing], Rare(), Added(), Unlisted()] = []
    elastic_stresses: Annotated[bool, Rare()] = False
    exceptional: Annotated[bool, Rare()] = False

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        self.at_most_one("Ct", "connection")
        if self.Ct and self.Ct > 1:
            raise Refusal(phrase("Ct_above_one", found=self.Ct), "Ct")
        family = self.family
        if self.threaded and family != "BR":
            raise Refusal("only_rods_are_threaded", "threaded")
        if family == "BR" and (key := "holes" if self.holes else "connection" if self.connection else ""):
            raise Refusal("not_for_rods", key)
        if self.holes and family in (*I_SHAPES, "U", "2U", "TW", "T"):
            if self.holes.through not in ("web", "flange", "flanges"):
                raise Refusal("web_or_flange", "holes", "through")
        elif self.holes and self.holes.in_flanges:
            raise Refusal("has_no_flanges", "holes", "in_flanges")
        return self

    @model_validator(mode="after")
    def _suits_the_shape(self) -> Self:
        shapes: dict[str, tuple[str, ...]] = {"gap": PAIRS, "spacers": PAIRS, "flange": T_SHAPES}
        shapes |= dict.fromkeys(("bearing", "bearings", "stiffener_plates"), I_SHAPES)
        for key, families in shapes.items():
            if getattr(self, key) and self.family not in families:
                raise Refusal(phrase("only_for", names=list(families)), key)
        if self.gap and self.gap > _WIDEST_GAP:
            raise Refusal(phrase("gap_too_wide", found=self.gap, most=_WIDEST_GAP), "gap")
        if self.family in PAIRS and self.holes and self.holes.count.value % 2:
            raise Refusal("holes_of_both", "holes", "count")
        if self.stiffener_plates and not self.stiffeners:
            raise Refusal("errors:missing_key", "stiffeners")
        if self.bearing and self.bearing.F is None and not (self.beam or self.is_analysed):
            raise Refusal("bearing_needs_F", "bearing", "F")
        for index, bearing in enumerate(self.bearings):
            if bearing.F is None:
                raise Refusal("errors:missing_key", "bearings", index, "F")
        return self

    @cached_property
    def family(self) -> str:
        return family_of(self.profile)

    @property
    def finds_Cb(self) -> bool:
        return super().finds_Cb and self.family not in (*T_SHAPES, "L")

    @property
    def is_either_way_up(self) -> bool:
        """Whether it is a T shape of an analysis or of a table, and nothing says on which side its flange lies."""
        return self.family in T_SHAPES and self.forces is not None and self.flange is None

    def given_lengths(self) -> Lengths:
        given = super().given_lengths()
        if self.family not in (*T_SHAPES, "PSM") or self.is_either_way_up:
            return given
        return _LopsidedLengths(given.length, given.KLx, given.KLy, given.KLz, given.Lb, given.Lb_bottom)
