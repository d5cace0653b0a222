"""The proof of an ultimate state: its strains, the forces of its bar layers, and their sums."""

from typing import NamedTuple

import numpy as np

from ....formula import Term, sqrt
from ....formula.arrays import Array
from ....formula.units import ONE, MPa, cm, cm2, deg, kN, kNm, permil
from ....mechanics.interaction import State
from ....mechanics.reinforced_section import Plane, ReinforcedSection, along
from ....standards.nbr6118 import column_sections
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import phrase, symbol

_MOST_LAYERS, _BANDS = 24, 12
"""A table of more layers than the first number gathers them into the second number of bands."""


class Proof(NamedTuple):
    """The resisting moments along x and y, of which a zero is None, and their resultant."""

    Mx: Value | None
    My: Value | None
    M: Value


def write_equilibrium(sheet: Sheet, section: ReinforcedSection, state: State, Nd: Term, bar_area: float) -> Proof:
    """Writes the strains and forces of `state`, which balances `Nd` (compression positive). `bar_area` is in m²."""
    clause, plane = column_sections.strain_compatibility(sheet), state.plane
    edge, bars = plane.at(section.starts).max(), plane.at(section.bars)
    found = clause.solver("ultimate_state", Nd)
    found("theta", _clean(plane.angle, 1), deg, "gradient_angle")
    found("x_LN", edge / plane.curvature, cm, phrase("x_LN", domain=_domain(section, plane)))
    found("epsilon_c", edge, permil)
    found("epsilon_s", bars.min(), permil)
    _layers(clause, section, state, bar_area)

    size = float(section.size.max())
    concrete, steel = section.concrete_forces(plane), section.steel_forces(plane)
    Rc, Rs = found("R_c", concrete.N, kN), found("Sigma_R_s", steel.N, kN)
    if Nd.value:
        clause.let("N_Rd", Rc + Rs, kN, "axial_sum")
    moments: list[Value | None] = []
    by_axis = {"x": (state.Mx, concrete.Mx, steel.Mx), "y": (state.My, concrete.My, steel.My)}
    for axis, (total, of_concrete, of_steel) in by_axis.items():
        if not _clean(total, float(np.hypot(state.Mx, state.My))):
            moments.append(None)
            continue
        lever = found(f"{axis}_c", _clean(of_concrete / concrete.N, size) if concrete.N else 0, cm, "concrete_lever")
        Ms = found(f"Sigma_M_s{axis}", of_steel, kNm, "steel_moment")
        moments.append(clause.let(f"M_Rd_{axis}", Rc * lever + Ms, kNm, "moment_sum"))
    Mx, My = moments
    M = clause.let("M_Rd", sqrt(Mx**2 + My**2), kNm) if Mx and My else Mx or My
    assert M is not None
    return Proof(Mx, My, M)


def _domain(section: ReinforcedSection, plane: Plane) -> str:
    laws, concrete, bar = section.laws, plane.at(section.starts), plane.at(section.bars).min()
    if bar <= -laws.eps_su * (1 - 1e-9):
        return "2" if concrete.max() > 0 else "1"
    if bar < 0:
        return "3" if bar <= -laws.fy / laws.Es else "4"
    return "4a" if concrete.min() < 0 else "5"


def _layers(sheet: Sheet, section: ReinforcedSection, state: State, bar_area: float) -> None:
    """Bars at one distance from the neutral axis form a layer. Too many layers are gathered into bands."""
    depths = along(section.starts, state.plane.angle).max() - along(section.bars, state.plane.angle)
    (distinct, level), strains = np.unique(depths.round(7), return_inverse=True), state.plane.at(section.bars)
    stresses = section.laws.steel_stress(strains)
    forces = stresses * section.areas
    moments = forces[:, None] * section.bars
    noise = float(np.abs(forces).sum() * section.size.max())
    banded = len(distinct) > _MOST_LAYERS
    bent = [axis for axis, M in enumerate((state.Mx, state.My)) if _clean(M, float(np.hypot(state.Mx, state.My)))]
    placed = [] if banded else bent
    if banded:
        sizes = [len(band) for band in np.array_split(distinct, _BANDS)]
        level = np.repeat(np.arange(_BANDS), sizes)[level]
    within = level == np.arange(level.max() + 1)[:, None]
    counts = within.sum(axis=1, keepdims=True)
    centres = (within @ section.bars / counts).round(9)[:, placed] + 0.0
    means = within @ np.column_stack([depths, strains, stresses]) / counts
    by_layer = zip(within @ section.areas, centres, means, within @ forces, within @ moments[:, bent], strict=True)
    rows: list[list[Content]] = [
        [number, area / bar_area, area, *centre, *mean, force, *(_clean(part, noise) for part in sums)]
        for number, (area, centre, mean, force, sums) in enumerate(by_layer, 1)
    ]
    area, totals = section.areas.sum(), [_clean(part, noise) for part in moments.sum(0)[bent]]
    rows.append(["Σ", area / bar_area, area, *[""] * (len(placed) + 3), forces.sum(), *totals])
    columns = [
        Column("layer"),
        Column("layer_bars", ONE),
        Column(symbol("A_s"), cm2, 2),
        *(Column(symbol("xy"[axis]), cm, 2) for axis in placed),
        Column(symbol("d"), cm, 2),
        Column(symbol("epsilon_s"), permil, 3),
        Column(symbol("sigma_s"), MPa, 1),
        Column(symbol("R_s"), kN, 1),
        *(Column(symbol("M_s" + "xy"[axis]), kNm, 2) for axis in bent),
    ]
    sheet.table("bands" if banded else "layers", columns, rows, emphasis={-1: "total"})


def _clean(value: Array | float, scale: float) -> float:
    """Zero for what is only rounding noise beside `scale`."""
    return 0.0 if abs(float(value)) < 1e-7 * scale else float(value)
