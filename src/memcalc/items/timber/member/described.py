"""The forces that the characteristic loads of a member describe, where its design forces leave them out.

`deflection` holds the loads of a simple span or a cantilever, and `Ngk` the permanent compression.
"""

from collections.abc import Sequence
from dataclasses import replace

from ....actions.effects import BarEffects, Forces, Given
from ....actions.taking import TakenBars
from ....formula import Term, total
from ....formula.units import KN_M, kN, kNm, m
from ....standards.nbr7190.strengths import DURATIONS, PERMANENT, live_duration
from ....standards.nbr8681 import factors
from ....trace import Sheet
from ....wording import phrase
from ...members import ForceSet
from .keys import Deflection, Described
from .model import TimberKeys
from .scheme import Scheme

_DESCRIBED = ("Nc", "Mx", "Vy")
_ROUNDING = 0.99
"""A typed force that reaches this share of the characteristic one does not contradict it."""


def with_described_sets(sheet: Sheet, keys: TimberKeys, scheme: Scheme, given: Sequence[ForceSet]) -> list[ForceSet]:
    """The given sets, and those of the loads that could govern."""
    loads = None if keys.purlin else keys.deflection
    if not (loads or keys.Ngk):
        return list(given)
    view = sheet.aside().using(KN_M)
    gamma_g, gamma_q = factors.permanent_factor(view, "grouped"), factors.variable_factor(view, "grouped")
    added = _under_all_loads(view, keys, scheme, loads, given, gamma_g, gamma_q) if loads else []

    alone = ForceSet(phrase("items.timber.member:dead_alone"), Described(PERMANENT))
    if loads:
        dead = _span_forces(view.scope("g"), scheme, loads, gamma_g, None)
        alone = replace(alone, Mx=dead["Mx"], Vy=dead["Vy"])
    if keys.Ngk and keys.Ngk.value:
        alone = replace(alone, Nc=view.let("N_c_Sd_g", gamma_g * keys.Ngk, kN))
    is_described = any(alone.amount(key) for key in _DESCRIBED)
    rivals = _of_one_edge(scheme, [*given, *added], alone.Mx)
    if is_described and not keys.names_permanent_forces and not any(covers(keys, s, alone) for s in rivals):
        added.append(alone)
    if not added:
        return list(given)
    sheet.assume("described_forces")
    return [*(replace(found, name=found.name or phrase("items.timber.member:typed")) for found in given), *added]


def with_permanent_compression(sheet: Sheet, keys: TimberKeys, taken: TakenBars) -> TakenBars:
    """Effects that do not say which of their combinations is permanent gain that of `Ngk` alone."""
    has_own = any(getattr(forces.combination, "duration", None) == PERMANENT for forces in taken.bars[0].forces)
    if not (keys.Ngk and keys.Ngk.value) or keys.names_permanent_forces or taken.effects.actions or has_own:
        return taken
    gamma_g = factors.permanent_factor(sheet.aside(), "grouped").value
    alone, N = Given("Ngk", "given", {"Ngk": gamma_g}, duration=PERMANENT), -gamma_g * keys.Ngk.value

    def with_it(bar: BarEffects) -> BarEffects:
        none = 0 * (x := bar.forces[0].x)
        return replace(bar, forces=[*bar.forces, Forces(alone, x, none + N, none, none, none, none, none)])

    sheet.assume("described_forces")
    return taken.changed(with_it)


def _under_all_loads(
    view: Sheet,
    keys: TimberKeys,
    scheme: Scheme,
    loads: Deflection,
    given: Sequence[ForceSet],
    gamma_g: Term,
    gamma_q: Term,
) -> list[ForceSet]:
    """The moment or the shear that no set reaches even unfactored, beside the greatest axial forces."""
    design = _span_forces(view, scheme, loads, gamma_g, gamma_q)
    least = {key: _ROUNDING * abs(force.value) / max(gamma_g.value, gamma_q.value) for key, force in design.items()}
    alike = _of_one_edge(scheme, given, design["Mx"])
    lacking = {
        key: design[key]
        for key, rivals in (("Mx", alike), ("Vy", given))
        if all(found.amount(key) < least[key] for found in rivals)
    }
    if not lacking or not any(least.values()):
        return []
    bases = [_greatest(given, key) for key in ("Nc", "Nt") if any(found.amount(key) for found in given)]
    name, source = phrase("items.timber.member:span_loads"), Described(live_duration(keys.duration))
    if "Mx" not in lacking or not bases:
        bases = [ForceSet()]
    return [
        replace(base, name=name, source=source, origins=(), Mx=lacking.get("Mx"), Vy=lacking.get("Vy", base.Vy))
        for base in bases
    ]


def _span_forces(
    view: Sheet, scheme: Scheme, loads: Deflection, gamma_g: Term, gamma_q: Term | None
) -> dict[str, Term]:
    """`Mx` and `Vy`, of the permanent loads alone if there is no `gamma_q`. A cantilever hogs."""

    def factored(permanent: Term | None, variable: Term | None) -> list[Term]:
        return [gamma * load for gamma, load in ((gamma_g, permanent), (gamma_q, variable)) if gamma and load]

    L, is_free = scheme.span, scheme.is_cantilever
    line, point = factored(loads.g, loads.q), factored(loads.G, loads.Q)
    moments: list[Term] = []
    shears: list[Term] = []
    if line:
        p = view.let("p_d", total(line), kN / m)
        moments.append(p * L**2 / (2 if is_free else 8))
        shears.append(p * L if is_free else p * L / 2)
    if point:
        P = view.let("P_d", total(point), kN)
        moments.append(P * L if is_free else P * L / 4)
        shears.append(P if is_free else P / 2)
    moment = -total(moments) if is_free else total(moments)
    return {"Mx": view.let("M_x_Sd", moment, kNm), "Vy": view.let("V_y_Sd", total(shears), kN)}


def _of_one_edge(scheme: Scheme, sets: Sequence[ForceSet], Mx: Term | None) -> list[ForceSet]:
    """The sets whose moment takes the same unbraced length as `Mx`."""
    return [found for found in sets if not Mx or scheme.lengths.sense(found.Mx) == scheme.lengths.sense(Mx)]


def _greatest(sets: Sequence[ForceSet], key: str) -> ForceSet:
    return max(sets, key=lambda found: found.amount(key))


def covers(keys: TimberKeys, other: ForceSet, alone: ForceSet) -> bool:
    """Whether `other` is as severe as a more lasting load alone, once each is set against its own kmod1."""
    relief = DURATIONS[keys.duration_of(alone)] / DURATIONS[keys.duration_of(other)]
    return all(relief * other.amount(key) >= alone.amount(key) for key in _DESCRIBED)
