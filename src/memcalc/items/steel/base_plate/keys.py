"""The keys of `steel.base_plate`."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from ....actions.taking import SupportForces
from ....formula import Term
from ....formula.units import ONE, mm
from ....model import Choice, Item, Quantity, Rare, Refusal, Unlisted, default
from ....standards.nbr6118.materials import CLASSES
from ....standards.nbr8800.anchors import ROD_COUNTS, ROD_DIAMETERS, ROD_GRADE
from ....standards.nbr8800.materials import GRADES
from ....standards.nbr8800.welds import ELECTRODES
from ....trace import Value
from ....wording import phrase
from ...joints import Neglected, refuse_unclear_forces, rounded_up
from ...members import Combination, GradeKey, Grades, OwnGrade
from ...members.keys import Compression, MomentX, ShearX, ShearY, Tension
from ..plated import ProfileKey

FORCE_KEYS = ("Nc", "Nt", "Mx", "Vx", "Vy")
DEVICES = ("friction", "washers", "key")
"""What may take the shear, from the simplest."""
_INSIDE_COUNTS = (2, 4)


class Keys(Item):
    profile: ProfileKey = None
    grade: Annotated[str | OwnGrade | None, Grades(GRADES)] = None
    plate_grade: Annotated[str | OwnGrade | None, Grades(GRADES), Rare()] = None
    concrete: Annotated[str, Choice(CLASSES)]
    area_ratio: Annotated[Value, Quantity(ONE, "r_A")] = default("1")
    lx: Annotated[Value | None, Quantity(mm, "l_x", usual=(100, 2500))] = None
    ly: Annotated[Value | None, Quantity(mm, "l_y", usual=(100, 2500))] = None
    t: Annotated[Value | None, Quantity(mm, "t_p", usual=(6, 150))] = None
    layout: Annotated[str | None, Choice(["outside", "inside"])] = None
    rods: Annotated[Value | None, Quantity(ONE, "n_b", whole=True)] = None
    rod: Annotated[Value | None, Quantity(mm, "d_b", usual=(12, 51))] = None
    rod_grade: GradeKey = ROD_GRADE
    edge: Annotated[Value | None, Quantity(mm, "a_1", usual=(20, 200))] = None
    pitch: Annotated[Value | None, Quantity(mm, "a_2", usual=(40, 1500)), Rare()] = None
    embedment: Annotated[Value | None, Quantity(mm, "h_ef", usual=(150, 2000)), Rare()] = None
    shear: Annotated[str | None, Choice(DEVICES)] = None
    key_width: Annotated[Value | None, Quantity(mm, "b_h", usual=(50, 1000)), Rare()] = None
    key_depth: Annotated[Value | None, Quantity(mm, "b_v", usual=(50, 600)), Rare()] = None
    key_t: Annotated[Value | None, Quantity(mm, "t_v", usual=(6, 100)), Rare()] = None
    electrode: Annotated[str, Choice(ELECTRODES)] = "E70"
    leg: Annotated[Value | None, Quantity(mm, "d_w", usual=(3, 25))] = None
    Nc: Compression = None
    Nt: Tension = None
    Mx: MomentX = None
    Vx: ShearX = None
    Vy: ShearY = None
    combinations: Annotated[list[Combination] | None, Field(min_length=1), Unlisted()] = None
    forces: SupportForces | None = None
    neglect: Neglected = []

    @property
    def has_key(self) -> bool:
        return self.shear == "key" or bool(self.key_width or self.key_depth or self.key_t)

    def layout_for(self, d: Term) -> str:
        """Unless it is given, the rods go between the flanges only where `lx` leaves them no room outside.

        In a base typed with no moment and no `edge`, that room includes their clearance from the flanges.
        """
        least = 2 * (self.rod or min(ROD_DIAMETERS) * mm)
        is_short = bool(self.lx and self.lx - 2 * (self.edge or least) <= d)
        is_pinned = not (self.forces or self.Mx or any(each.Mx for each in self.combinations or ()))
        if self.lx and is_pinned and not self.edge:
            is_short = bool(self.lx < d + 4 * rounded_up(least.to(mm), 5))
        fits_inside = not self.rods or self.rods.value in _INSIDE_COUNTS
        return self.layout or ("inside" if is_short and fits_inside else "outside")

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        refuse_unclear_forces(self, FORCE_KEYS)
        if self.area_ratio < 1:
            raise Refusal("small_block", "area_ratio")
        counts = _INSIDE_COUNTS if self.layout == "inside" else (2, *ROD_COUNTS)
        if self.rods and self.rods.value not in counts:
            raise Refusal(phrase("rod_counts", counts=list(map(str, counts))), "rods")
        if self.has_key and self.shear not in (None, "key"):
            raise Refusal("key_not_used", "shear")
        return self
