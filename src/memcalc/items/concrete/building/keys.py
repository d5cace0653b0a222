"""The keys of `concrete.building`. Those of a member have the names that the member's own type gives them."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, ConfigDict, Field, model_validator

from ....actions import building
from ....actions.building import Layer, OptionalOccupancy, Wall
from ....formula.units import ONE, cm, deg, kN, m, m2, m3
from ....model import Choice, Item, ItemId, Part, Quantity, Rare, Refusal, Unlisted
from ....standards import NBR6118, NBR6123, NBR8681
from ....standards.nbr6122.piles import CAST_IN_PLACE
from ....standards.nbr6123 import dynamics, speed
from ....trace import Sheet, Value
from ....wording import phrase
from ...loads.wind import Hill, Neighbour
from ...shared import concrete_keys as shared
from ...shared.foundations.stress import ALLOWABLE

TOPIC = "items.concrete.building"
MOST_LEVELS = 60
MOST_AXES = 60

Names = Annotated[list[str], BeforeValidator(lambda raw: [raw] if isinstance(raw, str) else raw), Field(min_length=1)]
_Coordinate = Annotated[Value, Quantity(m, "x", "any", usual=(0.1, 300))]
_Axes = Annotated[dict[str, _Coordinate], Field(min_length=2, max_length=MOST_AXES), Unlisted()]
_Count = Annotated[Value | None, Quantity(ONE, "n", whole=True), Rare()]
_Spacing = Annotated[Value | None, Quantity(cm, "s", usual=(4, 40)), Rare()]
_Bar = Annotated[shared.OptionalBarDiameter, Rare()]
_Stirrup = Annotated[shared.OptionalStirrupDiameter, Rare()]


def _as_before() -> Any:
    """The default of a key that only an entry which changes or removes earlier ones may leave out."""
    return Field(default=None)


class _Entry(Part):
    model_config = ConfigDict(title="keys")


class Storey(_Entry):
    """Columns of one height with the floor on top of them."""

    name: str
    height: Annotated[Value, Quantity(m, "h", usual=(0.5, 8))]
    repeat: Annotated[int, Field(ge=1, le=MOST_LEVELS)] = 1


class Placed(Part):
    """An entry with places in the plan, on some storeys or on all."""

    model_config = ConfigDict(title="keys")

    at: Names | None = None
    storeys: Names | None = None


class _Member(Placed):
    omit: Annotated[bool, Rare()] = False


class FootingSizes(_Entry):
    """What one footing may be given."""

    lx: Annotated[Value | None, Quantity(cm, "l_x", usual=(40, 1500)), Rare()] = None
    ly: Annotated[Value | None, Quantity(cm, "l_y", usual=(40, 1500)), Rare()] = None
    h: Annotated[Value | None, Quantity(cm, "h", usual=(15, 300)), Rare()] = None
    bar: _Bar = None
    spacing: _Spacing = None


class Footings(FootingSizes):
    """What all the footings share."""

    allowable: Annotated[Value | None, ALLOWABLE] = None
    log: Annotated[str | None, ItemId(("foundation.spt",))] = None
    phi: Annotated[Value | None, Quantity(deg, "varphi", "not negative", usual=(15, 45))] = None
    water: Annotated[Value | None, Quantity(m, "z_w", "not negative", usual=(0.1, 100)), Rare()] = None
    stub: Annotated[Value | None, Quantity(cm, "h_f", "not negative", usual=(5, 500)), Rare()] = None
    depth: Annotated[Value | None, Quantity(m, "D_f", usual=(0.3, 6))] = None
    concrete: Annotated[str | None, Choice(shared.CLASSES), Rare()] = None


class Piles(_Entry):
    """The one kind of pile under all the caps."""

    log: Annotated[str, ItemId(("foundation.spt",))]
    pile: Annotated[str, Choice(["precast", *CAST_IN_PLACE])]
    diameter: Annotated[Value, Quantity(cm, "D", usual=(15, 250))]
    length: Annotated[Value, Quantity(m, "L", usual=(2, 60))]
    top: Annotated[Value | None, Quantity(m, "z_0", "not negative", usual=(0.1, 15))] = None
    structural: Annotated[Value | None, Quantity(kN, "P_fab", usual=(50, 1e4)), Rare()] = None
    tension: Annotated[Value | None, Quantity(kN, "T_adm", usual=(5, 1e4)), Rare()] = None
    concrete: Annotated[str | None, Choice(shared.CLASSES), Rare()] = None
    tie_beams: bool = False


class CapSizes(_Entry):
    """What one pile cap may be given."""

    piles: _Count = None
    along: Annotated[str | None, Choice(["x", "y"]), Rare()] = None
    h: Annotated[Value | None, Quantity(cm, "h", usual=(25, 500)), Rare()] = None
    bar: _Bar = None


class Columns(_Member):
    """Columns at crossings."""

    hx: Annotated[Value | None, Quantity(cm, "h_x", usual=(10, 300))] = None
    hy: Annotated[Value | None, Quantity(cm, "h_y", usual=(10, 300))] = None
    bar: _Bar = None
    nx: _Count = None
    ny: _Count = None
    stirrup: _Stirrup = None
    stirrup_spacing: _Spacing = None
    footing: Annotated[FootingSizes | None, Rare()] = None
    cap: Annotated[CapSizes | None, Rare()] = None


class _BeamSizes(_Entry):
    bw: Annotated[Value | None, Quantity(cm, "b_w", usual=(10, 200))] = None
    h: Annotated[Value | None, Quantity(cm, "h", usual=(12, 300))] = None
    bar: _Bar = None
    n_bars: _Count = None
    top_bar: _Bar = None
    stirrup: _Stirrup = None
    stirrup_spacing: _Spacing = None


class Beams(_BeamSizes, _Member):
    """Beams along stretches of axes."""


class LandingBeamKeys(_BeamSizes):
    """What the beam under a half landing may be given."""

    g_wall: Annotated[Value | None, Quantity(kN / m, "g_alv", "not negative", usual=(0.05, 30))] = None


class _Floored(Placed):
    h: Annotated[Value | None, Quantity(cm, "h", usual=(5, 60))] = None
    occupancy: OptionalOccupancy = None
    layers: list[Layer] | None = None
    g: Annotated[Value | None, Quantity(kN / m2, "g_ad", "not negative", usual=(0.05, 50))] = None
    q: Annotated[Value | None, Quantity(kN / m2, "q", "not negative", usual=(0.25, 50))] = None


class Stairs(_Member, _Floored):
    """A stair that fills a rectangle of the plan, and climbs to the floor of its storey."""

    towards: Annotated[str, Choice(["right", "left", "top", "bottom"])] = _as_before()
    shape: Annotated[str, Choice(["straight", "U"])] = "straight"
    riser: Annotated[Value, Quantity(cm, "e", usual=(10, 22))] = _as_before()
    going: Annotated[Value, Quantity(cm, "p", usual=(20, 45))] = _as_before()
    landing: Annotated[Value | None, Quantity(m, "l_p", usual=(0.5, 4))] = None
    g_side: Annotated[Value | None, Quantity(kN / m, "G", "not negative", usual=(0.05, 10)), Rare()] = None
    bar: _Bar = None
    landing_beam: Annotated[LandingBeamKeys | None, Rare()] = None


RIB_KEYS = ("lattice", "direction", "topping", "rib", "spacing", "filler_weight", "camber", "n_bars")
"""Any of them makes a slab a lattice slab."""


class Slabs(_Member, _Floored):
    """Slabs over bays."""

    solid: Annotated[bool, Rare()] = False
    lattice: str = ""
    direction: Annotated[str | None, Choice(["x", "y"])] = None
    filler_weight: Annotated[Value | None, Quantity(kN / m2, "g_ench", "not negative", usual=(0.005, 3))] = None
    topping: Annotated[Value | None, Quantity(cm, "h_f", usual=(3, 12)), Rare()] = None
    rib: Annotated[Value | None, Quantity(cm, "b_w", usual=(4, 30)), Rare()] = None
    spacing: Annotated[Value | None, Quantity(cm, "i", usual=(25, 110)), Rare()] = None
    camber: Annotated[Value | None, Quantity(cm, "a_0", "not negative"), Rare()] = None
    n_bars: _Count = None
    g_tip: Annotated[Value | None, Quantity(kN / m, "G", "not negative", usual=(0.05, 30)), Rare()] = None
    q_tip: Annotated[Value | None, Quantity(kN / m, "Q", "not negative", usual=(0.05, 30)), Rare()] = None
    Mq_tip: Annotated[Value | None, Quantity(kN * m / m, "C_q", "not negative", usual=(0.05, 20)), Rare()] = None
    continuous: Annotated[bool, Rare()] = True
    bar: _Bar = None
    top_bar: _Bar = None
    sx: _Spacing = None
    sy: _Spacing = None


class Walls(Wall, _Member):
    """Walls along stretches of axes, on a beam or else on a slab."""

    model_config = ConfigDict(title="Wall")

    thickness: Annotated[Value, Quantity(cm, "e", usual=(4, 60))] = _as_before()
    height: Annotated[Value, Quantity(m, "H", usual=(0.2, 10))] = _as_before()

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if not self.omit:
            for key in ("thickness", "height"):
                if getattr(self, key) is None:
                    raise Refusal("errors:missing_key", key)
            self.refuse_unclear_weight()
        return self


class Loads(Placed):
    """Other loads: per metre along beams, or at crossings."""

    name: str = ""
    g: Annotated[Value | None, Quantity(kN / m, "g", usual=(0.05, 200))] = None
    q: Annotated[Value | None, Quantity(kN / m, "q", usual=(0.05, 200))] = None
    G: Annotated[Value | None, Quantity(kN, "G", usual=(0.1, 5000))] = None
    Q: Annotated[Value | None, Quantity(kN, "Q", usual=(0.1, 5000))] = None

    model_config = ConfigDict(title="Load")

    @model_validator(mode="after")
    def _is_of_one_kind(self) -> Self:
        if bool(self.g or self.q) == bool(self.G or self.Q):
            raise Refusal("line_or_point")
        if not self.at:
            raise Refusal("errors:missing_key", "at")
        return self


class Tank(Part):
    """Water and its tank, in equal shares on some crossings of the last floor of a storey."""

    at: Names
    storey: str = ""
    volume: Annotated[Value, Quantity(m3, "V", usual=(0.2, 300))]
    weight: Annotated[Value | None, Quantity(kN, "G_cx", usual=(0.05, 2000))] = None
    lx: Annotated[Value | None, Quantity(m, "a", usual=(0.5, 20))] = None
    ly: Annotated[Value | None, Quantity(m, "b", usual=(0.5, 20))] = None
    height: Annotated[Value | None, Quantity(m, "h", usual=(0.4, 10))] = None
    Ca: Annotated[Value | None, Quantity(ONE, "C_a", usual=(0.5, 2.2)), Rare()] = None
    exposed: Annotated[bool | None, Rare()] = None

    @model_validator(mode="after")
    def _holds_its_water(self) -> Self:
        missing = [key for key in ("lx", "ly", "height") if not getattr(self, key)]
        if self.lx and self.ly and self.height:
            if self.lx * self.ly * self.height < self.volume:
                raise Refusal(phrase("tank_too_small", volume=self.volume), "volume")
        elif self.lx or self.ly or self.height:
            raise Refusal("tank_sizes_together", missing[0])
        return self


class BuildingWind(Part):
    """The keys of `loads.wind` that the plan does not give."""

    V0: Annotated[Value, Quantity(speed.SPEED, "V_0", usual=speed.MAP_RANGE)]
    terrain: Annotated[str, Choice(speed.TERRAINS, {str(n): name for n, name in enumerate(speed.TERRAINS, 1)})]
    use: Annotated[str, Choice(speed.USES)]
    Ca: Annotated[Value | None, Quantity(ONE, "C_a", usual=(0.5, 2.2))] = None
    Ca_0: Annotated[Value | None, Quantity(ONE, "C_a_0", usual=(0.5, 2.2)), Rare()] = None
    Ca_90: Annotated[Value | None, Quantity(ONE, "C_a_90", usual=(0.5, 2.2)), Rare()] = None
    parapet: Annotated[Value | None, Quantity(m, "h_p", "not negative", usual=(0.1, 6))] = None
    turbulence: Annotated[str | None, Choice(["low", "high"]), Rare()] = None
    hill: Annotated[Hill | None, Rare()] = None
    valley: Annotated[bool, Rare()] = False
    neighbour: Annotated[Neighbour | None, Rare()] = None
    period: Annotated[Value | None, Quantity(dynamics.SECOND, "T_1"), Rare()] = None

    @model_validator(mode="after")
    def _has_one_site(self) -> Self:
        self.at_most_one("hill", "valley")
        return self


class BuildingKeys(Item):
    """The building, and the chapters that it makes of itself, all read these."""

    standards: ClassVar = (NBR6118,)
    load_standards: ClassVar = (NBR8681, NBR6123)
    shared_wording: ClassVar[tuple[str, ...]] = (TOPIC, building.WORDING)
    table_row: ClassVar[Any] = {}

    concrete: shared.ConcreteClass
    exposure: shared.Exposure
    x: _Axes
    y: _Axes
    storeys: Annotated[list[Storey], Field(min_length=1), Unlisted()]
    columns: Annotated[list[Columns], Field(min_length=1), Unlisted()]
    beams: Annotated[list[Beams], Field(min_length=1), Unlisted()]
    slabs: Annotated[list[Slabs], Unlisted()] = []
    walls: Annotated[list[Walls], Unlisted()] = []
    stairs: Annotated[list[Stairs], Unlisted()] = []
    tanks: Annotated[list[Tank], Unlisted()] = []
    loads: Annotated[list[Loads], Unlisted()] = []
    wind: Annotated[BuildingWind | None, Unlisted()] = None
    footings: Annotated[Footings | None, Unlisted()] = None
    piles: Annotated[Piles | None, Unlisted()] = None
    aggregate: shared.Aggregate = "granite"
    reduce_live_load: Annotated[bool, Rare()] = True
    prefix: Annotated[str, Field(pattern=r"^([^\W\d]\w{0,15})?$"), Rare(), Unlisted()] = ""

    def list_axes(self, sheet: Sheet) -> None:
        """Traces them as inputs. The page shows only those that a formula gave."""
        for key in "xy":
            for name, place in getattr(self, key).items():
                building.listed(sheet, f"{key}_{name}".replace("'", "_prime"), place, phrase("axis", name=name))

    def list_geometry(self, sheet: Sheet) -> None:
        """Traces the axes, and likewise the heights."""
        self.list_axes(sheet)
        for number, storey in enumerate(self.storeys, 1):
            building.listed(sheet, f"H_pav_{number}", storey.height)

    @model_validator(mode="after")
    def _has_one_foundation(self) -> Self:
        self.at_most_one("footings", "piles")
        for index, entry in enumerate(self.columns):
            for key, needed in (("footing", "footings"), ("cap", "piles")):
                if getattr(entry, key) and not getattr(self, needed):
                    raise Refusal(phrase("needs_foundation", key=needed), "columns", index, key)
        return self
