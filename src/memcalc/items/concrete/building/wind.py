"""The chapter that finds the drag on each floor and on each water tank. Only a building makes it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import ClassVar, NamedTuple

from ....actions.building import listed
from ....actions.wind import WIND
from ....formula import Term, frac, minimum, total
from ....formula.units import ONE, cm, kN, kNm, m, m3
from ....model import Surroundings
from ....standards.nbr6123 import drag, dynamics, speed
from ....standards.nbr6123.storeys import levels_of
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import phrase, symbol
from .drag_forces import CASES, Drag, Drags
from .facades import Facades, Span, Strip
from .grid import Crossing
from .keys import TOPIC, BuildingKeys, BuildingWind, Tank
from .layout import lay_out
from .members import Floor, Layout
from .wind_drawing import draw_drags

_TANK_WALLS = 30 * cm
"""What a tank of unknown sizes is taken to measure beyond the cube of its water."""
_MOST_TERMS = 8
"""A longer sum is traced, and the page leaves it to the tables."""
_DRAG_COLUMNS = [
    Column("level"),
    *(Column(symbol(name), m, 2) for name in ("z", "l_1", "h_inf")),
    *(Column(symbol(name), ONE, 3) for name in ("S_1", "S_2")),
    Column(symbol("V_k"), speed.SPEED, 2),
    Column(symbol("q"), speed.PRESSURE),
    Column(symbol("C_a"), ONE, 2),
    Column(symbol("F"), kN, 2),
]


@dataclass(frozen=True)
class _ExposedTank:
    """`number` is its position in the keys, from 1, and `sizes` lie along x, along y and upwards."""

    number: int
    keys: Tank
    level: int
    crossings: list[Crossing]
    sizes: tuple[Term, Term, Term]


class _Worked(NamedTuple):
    """A drag with what its row shows. `z` is the height of its pressure."""

    drag: Drag
    name: Content
    z: Term
    width: Term
    height: Term
    pressure: speed.Pressure
    Ca: Term


class BuildingWindLoads(BuildingKeys):
    """Its product is `Drags`. Its results are named as those of `loads.wind`."""

    results: ClassVar = {
        "S3": ONE, "T1": dynamics.SECOND, "q_{angle}": speed.PRESSURE, "Fa_{angle}": kN, "F{n}_{angle}": kN,
        "M_{angle}": kNm,
    }  # fmt: skip
    shared_wording: ClassVar = (*BuildingKeys.shared_wording, f"items.{WIND}", "nbr6123.storeys")

    def list_data(self, sheet: Sheet, prefix: str = "") -> None:
        """The plan's chapter lists the others."""
        assert self.wind
        self.wind.list_data(sheet, "wind.")

    def run(self, sheet: Sheet, project: Surroundings) -> Drags:
        assert self.wind
        self.list_axes(sheet)
        layout = lay_out(self)
        self._doubt_the_parapet(sheet, layout.floors[-1])
        exposure = _Exposure(sheet, self.wind, layout, self.tanks)
        by_direction = {along: exposure.drags(along) for along in (1, 0)}
        found = Drags(by_direction, sheet.ok)
        sheet.heading("cases")
        sheet.figure(
            "drag_figure", partial(draw_drags, layout, exposure.facades, exposure.parapet, found), essential=True
        )
        _tabulate_cases(sheet, exposure.facades, found)
        sheet.not_checked("facades", "comfort", *([] if self.wind.neighbour else ["neighbours"]))
        return found

    def _doubt_the_parapet(self, sheet: Sheet, roof: Floor) -> None:
        """Walls that stand on the top floor weigh on it, but only `parapet` shows them to the wind."""
        assert self.wind
        entries = {*roof.walls.values(), *(index for slab in roof.slabs for index, _ in slab.walls)}
        tallest = max((self.walls[index].height for index in entries), key=lambda each: each.value, default=None)
        if tallest and tallest > (self.wind.parapet or 0 * m):
            sheet.warn(phrase("walls_above_parapet", height=tallest))


class _Exposure:
    """Writes what both directions share, and then the drags of each."""

    def __init__(self, sheet: Sheet, keys: BuildingWind, layout: Layout, tanks: Sequence[Tank]) -> None:
        self._sheet, self._keys, self._layout, self.facades = sheet, keys, layout, Facades(layout)
        self.parapet = keys.parapet.value if keys.parapet else 0.0
        sheet.heading("speed")
        hill = speed.Hill(**dict(keys.hill)) if keys.hill else None
        self._site = speed.Site(keys.V0, keys.terrain, speed.statistical_factor(sheet, keys.use), hill, keys.valley)
        sheet.result("S3", self._site.S3)
        self._storeys: dict[int, Value] = {}
        for floor in layout.floors:
            height = listed(sheet, f"H_pav_{floor.number}", floor.storey.height)
            self._storeys |= dict.fromkeys(floor.levels, height)
        self._levels = dict(enumerate(levels_of(sheet, list(self._storeys.values())), 1))
        last = self._levels[len(self._levels)]
        self._top = sheet.let("H", last + keys.parapet if keys.parapet else last, m)
        measured = sheet.solver("facades_measured")
        self._whole = [
            measured(name, self.facades.whole(axis).size, m, f"whole_{name}") for axis, name in enumerate("ab")
        ]
        self._judge_shape()
        self._neighbour = drag.neighbour_factor(sheet, keys.neighbour.gap, *self._whole) if keys.neighbour else None
        self._tanks = self._exposed(tanks)

    def _judge_shape(self) -> None:
        sheet, keys, blocks = self._sheet, self._keys, self.facades.blocks
        if keys.period:
            dynamics.known_period(sheet, keys.period)
        sheet.result("T1", keys.period or dynamics.estimated_period(sheet, "concrete_frames", self._top))
        heights: dict[tuple[float, float], float] = {}
        for level, own in blocks.items():
            for sides in {block.sides for block in own}:
                heights[sides] = heights.get(sides, 0) + self._storeys[level].value
        usual = max(sorted(heights), key=heights.__getitem__)
        dynamics.slenderness(sheet, self._top, minimum(*(side * m for side in usual)))
        sheet.assume("nbr6123.storeys:by_floor")
        if len(heights) > 1:
            sheet.assume("set_backs")
        if apart := [level for level, own in blocks.items() if len(own) > 1]:
            sheet.assume("blocks_unsheltered")
            if len(apart) > 1:
                places = [self._layout.grid.stretch(min(b.crossings), max(b.crossings)) for b in blocks[apart[0]]]
                sheet.warn(phrase("towers", places=places, level=apart[0] - 1))

    def _exposed(self, tanks: Sequence[Tank]) -> list[_ExposedTank]:
        found = []
        for floor in self._layout.floors:
            for index, crossings in floor.tanks:
                tank, level, number = tanks[index], floor.levels[-1], index + 1
                is_indoors = self.facades.encloses(level, crossings)
                if not is_indoors if tank.exposed is None else tank.exposed:
                    found.append(_ExposedTank(number, tank, level, crossings, self._tank_sizes(tank, number)))
                else:
                    self._sheet.assume(phrase("sheltered_tank", at=tank.at))
        return found

    def _tank_sizes(self, tank: Tank, number: int) -> tuple[Term, Term, Term]:
        sheet = self._sheet
        sheet.assume("tank_in_wind")
        if tank.lx and tank.ly and tank.height:
            lx, ly, height = (
                listed(sheet, f"{name}_res{number}", size, phrase(f"tank_{name}", at=tank.at))
                for name, size in (("a", tank.lx), ("b", tank.ly), ("h", tank.height))
            )
            return lx, ly, height
        sheet.assume(phrase("tank_as_cube", at=tank.at, walls=_TANK_WALLS))
        volume = listed(sheet, f"V_{number}", tank.volume, phrase("tank_volume", at=tank.at))
        cube = (volume.number_in(m3) ** frac(1, 3)).taken_as(m)
        side = sheet.let(f"a_res{number}", cube + _TANK_WALLS, m, phrase("tank_side", at=tank.at))
        return side, side, side

    def drags(self, along: int) -> list[Drag]:
        """Of the wind along x (0) or y (1). The steps of the top floor and of the tanks are shown only for y."""
        angle, keys = 90 * along, self._keys
        self._sheet.heading(phrase("wind_along", angle=angle, axis="xy"[along]))
        sheet = self._sheet.scope(str(angle))
        profile = speed.profile_of(sheet, keys.terrain, speed.size_class(sheet, self._whole[1 - along], self._top))
        worked = self._on_floors(sheet, profile, along)
        worked += [self._on_tank(sheet.scope(f"res{tank.number}"), profile, along, tank) for tank in self._tanks]
        found = [each.drag for each in worked]
        _tabulate_drags(sheet, worked, along)
        sums = drag.cited(sheet).quietly(len(found) > _MOST_TERMS)
        force = sums.let("F_a", total(each.force for each in found), kN, "drag_total")
        moment = sums.let("M", total(each.force * each.z for each in found), kNm, "nbr6123.storeys:moment")
        self._sheet.results(**{f"Fa_{angle}": force, f"M_{angle}": moment})
        for level in self._levels:
            own = total(each.force for each in found if each.level == level and not each.tank)
            self._sheet.result(f"F{level}_{angle}", own)
        return found

    def _on_floors(self, sheet: Sheet, profile: speed.Profile, along: int) -> list[_Worked]:
        strips, top = self.facades.strips(along, with_parapets=bool(self.parapet)), len(self._levels)
        plans = list(dict.fromkeys(strip.sides for strip in strips))
        shapes = {
            sides: self._shape(sheet, sides, along, number if plans[1:] else 0) for number, sides in enumerate(plans, 1)
        }
        found = []
        for level, z in self._levels.items():
            floor = sheet.scope(str(level)).quietly(level != top or not along)
            floor.note(phrase("nbr6123.storeys:top_floor", number=level, z=z))
            pressure, own = speed.pressure(floor, self._site, profile, z), [s for s in strips if s.level == level]
            for number, strip in enumerate(own, 1):
                view, (l1, Ca, e) = floor.scope(str(number) if own[1:] else ""), shapes[strip.sides]
                if strip.span.size != strip.sides[1 - along]:
                    l1 = view.quietly().solver("facades_measured")("l_p", strip.span.size, m, "parapet_width")
                height = view.let("h_inf", self._height(strip), m, "nbr6123.storeys:gathered")
                Ca = self._beside_neighbour(Ca, z - self._storeys[level] / 2)
                force = drag.drag_force(view, Ca, pressure.q, l1, height)
                pushed = Drag(level, strip.carrier.crossings, force, z, strip.span, e.value)
                found.append(_Worked(pushed, str(level), z, l1, height, pressure, Ca))
        self._sheet.result(f"q_{90 * along}", pressure.q)
        return found

    def _shape(self, sheet: Sheet, sides: tuple[float, float], along: int, number: int) -> tuple[Term, Term, Value]:
        """The width, the drag coefficient and the eccentricity of one plan. A lone plan has the `number` 0."""
        l1, l2, keys = self._whole[1 - along], self._whole[along], self._keys
        if number or sides != (self._whole[0].value, self._whole[1].value):
            sheet = sheet.scope(f"p{number}" if number else "")
            levels = [n for n, blocks in self.facades.blocks.items() if any(each.sides == sides for each in blocks)]
            sheet.note(phrase("plan_of_storeys", a=sides[0] * m, b=sides[1] * m, levels=levels))
            measured = sheet.quietly().solver("facades_measured")
            l1, l2 = measured("l_1", sides[1 - along], m), measured("l_2", sides[along], m)
        chart = drag.high_turbulence if keys.turbulence == "high" else drag.low_turbulence
        Ca = (keys.Ca_90 if along else keys.Ca_0) or keys.Ca or chart(sheet, l1, l2, self._top)
        return l1, Ca, drag.eccentricity(sheet, l1, has_neighbours=bool(keys.neighbour))

    def _height(self, strip: Strip) -> Term:
        halves = [total(self._storeys[level] for level in strip.storeys) / 2] if strip.storeys else []
        return total([*halves, self._keys.parapet] if strip.has_parapet and self._keys.parapet else halves)

    def _beside_neighbour(self, Ca: Term, foot: Term) -> Term:
        """With the neighbour's factor, for what gathers wind from below its top."""
        height = self._keys.neighbour.height if self._keys.neighbour else None
        return self._neighbour * Ca if self._neighbour and (height is None or foot < height) else Ca

    def _on_tank(self, sheet: Sheet, profile: speed.Profile, along: int, tank: _ExposedTank) -> _Worked:
        l1, l2, height, floor = tank.sizes[1 - along], tank.sizes[along], tank.sizes[2], self._levels[tank.level]
        sheet = sheet.quietly(not along)
        sheet.note(phrase("wind_on_tank", at=tank.keys.at, number=tank.number))
        brief = sheet.briefly()
        top = brief.let("z", floor + height, m, "tank_top")
        pressure = speed.pressure(brief, self._site, profile, top)
        given = tank.keys.Ca and listed(self._sheet, f"C_a_res{tank.number}", tank.keys.Ca, "keys.Ca")
        Ca = self._beside_neighbour(given or drag.low_turbulence(brief, l1, l2, height), floor)
        force = drag.drag_force(sheet, Ca, pressure.q, l1, height, f"{TOPIC}:tank_drag")
        z = brief.let("z_c", floor + height / 2, m, "tank_centre")
        e = drag.eccentricity(brief, l1, has_neighbours=bool(self._keys.neighbour))
        places = [self._layout.grid.point(each)[1 - along] for each in tank.crossings]
        middle = sum(places) / len(places)
        span = Span(middle - l1.value / 2, middle + l1.value / 2)
        found = Drag(tank.level, frozenset(tank.crossings), force, z, span, e.value, tank=True)
        return _Worked(found, phrase("tank_row", number=tank.number), top, l1, height, pressure, Ca)


def _tabulate_drags(sheet: Sheet, worked: Sequence[_Worked], along: int) -> None:
    """From the top down, with each one's line of action unless all share it."""
    columns = [*_DRAG_COLUMNS, Column(symbol("yx"[along] + "_c"), m, 2), Column(symbol("e"), m, 2)]
    if len({each.drag.span for each in worked}) == 1:
        columns = _DRAG_COLUMNS
    rows: list[list[Content]] = []
    for found, name, z, l1, height, at, Ca in reversed(worked):
        row: list[Content] = [name, z, l1, height, at.S1, at.S2, at.Vk, at.q, Ca, found.force]
        rows.append([*row, found.span.middle, found.eccentricity][: len(columns)])
    drag.cited(sheet).table(phrase("drag_table", axis="xy"[along]), columns, rows, essential=True)


def _tabulate_cases(sheet: Sheet, facades: Facades, found: Drags) -> None:
    """The torque is about the middle of the rectangle that bounds all the storeys."""
    rows: list[list[Content]] = []
    for case in CASES:
        middle, results = facades.whole(1 - case.along).middle, sheet.log.results
        torque = sum(each.force.value * (each.line(case) - middle) for each in found.along[case.along])
        rows.append([case.name, *(results[f"{name}_{90 * case.along}"] for name in ("Fa", "M")), abs(torque)])
    columns = [Column("case"), Column(symbol("F_a"), kN), Column(symbol("M"), kNm), Column(symbol("M_t"), kNm)]
    sheet.note("wind_case_names")
    drag.cited(sheet).table("drag_cases", columns, rows, essential=True)
