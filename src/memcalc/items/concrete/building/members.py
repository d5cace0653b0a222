"""The members of a building as they lie in its plan. Numbers are in SI units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from .grid import Box, Crossing, Grid, Segment
from .keys import RIB_KEYS, Stairs, Storey
from .placing import Spec


@dataclass(eq=False)
class Beam:
    """An unbroken run of one section along an axis, from left to right or upwards."""

    segments: list[Segment]
    spec: Spec
    id: str = ""

    @property
    def along(self) -> int:
        return self.segments[0].along

    @property
    def crossings(self) -> list[Crossing]:
        return [self.segments[0].start, *(segment.end for segment in self.segments)]

    @property
    def box(self) -> Box:
        return Box(self.segments[0].start, self.segments[-1].end)


@dataclass(eq=False)
class Slab:
    """The bays that beams enclose. `edges` gives each side as `pin`, `fixed` or `free`."""

    box: Box
    spec: Spec
    edges: dict[str, str]
    id: str = ""
    ribs_along: int = 0
    """Those of a lattice slab: x (0) or y (1)."""
    walls: list[tuple[int, Segment]] = field(default_factory=list)
    """Those that stand on it, each with its entry."""

    @property
    def supported(self) -> list[str]:
        return [side for side, edge in self.edges.items() if edge != "free"]

    @property
    def is_cantilever(self) -> bool:
        """Whether it has no two opposite supports."""
        return not any({*pair} <= {*self.supported} for pair in (("left", "right"), ("bottom", "top")))

    @property
    def is_ribbed(self) -> bool:
        return not self.spec.values.get("solid") and any(key in self.spec.values for key in RIB_KEYS)

    @property
    def is_continuous(self) -> bool:
        """Whether its top bars may cross to a neighbour."""
        return bool(self.spec.values.get("continuous", True)) and not self.is_ribbed


@dataclass(eq=False)
class Stair:
    """The rectangle that a stair fills."""

    box: Box
    spec: Spec
    id: str = ""

    @cached_property
    def entry(self) -> Stairs:
        """Its keys, from all the entries that have a say in it."""
        return Stairs.model_construct(**self.spec.values)

    @property
    def along(self) -> int:
        return int(self.entry.towards in ("top", "bottom"))

    @property
    def turns(self) -> bool:
        return self.entry.shape == "U"


@dataclass(eq=False)
class LandingBeam(Beam):
    """From column to column at half the height of a storey, under the half landings of some `stairs`."""

    stairs: list[Stair] = field(default_factory=list)


class Bearing(NamedTuple):
    """An `end` of a stair, as its results name it, and the `side` of its rectangle whose beam takes it."""

    stair: Stair
    end: str
    side: str

    @property
    def segments(self) -> list[Segment]:
        at_landing = self.end.startswith("landing")
        return [each._replace(at_landing=at_landing) for each in self.stair.box.side(self.side)]


class Joint(NamedTuple):
    """Where two slabs are continuous. The `first` is to the left or below."""

    first: Slab
    second: Slab
    segments: list[Segment]

    @property
    def id(self) -> str:
        return f"{self.first.id}_{self.second.id}"


@dataclass(eq=False)
class Floor:
    """A storey: its columns and the floor that they carry. `levels` number its repeats, from 1 at the lowest floor."""

    number: int
    storey: Storey
    levels: range
    columns: Mapping[Crossing, Spec]
    beams: Sequence[Beam]
    slabs: Sequence[Slab] = ()
    joints: Sequence[Joint] = ()
    stairs: Sequence[Stair] = ()
    landings: Sequence[LandingBeam] = ()
    bearings: list[Bearing] = field(default_factory=list)
    walls: dict[Segment, int] = field(default_factory=dict)
    """Those on beams, each with its entry."""
    line_loads: list[tuple[int, Segment]] = field(default_factory=list)
    point_loads: list[tuple[int, Crossing]] = field(default_factory=list)
    tanks: list[tuple[int, list[Crossing]]] = field(default_factory=list)
    nodes: set[Crossing] = field(default_factory=set)
    """Where its beams are cut into bars."""

    @property
    def slab_ids(self) -> list[str]:
        """Those of its slabs, and then those of their shared edges."""
        return [slab.id for slab in self.slabs] + [joint.id for joint in self.joints]

    @property
    def panels(self) -> list[Slab | Stair]:
        return [*self.slabs, *self.stairs]

    @property
    def members(self) -> list[Beam | Slab | Stair]:
        return [*self.beams, *self.panels]

    @property
    def all_beams(self) -> list[Beam]:
        """Those of the floor, and then those of the half landings below it."""
        return [*self.beams, *self.landings]

    @cached_property
    def beam_on(self) -> dict[Segment, Beam]:
        return {segment: beam for beam in self.beams for segment in beam.segments}

    @cached_property
    def beams_at(self) -> dict[Crossing, list[Beam]]:
        found: dict[Crossing, list[Beam]] = {}
        for beam in self.beams:
            for crossing in beam.crossings:
                found.setdefault(crossing, []).append(beam)
        return found

    @cached_property
    def slab_on(self) -> dict[Crossing, Slab]:
        """By bay."""
        return {bay: slab for slab in self.slabs for bay in slab.box.bays}

    def pieces(self, beam: Beam) -> list[Box]:
        """The bars of a beam."""
        cuts = self.columns if isinstance(beam, LandingBeam) else self.nodes
        return [Box(*ends) for ends in pairwise(each for each in beam.crossings if each in cuts)]


@dataclass(eq=False)
class Lift:
    """The storeys of a column that share one design. `name` is that of the whole column, such as P1."""

    id: str
    name: str
    crossing: Crossing
    floor: Floor
    levels: range
    below: "Lift | None"

    @property
    def spec(self) -> Spec:
        return self.floor.columns[self.crossing]


@dataclass(eq=False)
class Layout:
    """A whole building. `heights` are those of the ground and of each level above it."""

    grid: Grid
    floors: Sequence[Floor]
    lifts: Sequence[Lift]
    heights: Sequence[float]
    column_numbers: Mapping[Crossing, int]

    @property
    def bases(self) -> list[Lift]:
        """The lifts that stand on the ground."""
        return [lift for lift in self.lifts if lift.levels[0] == 1]
