"""The keys of `steel.bolts`."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from ....formula import Term
from ....formula.units import ONE, kN, mm
from ....model import Added, Choice, Item, Part, Quantity, Rare, Refusal, Unlisted, default
from ....standards.nbr8800 import bolts
from ....standards.nbr8800.materials import GRADES
from ....trace import Value
from ....wording import phrase
from ...joints import EndForces, Neglected, refuse_unclear_forces
from ...members import Grades, OwnGrade
from ..lapped import ALIGNMENTS, Across, InPlane, OutOfPlane, Pull
from .blocks import Grid

MOST_BOLTS = 400
FIELDS = {"V": "Vy", "H": "Vx", "M": "T", "Nt": "Nt", "M_out": "Mx"}
"""The field of `ForceSet` of each key."""
Shear = Annotated[Value | None, Quantity(kN, "V_Sd", "any")]


class GroupForces(Part):
    name: str = ""
    V: Shear = None
    H: Across = None
    M: InPlane = None
    Nt: Pull = None
    M_out: OutOfPlane = None


class Keys(Item):
    bolt: Annotated[Value, Quantity(mm, "d_b", usual=(10, 50))]
    bolt_grade: Annotated[str, Choice(bolts.BOLT_GRADES)]
    count: Annotated[Value, Quantity(ONE, "n", whole=True)]
    lines: Annotated[Value, Quantity(ONE, "n_l", whole=True)] = default("1")
    planes: Annotated[Value, Quantity(ONE, "n_s", whole=True, usual=(1, 4))] = default("1")
    threads_excluded: Annotated[bool, Rare()] = False
    pitch: Annotated[Value | None, Quantity(mm, "s", usual=(20, 400))] = None
    gauge: Annotated[Value | None, Quantity(mm, "g", usual=(20, 400))] = None
    edge: Annotated[Value, Quantity(mm, "e_1", usual=(12, 200))]
    side: Annotated[Value | None, Quantity(mm, "e_2", usual=(12, 200))] = None
    sheared_edges: Annotated[bool, Rare()] = True
    plate: Annotated[bool | None, Added()] = None
    grade: Annotated[str | OwnGrade | None, Grades(GRADES)] = None
    t: Annotated[Value, Quantity(mm, "t", usual=(2, 100))]
    V: Shear = None
    Nt: Pull = None
    eccentricity: Annotated[Value | None, Quantity(mm, "e", "not negative", usual=(5, 3000)), Added()] = None
    H: Annotated[Across, Added(), Rare()] = None
    M: Annotated[InPlane, Added(), Rare()] = None
    standoff: Annotated[Value | None, Quantity(mm, "e_z", "not negative", usual=(5, 3000)), Added(), Rare()] = None
    M_out: Annotated[OutOfPlane, Added(), Rare()] = None
    combinations: Annotated[list[GroupForces] | None, Field(min_length=1), Unlisted(), Added()] = None
    forces: Annotated[EndForces | None, Added()] = None
    along: Annotated[str, Choice(ALIGNMENTS), Rare(), Added()] = "bar"
    neglect: Annotated[Neglected, Added()] = []

    @property
    def rows(self) -> int:
        """How many bolts stand one behind another, along the shear."""
        return round(self.count.value / self.lines.value)

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if not (self.V or self.Nt or self.H or self.M or self.M_out or self.combinations or self.forces):
            raise Refusal("no_forces")
        refuse_unclear_forces(self, FIELDS)
        if not (self.grade or self.forces):
            raise Refusal("errors:missing_key", "grade")
        if self.count > MOST_BOLTS:
            raise Refusal(phrase("too_many", most=MOST_BOLTS), "count")
        if round(self.count.value) % round(self.lines.value):
            raise Refusal(phrase("uneven_lines", count=self.count, lines=self.lines), "lines")
        for key, needed in (("pitch", self.rows > 1), ("gauge", self.lines > 1)):
            if needed and not getattr(self, key):
                raise Refusal("errors:missing_key", key)
        is_pried = self.standoff or self.M_out or any(each.M_out for each in self.combinations or ())
        if is_pried and self.planes > 1:
            raise Refusal("one_plane", "planes")
        if (self.plate or is_pried) and not self.side:
            raise Refusal("errors:missing_key", "side")
        if self.threads_excluded and self.bolt_grade in bolts.COMMON_BOLTS:
            raise Refusal("common_bolt", "threads_excluded")
        return self

    def spacings(self) -> dict[str, Value]:
        used = (("pitch", self.pitch, self.rows > 1), ("gauge", self.gauge, self.lines.value > 1))
        return {key: value for key, value, counts in used if value and counts}

    def edges(self) -> dict[str, Value]:
        return {"edge": self.edge} | ({"side": self.side} if self.side else {})

    @property
    def grid(self) -> Grid:
        spacings = self.spacings()
        return Grid(
            self.rows, round(self.lines.value), spacings.get("pitch"), spacings.get("gauge"), self.edge, self.side
        )

    @property
    def is_bracket(self) -> bool:
        """The shear along the lines cuts across the plate, and does not pull it."""
        has_arm = any(arm and arm.value for arm in (self.eccentricity, self.standoff))
        return has_arm or bool(self.forces and self.along == "depth")

    @property
    def width(self) -> Term:
        """Of a plate that ends at `side` beyond each outer line."""
        assert self.side
        gauge = self.spacings().get("gauge")
        return 2 * self.side + (self.lines - 1) * gauge if gauge else 2 * self.side

    @property
    def is_plate(self) -> bool:
        """One line of bolts often lies in an angle or a web, which is wider than its `side` tells."""
        return (
            self.side is not None
            and not self.is_bracket
            and (self.lines.value > 1 if self.plate is None else self.plate)
        )
