"""The loads on a slab, and the moments, reactions and deflection that they cause."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ....actions import building
from ....formula import Term, frac, total
from ....formula.units import KN_M, ONE, kN, kNm, m, m2
from ....mechanics.plate_areas import Area, tributary_areas
from ....standards.nbr6118 import actions, slabs
from ....standards.nbr8681 import factors
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import phrase
from .alternation import Halves, is_continuous, released, worst_edges
from .keys import SlabKeys
from .placed import Additions, Factors, PlacedAnalysis, footprints, write_edge_shares
from .plan import ACROSS, AXIS, INDEX, Plan, at_side, index, side_name
from .walls import WallLoad, place_walls

_STRIPS = {0: ((1, 8), None, (5, 384)), 1: ((9, 128), (1, 8), (1, 184.6)), 2: ((1, 24), (1, 12), (1, 384))}
"""By the number of fixed ends: the sagging moment, the hogging moment and the deflection of a beam."""
_SAME = 1.001
"""Coefficients within this ratio of each other count as one."""


@dataclass(frozen=True)
class Loading:
    """A uniform load and, on a cantilever, the line load and the moment along its tip, and its walls.

    `added` is what the placed loads add to each peak: see `Additions`. `halves` split `area`, if it alternates.
    """

    area: Term
    tip: Term | None = None
    couple: Term | None = None
    walls: Sequence[WallLoad] = ()
    added: Mapping[str, Term] = field(default_factory=dict)
    halves: Halves | None = None


@dataclass(frozen=True)
class Loads:
    permanent: Loading
    variable: Loading
    design: Loading
    rare: Loading
    frequent: Loading
    lasting: Loading
    self_weight: Loading
    gamma_f: Value
    gamma_n: Value | None
    placed: Additions | None = None

    def magnified(self, force: Term) -> Term:
        return force if self.gamma_n is None else self.gamma_n * force


def psi(sheet: Sheet, occupancy: str | None, which: int) -> Value:
    """ψ0, ψ1 or ψ2 of an occupancy. With none, the greatest for buildings."""
    if occupancy:
        return building.psi(sheet, occupancy, which)
    sheet.assume("items.concrete.slab:no_occupancy")
    return factors.psi(sheet.aside(), "storage", which)


def permanent_table(sheet: Sheet, h: Term, layers: Sequence[building.Layer], g: Value | None) -> building.LoadTable:
    """The permanent loads per area of a solid slab `h` thick, but for its walls."""
    table = building.LoadTable(sheet)
    table.self_weight(h)
    table.layers(layers)
    if g:
        table.add(phrase("other_permanent"), g)
    return table


def gather_loads(sheet: Sheet, slab: SlabKeys, plan: Plan) -> Loads:
    sheet = sheet.using(KN_M)
    table = permanent_table(sheet, slab.h, slab.layers, slab.g)
    walls = place_walls(sheet, slab.walls, plan, table)
    g = table.total()
    permanent = Loading(g, slab.g_tip, walls=walls)
    if slab.q and slab.occupancy and slab.q < (least := building.live_load(sheet.scratch(), slab.occupancy)):
        sheet.warn(phrase("below_least_load", q=slab.q, least=least.to(kN / m2) * (kN / m2)))
    variable = Loading(slab.q or building.live_load(sheet, str(slab.occupancy)), slab.q_tip, slab.Mq_tip)
    gamma_f = actions.load_factor(sheet)

    def combined(view: Sheet, name: str, on_variable: Term | None = None, on_all: Term | None = None) -> Loading:
        def sum_of(letter: str, lasting: Term | None, passing: Term | None) -> Term | None:
            parts = [part for part in (lasting, on_variable * passing if on_variable and passing else passing) if part]
            if not parts:
                return None
            unit = {"p": kN / m2, "P": kN / m, "C": kNm / m}[letter]
            about = phrase(f"combined_{letter}", combination=phrase(f"combination.{name}"))
            return view.let(f"{letter}_{name}", on_all * total(parts) if on_all else total(parts), unit, about)

        area = sum_of("p", g, variable.area)
        assert area is not None
        tip, couple = sum_of("P", permanent.tip, variable.tip), sum_of("C", None, variable.couple)
        return Loading(area, tip, couple, [wall.times(on_all) for wall in walls] if on_all else walls)

    design, service = (
        combined(slabs.cite(sheet, "ultimate_loads"), "d", on_all=gamma_f),
        slabs.cite(sheet.aside().briefly(), "service_loads"),
    )
    psi_1, psi_2 = psi(sheet, slab.occupancy, 1), psi(sheet, slab.occupancy, 2)
    loads = Loads(
        permanent,
        variable,
        design,
        combined(service, "rara"),
        combined(service, "freq", psi_1),
        combined(service, "qp", psi_2),
        Loading(g.definition.args[0] if g.definition.op == "add" else g),
        gamma_f,
        slabs.cantilever_factor(sheet, slab.h) if plan.overhangs else None,
    )
    if slab.alternate and is_continuous(plan):
        loads = _with_halves(sheet, loads, psi_1, psi_2)
    return _with_placed(sheet, slab, plan, loads, psi_1, psi_2)


def _with_halves(sheet: Sheet, loads: Loads, psi_1: Value, psi_2: Value) -> Loads:
    g, q, gamma_f = loads.permanent.area, loads.variable.area, loads.gamma_f
    sheet.heading("alternate_heading", 2)
    slabs.needs_alternate_loads(sheet, g, q)
    sheet.note("checkerboard")
    sheet.assume("alternate_panels")

    def split(view: Sheet, name: str, loading: Loading, swinging: Term) -> Loading:
        combination = phrase(f"combination.{name}")
        half = view.let(f"p_alt_{name}", swinging, kN / m2, phrase("p_alt", combination=combination))
        rest = view.let(f"p_sim_{name}", loading.area - half, kN / m2, phrase("p_sim", combination=combination))
        return replace(loading, halves=Halves(rest, half))

    service = sheet.aside().briefly()
    return replace(
        loads,
        variable=replace(loads.variable, halves=Halves(q / 2, q / 2)),
        design=split(sheet, "d", loads.design, gamma_f * q / 2),
        rare=split(service, "rara", loads.rare, q / 2),
        frequent=split(service, "freq", loads.frequent, psi_1 * q / 2),
        lasting=split(service, "qp", loads.lasting, psi_2 * q / 2),
    )


def _with_placed(sheet: Sheet, slab: SlabKeys, plan: Plan, loads: Loads, psi_1: Value, psi_2: Value) -> Loads:
    if not (slab.point_loads or any(wall.along for wall in slab.walls)):
        return loads
    sheet.heading("placed_heading", 2)
    placed, gamma_f = footprints(sheet, slab, plan), loads.gamma_f.value
    combinations = {
        "g": (loads.permanent, Factors(1, 0)),
        "q": (loads.variable, Factors(0, 1)),
        "d": (loads.design, Factors(gamma_f, gamma_f)),
        "rara": (loads.rare, Factors(1, 1)),
        "freq": (loads.frequent, Factors(1, psi_1.value)),
        "qp": (loads.lasting, Factors(1, psi_2.value)),
    }
    uniform = {name: (loading.area, factors) for name, (loading, factors) in combinations.items()}
    additions = PlacedAnalysis(slab, plan, placed).write(sheet, uniform, alternates=bool(loads.design.halves))
    g, q, design, rare, frequent, lasting = (
        replace(loading, added=additions.peaks[name]) for name, (loading, _) in combinations.items()
    )
    return Loads(g, q, design, rare, frequent, lasting, loads.self_weight, loads.gamma_f, loads.gamma_n, additions)


@dataclass(frozen=True)
class Response:
    """The coefficients of a slab by mesh. `twisted` holds those that size a mesh once twisting moments are added.

    `swinging` holds those of the load that alternates, where they are the greater: by mesh, by `x_star` and `y_star`
    with twisting, and by `a` for deflection.
    """

    plan: Plan
    mu: dict[str, Value]
    alpha: Value
    twisted: dict[str, Value] = field(default_factory=dict)
    swinging: dict[str, Value] = field(default_factory=dict)

    def _effect(self, mesh: str, with_twist: bool) -> str:
        return f"{mesh}_star" if with_twist and mesh in self.twisted and mesh != "b" else mesh

    def _alternated(self, effect: str, coefficient: Term, loading: Loading) -> Term | None:
        """Each part of the load by its coefficient. None where the whole load on every panel is no better."""
        if not (loading.halves and effect in self.swinging):
            return None
        return coefficient * loading.halves.steady + self.swinging[effect] * loading.halves.swinging

    def moment(self, mesh: str, loading: Loading, with_twist: bool = False) -> Term:
        """A magnitude."""
        added = loading.added.get(self._effect(mesh, with_twist))
        if added and mesh not in self.mu and mesh not in self.twisted:
            return added
        uniform = self._uniform_moment(mesh, loading, with_twist)
        return uniform + added if added else uniform

    def _uniform_moment(self, mesh: str, loading: Loading, with_twist: bool) -> Term:
        if not self.plan.is_strip:
            mu = self.twisted[mesh] if with_twist and mesh in self.twisted else self.mu[mesh]
            load = self._alternated(self._effect(mesh, with_twist), mu, loading) or mu * loading.area
            return load * self.plan.short**2 / 100
        length = self.plan.spans[mesh[0]]
        parts = (loading.area * length**2 / 2, loading.tip and loading.tip * length, loading.couple)
        return total([*filter(None, parts), *(wall.peak * wall.arm for wall in loading.walls)])

    def deflection(self, loading: Loading, E: Term, inertia: Term) -> Term:
        uniform, added = self._uniform_deflection(loading, E, inertia), loading.added.get("a")
        return uniform + added * self.plan.short**2 / (E * inertia) if added else uniform

    def _uniform_deflection(self, loading: Loading, E: Term, inertia: Term) -> Term:
        if load := self._alternated("a", self.alpha, loading):
            return load / 1200 * (self.plan.short**4 / (E * inertia))
        if not self.plan.is_strip:
            return self.alpha / 1200 * (loading.area * self.plan.short**4 / (E * inertia))
        length = self.plan.spans[self.plan.overhangs[0]]
        parts = [loading.area * length**4 / (8 * E * inertia)]
        if loading.tip:
            parts.append(loading.tip * length**3 / (3 * E * inertia))
        if loading.couple:
            parts.append(loading.couple * length**2 / (2 * E * inertia))
        parts += [wall.peak * wall.arm**2 * (3 * length - wall.arm) / (6 * E * inertia) for wall in loading.walls]
        return total(parts)


def respond(sheet: Sheet, plan: Plan, poisson: Term, beam_strip: bool) -> Response:
    if plan.is_strip:
        (axis,), sheet = plan.overhangs, sheet.quietly()
        slenderness = plan.spans[axis] / plan.short
        mu = {f"{axis}_neg": sheet.let(f"mu_{axis}_prime", 50 * slenderness**2, about=f"results.mu_{axis}_neg")}
        return Response(plan, mu, sheet.let("alpha_a", 150 * slenderness**4, about="results.alpha"))
    strip = plan.main_axis if beam_strip and len(plan.supported) == 4 else None
    mu, alpha = _strip(sheet, plan, strip) if strip else ({}, None)
    return _plate(slabs.cite(sheet, "plate_theory"), plan, poisson, mu, alpha)


def with_alternation(sheet: Sheet, response: Response, poisson: Term, beam_strip: bool) -> Response:
    """Adds the coefficients of the load that alternates, each with the edges that make it greatest."""
    plan = response.plan

    def by_effect(of: Response) -> dict[str, Value]:
        twisted = {mesh if mesh == "b" else f"{mesh}_star": mu for mesh, mu in of.twisted.items()}
        return {**of.mu, **twisted, "a": of.alpha}

    found, swinging = slabs.cite(sheet, "plate_theory").solver("swinging_solver"), {}
    for effect, steady in by_effect(response).items():
        responses = (respond(sheet.scratch(), edges, poisson, beam_strip) for edges in worst_edges(plan, effect))
        worst = max(by_effect(each)[effect].value for each in responses)
        if worst > _SAME * steady.value:
            swinging[effect] = found(f"{steady.name}_alt", worst, about=f"swinging.{effect}")
    return replace(response, swinging=swinging)


def _strip(sheet: Sheet, plan: Plan, axis: str) -> tuple[dict[str, Value], Value]:
    fixed_ends = plan.ends(axis).count("fixed")
    sagging, hogging, deflection = _STRIPS[fixed_ends]
    sheet.note(phrase("strip", axis=axis, ends=phrase(f"strip_ends.{fixed_ends}")))
    mu = {
        mesh: sheet.let(f"mu_{index(mesh)}", 100 * frac(*share), about=f"results.mu_{mesh}")
        for mesh, share in ((axis, sagging), (f"{axis}_neg", hogging))
        if share
    }
    return mu, sheet.let("alpha_a", 1200 * frac(*deflection), about="results.alpha")


def _plate(sheet: Sheet, plan: Plan, poisson: Term, known: dict[str, Value], alpha: Value | None) -> Response:
    from ....mechanics import plate

    lx, ly, nu = plan.spans["x"], plan.spans["y"], poisson.value
    peaks = plate.peaks(round(ly.value / lx.value, 9), plan.ends("x"), plan.ends("y"), nu)
    sheet.assume("plate_theory")
    found, mu, twisted = sheet.solver("plate_solver", lx, ly, poisson), dict(known), {}
    for mesh, peak in zip(("x", "y", "x_neg", "y_neg"), peaks.sagging + peaks.hogging, strict=True):
        if mesh not in mu and (mesh in ACROSS or "fixed" in plan.ends(mesh[0])):
            mu[mesh] = found(f"mu_{index(mesh)}", 100 * peak, about=f"results.mu_{mesh}")
    if plan.twists:
        sheet.assume("twisting")
        twisted["b"] = found("mu_xy", 100 * peaks.twist)
        for axis, peak in zip("xy", peaks.with_twist, strict=True):
            twisted[axis] = found(f"mu_{axis}_star", 100 * peak, about=phrase("mu_star", axis=axis))
    alpha = alpha or found("alpha_a", 1200 * peaks.deflection * (1 - nu**2), about="results.alpha")
    return Response(plan, mu, alpha, twisted)


def design_moments(sheet: Sheet, response: Response, loads: Loads) -> dict[str, Value]:
    """Publishes the moments. Returns the magnitude that sizes each mesh."""
    sheet = sheet.using(KN_M)
    moments: dict[str, Value] = {}
    for mesh in ("x", "y", "x_neg", "y_neg"):
        added = loads.design.added.get(mesh)
        if mesh not in response.mu and not (added and added.value):
            sheet.results(**{f"mu_{mesh}": 0 * ONE, f"M{mesh}": 0 * (kNm / m)})
            continue
        formula = loads.magnified(response.moment(mesh, loads.design))
        moments[mesh] = moment = sheet.let(f"M_d_{index(mesh)}", formula, kNm / m, f"M_{mesh}")
        signed = moment if mesh in ACROSS else sheet.quietly().let(f"M_d_{mesh}", -moment, kNm / m, f"results.M{mesh}")
        sheet.results(**{f"mu_{mesh}": response.mu.get(mesh, 0 * ONE), f"M{mesh}": signed})
    for mesh in response.twisted:
        formula = loads.magnified(response.moment(mesh, loads.design, with_twist=True))
        name, about = ("M_d_xy", "M_xy") if mesh == "b" else (f"M_d_{mesh}_star", "M_star")
        moments[mesh] = sheet.let(name, formula, kNm / m, phrase(about, axis=mesh))
        sheet.result("Mxy" if mesh == "b" else f"M{mesh}_twist", moments[mesh])
    if loads.design.halves:
        _publish_swing(sheet, response, loads.design.halves)
    for side, edge in response.plan.edges.items():
        for letter, loading in (("g", loads.permanent), ("q", loads.variable)):
            moment_at = -response.moment(f"{AXIS[side]}_neg", loading) if edge == "fixed" else 0 * (kNm / m)
            sheet.result(
                f"M{letter}_{side}", sheet.quietly().let(f"M_{letter}_{INDEX[side]}", moment_at, kNm / m, "M_k")
            )
    return moments


def _publish_swing(sheet: Sheet, response: Response, halves: Halves) -> None:
    """What the load on the other neighbours adds to each hogging moment, or takes from it."""
    for mesh in ("x_neg", "y_neg"):
        swing: Term = 0 * (kNm / m)
        if mesh in response.swinging:
            formula = (response.swinging[mesh] - response.mu[mesh]) * halves.swinging * response.plan.short**2 / 100
            swing = sheet.briefly().let(f"Delta_M_{index(mesh)}_alt", formula, kNm / m, f"results.M{mesh}_alt")
        sheet.result(f"M{mesh}_alt", swing)


def areas_of(plan: Plan) -> dict[str, Area]:
    weights = {side: slabs.EDGE_WEIGHTS[plan.edges[side]] for side in plan.supported}
    return tributary_areas(plan.spans["x"].value, plan.spans["y"].value, weights)


class Shear(NamedTuple):
    """At a support: the design reaction, and the load on the deepest strip of its tributary area."""

    mean: Value
    peak: Value


def reactions(sheet: Sheet, plan: Plan, loads: Loads) -> dict[str, Shear]:
    """Publishes the characteristic reactions."""
    clause, areas = slabs.cite(sheet, "reactions").using(KN_M), areas_of(plan)
    clause.quietly(len(areas) == 1).note("tributary_areas")
    lengths = {side: plan.spans[ACROSS[AXIS[side]]] for side in areas}
    shown, shears, sizes = max(areas, key=lambda side: areas[side].size / lengths[side].value), {}, []
    rows: list[list[Content]] = []
    for side, area in areas.items():
        view, length = at_side(clause, side).quietly(side != shown), lengths[side]
        method = phrase("area_of", side=side_name(side))
        size = view.solver(method)("A", area.size, m2)
        depth = view.quietly().solver(method)("b", area.depth, m)
        lines = [*filter(None, [loads.permanent.tip]), *(wall.mean for wall in loads.permanent.walls)]
        passing: list[Term] = [*filter(None, [loads.variable.tip])]
        if share := loads.placed and loads.placed.edges[side]:
            lines.append(share.permanent / length)
            passing.append(share.variable / length)
        Rg = slabs.reaction(view, "R_g", loads.permanent.area, size, length, total(lines) if lines else None)
        Rq = slabs.reaction(view, "R_q", loads.variable.area, size, length, total(passing) if passing else None)
        force, about = loads.magnified(loads.gamma_f) * (Rg + Rq), ""
        if share:
            even = Rg + Rq - (share.permanent + share.variable) / length
            force, about = loads.magnified(loads.gamma_f * even + share.shear), "V_Sd_placed"
        design = loads.design
        peak = total([design.area * depth, *filter(None, [design.tip]), *(wall.peak for wall in design.walls)])
        peak = peak + share.shear if share else peak
        if design.halves and (wider := areas_of(released(plan, side))[side]).size > _SAME * area.size:
            method = phrase("swinging_area_of", side=side_name(side))
            force += design.halves.swinging * (view.solver(method)("A_alt", wider.size, m2) - size) / length
            peak += design.halves.swinging * (view.quietly().solver(method)("b_alt", wider.depth, m) - depth)
            about = about or "V_Sd_alternate"
        mean = view.let("V_Sd", force, kN / m, about)
        shears[side] = Shear(mean, view.citing("").quietly().let("V_Sd_max", loads.magnified(peak), kN / m))
        sheet.results(**{f"Rg_{side}": Rg, f"Rq_{side}": Rq, f"Vd_{side}": mean})
        sizes.append(size)
        rows.append([side_name(side), phrase(f"choices.{side}.{plan.edges[side]}"), length, size, Rg, Rq, mean])
    sheet.results(**{f"R{letter}_{side}": 0 * (kN / m) for side in AXIS if side not in areas for letter in "gq"})
    units = {"length": m, "area": m2, "Rg": kN / m, "Rq": kN / m, "VSd": kN / m}
    columns = [Column("column.side"), Column("column.edge"), *(Column(f"column.{k}", u) for k, u in units.items())]
    if len(rows) > 1:
        rows.append([phrase("schedule:total"), "", "", total(sizes), "", "", ""])
    clause.citing("").table(
        "reactions_table", columns, rows, emphasis={-1: "total"} if len(rows) > 1 else {}, essential=True
    )
    if loads.placed:
        write_edge_shares(clause.citing(""), plan, loads.placed)
    return shears
