"""The groups of keys that describe a frame's bars, supports and generators."""

import re
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, TypeAdapter, ValidationInfo, field_validator, model_validator
from pydantic import PlainValidator as Plain

from ....formula import Term, Var, tan
from ....formula.units import ONE, GPa, cm, cm2, cm4, deg, degC, kN, kNm, m, rad
from ....model import Choice, Part, Quantity, Rare, Refusal, default
from ....model.base import Shorthand
from ....model.refusal import excerpt
from ....standards.nbr6118.materials import CLASSES as CONCRETES
from ....standards.nbr7190.classes import CLASSES as TIMBERS
from ....standards.nbr7190.classes import class_words
from ....standards.nbr14762.materials import GRADES
from ....trace import Value
from ....wording import phrase
from .generators import PATTERNS, Outline, Truss, portal
from .sections import find_profile
from .structure import FREEDOMS, HINGES, SUPPORTS, restraints

MOST_PANELS = 200
_SPRINGS = ("kx", "ky", "kz", "krx", "kry", "krz")


def _is_a_name(text: str) -> str:
    if not re.fullmatch(r"\w{1,40}", text, re.ASCII):
        raise Refusal(phrase("bad_name", found=excerpt(text)))
    return text


def is_derived(value: Value) -> bool:
    """Whether its formula uses another key or another item's result."""
    return any(isinstance(part, Var) for part in value.definition.walk())


Name = Annotated[str, AfterValidator(_is_a_name)]
"""Of a node, a bar or a group. It becomes part of the names of results."""
Point = Annotated[list[Annotated[Value, Quantity(m, "x", "any")]], Field(min_length=2, max_length=3)]
Bases = Annotated[str, Choice(["pin", "fixed"])]
Spring = Annotated[Value | None, Quantity(kN / m, "k")]
TurningSpring = Annotated[Value | None, Quantity(kNm / rad, "k_theta")]
Rise = Annotated[Value | None, Quantity(m, "f", "not negative", usual=(0.05, 30))]
Slope = Annotated[Value | None, Quantity(deg, "theta", "not negative", usual=(1, 60))]


class SectionKeys(Part):
    """What a bar is made of. The item, an entry of `sections` and a bar may each give any of them."""

    profile: Annotated[str | None, Field(examples=["W 310 x 38,7", "TC 88,9 x 4", "Ue 150 x 60 x 20 x 2"])] = None
    grade: Annotated[str | None, Choice(GRADES)] = None
    concrete: Annotated[str | None, Choice(CONCRETES)] = None
    timber: Annotated[str | None, Choice(TIMBERS, words=class_words)] = None
    b: Annotated[Value | None, Quantity(cm, "b", usual=(2, 1000))] = None
    h: Annotated[Value | None, Quantity(cm, "h", usual=(2, 1000))] = None
    D: Annotated[Value | None, Quantity(cm, "D", usual=(0.4, 300)), Rare()] = None
    E: Annotated[Value | None, Quantity(GPa, "E", usual=(1, 250))] = None
    A: Annotated[Value | None, Quantity(cm2, "A", usual=(0.1, 1e6))] = None
    I: Annotated[Value | None, Quantity(cm4, "I", usual=(0.01, 1e11))] = None
    Iy: Annotated[Value | None, Quantity(cm4, "I_y", usual=(0.01, 1e11)), Rare()] = None
    G: Annotated[Value | None, Quantity(GPa, "G", usual=(0.1, 100)), Rare()] = None
    J: Annotated[Value | None, Quantity(cm4, "J"), Rare()] = None
    expansion: Annotated[Value | None, Quantity(degC**-1, "alpha_T", usual=(1e-6, 1e-4)), Rare()] = None

    @field_validator("profile")
    @classmethod
    def _is_known(cls, text: str | None) -> str | None:
        if text is not None:
            find_profile(text)
        return text


class BarSection(SectionKeys):
    """A section, with how the bar is joined and turned."""

    hinges: Annotated[str | None, Choice(HINGES)] = None
    tension_only: Annotated[bool | None, Rare()] = None
    rotation: Annotated[Value | None, Quantity(deg, "beta", "any"), Rare()] = None


class FrameBar(BarSection):
    start: str = Field(alias="from")
    end: str = Field(alias="to")


class FrameSupport(Shorthand):
    plain_key = "type"

    type: Annotated[str | None, Choice(SUPPORTS)] = None
    holds: Annotated[list[Annotated[str, Choice(FREEDOMS)]], Rare()] = []
    kx: Annotated[Spring, Rare()] = None
    ky: Annotated[Spring, Rare()] = None
    kz: Annotated[Spring, Rare()] = None
    krx: Annotated[TurningSpring, Rare()] = None
    kry: Annotated[TurningSpring, Rare()] = None
    krz: Annotated[TurningSpring, Rare()] = None

    @model_validator(mode="after")
    def _holds_something(self) -> Self:
        if not any(self.stiffnesses):
            raise Refusal("empty_support")
        return self

    @property
    def stiffnesses(self) -> list[float]:
        """A spring takes the place of a rigid restraint."""
        rigid = restraints([*SUPPORTS.get(self.type or "", ()), *self.holds])
        return [k.value if (k := getattr(self, key)) else held for key, held in zip(_SPRINGS, rigid, strict=True)]


class _Roofed(Part):
    span: Annotated[Value, Quantity(m, "L", usual=(1, 120))]
    rise: Rise = None
    slope: Slope = None

    @model_validator(mode="after")
    def _has_one_pitch(self) -> Self:
        self.at_most_one("rise", "slope")
        if self.slope and self.slope >= 90 * deg:
            raise Refusal(phrase("too_steep", found=self.slope), "slope")
        return self

    @property
    def ridge(self) -> float:
        """Its height above the eaves, in m."""
        rise: Term | None = self.span / 2 * tan(self.slope) if self.slope else self.rise
        return rise.value if rise else 0.0


class Portal(_Roofed):
    height: Annotated[Value, Quantity(m, "H", usual=(1, 40))]
    bases: Bases = "pin"

    def outline(self) -> Outline:
        return portal(self.span.value, self.height.value, self.ridge, self.bases)


class RoofTruss(_Roofed):
    pattern: Annotated[str, Choice(PATTERNS)]
    panels: Annotated[Value, Quantity(ONE, "n", whole=True)]
    depth: Annotated[Value, Quantity(m, "h_0", "not negative", usual=(0.1, 15))] = default("0 m")
    parallel: Annotated[bool, Rare()] = False
    continuous_chords: Annotated[bool, Rare()] = False
    height: Annotated[Value | None, Quantity(m, "H", usual=(1, 40))] = None
    bases: Annotated[Bases, Rare()] = "fixed"

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        panels, least = self.panels.value, 4 if self.pattern == "warren" and not self.depth.value else 2
        if not self.depth.value and (self.parallel or not self.ridge):
            raise Refusal("flat_truss", "depth")
        if not least <= panels <= MOST_PANELS or (self.ridge and panels % 2):
            raise Refusal(phrase("panel_count", least=least, most=MOST_PANELS), "panels")
        return self

    def outline(self) -> Outline:
        sizes = self.span.value, int(self.panels.value), self.depth.value, self.ridge
        height = self.height.value if self.height else 0.0
        return Truss(self.pattern, *sizes, self.parallel, self.continuous_chords, height, self.bases).outline()


def _flag_or_truss(raw: Any, info: ValidationInfo) -> bool | RoofTruss:
    if isinstance(raw, dict):
        return RoofTruss.model_validate(raw, context=info.context)
    return TypeAdapter(bool).validate_python(raw)


TrussKey = Annotated[bool | RoofTruss, Plain(_flag_or_truss, json_schema_input_type=bool | RoofTruss)]
