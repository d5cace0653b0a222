"""Walls and point loads at their places on a slab, and what they add to the effects of its uniform load."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from ....actions import building
from ....formula import Term, maximum, total
from ....formula.units import KN_M, cm, kN, kNm, m
from ....model import Refusal
from ....standards.nbr6118 import slabs
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import Phrase, phrase, symbol, verbatim
from .alternation import worst_edges
from .keys import SlabKeys
from .plan import ACROSS, AXIS, INDEX, SIDES, Plan, index, side_name

if TYPE_CHECKING:
    from ....mechanics.plate import Field
    from ....mechanics.plate_patches import EdgeReaction, Stretch

_NARROWEST = 0.02
"""The least width of a patch, in m, which one on the very edge of the slab takes."""
_ROUNDING = 1.001
"""How far typed lengths may add up past the span."""
_SHEAR_WIDTH = 3
"""The width over which a peak of shear is averaged, in thicknesses: about four effective depths."""
_SPENT = 0.05
"""The share of its peak at which the hogging of a fixed edge is taken to have died out."""
_SLIP = 0.01
"""A place typed in cm for m falls within this share of the span."""
_UNEVEN = 1.1
"""Past this ratio of a beam's real moment to that under the even reaction, the slab warns."""


class PlacedLoad(NamedTuple):
    """A characteristic downward `force` on a rectangle with that `centre` and those `sides`, both by axis, in m.

    `contact` is the side of a point load, and None for a wall.
    """

    label: Phrase
    force: Value
    variable: bool
    centre: Mapping[str, float]
    sides: Mapping[str, float]
    contact: Value | None = None


class Factors(NamedTuple):
    """What the permanent and the variable loads are multiplied by in a combination."""

    permanent: float
    variable: float


class EdgeShare(NamedTuple):
    """What an edge takes of the placed loads: the permanent and the variable force, and the design shear per metre.

    `g_beam` and `q_beam` are the uniform loads that bend a simply supported beam along the edge as much.
    """

    permanent: Value
    variable: Value
    shear: Value
    g_beam: Value
    q_beam: Value


@dataclass(frozen=True)
class Additions:
    """`peaks` go by combination, and then by mesh, by `x_star` and `y_star` with twisting, and `a` for deflection.

    `edges` go by side, as does `hogging`, how far the top face is stretched from the axis of a fixed edge.
    `bare_hogging` is the size of the greatest design moment on top beyond that. `stretches` go by side and by `g` or
    `q`, and tell a beam where along the edge those loads reach it, in N and m.
    """

    loads: Sequence[PlacedLoad]
    peaks: Mapping[str, Mapping[str, Value]]
    edges: Mapping[str, EdgeShare]
    hogging: Mapping[str, Value]
    bare_hogging: Value
    stretches: "Mapping[tuple[str, str], Stretch]"


def footprints(sheet: Sheet, slab: SlabKeys, plan: Plan) -> list[PlacedLoad]:
    """Writes the weights of the placed walls, and the table of all the placed loads."""
    loads: list[PlacedLoad] = []
    for at, wall in enumerate(slab.walls):
        if wall.x and wall.y and wall.along:
            start, name = {"x": wall.x.value, "y": wall.y.value}, f"p{len(loads) + 1}"
            end = start | {wall.along: start[wall.along] + wall.length.value}
            _refuse_outside(plan, end, "walls", at)
            weight = wall.line_load(sheet, name) * building.listed(sheet, f"L_{name}", wall.length)
            force = sheet.let(f"P_{len(loads) + 1}", weight, kN, "wall_weight")
            sides = {wall.along: wall.length.value, ACROSS[wall.along]: wall.thickness.value}
            loads.append(PlacedLoad(wall.label, force, False, {a: (start[a] + end[a]) / 2 for a in SIDES}, sides))
    for at, load in enumerate(slab.point_loads):
        centre, number = {"x": load.x.value, "y": load.y.value}, len(loads) + 1
        _refuse_outside(plan, centre, "point_loads", at)
        label = verbatim(load.name) if load.name else phrase("point_load")
        force = building.listed(sheet, f"P_{number}", load.P)
        size, sides = building.listed(sheet, f"c_{number}", load.size), dict.fromkeys(SIDES, load.size.value)
        loads.append(PlacedLoad(label, force, load.action == "variable", centre, sides, size))
    _warn_of_slips(sheet, slab, plan)
    columns = [Column("column.load"), Column("column.action"), Column(f"{building.WORDING}:symbol")]
    columns += [Column("column.force", kN), *(Column(f"column.centre_{axis}", m) for axis in SIDES)]
    columns += [Column(f"column.side_{axis}", cm) for axis in SIDES]
    rows: list[list[Content]] = []
    for placed in loads:
        action = phrase(f"choices.action.{'variable' if placed.variable else 'permanent'}")
        lengths = [by_axis[axis] for by_axis in (placed.centre, placed.sides) for axis in SIDES]
        rows.append([placed.label, action, symbol(placed.force.name), placed.force, *lengths])
    sheet.quietly(not loads).table("placed_table", columns, rows, essential=True)
    return loads


def _warn_of_slips(sheet: Sheet, slab: SlabKeys, plan: Plan) -> None:
    """A place typed in cm for m puts its load on a support, where it does no harm."""
    for axis, span in plan.spans.items():
        for place in filter(None, (getattr(load, axis) for load in (*slab.walls, *slab.point_loads))):
            if place.unit.scale < m.scale and 0 < place.value <= _SLIP * span.value:
                sheet.warn(phrase("place_near_the_edge", axis=axis, found=place))


def _refuse_outside(plan: Plan, point: Mapping[str, float], *at: str | int) -> None:
    for axis, span in plan.spans.items():
        if point[axis] > _ROUNDING * span.value:
            raise Refusal(phrase("outside_slab", axis=axis, found=point[axis] * m, span=span), *at, axis)


def _spread(load: PlacedLoad, axis: str, h: float, span: float) -> tuple[float, float]:
    """At 45° down to the middle of the slab. Near an edge it narrows on both sides, so that its centre stays."""
    centre = min(max(load.centre[axis], _NARROWEST / 2), span - _NARROWEST / 2)
    half = min((load.sides[axis] + h) / 2, centre, span - centre)
    return centre - half, centre + half


class PlacedAnalysis:
    """The plate under a unit uniform load, and under the permanent and the variable placed loads."""

    def __init__(self, slab: SlabKeys, plan: Plan, loads: Sequence[PlacedLoad]) -> None:
        from ....mechanics.plate_patches import Patch, PatchedPlate

        self._slab, self._plan, self._loads = slab, plan, loads
        lx, ly, h = plan.spans["x"].value, plan.spans["y"].value, slab.h.value
        self._patches = [Patch(_spread(p, "x", h, lx), _spread(p, "y", h, ly), p.force.value) for p in loads]
        self._plate = PatchedPlate(lx, ly, (plan.ends("x"), plan.ends("y")), slab.poisson.value, self._patches)
        self._uniform, _ = self._plate.solve([Patch((0, lx), (0, ly), lx * ly)])
        self._with_edges: dict[tuple[str, ...], PlacedAnalysis] = {tuple(plan.edges.values()): self}

    def _solve(self, factors: Factors) -> "tuple[Field, Mapping[str, EdgeReaction]]":
        scales = (factors.variable if load.variable else factors.permanent for load in self._loads)
        return self._plate.solve([p._replace(force=k * p.force) for p, k in zip(self._patches, scales, strict=True)])

    def write(self, sheet: Sheet, combinations: Mapping[str, tuple[Term, Factors]], *, alternates: bool) -> Additions:
        """`combinations` gives the uniform load and the factors of each, by its index: `g`, `q`, `d` and others."""
        added = self._added_alternately if alternates and any(load.variable for load in self._loads) else self._added
        sheet, plan = slabs.cite(sheet, "plate_theory").using(KN_M), self._plan
        sheet.assume("placed_loads")
        sheet.note("placed_solver")
        found = sheet.quietly().solver("placed_solver", *(load.force for load in self._loads))
        peaks: dict[str, dict[str, Value]] = {}
        for name, (area, factors) in combinations.items():
            peaks[name] = {
                key: found(f"{_symbol(key)}_{name}", value, kN if key == "a" else kNm / m, "added_peak")
                for key, value in added(area.value, factors).items()
            }
        columns = [Column("column.combination")]
        columns += [Column(symbol(_symbol(key)), value.unit) for key, value in peaks["d"].items()]
        rows: list[list[Content]] = [[phrase(f"combination.{name}"), *row.values()] for name, row in peaks.items()]
        sheet.table("added_table", columns, rows)

        area, factors = combinations["d"]
        (_, permanent), (_, variable), (local, design) = map(self._solve, (Factors(1, 0), Factors(0, 1), factors))
        width = _SHEAR_WIDTH * self._slab.h.value
        edges = {
            side: EdgeShare(
                found(f"P_g_{INDEX[side]}", permanent[side].total, kN, "edge_force"),
                found(f"P_q_{INDEX[side]}", variable[side].total, kN, "edge_force"),
                found(f"V_loc_{INDEX[side]}", design[side].peak(width), kN / m, "edge_peak"),
                *(
                    found(f"p_{letter}_eq_{INDEX[side]}", reactions[side].equivalent, kN / m, "edge_equivalent")
                    for letter, reactions in (("g", permanent), ("q", variable))
                ),
            )
            for side in plan.supported
        }
        reaches, bare = self._hogging(self._with_uniform(local, area.value))
        hogs = {side: found(f"x_0_{INDEX[side]}", reach, m, "hogging_reach") for side, reach in reaches.items()}
        sheet.results(**{f"hogging_{side}": reach for side, reach in hogs.items()})
        stretches = {
            (side, letter): stretch
            for letter, reactions in (("g", permanent), ("q", variable))
            for side in plan.supported
            if (stretch := reactions[side].stretch())
        }
        return Additions(self._loads, peaks, edges, hogs, found("M_d_sup", bare, kNm / m, "bare_hogging"), stretches)

    def _with_uniform(self, local: "Field", area: float) -> "Field":
        """A cantilever's uniform load goes by statics, so its placed loads are solved alone."""
        scale = 0 if self._plan.is_strip else area
        sums = {name: getattr(local, name) + scale * getattr(self._uniform, name) for name in ("w", "mx", "my", "mxy")}
        return local._replace(**sums)

    def _added(self, area: float, factors: Factors) -> dict[str, float]:
        before = self._peaks(self._with_uniform(self._solve(Factors(0, 0))[0], area))
        after = self._peaks(self._with_uniform(self._solve(factors)[0], area))
        return {key: max(peak - before[key], 0) for key, peak in after.items()}

    def _added_alternately(self, area: float, factors: Factors) -> dict[str, float]:
        """Half of the variable loads acts with the edges that are worst for each peak, unless that lowers it."""
        half = factors.variable / 2
        peaks, steady = self._added(area, factors), self._added(area, factors._replace(variable=half))
        for key in peaks:
            plates = map(self._under, worst_edges(self._plan, key))
            swinging = max(plate._added(0, Factors(0, half))[key] for plate in plates)
            peaks[key] = max(peaks[key], steady[key] + swinging)
        return peaks

    def _under(self, plan: Plan) -> "PlacedAnalysis":
        edges = tuple(plan.edges.values())
        if edges not in self._with_edges:
            self._with_edges[edges] = PlacedAnalysis(self._slab, plan, self._loads)
        return self._with_edges[edges]

    def _peaks(self, field: "Field") -> dict[str, float]:
        plan, bending = self._plan, {"x": field.mx, "y": field.my}
        values = bending | {f"{a}_neg": -M for a, M in bending.items() if plan.is_strip or "fixed" in plan.ends(a)}
        if plan.twists:
            values |= {f"{axis}_star": M + abs(field.mxy) for axis, M in bending.items()} | {"b": abs(field.mxy)}
        values["a"] = field.w * (1 - self._slab.poisson.value**2) / plan.short.value**2
        return {key: max(float(grid.max()), 0.0) for key, grid in values.items()}

    def _hogging(self, field: "Field") -> tuple[dict[str, float], float]:
        """How far it reaches from each fixed edge whose bars stop in the span; and its greatest size beyond them."""
        plan, reaches, bare = self._plan, {}, 0.0
        # Along a fixed edge, Poisson's ratio alone gives a moment that stretches nothing.
        along_x, along_y = (
            M - self._slab.poisson.value * other.clip(max=0)
            for M, other in ((field.mx, field.my), (field.my, field.mx))
        )
        for axis, stations, moments in (("x", field.x, along_x), ("y", field.y, along_y.T)):
            if plan.is_strip or set(plan.ends(axis)) == {"fixed", "free"}:
                continue
            hogging, span = -moments.min(axis=1), plan.spans[axis].value
            uncovered = stations >= 0
            for side, distances in zip(SIDES[axis], (stations, span - stations), strict=True):
                if plan.edges[side] == "fixed":
                    spent = hogging <= _SPENT * hogging[distances.argmin()]
                    reaches[side] = float(distances[spent].min(initial=span))
                    uncovered &= distances > reaches[side]
            bare = max(bare, float(hogging[uncovered].max(initial=0)))
        return reaches, bare


def _symbol(key: str) -> str:
    return "P_a" if key == "a" else f"Delta_M_{'xy' if key == 'b' else index(key)}"


def write_edge_shares(sheet: Sheet, plan: Plan, additions: Additions) -> None:
    """Tables what each edge takes, proves the equilibrium, and publishes the even loads that bend its beam as much."""
    shares, results = additions.edges, sheet.log.results
    units = {"Pg": kN, "Pq": kN, "V_loc": kN / m, "pg_eq": kN / m, "pq_eq": kN / m}
    columns = [Column("column.side"), *(Column(f"column.{key}", unit) for key, unit in units.items())]
    sheet.table("shares_table", columns, [[side_name(side), *share] for side, share in shares.items()])
    forces = [force for share in shares.values() for force in (share.permanent, share.variable) if force.value]
    sheet.briefly().let("Sigma_P", total([load.force for load in additions.loads]), kN)
    if forces:
        sheet.briefly().let("Sigma_R", total(forces), kN)
    for side, share in shares.items():
        length, view = plan.spans[ACROSS[AXIS[side]]], sheet.quietly().scope(INDEX[side])
        for letter, force, load in (("g", share.permanent, share.g_beam), ("q", share.variable, share.q_beam)):
            formula = results[f"R{letter}_{side}"] + maximum(load - force / length, 0)
            sheet.result(f"R{letter}_beam_{side}", view.let(f"R_{letter}_eq", formula, kN / m, "edge_equivalent"))


def warn_of_uneven_reactions(sheet: Sheet, sides: Iterable[str]) -> None:
    """At those of the `sides` whose mean reaction would mislead a beam."""

    def whole(suffix: str) -> Term:
        return sheet.log.results[f"Rg_{suffix}"] + sheet.log.results[f"Rq_{suffix}"]

    if uneven := [side for side in sides if whole(f"beam_{side}") > _UNEVEN * whole(side)]:
        names = [f"R{letter}_beam_{uneven[0]}" for letter in "gq"]
        sheet.warn(phrase("uneven_reaction", sides=[side_name(side) for side in uneven], names=names))
