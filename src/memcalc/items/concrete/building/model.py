"""The space frame of a building: bars on the axes, fixed bases, and floors that are rigid where they have slabs."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product

import numpy as np

from ....actions.building import listed
from ....trace import Sheet
from ...analysis import frame
from .bracing import touching
from .grid import Crossing, Grid, Segment
from .keys import BuildingKeys
from .members import Beam, Floor, LandingBeam, Layout, Lift
from .placing import Spec


def beam_bars(floor: Floor, beam: Beam, level: int) -> list[str]:
    """The names of a beam's bars at a level, such as `V101a/2`."""
    count = len(floor.pieces(beam))
    return [f"{beam.id}.{number}/{level}" for number in range(1, count + 1)]


def column_bar(column: str, level: int) -> str:
    """The name of the bar under a level, such as `P1/2`."""
    return f"{column}/{level}"


def column_halves(bar: str) -> list[str]:
    """The two bars that stand for a storey of a column where a landing beam meets it, such as `P1.1/2`."""
    return [bar.replace("/", f".{half}/") for half in (1, 2)]


def lowest_bar(structure: frame.Structure, bar: str) -> int:
    """The position of a storey of a column among the frame's bars, or that of its lower half."""
    return structure.bar_index[bar if bar in structure.bar_index else column_halves(bar)[0]]


@dataclass(frozen=True, eq=False)
class _Structure(frame.Structure):
    """`planted` lists the nodes of each column that stands on a beam, from its foot up."""

    landing_bars: Collection[int] = ()
    planted: Sequence[Sequence[int]] = ()

    @cached_property
    def column_lines(self) -> list[list[int]]:
        """A half landing makes no storey. A planted column that rises above the rest continues the nearest line."""
        others = [member for index, member in enumerate(self.members) if index not in self.landing_bars]
        lines = frame.Structure(self.nodes, self.points, others, self.supports, self.floors).column_lines
        z = self.heights
        for foot, *above in sorted(self.planted, key=lambda nodes: z[nodes[0]]):
            reaching = [line for line in lines if z[line[-1]] >= z[foot]]
            if reaching and z[above[-1]] >= max(z[line[-1]] for line in lines):
                nearest = min(reaching, key=lambda line: np.hypot(*(self.points[line[0]] - self.points[foot])[:2]))
                lines.append([*(node for node in nearest if z[node] < z[foot]), foot, *above])
        return lines


@dataclass(frozen=True)
class Model:
    """`nodes` gives the position of each crossing at each level. `on_bar` gives, for each segment at each level, its
    bar and how far along it the segment starts, in m."""

    structure: frame.Structure
    nodes: dict[tuple[Crossing, int], int]
    on_bar: dict[tuple[Segment, int], tuple[int, float]]


class _Sections:
    """Each size once."""

    def __init__(self, sheet: Sheet, keys: BuildingKeys) -> None:
        self._sheet, self._concrete = sheet, frame.concrete(sheet, keys.concrete, keys.aggregate)
        self._found: dict[tuple[float, float], frame.CrossSection] = {}

    def of(self, spec: Spec, width: str, depth: str) -> frame.CrossSection:
        size = spec.size(width), spec.size(depth)
        if size not in self._found:
            view = self._sheet.scope(str(len(self._found) + 1))
            b, h = listed(view, "b", spec.values[width]), listed(view, "h", spec.values[depth])
            self._found[size] = frame.cross_section(view, frame.rectangle(view, b, h), self._concrete, twists=True)
        return self._found[size]


def model_of(sheet: Sheet, keys: BuildingKeys, layout: Layout) -> Model:
    """A column's depth lies along x. A support has the name of its column."""
    grid, sections = layout.grid, _Sections(sheet, keys)
    places = [(lift.crossing, 0) for lift in layout.bases]
    places += [(each, level) for floor in layout.floors for level in floor.levels for each in sorted(floor.nodes)]
    nodes = {place: index for index, place in enumerate(places)}
    names = [lift.name for lift in layout.bases]
    names += [f"{grid.name(crossing)}/{level}" for crossing, level in places if level]
    points = [(*grid.point(crossing), layout.heights[level]) for crossing, level in places]
    midway: dict[tuple[Crossing, int], int] = {}
    for floor in layout.floors:
        bearing = sorted({each for beam in floor.landings for each in beam.crossings} & floor.columns.keys())
        for level, crossing in product(floor.levels, bearing):
            midway[crossing, level] = len(names)
            names.append(f"{grid.name(crossing)}/{level - 1 or ''}½")
            points.append((*grid.point(crossing), layout.heights[level] - floor.storey.height.value / 2))
    members = []
    for lift in layout.lifts:
        for level in lift.levels:
            bars, ends = [column_bar(lift.name, level)], [nodes[lift.crossing, level - 1], nodes[lift.crossing, level]]
            if (lift.crossing, level) in midway:
                bars, ends = column_halves(bars[0]), [ends[0], midway[lift.crossing, level], ends[1]]
            section = sections.of(lift.spec, "hy", "hx")
            members += [frame.Member(bar, *pair, section) for bar, pair in zip(bars, pairwise(ends), strict=True)]
    on_bar, rigid = {}, []
    for floor in layout.floors:
        for level in floor.levels:
            rigid += [[nodes[each, level] for each in sorted(plate & floor.nodes)] for plate in plates(floor)]
            for beam in floor.all_beams:
                section, at_landing = sections.of(beam.spec, "bw", "h"), isinstance(beam, LandingBeam)
                joints = midway if at_landing else nodes
                for name, piece in zip(beam_bars(floor, beam, level), floor.pieces(beam), strict=True):
                    for segment in (each._replace(at_landing=at_landing) for each in piece.outline):
                        on_bar[segment, level] = len(members), _distance(grid, piece.low, segment)
                    members.append(frame.Member(name, joints[piece.low, level], joints[piece.high, level], section))
    supports = {index: frame.restraints(frame.SUPPORTS["fixed"]) for index in range(len(layout.bases))}
    parts = names, np.array(points), members, supports, [each for each in rigid if len(each) > 1]
    landing_bars = {bar for (segment, _), (bar, _) in on_bar.items() if segment.at_landing}
    planted: dict[Lift, list[int]] = {}
    for lift in layout.lifts:
        if lift.below in planted or (not lift.below and lift.levels[0] > 1):
            below = planted.pop(lift.below) if lift.below else [nodes[lift.crossing, lift.levels[0] - 1]]
            planted[lift] = [*below, *(nodes[lift.crossing, level] for level in lift.levels)]
    structure = frame.Structure(*parts)
    if landing_bars or planted:
        structure = _Structure(*parts, landing_bars=landing_bars, planted=list(planted.values()))
    return Model(structure, nodes, on_bar)


def _distance(grid: Grid, start: Crossing, segment: Segment) -> float:
    return grid.point(segment.start)[segment.along] - grid.point(start)[segment.along]


def plates(floor: Floor) -> list[set[Crossing]]:
    """The crossings of each group of slabs that touch."""
    return touching(slab.box.crossings for slab in floor.slabs)
