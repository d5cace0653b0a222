"""The keys of `concrete.slab`."""

from typing import Annotated, Self

from pydantic import ConfigDict, model_validator

from ....actions.building import Layer, OptionalOccupancy, Partition
from ....formula.units import ONE, cm, kN, kNm, m, m2, mm
from ....model import Added, Choice, Item, Part, Quantity, Rare, Refusal, default
from ....trace import Value
from ....wording import phrase
from .. import concrete_keys as keys
from ..fire import FireTime
from .plan import SIDES

Edge = Annotated[str, Choice(["pin", "fixed", "free"])]


class Edges(Part):
    left: Edge
    right: Edge
    bottom: Edge
    top: Edge

    @model_validator(mode="after")
    def _hold_the_slab(self) -> Self:
        pairs = [{getattr(self, side) for side in sides} for sides in SIDES.values()]
        if not any("fixed" in pair or pair == {"pin"} for pair in pairs):
            raise Refusal("not_held")
        return self


class EdgeWidths(Part):
    left: Annotated[Value | None, Quantity(cm, "t_esq", usual=(9, 150))] = None
    right: Annotated[Value | None, Quantity(cm, "t_dir", usual=(9, 150))] = None
    bottom: Annotated[Value | None, Quantity(cm, "t_inf", usual=(9, 150))] = None
    top: Annotated[Value | None, Quantity(cm, "t_sup", usual=(9, 150))] = None


class SlabWall(Partition):
    """A placed wall starts at `x` and `y`, from the axes of the left and the bottom edge, and runs `along` an axis.

    On a cantilever, `at` may instead give the distance from the axis of the support to the middle of the wall.
    """

    model_config = ConfigDict(title="Wall")

    at: Annotated[Value | None, Quantity(m, "a", usual=(0.1, 5)), Rare(), Added()] = None
    x: Annotated[Value | None, Quantity(m, "x", "not negative"), Added()] = None
    y: Annotated[Value | None, Quantity(m, "y", "not negative"), Added()] = None
    along: Annotated[str | None, Choice(list(SIDES)), Added()] = None

    @model_validator(mode="after")
    def _has_one_place(self) -> Self:
        missing = [key for key in ("x", "y", "along") if getattr(self, key) is None]
        if 0 < len(missing) < len(("x", "y", "along")):
            raise Refusal("half_a_place", missing[0])
        self.at_most_one("at", "x")
        return self


class PointLoad(Part):
    """A downward force on a square of side `size`, centred at `x` and `y`, measured as those of a wall."""

    name: str = ""
    action: Annotated[str, Choice(["permanent", "variable"])]
    P: Annotated[Value, Quantity(kN, "P", usual=(0.2, 300))]
    x: Annotated[Value, Quantity(m, "x", "not negative")]
    y: Annotated[Value, Quantity(m, "y", "not negative")]
    size: Annotated[Value, Quantity(cm, "c", usual=(2, 300))] = default("10 cm")


class SlabKeys(Item):
    concrete: keys.ConcreteClass
    steel: keys.SteelGrade = "CA-50"
    aggregate: keys.Aggregate = "granite"
    exposure: keys.Exposure
    occupancy: OptionalOccupancy = None
    lx: Annotated[Value | None, Quantity(m, "l_x", usual=(0.3, 30))] = None
    ly: Annotated[Value | None, Quantity(m, "l_y", usual=(0.3, 30))] = None
    clear_lx: Annotated[Value | None, Quantity(m, "l_0_x", usual=(0.3, 30)), Rare()] = None
    clear_ly: Annotated[Value | None, Quantity(m, "l_0_y", usual=(0.3, 30)), Rare()] = None
    h: Annotated[Value, Quantity(cm, "h", usual=(5, 60))]
    edges: Edges
    support_width: Annotated[Value | None, Quantity(cm, "t", usual=(9, 150))] = None
    edge_widths: Annotated[EdgeWidths | None, Rare()] = None
    layers: list[Layer] = []
    walls: list[SlabWall] = []
    point_loads: Annotated[list[PointLoad], Rare(), Added()] = []
    g: Annotated[Value | None, Quantity(kN / m2, "g_ad", "not negative", usual=(0.05, 50))] = None
    q: Annotated[Value | None, Quantity(kN / m2, "q", "not negative", usual=(0.25, 50))] = None
    g_tip: Annotated[Value | None, Quantity(kN / m, "G", "not negative", usual=(0.05, 30)), Rare()] = None
    q_tip: Annotated[Value | None, Quantity(kN / m, "Q", "not negative", usual=(0.05, 30)), Rare()] = None
    Mq_tip: Annotated[Value | None, Quantity(kNm / m, "C_q", "not negative", usual=(0.05, 20)), Rare()] = None
    alternate: Annotated[bool, Rare(), Added()] = False
    heavy_vehicles: Annotated[bool, Rare()] = False
    beam_strip: Annotated[bool, Rare()] = False
    poisson: Annotated[Value, Quantity(ONE, "nu", "not negative", usual=(0.1, 0.25)), Rare()] = default("0.2")
    cover: keys.Cover = None
    fire: FireTime = None
    top_cover: Annotated[Value | None, Quantity(mm, "c_sup", usual=(15, 100)), Rare()] = None
    strict_control: keys.StrictControl = False
    aggregate_size: keys.AggregateSize = default("19 mm")
    bar: keys.OptionalBarDiameter = None
    top_bar: Annotated[Value | None, Quantity(mm, "phi_sup"), keys.COMMERCIAL, Rare()] = None
    sx: Annotated[Value | None, Quantity(cm, "s_x", usual=(4, 40)), Rare()] = None
    sy: Annotated[Value | None, Quantity(cm, "s_y", usual=(4, 40)), Rare()] = None
    sx_neg: Annotated[Value | None, Quantity(cm, "s_x_prime", usual=(4, 40)), Rare()] = None
    sy_neg: Annotated[Value | None, Quantity(cm, "s_y_prime", usual=(4, 40)), Rare()] = None

    @model_validator(mode="after")
    def _has_spans(self) -> Self:
        for axis, sides in SIDES.items():
            effective, clear = f"l{axis}", f"clear_l{axis}"
            self.at_most_one(effective, clear)
            if not (getattr(self, effective) or getattr(self, clear)):
                raise Refusal(phrase("no_span", effective=effective, clear=clear), effective)
            held = [side for side in sides if getattr(self.edges, side) != "free"]
            if getattr(self, clear) and not all(map(self.width, held)):
                raise Refusal("clear_needs_widths", clear)
        return self

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.q is None and self.occupancy is None:
            raise Refusal("no_live_load", "q")
        if self.poisson >= 0.5:
            raise Refusal(phrase("poisson_range", found=self.poisson), "poisson")
        for key in ("g_tip", "q_tip", "Mq_tip"):
            if getattr(self, key) and list(dict(self.edges).values()).count("free") != 3:
                raise Refusal("tip_needs_cantilever", key)
        return self

    def width(self, side: str) -> Value | None:
        return getattr(self.edge_widths, side, None) or self.support_width
